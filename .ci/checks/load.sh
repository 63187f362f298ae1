# Two tenants read and write through nginx while each part of a team's deployment fails in turn.
source .ci/lib.sh

node bench/load.js faults
