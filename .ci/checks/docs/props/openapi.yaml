openapi: 3.1.0
info: { title: Notes, version: 1.0.0 }
servers: [{ url: "https://notes.example.com" }]
paths:
  /notes:
    get:
      operationId: listNotes
      summary: List the notes.
      responses: { "200": { description: The notes. } }
