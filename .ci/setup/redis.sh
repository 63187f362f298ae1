# The tests of replicas start their own redis-server.
source .ci/lib.sh

apt_install redis-server
