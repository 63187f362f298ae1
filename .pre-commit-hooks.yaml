# They search the repository, since a changed include, handler or data file does not say which manifest it belongs to.
- id: mcpgen-lint
  name: mcpgen lint
  description: Report mistakes in mcpgen manifests, and fail on warnings too.
  entry: scripts/pre-commit.js lint --strict
  language: script
  pass_filenames: false
  files: \.(ya?ml|json|[cm]?[jt]s)$
- id: mcpgen-test
  name: mcpgen test
  description: Run the tests of mcpgen manifests, with mocked upstreams.
  entry: scripts/pre-commit.js test
  language: script
  pass_filenames: false
