# The workbench's tests drive its page in a real browser.
source .ci/lib.sh

apt_install chromium
