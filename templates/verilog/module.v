{% for line in module.comment.lines() -%}
//{% if !line.is_empty() %} {{ line }}{% endif %}
{% endfor %}
`default_nettype none

{% if module.keeps_hierarchy -%}
(* keep_hierarchy = "yes" *)
{% endif -%}
module {{ module.name }} (
{{- Ports { ports: module.ports.as_slice() } }}
);
{%- for section in module.sections %}
{% for line in section.title.lines() %}
  // {{ line }}
{%- endfor %}
{%- for item in section.items %}
{%- match item %}

{%- when Item::Vector(name, width) %}
  wire {{ self::range(**width) }} {{ name }};

{%- when Item::Wires { names, are_kept } %}
{%- if are_kept %}
{%- let keep = module.keep_attribute() %}
  (* {{ keep }} *) wire {{ self::hang(names.iter(), ", ", "  (*  *) wire ".len() + keep.len()) }};
{%- else %}
  wire {{ self::hang(names.iter(), ", ", "  wire ".len()) }};
{%- endif %}

{%- when Item::Assignments(assignments) %}
{%- let room = self::keyword_room(assignments) %}
{%- for row in self::rows(assignments, room) %}
  {% if row.is_new %}{{ "{:1$}"|format("wire", room.len() - "    = ".len()) }}{% else %}assign{% endif %} {{ row.range }}{{ row.padded_name }} = {{ row.value }};
{%- if let Some((gap, remark)) = row.remark %}{{ gap }}  // {{ remark }}{% endif %}
{%- endfor %}

{%- when Item::Registers(clocking, registers) %}
{%- let rows = self::rows(registers, "     <= ") %}
{%- if !loop.first %}
{% endif %}
{%- for row in rows.iter() %}
  reg {{ row.range }}{{ row.name }};
{%- endfor %}
{%- if let Some(reset) = clocking.reset %}
{%- let is_async = reset.is_async() %}
  always @(posedge {{ clocking.clock }}{% if is_async %} or negedge {{ reset.port() }}{% endif %}) begin
{%- if let [row] = rows.as_slice() %}
    if ({% if is_async %}!{% endif %}{{ reset.port() }}) {{ row.name }} <= 1'b0;
    else {% if let Some(enable) = clocking.enable %}if ({{ enable }}) {% endif %}{{ row.name }} <= {{ row.value }};
{%- else %}
    if ({% if is_async %}!{% endif %}{{ reset.port() }}) begin
{%- for row in rows.iter() %}
      {{ row.padded_name }} <= 1'b0;
{%- endfor %}
    end else {% if let Some(enable) = clocking.enable %}if ({{ enable }}) {% endif %}begin
{%- for row in rows.iter() %}
      {{ row.padded_name }} <= {{ row.value }};
{%- endfor %}
    end
{%- endif %}
{%- else %}
  always @(posedge {{ clocking.clock }}) {% if let Some(enable) = clocking.enable %}if ({{ enable }}) {% endif %}begin
{%- for row in rows.iter() %}
    {{ row.padded_name }} <= {{ row.value }};
{%- endfor %}
{%- endif %}
  end

{%- when Item::Instance { module: child, name, connections } %}
  {{ child }} {{ name }} (
    {{ self::connected(connections) }}
  );

{%- when Item::Boundaries(child, boundaries) %}
  {{ child }}
{%- for (instance, remark) in self::instances(boundaries) %}
    {{ instance }}{% if loop.last %};{% else %},{% endif %}
{%- if let Some((gap, remark)) = remark %}{{ gap }}  // {{ remark }}{% endif %}
{%- endfor %}
{%- endmatch %}
{%- endfor %}
{%- endfor %}

endmodule

`default_nettype wire
