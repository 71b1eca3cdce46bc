#!/usr/bin/env bash
# A compiler launcher that lets build-wheel reuse what build has compiled. Their commands differ only in the path of a
# batch of sources, the last argument, so that is made relative. The compiler's own list of headers saves preprocessing.
root=$(cd "$(dirname "$0")/.." && pwd)
CCACHE_DIR="$root/build/ccache" CCACHE_BASEDIR=$(dirname "${!#}") CCACHE_DEPEND=1 exec ccache "$@"
