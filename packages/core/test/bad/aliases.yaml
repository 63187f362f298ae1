name: x
x-a: &shared 1
x-b: *shaerd
x-c: &loop [*loop]
x-d: { <<: *shared }
