name: x
description: Note: this breaks
tools: {}
