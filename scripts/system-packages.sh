#!/bin/sh
# On Debian and Ubuntu, install whichever of Mesa, Xvfb and xdotool are missing.
set -eu
command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || exit 0

wanted="libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri fontconfig fonts-dejavu-core xvfb xdotool x11-utils"
"${PYTHON:-python3}" -c 'import ensurepip' 2>/dev/null || wanted="$wanted python3-venv"

missing=""
for package in $wanted; do
    dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

[ "$(id -u)" = 0 ] && as_root="" || as_root="sudo"
echo "Quaver needs these system packages, and will now install them with ${as_root:+sudo }apt-get:$missing"
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
