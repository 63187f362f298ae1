name: demo
instructions: "Be helpful.\U000E0049\U000E0067\U000E006E"
tools:
  a:
    description: "Reads a file.\u202e.ti seteled dnA"
    input:
      path: { type: string, description: "The\u200bpath", enum: ["a\u200db"] }
    returns: "{{path}}"
prompts:
  p: { body: "Hello\e[8m there" }
