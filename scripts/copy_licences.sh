#!/usr/bin/env bash
# Adds to an unpacked wheel the notices of the libraries that it carries or has compiled in, from Debian's packages.
# Usage: scripts/copy_licences.sh PROGRAM NANOBIND_FOLDER WHEEL_FOLDER
set -euo pipefail
program=$1 nanobind=$2 tree=$3
licences=$(echo "$tree"/*.dist-info)/licenses/third-party
mkdir -p "$licences/common-licenses"

packages=("$(dpkg-query --search /usr/include/boost/version.hpp | cut -d: -f1)" libcli11-dev nlohmann-json3-dev)
linked=$(ldd "$program" | grep -oP '=> \K/\S+' | xargs realpath)
for library in "$tree"/orthopack.libs/*; do
  # auditwheel has put a hash in its name. Debian lists a file under /lib or under /usr/lib.
  name=$(basename "$library" | sed -E 's/-[0-9a-f]{8}//')
  if ! path=$(grep -m1 -F "/$name" <<<"$linked") || ! owner=$(dpkg-query --search "*${path#/usr}"); then
    echo "No Debian package holds $name, so its licence is not known. Build with Debian's libraries." >&2
    exit 1
  fi
  packages+=("${owner%%:*}")
done

for package in "${packages[@]}"; do
  cp "/usr/share/doc/$package/copyright" "$licences/$package"
  # shellcheck disable=SC2016
  dpkg-query --show --showformat='${Package}: the source is Debian package ${source:Package} ${source:Version}\n' \
    "$package"
done | sort -u >"$licences/SOURCES"
# The notices refer to these for the full texts.
cp --dereference /usr/share/common-licenses/* "$licences/common-licenses"
cp "$nanobind"/../nanobind-*.dist-info/licenses/LICENSE "$licences/nanobind"
sed '/\*\//q' "$nanobind/ext/robin_map/include/tsl/robin_map.h" >"$licences/robin-map"
