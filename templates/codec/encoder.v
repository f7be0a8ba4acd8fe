{{ header }}
//
{% include "codec/summary.v" %}

`default_nettype none

module {{ name }}_enc (
  {{ ports|join(",\n  ") }}
);
{%- include "codec/stages.v" %}

  assign code_o = {{ codeword }};
{%- if design.pipeline > 0 %}
  assign valid_o = valid_q{{ design.pipeline }};
{%- endif %}

endmodule

`default_nettype wire
