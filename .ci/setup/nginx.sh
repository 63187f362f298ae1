# The test of a rolling restart starts its own nginx, in front of two replicas.
source .ci/lib.sh

apt_install nginx-light
