# The examples in the README and docs/ run or validate, and their links resolve.
source .ci/lib.sh

node .ci/checks/docs/index.js
