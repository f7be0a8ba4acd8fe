#!/usr/bin/env bash
# `eccgen check`: a class of eighty (13,8) submissions, one of which never ends, and wide codes.
# shellcheck source=sim/bench/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# One submission in four is right; the others each have one of these mistakes.
edits=('' 's/data\[3\] ^ data\[7\]/data[3] ^ data[6]/' 's/(syndrome - 1)/syndrome/' 's/{^word, word}/{^data, word}/')
mkdir class
for student in $(seq 1 79); do
    sed "${edits[student % 4]}" "$root/tests/designs/secded.v" >"class/$student.v"
done
sed 's/fixed = code;/fixed = code; while (overall) fixed = ~fixed;/' \
    "$root/tests/designs/secded.v" >class/0.v

expected_status=1 measure 'check --batch, 80 (13,8) submissions, one of which never ends' \
    "$ECCGEN" check --batch class --csv results.csv
[ "$(tail -n +2 results.csv | wc -l)" -eq 80 ]
[ "$(grep -c '\.v,pass,' results.csv)" -eq 19 ]
grep -q '^0\.v,fail,.*never ends' results.csv
awk -v seconds="$seconds" 'BEGIN { exit !(seconds < 60) }'

for width in 64 1024; do
    "$ECCGEN" generate --code hsiao --width "$width" -o "hsiao$width" >/dev/null 2>&1
    measure "check, hsiao at $width bits" "$ECCGEN" check "hsiao$width"
done
