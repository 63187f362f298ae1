name: demo
tools:
  get_user: { description: Get a user., returns: a }
  get_team: { description: get  a user, returns: b }
