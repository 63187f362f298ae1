name: x
---
name: y
