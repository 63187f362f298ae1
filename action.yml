name: mcpgen
description: Lint and test mcpgen manifests, and grade a pull request's changes to them.
inputs:
  paths:
    description: Manifests, or folders to search for them, one on each line.
    default: .
  strict:
    description: Whether warnings fail too.
    default: "true"
  hosts:
    description: The hosts to check for, separated by spaces. By default, what any host refuses.
  test:
    description: Whether to run the manifests' tests.
    default: "true"
  diff:
    description: Manifests to compare with the base, one on each line. A breaking change fails.
  base:
    description: The revision to compare with. Without one, nothing is compared.
    default: ${{ github.event.pull_request.base.sha }}
  sarif:
    description: A file to write the findings to, as SARIF.
runs:
  using: composite
  steps:
    - name: Build mcpgen
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && node scripts/prepare.js
    - name: Check the manifests
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/github-action.js"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_HOSTS: ${{ inputs.hosts }}
        INPUT_TEST: ${{ inputs.test }}
        INPUT_DIFF: ${{ inputs.diff }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_SARIF: ${{ inputs.sarif }}
