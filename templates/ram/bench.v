{%- import "memory/bench.v" as shared -%}
{%- let fills = !ram.startup().survives_reset() -%}
{%- let style = ram.style(name) -%}
{%- let is_async = ram.reset.is_async() -%}
{%- let ring = (ram.latency() + 1).next_power_of_two().max(16) -%}
{%- let stimulus = self.stimulus(script.steps[0]) -%}
{%- let expectation = self.expectation(script.steps[0]) -%}
{%- let expectation_bits = vectors::bits(expectation) -%}
{%- let title = "{0}_ram_tb: a self-checking bench for {0}_ram."|format(name) -%}
{{ invocation.header("//", title) }}
//
// Run it in this folder: `eccgen sim .`, or `iverilog -g2001 -o tb *.v && vvp tb`.
// If your simulator runs in another folder, set VECTORS. In Vivado's, type `run all`.
//
// Each line of {{ name }}_ram_tb.hex is one step: a request, a cycle of scrubbing, a pause or a
// reset, with what a model of the memory expects of it. Every output is checked in every cycle.

`default_nettype none

// The bench mixes integers with vectors, and writes to some of the RAM's registers.
// verilator lint_off WIDTH
// verilator lint_off BLKANDNBLK

module {{ name }}_ram_tb;

  parameter VECTORS = "{{ name }}_ram_tb.hex";
{%- if ram.preload.is_some() %}
  parameter INIT_FILE = "{{ name }}_ram_init.hex";
{%- endif %}

  localparam STEPS   = {{ script.steps.len() }};
  localparam DEPTH   = {{ ram.depth }};
  localparam LATENCY = {{ ram.latency() }};
  localparam NONE    = -1;

  // From this step on, the bench makes the {% if ram.startup().can_fill() %}fill and the {% endif %}scrubber skip all but a few words.
  localparam TOUR_STEP   = {{ script.tour_step.unwrap_or(script.steps.len()) }};
  localparam TOUR_LENGTH = {{ script.tour.len() }};

{{ vectors::signals(&ram.ports(), 9) }}

  {{ name }}_ram {% if ram.preload.is_some() %}#(.INIT_FILE(INIT_FILE)) {% endif %}dut (
    {{ vectors::connections(&ram.ports()) }}
  );

  // The left part of a line: what to drive. Each field is a whole number of hex digits.
{{- shared::declare(stimulus) }}

  // The right part: what to expect LATENCY cycles after the step is taken.
{{- shared::declare(expectation) }}

  reg [{{ vectors::bits(stimulus) + expectation_bits - 1 }}:0] lines [0:STEPS-1];

  integer step;          // the one on offer
  integer cycle;
  integer checks;
  integer due [0:{{ ring - 1 }}];    // by cycle, modulo {{ ring }}: the step whose outcome shows then
  integer fill_left;     // cycles
  reg [{{ ram.merge_cycles().max(8) - 1 }}:0] stalled;     // bit i: ready_o is low i cycles from now
  reg reset, want_ready;
{%- if is_async %}
  reg is_pulse;          // the next reset ends before the clock's edge; every other one does
{%- endif %}
{%- if ram.keep_on_reset %}
  reg [{{ ring - 1 }}:0] silenced;   // like `due`: a reset has cancelled the step's response
  reg [{{ ring - 1 }}:0] unlogged;   // and a fill, its part in the log
{%- endif %}
  integer seed;
  integer i;
{%- if ram.dual_port %}

{% include "ram/dual/bench_array.v" %}
{%- else if ram.covers_address() %}

  // Reads would also come out clean if the encoder and the decoder had the same wrong address, so
  // the decoder's is compared with the one that the array was given.
  reg        has_loaded;
  reg [63:0] loaded_addr;

  always @(posedge clk_i) begin
    has_loaded  <= dut.array.en_i && !dut.array.we_i;
    loaded_addr <= dut.array.addr_i;
  end
{%- endif %}

{% if ram.harden -%}
{% include "ram/bench/voter.v" %}

{% endif -%}
{% if ram.diagnostics -%}
{% include "ram/bench/pace.v" %}

{% endif -%}
{{ "" }}  task fail(input [8*24-1:0] what, input integer culprit);
    begin
      $display("FAIL {{ name }}_ram: wrong %0s in cycle %0d, at line %0d of %0s",
               what, cycle, culprit + 1, VECTORS);
      stop;
    end
  endtask

  task stop;
    begin
{% include "stop_bench.v" %}
    end
  endtask

  // A missing or short file must not pass for a list of pauses, nor an X in it match the RAM's.
  task load_steps;
    begin
      for (i = 0; i < STEPS; i = i + 1) lines[i] = 0;
      $readmemh(VECTORS, lines, 0, STEPS - 1);
      for (i = 0; i < STEPS; i = i + 1) begin
        {{ shared::concatenation(stimulus) }} =
            lines[i] >> {{ expectation_bits }};
        if (present !== 1 || ^lines[i] === 1'bx) begin
          $display("FAIL {{ name }}_ram: line %0d of %0s is missing or holds X", i + 1, VECTORS);
          stop;
        end
      end
    end
  endtask

  // Inputs that the RAM must ignore are X, or noise.
  task drive;
    reg [31:0] noise;
    begin
      noise = $random(seed);
      if (noise[31:30] == 0) noise = 32'bx;
      {{ shared::concatenation(stimulus) }} =
          step < STEPS ? lines[step] >> {{ expectation_bits }} : 0;
{%- if ram.dual_port %}
{% include "ram/dual/bench_drive.v" %}
{%- else %}
      {reset, scrub_i, req_i, we_i} = action;
      {% if is_async %}rst_ni   = !reset{% else %}rst_i    = reset{% endif %};
      addr_i   = req_i ? address : noise >> 1;
      wdata_i  = we_i ? data : {{ shared::noise(ram.code.data_bits()) }};
{%- if ram.byte_enables %}
      be_i     = we_i ? enables : {{ shared::noise(ram.bytes().unwrap_or_default()) }};
{%- endif %}
      inject_i = we_i ? mask : {{ shared::noise(ram.code.code_bits()) }};
      if (!req_i) we_i = noise[0];
{%- endif %}
{%- if ram.diagnostics %}
      scrub_interval_i = interval;
{%- endif %}
{%- if ram.keep_on_reset %}
      fill_i = fill;
{%- endif %}
      if (step < STEPS && lines[step][3]) wdata_i = {{ ram.code.data_bits() }}'bx;
      // A step clears the log at the very edge at which its own error arrives.
      i = due[(cycle + 1) % {{ ring }}];
      clear_i = i != NONE && lines[i][2];
    end
  endtask

  task follow_tour;
    case (dut.walk_addr)
{%- for (from, to) in tour::jumps(script.tour) %}
      {{ from }}: {{ style.poke("dut.walk_addr", to) }}
{%- endfor %}
      default: ;
    endcase
  endtask

  // Loads what the step that is due expects. If none is due, the log must not change.
  task expect_outcome;
    begin
      i = due[cycle % {{ ring }}];
      due[cycle % {{ ring }}] = NONE;
      {{ self.answer() }} = 0;
      if (i != NONE) begin
        {{ shared::concatenation(expectation) }} = lines[i];
        checks = checks + 1;
{%- if ram.keep_on_reset %}
        if (silenced[cycle % {{ ring }}]) {{ self.answer() }} = 0;
        if (unlogged[cycle % {{ ring }}]) {{ self.log() }} = 0;
{%- endif %}
        // Counting all the way up to saturation would take too long.
        if (log[1]) {{ style.poke("dut.corrected_count_o", "repairs") }}
        if (log[1]) {{ style.poke("dut.uncorrectable_count_o", "losses") }}
      end else begin
        i = step;
      end
{%- if is_async %}
      // The reset acts at once, before the clock's edge.
      if (reset) {{ self.answer() }} = 0;
{%- if !ram.keep_on_reset %}
      if (reset) {{ self.log() }} = 0;
{%- endif %}
{%- endif %}
    end
  endtask

  task compare;
    begin
      if (rvalid_o !== response[2])         fail("rvalid_o", i);
      if (uncorrectable_o !== response[1])  fail("uncorrectable_o", i);
      if (corrected_o !== response[0])      fail("corrected_o", i);
      if (rvalid_o && !log[3] && rdata_o !== word) fail("rdata_o", i);
      if (corrected_count_o !== repairs)    fail("corrected_count_o", i);
      if (uncorrectable_count_o !== losses) fail("uncorrectable_count_o", i);
      if (error_valid_o !== log[0])         fail("error_valid_o", i);
      if (error_addr_o !== first)           fail("error_addr_o", i);
{%- if ram.diagnostics %}
      if (error_syndrome_o !== syndrome)    fail("error_syndrome_o", i);
      if (irq_o !== log[0])                 fail("irq_o", i);
      if (write_failed_o !== pulses[1])     fail("write_failed_o", i);
      if (scrub_done_o !== pulses[0])       fail("scrub_done_o", i);
{%- endif %}
{%- if ram.dual_port %}
      if (rready_o !== want_ready)          fail("rready_o", step);
      if (wready_o !== want_ready)          fail("wready_o", step);
      // A simulated array ignores a write past its end, but a real one may not.
      if (dut.array.we_i && dut.array.waddr_i >= DEPTH) fail("address at the array", step);
      if (dut.array.re_i && dut.array.raddr_i >= DEPTH) fail("address at the array", step);
{%- else %}
      if (ready_o !== want_ready)           fail("ready_o", step);
      // A simulated array ignores a write past its end, but a real one may not.
      if (dut.array.en_i && dut.array.addr_i >= DEPTH) fail("address at the array", step);
{%- endif %}
{%- if ram.covers_address() %}
      if (has_loaded && dut.decoder.addr_i !== loaded_addr) fail("address at the decoder", step);
{%- endif %}
{%- if is_async && fills && ram.dual_port %}
      if (reset && {dut.array.we_i, dut.array.re_i} !== 0) fail("access during a reset", step);
{%- else if is_async && fills %}
      if (reset && dut.array.en_i !== 1'b0) fail("access during a reset", step);
{%- endif %}
    end
  endtask

{% include "ram/bench/advance.v" %}

  initial begin
    {{ shared::record_waves(name, "_ram_tb") }}
    load_steps;
    for (i = 0; i < {{ ring }}; i = i + 1) due[i] = NONE;
    {step, checks, fill_left, stalled, seed{% if is_async %}, is_pulse{% endif %}} = 0;
{%- if ram.keep_on_reset %}
    {{ self.log() }} = 0;
{%- endif %}

    for (cycle = 0; checks < STEPS; cycle = cycle + 1) begin
      clk_i = 1'b0;
      drive;
      if (step > TOUR_STEP) follow_tour;
{%- if ram.diagnostics %}
      skip_waiting;
{%- endif %}
      expect_outcome;
      want_ready = !reset && {% if ram.keep_on_reset %}!fill && {% endif %}fill_left == 0 && !stalled[0];
      // Until the first step has reset the RAM, its outputs are unknown.
{%- if is_async %}
      #3 if (cycle > 0) compare;
      #1 if (reset && is_pulse) {% if ram.dual_port %}{rst_ni, rreq_i, wreq_i, scrub_i} = 4'b1000{% else %}{rst_ni, req_i, scrub_i} = 3'b100{% endif %};
{%- else %}
      #4 if (cycle > 0) compare;
{%- endif %}
      #1 clk_i = 1'b1;
      advance;
      #5;
    end

    $display("PASS {{ name }}_ram: %0d checks in %0d cycles", checks, cycle);
    $finish(0);
  end

endmodule

`default_nettype wire
