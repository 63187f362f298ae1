mcpgen: 1
name: garden
version: 2.0.0
title: Garden API
description: Beds and what grows in them.

env:
  GARDEN_REGION: { description: "The region in the API's URL. One of eu, us.", default: eu }
  GARDEN_KEY: { description: The value of the X-Key header., secret: true, optional: true }
  GARDEN_ROBOT_TOKEN: { description: An access token., secret: true, optional: true }
  GARDEN_PHOTOS_URL: { description: The base URL of the photos API., default: https://photos.example.com }
  GARDEN_SESSION: { description: The value of the session cookie., secret: true, optional: true }

sources:
  api:
    type: http
    url: https://{{@env.GARDEN_REGION}}.garden.example.com/v2
    auth:
      bearer: "{{@env.GARDEN_ROBOT_TOKEN}}"
    headers:
      X-Key: "{{@env.GARDEN_KEY}}"
  photos:
    type: http
    url: "{{@env.GARDEN_PHOTOS_URL}}"
    headers:
      Cookie: session={{@env.GARDEN_SESSION}}

tools:
  plants_list:
    title: List plants
    description: "List plants: Only for gardeners."
    input:
      bed: string
      filter_kind: { type: object, optional: true }
      X-Season: { type: integer, description: "One of 1, 2, 3, 4.", optional: true }
      view: { type: string, enum: [ short, long ], optional: true }
    http:
      source: api
      url: /beds/{{bed}}/plants
      params: { bed: { style: label } }
      query: { "filter[kind]": { value: "{{filter_kind}}", style: deepObject } }
      headers: { Accept: application/vnd.garden+json, X-Season: "{{X-Season}}" }
      cookies: { view: "{{view}}" }
    output:
      result:
        type: array
        items:
          type: object
          properties:
            name: { type: string, pattern: "^[A-Z]" }
            light: { type: [ string, "null" ], enum: [ sun, shade, null ] }
            tags: { type: array, items: {} }
            notes: {}
            parent: { type: object, description: Has the same shape as the Plant that holds it. }
            size:
              anyOf: [ { type: string, enum: [ "" ] }, { type: number, exclusiveMinimum: 0 }, { type: "null" } ]
          required: [ name ]
    returns:
      result: "{{@result}}"

  plants_add:
    title: Add a plant
    description: "Add a plant: Only for gardeners."
    input:
      bed: string
      name: { type: string, pattern: "^[A-Z]" }
      light: { anyOf: [ { type: string, enum: [ sun, shade ] }, { type: "null" } ], optional: true }
      tags: { type: array, items: {}, optional: true }
      notes: { type: [ string, number, boolean, object, array, "null" ], optional: true, items: {} }
      parent: { type: object, description: Has the same shape as the Plant that holds it., optional: true }
      size:
        anyOf:
          - { type: string, description: Must be "". }
          - { type: number, exclusiveMinimum: 0 }
          - { type: "null" }
        optional: true
    http:
      source: api
      method: POST
      url: /beds/{{bed}}/plants
      params: { bed: { style: label } }
      json:
        name: "{{name}}"
        light: "{{light}}"
        tags: "{{tags}}"
        notes: "{{notes}}"
        parent: "{{parent}}"
        size: "{{size}}"

  put_photos:
    description: PUT /photos
    annotations:
      idempotentHint: true
    input:
      photos:
        type: array
        description: The files.
        maxItems: 2
        items:
          type: object
          properties:
            base64: { type: string, description: "The content, in base64.", contentEncoding: base64 }
            filename: { type: string, description: "The file's name, with its extension." }
            contentType: { type: string, enum: [ image/png ] }
          required: [ base64, contentType ]
        optional: true
      place: { type: object, properties: { row: { type: integer } }, optional: true }
    http:
      source: photos
      method: PUT
      url: /photos
      multipart: { photos: { files: "{{photos}}" }, "place[row]": "{{place.[row]}}" }

tests:
  - tool: plants_list
    env: { GARDEN_KEY: the-garden-key }
    input: { bed: north, filter_kind: { name: herb }, X-Season: 2, view: short }
    mock:
      - request:
          url: /beds/.north/plants
          query: { "filter[kind][name]": herb }
          headers: { x-key: the-garden-key, x-season: "2", cookie: view=short }
        json: [{ name: Sage, light: null }]
    expect: { json: { result: [{ name: Sage, light: null }] } }
  - tool: plants_add
    input: { bed: north, name: Sage, light: null, size: 1.5 }
    mock: [{ request: { method: POST, url: /beds/.north/plants, body: { name: Sage, light: null, size: 1.5 } } }]
  - tool: put_photos
    input: { photos: [{ base64: AAEC, filename: a.png, contentType: image/png }], place: { row: 3 } }
    mock: [{ request: PUT /photos, status: 204 }]
