#!/usr/bin/env bash
# LUTs beside --target plain on each FPGA family, and standard cells beside OpenTitan. It uses the
# Yosys on the PATH, OpenSTA, and the library of Debian's qflow-tech-osu018.
# CODES, WIDTHS and FLOWS narrow it, as in: CODES=hsiao WIDTHS=64 FLOWS="ecp5 asic" families.sh
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/common.sh"

codes=${CODES:-hsiao secded}
widths=${WIDTHS:-16 32 64 128}
flows=${FLOWS:-ice40 ecp5 gowin max10 xilinx cyclonev asic}
liberty=${OSU018_LIBERTY:-/usr/share/qflow/tech/osu018/osu018_stdcells.lib}

# synth OPTION...: leaves the rows in table.txt.
synth() {
    "$ECCGEN" synth "$@" 2>errors.txt >table.txt || { cat errors.txt >&2; exit 1; }
}

# Adds rows of "family code width flags module ours plain".
measure_family() {
    local flow=$1 target=lut4 code width flags
    case $flow in xilinx | cyclonev | lut6) target=lut6 ;; esac
    for code in $codes; do
        for width in $widths; do
            for flags in "" --fast-flags; do
                synth --flow "$flow" --target $target --code "$code" --width "$width" $flags
                # Gowin's cells include its wide multiplexers, so it gets a row without them too.
                awk -v design="$code $width ${flags:-exact}" '
                    NR > 1 && $3 != "plain" { ours = $4; muxes = $6 }
                    $3 == "plain" {
                        print $2, design, $1, ours, $4
                        if ($2 == "gowin") print "gowin-luts", design, $1, ours - muxes, $4 - $6
                    }' table.txt >>rows.txt
            done
        done
    done
}

family_table() {
    printf '\n### FPGA families\n\n'
    echo "Ratios to \`plain\`: the geometric mean, and the worst in brackets. Counts are for the 64-bit"
    printf "\`hsiao\`, for **eccgen** and for \`plain\`.\n\n"
    echo "| Flow | Encoders | Decoders | Encoder | Decoder | With \`--fast-flags\` |"
    echo '|---|---|---|---|---|---|'
    awk '
        function ratios(key) { return sprintf("%.3f (%.2f)", exp(logs[key] / counted[key]), worst[key]) }
        function counts(key) { return key in shown ? shown[key] : "-" }
        !($1 in seen) { seen[$1]; families[++family_count] = $1 }
        {
            key = $1 " " $5; ratio = $6 / $7
            logs[key] += log(ratio); counted[key]++
            if (ratio > worst[key]) worst[key] = ratio
            if ($2 == "hsiao" && $3 == 64) shown[key " " $4] = "**" $6 "** " $7
        }
        END {
            for (i = 1; i <= family_count; i++) {
                name = families[i]; encoder = name " encoder"; decoder = name " decoder"
                printf "| %s | %s | %s | %s | %s | %s |\n",
                    name == "gowin-luts" ? "`gowin`, less multiplexers" : "`" name "`",
                    ratios(encoder), ratios(decoder), counts(encoder " exact"),
                    counts(decoder " exact"), counts(decoder " --fast-flags")
            }
        }' rows.txt
}

standard_cell_table() {
    printf '\n### Standard cells\n\n'
    echo '| Module | Area | OpenTitan | Ratio | ns | OpenTitan | Ratio |'
    echo '|---|---|---|---|---|---|---|'
    # The area and ns of OpenTitan's encoder and decoder, as in lowRISC/ibex 8b8ee086.
    while read -r width code peer; do
        synth --flow asic --liberty "$liberty" --target gates --code hsiao --width "$width" --fast-flags
        awk -v code="$code" -v peer="$peer" '
            BEGIN { split(peer, figures, " ") }
            $3 == "gates" {
                area = figures[++taken]; ns = figures[++taken]
                printf "| %s %s | **%s** | %s | %.3f | **%s** | %s | %.3f |\n",
                    code, $1, $6, area, $6 / area, $7, ns, $7 / ns
            }' table.txt
    done <<'PEERS'
32 (39,32) 4368 0.850 8772 1.593
64 (72,64) 8848 1.070 16960 1.970
PEERS
}

yosys -V
for flow in $flows; do
    [ "$flow" = asic ] || measure_family "$flow"
done
[ ! -f rows.txt ] || family_table
[[ " $flows " != *" asic "* ]] || standard_cell_table
