#!/usr/bin/env bash
# A longer regression than the tests: every family, target and pipeline, over many widths; then the
# long tests, and installation.
# Its arguments go to each `eccgen sim`, as in `sim/regression.sh --seed 7`.
set -euo pipefail
cd "$(dirname "$0")/.."

sim() {
    cargo run --quiet --release -- sim --code parity,hamming,secded,hsiao,panchenko \
        --target lut4,lut6,gates,plain "$@"
}
sim --width 1-130,247,248,502,503,1024 "$@"
sim --width 1-40,57,58,64,120,121,300 --fast-flags --parity odd "$@"
sim --width 1-12,26,27,32,64,128,300 --pipeline 1,2,3 --clock-enable "$@"
cargo run --quiet --release -- sim --code hsiao --width 16384 "$@"
sim --lang vhdl --width 1-9,16,17,26,33,64,128,300,1024 "$@"
sim --lang vhdl --width 1,8,33,64 --fast-flags --parity odd --split-check "$@"
sim --lang vhdl --width 1,12,64 --pipeline 0,2 --register-inputs --register-outputs --clock-enable \
    --reset async-low "$@"

stronger() {
    cargo run --quiet --release -- sim --code dected,daec,ssc,ssc-dsd --target lut4,lut6,gates,plain "$@"
}
stronger --width 1-16,21,22,32,49,50,60,64,128 "$@"
stronger --width 8,32,64 --pipeline 0,3,8 --fast-flags --address-bits 11 --split-check "$@"
stronger --width 16,64 --interleave 2 --lang vhdl "$@"
stronger --width 8,32,64 --pipeline 0,2 --fast-data --split-check "$@"
stronger --width 8,64 --pipeline 0,2 --detect-only "$@"
sim --width 1-40,57,58,64,120,121,300 --fast-data "$@"
sim --width 1,8,33,64,128 --fast-data --fast-flags --pipeline 0,2 --split-check "$@"
sim --width 1,8,64,300 --detect-only --pipeline 0,3 "$@"
sim --width 4,8,32,64,128,300 --check-bits 12 --pipeline 0,2 "$@"
sim --width 16,64 --lanes 4 --address-bits 7 --pipeline 0,2 "$@"

bash sim/install.sh chromium nextpnr-ice40 icepack pdftotext
bash sim/test.sh --lib --test integration -- --ignored ::long_
cargo test --locked --no-default-features --test library --config profile.dev.package.eccgen.opt-level=0
bash .ci/install-test
bash .ci/install-test git
