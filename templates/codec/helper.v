{{ header }}
//
// This is a module of its own, and keeps its hierarchy, so that synthesis maps each wire below to
// one LUT as planned. Flattening it is safe, and costs some LUTs.

`default_nettype none

(* keep_hierarchy = "yes" *)
module {{ module }} (
  {{ ports|join(",\n  ") }}
);
{%- for step in steps %}
{% include "codec/step.v" %}
{%- endfor %}

  assign {{ output }} = {{ "{" }}{{ results }}};
{%- if !unread.is_empty() %}

  // Only the module above needs these bits. Linters know a wire of this name to be meant.
  wire unused = ^{{ "{" }}{{ unread }}};
{%- endif %}

endmodule

`default_nettype wire
