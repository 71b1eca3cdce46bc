#!/usr/bin/env bash
# Outside the checkout: installs the .deb and solves an example with it, then builds the example programs through
# find_package and through FetchContent. Needs root and a finished build; removes the package again.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/scripts/install.sh" package
work=$(mktemp -d)
trap 'dpkg --remove orthopack >/dev/null 2>&1; rm -rf "$work"' EXIT
cd "$work"
cp -r "$root/examples" .

cpack --config "$root/build/CPackConfig.cmake" >/dev/null
dpkg-deb --field orthopack_*.deb Depends | grep libtbb12
dpkg --install orthopack_*.deb
/usr/bin/orthopack solve examples/bookcase.json -o result.json | grep '^Optimal'
/usr/bin/orthopack certify result.json -o result.cert
/usr/bin/orthopack-check result.json result.cert
dpkg-deb --fsys-tarfile orthopack_*.deb | tar -xO ./usr/share/man/man1/orthopack.1 | grep -F 'time\-limit SECONDS'
# shellcheck disable=SC2016
bash -c '. /usr/share/bash-completion/completions/orthopack
  COMP_WORDS=(orthopack solve --alg) COMP_CWORD=2; _orthopack; echo "${COMPREPLY[@]}"' | grep -x -- --algorithm
zsh -n /usr/share/zsh/vendor-completions/_orthopack

build_example() {
  cmake -S examples/library -B "$@" -G Ninja --log-level=WARNING
  cmake --build "$1" --parallel "$(nproc)" >/dev/null
  "$1/pinwheel" | grep -x 'optimal: 24'
}
build_example found -DCMAKE_DISABLE_FIND_PACKAGE_pugixml=ON --no-warn-unused-cli
cmake -S examples/cut_list -B with_formats -G Ninja --log-level=WARNING
cmake --build with_formats >/dev/null
with_formats/plan examples/wardrobe.csv plan.svg | grep -x '2 sheets'
grep -q '<svg' plan.svg
dpkg --remove orthopack
# A user of the library needs none of the libraries of our programs and tests. This compiles all of it
# again, unoptimized, which takes clang half as long as g++.
CXX=clang++ build_example fetched "-DORTHOPACK_GIT=file://$root" -DCMAKE_UNITY_BUILD=ON --no-warn-unused-cli \
  -DCMAKE_CXX_FLAGS=-DHWY_COMPILE_ONLY_STATIC \
  -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,rapidcheck,benchmark,CLI11,spdlog,pugixml}=ON
