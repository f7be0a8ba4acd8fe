#!/usr/bin/env bash
# A 1024 x 32 protected RAM on an iCE40 HX8K, and the time that the bench of a deep one takes.
# shellcheck source=sim/bench/common.sh
source "$(dirname "$0")/common.sh"

# A register on every port, as in a real design: nextpnr's clock figure leaves out paths to pins.
wrapper() {
    cat <<VERILOG
module top (input clk, input [89:0] in, output reg [78:0] out);
  reg  [89:0] i;
  wire [78:0] o;
  always @(posedge clk) {i, out} <= {in, o};
  timed_ram ram (
    .clk_i(clk), .rst_i(i[0]), .req_i(i[1]), .we_i(i[2]), .scrub_i(i[3]), .clear_i(i[4]),
    .addr_i(i[14:5]), .wdata_i(i[46:15]), .inject_i(i[89:51]), $1
    .ready_o(o[0]), .rvalid_o(o[1]), .corrected_o(o[2]), .uncorrectable_o(o[3]),
    .error_valid_o(o[4]), .error_addr_o(o[14:5]), .rdata_o(o[46:15]),
    .corrected_count_o(o[62:47]), .uncorrectable_count_o(o[78:63]));
endmodule
VERILOG
}

# route PIPELINE [--byte-enables]: a row with the median clock of three placements.
route() {
    rm -rf timed
    "$ECCGEN" ram --code hsiao --width 32 --depth 1024 --pipeline "$@" --name timed >/dev/null
    rm timed/*_tb.v
    wrapper "${2:+.be_i(i[50:47]),}" >timed/top.v
    yosys -q -p 'synth_ice40 -top top; delete t:$scopeinfo; write_json top.json' timed/*.v
    for seed in 1 2 3; do
        nextpnr-ice40 --hx8k --package ct256 --json top.json --freq 100 --timing-allow-fail \
            --seed "$seed" --quiet --log "route$seed.log" 2>/dev/null
        sed -n 's/.*Max frequency.*: \([0-9.]*\) MHz.*/\1/p' "route$seed.log" | tail -1
    done | sort -n >clocks.txt
    used() { sed -n "s/.*ICESTORM_$1: *\([0-9]*\)\/.*/\1/p" route1.log | tail -1; }
    printf '| RAM, hsiao, 1024 x 32, --pipeline %s | %s MHz | %s logic cells, %s block RAMs |\n' \
        "$*" "$(sed -n 2p clocks.txt)" "$(used LC)" "$(used RAM)"
}

for pipeline in 0 1 2 3; do
    route "$pipeline"
    route "$pipeline" --byte-enables
done

"$ECCGEN" ram --code hsiao --width 32 --depth 16777216 -o deep >/dev/null
measure 'sim of a RAM of 16777216 x 32' "$ECCGEN" sim deep
