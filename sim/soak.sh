#!/usr/bin/env bash
# Soaks a protected RAM in random traffic and upsets, with the scrubber on and then off.
# Usage: sim/soak.sh [CYCLES [PIPELINE [SEED]]]
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/bench/common.sh"

cycles=${1:-1000000} pipeline=${2:-1} seed=${3:-1}

"$ECCGEN" ram --code hsiao --width 32 --depth 200 --byte-enables --pipeline "$pipeline" \
    --name soak -o soak >/dev/null
for scrub in 1 0; do
    iverilog -g2001 -o soak.vvp -y soak -s soak_tb "$root/sim/soak_tb.v" \
        -P soak_tb.CYCLES="$cycles" -P soak_tb.SCRUB="$scrub" -P soak_tb.SEED="$seed"
    printf 'scrub_i = %s: ' "$scrub"
    vvp -N soak.vvp </dev/null | tee soak.log
    grep -q '^PASS' soak.log
done
