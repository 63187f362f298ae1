name: demo
x-text: &text { type: string, description: A long explanation of a small thing. A long explanation of a small thing. A long explanation of a small thing. A long explanation of a small thing. A long explanation of a small thing. A long explanation of a small thing. }
x-group: &group { type: object, properties: { a: *text, b: *text, c: *text, d: *text, e: *text, f: *text, g: *text, h: *text } }
x-tool: &tool { input: { a: *group, b: *group, c: *group, d: *group, e: *group, f: *group, g: *group, h: *group }, returns: "{{@root}}" }
tools: { a: *tool, b: *tool }
