{%- import "memory/bench.v" as shared -%}
{%- let data_bits = edac.code.data_bits() -%}
{%- let check_bits = edac.code.check_bits() -%}
{%- let data_field = data_bits.next_multiple_of(4) -%}
{%- let check_field = check_bits.next_multiple_of(4) -%}
{%- let title = "{0}_edac_tb: a self-checking bench for {0}_edac."|format(name) -%}
{{ invocation.header("//", title) }}
//
// Run it in this folder, with `eccgen sim .` or with:
//   iverilog -g2001 -s {{ name }}_edac_tb -o tb *.v && vvp tb
// If your simulator runs in another folder, set VECTORS. In Vivado's, type `run all`.
//
// Each line of VECTORS is a mode, with what a model of the chip expects on the pins. The bench sets
// the mode and lets go of both buses, to see which ones float. It then drives those, and checks
// every pin. It needs a simulator that knows Z.

`default_nettype none

// verilator lint_off WIDTH

module {{ name }}_edac_tb;

  parameter VECTORS = "{{ name }}_edac_tb.hex";

  localparam STEPS      = {{ steps }};
  localparam DATA_BITS  = {{ data_bits }};
  localparam CHECK_BITS = {{ check_bits }};

  // The fields of a line. Each is a whole number of hex digits.
  reg {{ verilog::range(4)|fmt("{:9}") }} present;  // 1, unless the line is missing
  reg {{ verilog::range(4)|fmt("{:9}") }} mode;     // {s1_i, s0_i}
  reg {{ verilog::range(4)|fmt("{:9}") }} driven;   // whether the chip drives {db_io, cb_io}
  reg {{ verilog::range(*data_field)|fmt("{:9}") }} data;     // db_io, whoever drives it
  reg {{ verilog::range(*check_field)|fmt("{:9}") }} check;    // cb_io, likewise
  reg {{ verilog::range(4)|fmt("{:9}") }} flags;    // {sef_o, def_o}

  reg [{{ data_field + check_field + 15 }}:0] lines [0:STEPS-1];
  integer step;

  reg                   s1_i, s0_i;
  wire [DATA_BITS-1:0]  db_io;
  wire [CHECK_BITS-1:0] cb_io;
  wire                  sef_o, def_o;

  {{ name }}_edac dut (
    .s1_i(s1_i), .s0_i(s0_i), .db_io(db_io), .cb_io(cb_io), .sef_o(sef_o), .def_o(def_o)
  );

  // The rest of the system: a processor and its memory.
  reg                  offers_data, offers_check;
  reg [DATA_BITS-1:0]  offered_data;
  reg [CHECK_BITS-1:0] offered_check;

  assign db_io = offers_data  ? offered_data  : {DATA_BITS{1'bz}};
  assign cb_io = offers_check ? offered_check : {CHECK_BITS{1'bz}};

  task fail(input [8*32-1:0] what);
    begin
      $display("FAIL {{ name }}_edac: %0s in mode %b, at line %0d of %0s",
               what, mode[1:0], step + 1, VECTORS);
{% include "stop_bench.v" %}
    end
  endtask

  initial begin
    {{ shared::record_waves(name, "_edac_tb") }}
    for (step = 0; step < STEPS; step = step + 1) lines[step] = 0;
    $readmemh(VECTORS, lines, 0, STEPS - 1);
    {offers_data, offers_check} = 2'b00;

    for (step = 0; step < STEPS; step = step + 1) begin
      {present, mode, driven, data, check, flags} = lines[step];
      if (present !== 1 || ^lines[step] === 1'bx) fail("a missing or unknown vector");

      // The buses keep their old values for a moment, so that closing latches catch those.
      {s1_i, s0_i} = mode;
      #1 {offers_data, offers_check} = 2'b00;
      #3;
      if (!driven[1] && db_io !== {DATA_BITS{1'bz}})  fail("db_io does not float");
      if (!driven[0] && cb_io !== {CHECK_BITS{1'bz}}) fail("cb_io does not float");

      offered_data  = data;
      offered_check = check;
      {offers_data, offers_check} = ~driven[1:0];
      #5;
      if (db_io !== data[DATA_BITS-1:0])   fail("wrong db_io");
      if (cb_io !== check[CHECK_BITS-1:0]) fail("wrong cb_io");
      if (sef_o !== flags[1])              fail("wrong sef_o");
      if (def_o !== flags[0])              fail("wrong def_o");
      #1;
    end

    // There is no $finish, which would cut short the codec's bench if both ran together.
    $display("PASS {{ name }}_edac: %0d checks", step);
  end

endmodule

`default_nettype wire
