// The codeword, most significant bit first, where di is data[i] and ci is check[i]:
{%- for line in summary.layout %}
//{% if !line.is_empty() %}   {{ line }}{% endif %}
{%- endfor %}
//
{%- if summary.equations.is_empty() %}
// The parity equations are in {{ summary.code_file }}.
{%- else %}
// The parity equations:
{%- for line in summary.equations %}
//   {{ line }}
{%- endfor %}
{%- endif %}
{%- if design.pipeline > 0 %}
//
// It takes a word in every cycle, and gives the result {{ design.pipeline }} cycle{{ design.pipeline|pluralize }} later, with valid_i as valid_o.
// rst_i is synchronous and active high, and clears only the valid bits.
{%- if design.clock_enable %}
// While en_i is low every stage holds; a reset works even then.
{%- endif %}
{%- endif %}
