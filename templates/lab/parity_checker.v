{% extends "lab/module.v" %}
{%- block notes %}{% include "lab/word_table.txt" %}{% endblock %}
{%- block module %}
module parity_checker (
  input  wire [{{ lab.top_bit() }}:0] code_i,
  output wire [{{ lab.top_check() }}:0]  syndrome_o  // bit i is 1 when check i fails
);

{% include "lab/name_bits.v" %}
{% if lab.is_skeleton %}
  // TODO: replace each 1'b0 with the XOR (^) of all the bits in that check's row of the table,
  // its check bit included. For a word that has no error, every result must be 0.
{%- if lab.has_odd_checks() %}
  // Where the row says odd, invert the result.
{%- endif %}
{%- for terms in checks %}
  assign syndrome_o[{{ loop.index0 }}] = 1'b0;
{%- endfor %}
{%- else %}
  // Repeat each parity check, this time with its check bit.
{%- for terms in checks %}
  assign syndrome_o[{{ loop.index0 }}] = {{ terms }};
{%- endfor %}
{%- endif %}
{%- endblock %}
