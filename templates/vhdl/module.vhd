{% for line in module.comment.lines() -%}
--{% if !line.is_empty() %} {{ line }}{% endif %}
{% endfor %}
library ieee;
use ieee.std_logic_1164.all;

entity {{ module.name }} is
  port (
{{- Ports { ports: module.ports.as_slice() } }}
  );
end entity {{ module.name }};

architecture rtl of {{ module.name }} is
{%- for operator in signals.reductions %}

  -- The {{ operator }} of all bits, as a balanced tree: node i joins nodes 2i and 2i + 1.
  function {{ operator }}_all(bits : std_logic_vector) return std_logic is
    constant N    : positive := bits'length;
    variable node : std_logic_vector(2 * N - 1 downto 1);
  begin
    node(2 * N - 1 downto N) := bits;
    for i in N - 1 downto 1 loop
      node(i) := node(2 * i) {{ operator }} node(2 * i + 1);
    end loop;
    return node(1);
  end function {{ operator }}_all;
{%- endfor %}
{%- if signals.converts_conditions %}

  function high_if(condition : boolean) return std_logic is
  begin
    if condition then
      return '1';
    else
      return '0';
    end if;
  end function high_if;
{%- endif %}
{%- for (name, bounds) in vectors() %}
{%- if loop.first %}
{% endif %}
  signal {{ name }} : std_logic_vector{{ bounds }};
{%- endfor %}
{%- for names in wires(false) %}
{%- if loop.first %}
{% endif %}
  {{ self::listed("signal ", names, ": std_logic;") }}
{%- endfor %}
{%- for names in wires(true) %}
{%- if loop.first %}

  attribute {{ module.keep_attribute() }} : boolean;
{%- endif %}
{%- let start = "attribute {} of "|format(module.keep_attribute()) %}
  {{ self::listed(start, names, ": signal is true;") }}
{%- endfor %}
{%- if module.keeps_hierarchy %}

  attribute keep_hierarchy : string;
  attribute keep_hierarchy of rtl : architecture is "yes";
{%- endif %}

begin
{%- for section in module.sections %}
{% for line in section.title.lines() %}
  -- {{ line }}
{%- endfor %}
{%- for item in section.items %}
{%- match item %}

{%- when Item::Vector(..) | Item::Wires { .. } %}

{%- when Item::Assignments(assignments) %}
{%- for row in rows(assignments, 2, true) %}
  {{ row.target }} <= {{ row.value }};
{%- if let Some((gap, remark)) = row.remark %}{{ gap }}  -- {{ remark }}{% endif %}
{%- endfor %}

{%- when Item::Registers(clocking, registers) %}
{%- if !loop.first %}
{% endif %}
{%- include "vhdl/registers.vhd" %}

{%- when Item::Instance { module: child, name, connections } %}
  {{ name }} : entity work.{{ child }}
    port map (
      {{ connected(connections) }}
    );

{%- when Item::Boundaries(child, boundaries) %}
{%- for (name, ports) in instances(boundaries) %}
{%- if name.len() + child.len() + ports.len() + "   : entity work. port map ();".len() > LINE_WIDTH %}
  {{ name }} : entity work.{{ child }}
    port map ({{ ports }});
{%- else %}
  {{ name }} : entity work.{{ child }} port map ({{ ports }});
{%- endif %}
{%- endfor %}
{%- endmatch %}
{%- endfor %}
{%- endfor %}
{%- for (port, signal) in driven_outputs() %}
{%- if loop.first %}

  -- These outputs are also read above, which VHDL-93 allows only for a signal.
{%- endif %}
  {{ port }} <= {{ signal }};
{%- endfor %}

end architecture rtl;
