# The servers that the sql action's tests start, each in a scratch folder on a free loopback port.
source .ci/lib.sh
apt_install postgresql pgbouncer mariadb-server openssl git
