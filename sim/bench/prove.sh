#!/usr/bin/env bash
# Time and memory of `eccgen prove`, Yosys and Icarus included. The targets are 2 s at 64 bits and
# 60 s at 1024.
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/common.sh"

prove() {
    measure "\`prove $*\`" "$ECCGEN" prove "$@"
}

for width in 64 1024; do
    prove --code secded --width $width
    prove --code hsiao --width $width
    prove --code hsiao --width $width --target plain
    prove --code panchenko --width $width --fast-flags --pipeline 3 --clock-enable
done
prove --code hsiao --width 16384
