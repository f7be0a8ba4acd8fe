#!/usr/bin/env bash
# Cells, depth and clock beside --target plain and the best public core: the hardware tables of
# docs/performance.md. It needs Yosys, nextpnr-ice40 and GHDL, and takes about ten minutes.
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/common.sh"

widths="8 16 32 64 128 256"

# synth NAME FLOW WIDTH OPTION...: adds rows of "name width module flow target cells depth MHz".
synth() {
    local name=$1 flow=$2 width=$3
    shift 3
    "$ECCGEN" synth --flow "$flow" --target "${flow/ice40/lut4}" --width "$width" "$@" \
        2>errors.txt >table.txt || { cat errors.txt >&2; exit 1; }
    awk -v name="$name" -v width="$width" \
        'NR > 1 { print name, width, $1, $2, $3, $4, $5, $NF }' table.txt >>rows.txt
}

# table TITLE NAME MODULE: each entry is ours, plain and the best peer, as cells/depth.
table() {
    printf '\n### %s\n\n' "$1"
    awk -v name="$2" -v module="$3" -v widths="$widths" '
        NR == FNR { split($0, f, ","); if (f[1] == module) peer[f[3], f[2]] = f[4] "/" f[6]; next }
        $1 == name && $3 == module {
            if (!($4 in seen)) { seen[$4]; flows[++flow_count] = $4 }
            if ($5 == "plain") plain[$4, $2] = $6 "/" $7; else ours[$4, $2] = $6 "/" $7
        }
        END {
            count = split(widths, w, " ")
            printf "| Flow |"
            for (i = 1; i <= count; i++) printf " %d bits |", w[i]
            printf " To plain | To peer |\n|---|"
            for (i = 1; i <= count + 2; i++) printf "---|"
            for (j = 1; j <= flow_count; j++) {
                flow = flows[j]; to_plain = to_peer = counted = 0
                printf "\n| `%s` |", flow
                for (i = 1; i <= count; i++) {
                    key = flow SUBSEP w[i]
                    printf " **%s** %s %s |", ours[key], plain[key], peer[key]
                    if (w[i] < 32) continue
                    counted++
                    to_plain += log(ours[key] / plain[key]); to_peer += log(ours[key] / peer[key])
                }
                printf " %.3f | %.3f |", exp(to_plain / counted), exp(to_peer / counted)
            }
            print ""
        }' "$root/sim/bench/peers.csv" rows.txt
}

yosys -V
for width in $widths; do
    for flow in ice40 lut4 lut6 gates; do
        synth fast $flow "$width" --code hsiao --fast-flags
    done
    for flow in ice40 lut4 lut6; do
        synth loose $flow "$width" --code hsiao --fast-flags --fast-data
        synth exact $flow "$width" --code hsiao
        synth panchenko $flow "$width" --code panchenko
    done
done
table "hsiao encoder" fast encoder
table "hsiao decoder, exact flags" exact decoder
table "hsiao decoder, --fast-flags" fast decoder
table "hsiao decoder, --fast-flags --fast-data" loose decoder
table "panchenko decoder, exact flags" panchenko decoder

printf '\n### Other codes and widths\n\n| Code | Width | Encoder | Decoder |\n|---|---|---|---|\n'
for design in hsiao:48 hsiao:100 hsiao:148 hsiao:200 hsiao:512 secded:32 secded:64 secded:128; do
    synth "$design" ice40 "${design#*:}" --code "${design%:*}"
    awk -v name="$design" -v code="${design%:*}" '
        $1 == name && $5 != "plain" { ours = $6; width = $2 }
        $1 == name && $5 == "plain" { row = row sprintf(" **%d** %d (%.2f) |", ours, $6, ours / $6) }
        END { print "| `" code "` | " width " |" row }' rows.txt
done

printf '\n### Detect only\n\n| Width | Decoder |\n|---|---|\n'
for width in 32 64; do
    synth detector ice40 $width --code hsiao --detect-only
    tail -n 2 rows.txt | awk '{ found[NR] = $6 "/" $7 } END { print "| " $2 " | **" found[1] "** " found[2] " |" }'
done

printf '\n### VHDL\n\n| Code | Flow | Encoder | In VHDL | Decoder | In VHDL |\n|---|---|---|---|---|---|\n'
while read -r flow width options; do
    for language in verilog vhdl; do
        # shellcheck disable=SC2086
        synth "$language" "$flow" "$width" --lang "$language" --code $options
    done
    printf "| \`%s\`, %s bits | \`%s\` |" "$options" "$width" "$flow"
    tail -n 8 rows.txt | awk '{ found[NR] = $6 "/" $7 }
        END { print " " found[1] " | " found[5] " | " found[3] " | " found[7] " |" }'
done <<'DESIGNS'
ice40 64 hsiao
lut6 64 hsiao
lut4 64 hsiao --fast-flags
ice40 32 secded --fast-flags
DESIGNS

printf '\n### Clock\n\n| Decoder | 32 bits | 64 bits |\n|---|---|---|\n'
for options in "hsiao" "hsiao --fast-flags" "hsiao --fast-flags --fast-data" "panchenko --fast-flags" \
    "hsiao --fast-flags --pipeline 1" "hsiao --fast-flags --pipeline 2"; do
    printf "| \`%s\` |" "$options"
    for width in 32 64; do
        # shellcheck disable=SC2086
        synth clock ice40 $width --fmax --code $options
        tail -n 2 rows.txt | awk 'NR == 1 { ours = $8 } NR == 2 { printf " **%s** %s |", ours, $8 }'
    done
    echo
done

printf '\n### Spare check bits\n\n| Check bits | LUTs/depth | MHz |\n|---|---|---|\n'
for check_bits in 9 12 13 14 15 16; do
    synth spare ice40 64 --fmax --code hsiao --fast-flags --fast-data --check-bits $check_bits
    tail -n 2 rows.txt | awk -v bits=$check_bits 'NR == 1 { print "| " bits " | " $6 "/" $7 " | " $8 " |" }'
done
