# The check of the packed Dockerfile builds and runs its image without a daemon.
source .ci/lib.sh

apt_install buildah iproute2
