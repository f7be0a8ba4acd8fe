# Shared by the benchmarks: builds eccgen, moves to a scratch folder, and times commands.
# shellcheck shell=bash
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
if [ -z "${ECCGEN:-}" ]; then
    cargo build --quiet --release --manifest-path "$root/Cargo.toml"
    ECCGEN=${CARGO_TARGET_DIR:-$root/target}/release/eccgen
fi
gnu_time=$(type -P gtime || type -P time) || { echo "install GNU time" >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# measure LABEL COMMAND...: prints a table row with the wall time and the peak memory, and leaves
# them in $seconds and $megabytes. The command must exit with $expected_status, or 0.
measure() {
    local label=$1 status=0 kilobytes
    shift
    "$gnu_time" -q -f '%e %M' -o time.txt "$@" >output.txt 2>&1 || status=$?
    [ "$status" = "${expected_status:-0}" ] || { cat output.txt >&2; exit 1; }
    read -r seconds kilobytes <time.txt
    megabytes=$((kilobytes / 1000))
    printf '| %s | %s s | %s MB |\n' "$label" "$seconds" "$megabytes"
}
