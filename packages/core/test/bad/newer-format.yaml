mcpgen: 2
name: x
future: true
