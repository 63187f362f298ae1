name: x
include: [absent.yaml, "none/*.yaml"]
tools:
  t: { http: "/{{@env.MAYBE_INCLUDED}}" }
