{{ header }}
//
{% include "codec/summary.v" %}
//
//   syndrome_o        corrected_o  uncorrectable_o  data_o
//   zero              0            0                as received
{%- if design.code.corrects() %}
//   that of one bit   1            0                corrected
{%- endif %}
{%- if design.fast_flags && design.code.corrects() %}
//   that of two bits  0            1                as received
//   anything else     one of the two is high        as received
{%- else %}
//   anything else     0            1                as received
{%- endif %}

`default_nettype none

module {{ name }}_dec (
  {{ ports|join(",\n  ") }}
);

  // The word as received.
{%- for statement in unpacking %}
  {{ statement }}
{%- endfor %}
{%- include "codec/stages.v" %}
{% for output in outputs %}
  assign {{ output }};
{%- endfor %}
{%- if design.pipeline > 0 %}
  assign valid_o         = valid_q{{ design.pipeline }};
{%- endif %}

endmodule

`default_nettype wire
