{%- import "memory/bench.v" as shared -%}
{%- let is_async = fifo.reset.is_async() -%}
{%- let skips = slots.len() < fifo.capacity -%}
{%- let fields = self.fields(steps[0]) -%}
{%- let title = "{0}_tb: a self-checking bench for {0}."|format(module) -%}
{{ invocation.header("//", title) }}
//
// Run it in this folder: `eccgen sim .`, or `iverilog -g2001 -o tb *.v && vvp tb`.
// If your simulator runs in another folder, set VECTORS. In Vivado's, type `run all`.
//
// Each line of VECTORS is one cycle: the inputs, and the outputs that a model of the FIFO expects.
// The outputs are checked twice, first with wvalid_i and rready_i inverted, which must not matter.

`default_nettype none

// The bench mixes integers with vectors, and writes to some of the FIFO's registers.
// verilator lint_off WIDTH
// verilator lint_off BLKANDNBLK

module {{ module }}_tb;

  parameter VECTORS = "{{ module }}_tb.hex";

  localparam STEPS = {{ steps.len() }};
  localparam DEPTH = {{ fifo.capacity }};

{{ vectors::signals(&fifo.ports(), 9) }}

  {{ module }} dut (
    {{ vectors::connections(&fifo.ports()) }}
  );

  // The fields of a line. Each is a whole number of hex digits.
{{- shared::declare(fields) }}

  reg [{{ vectors::bits(fields) - 1 }}:0] lines [0:STEPS-1];

  integer step;
  integer seed;
  reg reset, sets_level, writes, reads;
{%- if is_async %}
  reg is_pulse;  // the next reset ends before the clock's edge; every other one does
{%- endif %}

  task fail(input [8*32-1:0] what);
    begin
      $display("FAIL {{ module }}: %0s at line %0d of %0s", what, step + 1, VECTORS);
{% include "stop_bench.v" %}
    end
  endtask
{%- if skips %}

  // Filling this FIFO would take too long, so the bench makes it skip most of its slots.
  function integer skipped(input integer slot);
    case (slot)
{%- for (from, to) in tour::jumps(slots) %}
      {{ from }}: skipped = {{ to }};
{%- endfor %}
      default: skipped = slot;
    endcase
  endfunction
{%- endif %}

  // The array must see each slot in turn. A simulated one ignores a write past its end, and gives
  // the old word when one slot is read and written at once, but a real one may not.
  integer write_slot, read_slot, loaded_slot;

  task watch_array;
    begin
      if (dut.array.we_i && dut.array.waddr_i !== write_slot) fail("wrong slot written");
      if (dut.array.re_i && dut.array.raddr_i !== read_slot)  fail("wrong slot read");
      if (dut.array.we_i && dut.array.re_i && write_slot == read_slot) fail("wrong time to read");
{%- if fifo.covers_address() %}
      // Words would also come out clean if the encoder and the decoder had the same wrong address.
      if (loaded_slot >= 0 && dut.decoder.addr_i !== loaded_slot) fail("wrong slot decoded");
{%- endif %}
      if (dut.array.re_i) loaded_slot = read_slot;
      if (dut.array.re_i) read_slot   = (read_slot + 1) % DEPTH;
      if (dut.array.we_i) write_slot  = (write_slot + 1) % DEPTH;
    end
  endtask

  // Inputs that the FIFO must ignore are X, or noise.
  task drive;
    reg [31:0] noise;
    begin
      noise = $random(seed);
      if (noise[31:30] == 0) noise = 32'bx;
      {reset, sets_level, writes, reads} = action;
      {% if is_async %}rst_ni   = !reset{% else %}rst_i    = reset{% endif %};
      wdata_i  = writes ? data : {{ shared::noise(fifo.code.data_bits()) }};
      inject_i = writes ? mask : {{ shared::noise(fifo.code.code_bits()) }};
      // This stands in for the many words that would bring the level here.
      if (sets_level) {dut.level_o, dut.almost_full_o} = {level[{{ fifo.level_bits() - 1 }}:0], state[0]};
{%- if skips %}
      write_slot     = skipped(write_slot);
      read_slot      = skipped(read_slot);
{%- if fifo.has_entry_slot() %}
      dut.entry_slot = skipped(dut.entry_slot);
{%- endif %}
      dut.write_slot = skipped(dut.write_slot);
      dut.read_slot  = skipped(dut.read_slot);
{%- endif %}
    end
  endtask

  task compare;
    begin
      if (wready_o !== state[1])           fail("wrong wready_o");
      if (rvalid_o !== response[2])        fail("wrong rvalid_o");
      if (uncorrectable_o !== response[1]) fail("wrong uncorrectable_o");
      if (corrected_o !== response[0])     fail("wrong corrected_o");
      if (rvalid_o && rdata_o !== word)    fail("wrong rdata_o");
      if (level_o !== level)               fail("wrong level_o");
      if (almost_full_o !== state[0])      fail("wrong almost_full_o");
    end
  endtask

  initial begin
    {{ shared::record_waves(module, "_tb") }}
    for (step = 0; step < STEPS; step = step + 1) lines[step] = 0;
    $readmemh(VECTORS, lines, 0, STEPS - 1);
    seed = 0;
{%- if is_async %}
    is_pulse = 1'b0;
{%- endif %}

    for (step = 0; step < STEPS; step = step + 1) begin
      {{ shared::concatenation(fields) }} = lines[step];
      if (present !== 1 || ^lines[step] === 1'bx) fail("a missing or unknown vector");
      clk_i = 1'b0;
      drive;
      // Until the first step has reset the FIFO, its outputs are unknown.
      {wvalid_i, rready_i} = ~{writes, reads};
      #1 if (step > 0) compare;
      {wvalid_i, rready_i} = {writes, reads};
      #2 if (step > 0) compare;
      if (reset) begin
        {write_slot, read_slot} = 0;
        loaded_slot = -1;
      end else begin
        watch_array;
      end
{%- if is_async %}
      #1 if (reset && is_pulse) {rst_ni, wvalid_i} = 2'b10;
      if (reset) is_pulse = !is_pulse;
      #1 clk_i = 1'b1;
{%- else %}
      #2 clk_i = 1'b1;
{%- endif %}
      #5;
    end

    $display("PASS {{ module }}: %0d checks", step);
    $finish(0);
  end

endmodule

`default_nettype wire
