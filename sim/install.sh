#!/usr/bin/env bash
# Installs the programs that the tests need, and any that its arguments name, with apt or Homebrew.
set -euo pipefail

missing=()
for program in iverilog ghdl verilator yosys sta tclsh tmux objcopy g++ make python3 shellcheck "$@"; do
    command -v "$program" >/dev/null || missing+=("$program")
done
[ ${#missing[@]} -gt 0 ] || exit 0

give_up() {
    echo "$1. Install these, and run this again: ${missing[*]}" >&2
    exit 2
}

if command -v apt-get >/dev/null; then
    as_root=(env)
    if [ "$(id -u)" -ne 0 ]; then
        command -v sudo >/dev/null || give_up "Installing takes root, and there is no sudo"
        as_root=(sudo env)
    fi
    echo "Installing ${missing[*]}" >&2
    missing=("${missing[@]/objcopy/binutils}")
    missing=("${missing[@]/#sta/opensta}")
    missing=("${missing[@]/icepack/fpga-icestorm}")
    missing=("${missing[@]/pdflatex/texlive-latex-base}")
    missing=("${missing[@]/pdftotext/poppler-utils}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]/tclsh/tcl}" >/dev/null
elif command -v brew >/dev/null; then
    command -v sta >/dev/null || give_up "OpenSTA must be built from its source, as docs/install.md says"
    formulas=("${missing[@]/iverilog/icarus-verilog}")
    formulas=("${formulas[@]/objcopy/binutils}")
    brew install "${formulas[@]/tclsh/tcl-tk}"
else
    give_up "There is neither apt nor Homebrew here"
fi
