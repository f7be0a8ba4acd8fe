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

# dense_code WIDTH: 64 check bits, each over a random half of the data. The generator is written
# out, and its products are exact in a double, so that every awk gives the same code.
dense_code() {
    awk -v width="$1" 'BEGIN {
        printf "format = 1\ndata_bits = %d\ncorrects = 1\n", width
        state = 1
        for (row = 0; row < 64; row++) {
            printf "c%d", row
            joint = "="
            for (bit = 0; bit < width; bit++) {
                state = state * 48271 % 2147483647
                if (state < 2 ^ 30) { printf " %s d%d", joint, bit; joint = "^" }
            }
            print ""
        }
    }' >"dense_$1.code"
}

dense_code 16384
measure "\`generate\`, a dense code with 16384 data bits and 64 check bits" \
    "$ECCGEN" generate --code-file dense_16384.code
dense_code 64
measure "\`sim\`, a dense code with 64 data bits and 64 check bits" \
    "$ECCGEN" sim --code-file dense_64.code
