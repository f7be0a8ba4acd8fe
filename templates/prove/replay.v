// Applies given inputs to {{ contract.module }} and prints its outputs, for eccgen to judge.
`timescale 1ns / 1ps

module {{ TOP }};
  reg [{{ word_bits + 3 }}:0] inputs[0:{{ cycles - 1 }}];
  reg [{{ word_bits - 1 }}:0] {{ word_port }};
  reg clk_i, spare, rst_i, en_i, valid_i;
  integer cycle;
{%- for (output, width) in contract.outputs() %}
  wire [{{ width - 1 }}:0] {{ output.name() }};
{%- endfor %}

  {{ contract.module }} under_test (
{%- for (name, _) in contract.controls() %}
    .{{ name }}({{ name }}),
{%- endfor %}
{%- for (output, _) in contract.outputs() %}
    .{{ output.name() }}({{ output.name() }}),
{%- endfor %}
    .{{ word_port }}({{ word_port }})
  );

  // Inputs change while the clock is high and outputs are read just before it rises, so that a
  // falling-edge register or an asynchronous reset shows.
  initial begin
    $readmemh("{{ VECTORS }}", inputs);
    for (cycle = 0; cycle < {{ cycles }}; cycle = cycle + 1) begin
      #250 { {{- word_port }}, spare, rst_i, en_i, valid_i} = inputs[cycle];
      #250 clk_i = 1'b0;
      #250 $display("{{ MARK }}"
{%- for (output, _) in contract.outputs() %}, " %b", {{ output.name() }}{% endfor %});
      #250 clk_i = 1'b1;
    end
    $finish(0);
  end
endmodule
