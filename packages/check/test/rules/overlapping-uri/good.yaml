name: demo
resources:
  me: { uri: "users://me", returns: "{{@root}}" }
  user: { uri: "users://{id}", returns: "{{@root}}" }
  posts: { uri: "users://{id}/posts", returns: "{{@root}}" }
  image: { uri: "files:///images/{name}", returns: "{{@root}}" }
  any: { uri: "files:///{+path}", returns: "{{@root}}" }
  json: { uri: "data://{id}.json", returns: "{{@root}}" }
  csv: { uri: "data://{id}.csv", returns: "{{@root}}" }
  books: { uri: "find://{q}?kind=book", returns: "{{@root}}" }
  films: { uri: "find://{q}?kind=film", returns: "{{@root}}" }
  other: { uri: "other://{id}", returns: "{{@root}}" }
