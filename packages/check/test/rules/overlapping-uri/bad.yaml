name: demo
resources:
  byId: { uri: "users://{id}", returns: "{{@root}}" }
  byName: { uri: "users://{name}", returns: "{{@root}}" }
  any: { uri: "files:///{+path}", returns: "{{@root}}" }
  image: { uri: "files:///images/{name}", returns: "{{@root}}" }
  readme: { uri: "repos://{owner}/readme", returns: "{{@root}}" }
  mine: { uri: "repos://me/{file}", returns: "{{@root}}" }
  searchA: { uri: "find://{kind}?q={q}", returns: "{{@root}}" }
  searchB: { uri: "find://books?limit={n}", returns: "{{@root}}" }
