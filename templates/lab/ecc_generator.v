{% extends "lab/module.v" %}
{%- block notes %}{% include "lab/word_table.txt" %}{% endblock %}
{%- block module %}
module ecc_generator (
  input  wire [7:0]  data_i,
  output wire [{{ lab.top_bit() }}:0] code_o
);

  // Name the bits of the byte.
  wire {{ lab.byte_names() }};
  assign { {{- lab.byte_names() -}} } = data_i;

  // Each check bit completes its own parity check.
  wire {{ lab.check_names() }};
{%- if lab.is_skeleton %}
  // TODO: replace each 1'b0 with the XOR (^) of the other bits in that check's row of the table.
  // Go by the table's names: `eccgen encode --explain` numbers the same bits by position instead.
{%- if lab.has_odd_checks() %}
  // Where the row says odd, invert the result.
{%- endif %}
{%- for equation in equations %}
  assign {{ equation.name }} = 1'b0;  // check {{ loop.index0 }}
{%- endfor %}

  // TODO: join the {{ lab.code.code_bits() }} bits in the order of the table. {x, y} joins x and y, with x on the left.
  assign code_o = {{ lab.code.code_bits() }}'b0;
{%- else %}
{%- for equation in equations %}
  assign {{ equation.name }} = {{ equation.terms }};
{%- endfor %}

  // Put each bit in its position.
  assign code_o = { {{- lab.word_names() -}} };
{%- endif %}
{%- endblock %}
