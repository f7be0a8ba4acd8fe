{%- import "memory/bench.v" as shared -%}
{%- let name = wrapper.name -%}
{%- let is_preloaded = wrapper.ram.preload.is_some() -%}
{%- let is_wishbone = wrapper.bus == Bus::Wishbone -%}
{%- let data_bits = wrapper.map.data_bits() -%}
{%- let jumps = self.jumps() -%}
{{ wrapper.header("bus_tb", "a self-checking bench for the bus wrapper.") }}
//
// Run it in this folder: `eccgen sim .`, or `iverilog -g2001 -s {{ name }}_bus_tb -o tb *.v && vvp tb`.
// If your simulator runs in another folder, set VECTORS. In Vivado's, type `run all`.
//
// Each line of {{ name }}_bus_tb.hex is one step, with what a model of the memory and its registers
// expects of it. Inputs that the wrapper must ignore are X.

`default_nettype none

// The bench mixes integers with vectors, and writes to some of the RAM's registers.
// verilator lint_off WIDTH
// verilator lint_off BLKANDNBLK

module {{ name }}_bus_tb;

  parameter VECTORS = "{{ name }}_bus_tb.hex";
{%- if is_preloaded %}
  parameter INIT_FILE = "{{ name }}_ram_init.hex";
{%- endif %}
{%- if is_wishbone %}
  parameter PIPELINED = 1;  // 0 tests classic cycles
{%- endif %}

  localparam STEPS    = {{ steps.len() }};
  localparam LATENCY  = {{ wrapper.latency() }};
  localparam PATIENCE = {{ patience() }};  // cycles for one step

  // The kinds of step, and what their detail and their number mean.
  localparam READ   = 1;  // the response; the word's address
  localparam WRITE  = 2;  // likewise
  localparam BATCH  = 3;  // the pace of the reads and writes that follow
  localparam PAUSE  = 4;  // the interrupt at its end, or 3 if high since the last pause; cycles
  localparam AWAIT  = 5;  // number: if not 0, the cycles from the last interrupt to this one
  localparam RESET  = 6;
  localparam PRESET = 7;  // number: the two counts

  // The paces.
  localparam BRISK       = 0;  // as fast as the wrapper allows
  localparam RANDOM      = 1;  // with gaps and stalls
  localparam STREAM      = 2;  // the wrapper must take an access in each cycle
  localparam HOLD_READS  = 3;  // no read response is taken until every write is answered
  localparam HOLD_WRITES = 4;  // the other way round
  localparam ABANDON     = 5;  // the batch ends with responses still to come

{{ vectors::signals(&wrapper.ports(), 8) }}

  {{ name }}_bus {% if is_wishbone %}#({% if is_preloaded %}.INIT_FILE(INIT_FILE), {% endif %}.PIPELINED(PIPELINED)) {% else if is_preloaded %}#(.INIT_FILE(INIT_FILE)) {% endif %}dut (
    {{ vectors::connections(&wrapper.ports()) }}
  );

  // The file's lines, and their fields from left to right.
  reg {{ verilog::range(40 + self.enable_bits() + data_bits)|fmt("{:8}") }} lines   [0:STEPS-1];
  reg [3:0]    kinds   [0:STEPS];
  reg [3:0]    details [0:STEPS];
  reg [31:0]   numbers [0:STEPS];
  reg {{ verilog::range(self.enable_bits())|fmt("{:8}") }} enables [0:STEPS];
  reg {{ verilog::range(*data_bits)|fmt("{:8}") }} words   [0:STEPS];

  integer step;        // the one under way; in a batch, its BATCH line
  integer last;        // the line after it, or after its batch
  integer length;      // of the batch
  integer pace;
  integer cycle;
  integer started;     // the cycle in which the step began
  integer progressed;  // the cycle of the last check
  integer rose;        // the cycle of the last interrupt awaited
  integer checks;
  integer seed;
  integer i;

  reg [14:0] eagerness;   // of each channel in this batch, in three bits
  reg [4:0]  moves;       // the channels that may move in this cycle
  reg        has_dipped;  // the interrupt was low at some time since the last pause

  task fail(input [8*32-1:0] what, input integer culprit);
    begin
      $display("FAIL {{ name }}_bus: %0s in cycle %0d, at line %0d of %0s",
               what, cycle, culprit + 1, VECTORS);
{% include "stop_bench.v" %}
    end
  endtask

  task count_check;
    begin
      checks     = checks + 1;
      progressed = cycle;
    end
  endtask

  // A missing or short file must not pass, nor an X in it match the wrapper's.
  task load_steps;
    begin
      for (i = 0; i < STEPS; i = i + 1) lines[i] = 0;
      $readmemh(VECTORS, lines, 0, STEPS - 1);
      for (i = 0; i < STEPS; i = i + 1) begin
        {kinds[i], details[i], numbers[i], enables[i], words[i]} = lines[i];
        if (kinds[i] === 0 || ^lines[i] === 1'bx) fail("a missing step, or X", i);
      end
      kinds[STEPS] = 0;
    end
  endtask

  // Ends a cycle. Each begins with new inputs, and its outputs are checked 4 units later.
  task tick;
    reg [31:0] noise;
    begin
      #1 {{ wrapper.clock() }} = 1'b1;
      #5 {{ wrapper.clock() }} = 1'b0;
      cycle = cycle + 1;
      if ({{ wrapper.irq() }} !== 1'b1) has_dipped = 1'b1;
      if (cycle - progressed > PATIENCE) fail("no progress", step);
      noise = $random(seed);
      for (i = 0; i < 5; i = i + 1) moves[i] = noise[3*i +: 3] <= eagerness[3*i +: 3];
{%- if !jumps.is_empty() %}
      // The fill and the scrubber skip the words that the bench does not use.
      case (dut.router.ram.walk_addr)
{%- for (from, to) in jumps %}
        {{ from }}: {{ poke("walk_addr", to) }}
{%- endfor %}
        default: ;
      endcase
{%- endif %}
    end
  endtask

{% if wrapper.is_axi() -%}
{% include "bus/bench/axi4_lite.v" %}
{%- else -%}
{% include "bus/bench/in_order.v" %}
{%- endif %}

  task rest;
    begin
      offer_nothing;
      #4 if (responds !== 1'b0) fail("a response to nothing", step);
      tick;
    end
  endtask

  task apply_reset;
    begin
      offer_nothing;
      {{ wrapper.reset() }} = 1'b{{ u8::from(!wrapper.resets_low()) }};
      #4;
{%- if !wrapper.is_axi() %}
      if (stalls !== 1'b1) fail("no stall during a reset", step);
{%- endif %}
{%- if wrapper.ram.reset.is_async() %}
      if (cycle > 0 && {responds, {{ wrapper.irq() }}} !== 2'b00) fail("a late reset", step);
{%- endif %}
      tick;
      if ({responds, {{ wrapper.irq() }}} !== 2'b00) fail("an output after a reset", step);
      {{ wrapper.reset() }} = 1'b{{ u8::from(wrapper.resets_low()) }};
    end
  endtask

  initial begin
    {{ shared::record_waves(name, "_bus_tb") }}
    {cycle, progressed, rose, checks, seed, eagerness, {{ wrapper.clock() }}} = 0;
    load_steps;

    for (step = 0; step < STEPS; step = last) begin
      last    = step + 1;
      started = cycle;
      case (kinds[step])
        BATCH: begin
          while (kinds[last] == READ || kinds[last] == WRITE) last = last + 1;
          length    = last - step - 1;
          pace      = details[step];
          eagerness = pace == RANDOM ? $random(seed) : -1;
          moves     = -1;
          run_batch;
        end
        PAUSE: begin
          repeat (numbers[step]) rest;
          if ({{ wrapper.irq() }} !== details[step][0]) fail("a wrong interrupt", step);
          if (details[step][1] && has_dipped) fail("a lost event", step);
          has_dipped = 1'b0;
        end
        AWAIT: begin
          while ({{ wrapper.irq() }} !== 1'b1) rest;
          if (numbers[step] != 0 && cycle - rose != numbers[step]) fail("a wrong period", step);
          rose = cycle;
        end
        RESET: apply_reset;
        // Counting all the way up would take too long.
        PRESET: begin
          {{ poke("corrected_count_o", "numbers[step][31:16]") }}
          {{ poke("uncorrectable_count_o", "numbers[step][15:0]") }}
          rest;
        end
        default: fail("a step out of place", step);
      endcase
      count_check;
    end

    $display("PASS {{ name }}_bus: %0d checks in %0d cycles", checks, cycle);
    $finish(0);
  end

endmodule

`default_nettype wire
