mcpgen: 1
name: library
version: "1.10"
title: Library API
description: Lends books, from Brontë to Böll.

env:
  LIBRARY_URL: { description: The base URL of the API., default: https://library.example.com/v2 }
  LIBRARY_USER: { description: The user name., secret: true }
  LIBRARY_PASSWORD: { description: "The password, if there is one.", secret: true, optional: true }

sources:
  api:
    type: http
    url: "{{@env.LIBRARY_URL}}"
    auth:
      basic: { user: "{{@env.LIBRARY_USER}}", password: "{{@env.LIBRARY_PASSWORD}}" }

tools:
  findBooks:
    description: Find books
    input:
      ids: { type: array, items: { type: integer }, optional: true }
      words: { type: array, items: { type: string }, optional: true }
      columns: { type: array, items: { type: string }, optional: true }
      author: { type: array, items: { type: string }, optional: true }
      X-Shelves: { type: array, items: { type: string }, optional: true }
      edition: { type: string, enum: [ "1.0", "1.10" ], optional: true }
    http:
      url: /books
      query:
        ids: { value: "{{ids}}", explode: false }
        words: { value: "{{words}}", style: spaceDelimited, explode: false }
        columns: '{{join columns "	"}}'
        author: "{{author}}"
        edition: "{{edition}}"
      headers: { Accept: application/json, X-Shelves: '{{join X-Shelves "|"}}' }

  books_add:
    title: Add a book
    description: Adds a book to the catalogue.
    input:
      title: { type: string, examples: [ Villette ] }
      price: { type: [ number, "null" ], exclusiveMinimum: 0, optional: true }
      shelf: { type: string, pattern: ^\w_\d+$, optional: true }
    http:
      method: POST
      url: /books
      json: { title: "{{title}}", price: "{{price}}", shelf: "{{shelf}}" }

  put_books_by_isbn_cover:
    description: PUT /books/{isbn}/cover
    annotations:
      idempotentHint: true
    input:
      isbn: string
      image: { type: string, description: "The content, in base64.", contentEncoding: base64 }
      image_filename: { type: string, description: "The file's name, with its extension.", optional: true }
      caption: { type: string, optional: true }
    http:
      method: PUT
      url: /books/{{isbn}}/cover
      multipart: { image: { base64: "{{image}}", filename: "{{image_filename}}" }, caption: "{{caption}}" }

  lend:
    description: Deprecated. Lend books.
    input:
      isbns: { type: array, items: { type: string } }
    http:
      method: POST
      url: /loans
      form: { isbns: { value: "{{isbns}}", explode: false } }

tests:
  - tool: findBooks
    env: { LIBRARY_USER: librarian, LIBRARY_PASSWORD: the-password }
    input: { ids: [1, 2], words: [a, b], columns: [x, y], X-Shelves: [p, q], edition: "1.10" }
    mock:
      - request:
          url: /books
          query: { ids: "1,2", words: a b, columns: "x\ty", edition: "1.10" }
          headers: { x-shelves: p|q, authorization: Basic bGlicmFyaWFuOnRoZS1wYXNzd29yZA== }
        json: [{ title: Villette }]
    expect: { json: [{ title: Villette }] }
  - tool: lend
    input: { isbns: ["1", "2"] }
    mock: [{ request: { method: POST, url: /loans, form: { isbns: "1,2" } } }]
