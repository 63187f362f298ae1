name: demo
tools:
  get_user: { description: Get a user., returns: a }
  get_team: { description: Get a team., returns: b }
resources:
  user: { uri: "users://me", description: Get a user., returns: a }
