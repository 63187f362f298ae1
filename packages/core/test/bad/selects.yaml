name: x
x-get: &get { http: "https://example.com/" }
tools:
  quoted: { <<: *get, select: '[?status == "in progress"]' }
  bare: { <<: *get, select: "[?done != true]" }
  searched: { <<: *get, select: '[?contains(tags, "new")]' }
  fine: { <<: *get, select: "[?a == b && \"c d\" == 'e' && f == @.\"g\" && h == `true`]" }
