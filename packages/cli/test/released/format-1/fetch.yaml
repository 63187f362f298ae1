mcpgen: 1
name: fetch
version: 1.0.0
description: Read pages from, and send requests to, a list of allowed hosts.

sources:
  web:
    type: http
    # Names, *.name, or "*" for every public host. Private addresses are refused, after redirects too.
    allowHosts: [example.com, "*.wikipedia.org", developer.mozilla.org, api.github.com]

x-parts:
  url: &url { type: string, description: "The full URL, starting with https://." }

tools:
  fetch_page:
    description: Read the main content of a web page as plain text.
    input: { url: *url }
    annotations: { readOnlyHint: true, openWorldHint: true }
    http: { url: "{{url}}", as: readable }

  http_request:
    description: Send an HTTP request, and return the reply's body as it is.
    input:
      url: *url
      method: { type: string, enum: [GET, POST, PUT, PATCH, DELETE], default: GET, description: The HTTP method. }
      body: { type: object, optional: true, description: A JSON body. }
    annotations: { destructiveHint: true, openWorldHint: true }
    http: { url: "{{url}}", method: "{{method}}", json: "{{body}}" }

tests:
  - name: returns a page's main text
    tool: fetch_page
    input: { url: "https://example.com/about" }
    mock:
      - request: GET https://example.com/about
        headers: { content-type: text/html }
        body: <nav>Menu</nav><main>About us</main>
    expect: { text: About us }
  - name: refuses another host
    tool: fetch_page
    input: { url: "https://elsewhere.example/" }
    expect: { error: is not allowed }
  - name: sends a JSON body
    tool: http_request
    input: { url: "https://example.com/notes", method: POST, body: { text: Hello } }
    mock: [{ request: { method: POST, url: "https://example.com/notes", json: { text: Hello } }, json: { id: 1 } }]
    expect: { json: { id: 1 } }
