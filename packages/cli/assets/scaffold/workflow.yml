name: mcpgen
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      # Set the repository variable MCPGEN_PACKAGE to mcpgen's git URL, or to the path or URL of its tarball.
      - run: npm install --global --install-links "${MCPGEN_PACKAGE:?Set the repository variable MCPGEN_PACKAGE}"
        env: { MCPGEN_PACKAGE: "${{ vars.MCPGEN_PACKAGE }}" }
      - run: mcpgen lint --strict --format github
      - run: mcpgen test --format github
