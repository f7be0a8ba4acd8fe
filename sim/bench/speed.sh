#!/usr/bin/env bash
# The time and memory that generate and sim take.
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/common.sh"

for code in hsiao secded; do
    for width in 64 1024 16384; do
        measure "\`generate --code $code --width $width\`" \
            "$ECCGEN" generate --code $code --width $width
    done
done
for width in 64 1024; do
    measure "\`sim --code hsiao --width $width\`" "$ECCGEN" sim --code hsiao --width $width
done
