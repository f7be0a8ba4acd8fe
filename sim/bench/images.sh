#!/usr/bin/env bash
# Raw (72,64) images, encoded and decoded. The rate counts data bytes. Needs 3.2 GB of disk.
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/common.sh"

least_rate=100
most_megabytes=50

# bench LABEL DATA_MEGABYTES COMMAND...: a row with the rate, which must meet the targets.
bench() {
    local label=$1 size=$2 rate
    shift 2
    measure "$label" "$@" >/dev/null
    rate=$(awk "BEGIN { printf \"%d\", $size / ($seconds + 0.005) }")
    printf '| %s | %s s (%s MB/s) | %s MB |\n' "$label" "$seconds" "$rate" "$megabytes"
    if [ "$rate" -lt "$least_rate" ] || [ "$megabytes" -ge "$most_megabytes" ]; then
        echo "the target is $least_rate MB/s in under $most_megabytes MB" >&2
        missed=1
    fi
}

for size in 100 1000; do
    head -c "$((size * 1000000))" /dev/urandom >data.bin
    for code in hsiao secded; do
        options=(--code "$code" --width 64)
        bench "\`encode\`, $code (72,64), $size MB raw" "$size" \
            "$ECCGEN" encode "${options[@]}" --input data.bin --output stored.bin
        bench "\`decode\`, $code (72,64), $size MB raw" "$size" \
            "$ECCGEN" decode "${options[@]}" --input stored.bin --output read.bin
        cmp data.bin read.bin
        rm stored.bin read.bin
    done
done
exit "${missed:-0}"
