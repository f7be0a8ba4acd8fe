{#- For benches that read the lines of src/parts/memory/vectors.rs. -#}

{%- macro declare(fields) %}
{%- for (field, meaning, value) in fields.iter() %}
  reg {{ verilog::range(value.width().next_multiple_of(4))|fmt("{:9}") }} {{ "{};"|format(field)|fmt("{:9}") }}  // {{ meaning }}
{%- endfor %}
{%- endmacro -%}

{%- macro concatenation(fields) -%}
{ {%- for (field, _, _) in fields.iter() %}{{ field }}{% if !loop.last %}, {% endif %}{% endfor -%} }
{%- endmacro -%}

{#- Enough copies of the 32 bits of noise for `width` bits. -#}
{%- macro noise(width) -%}
{ {{- width.div_ceil(32) -}} {noise}}
{%- endmacro -%}

{#- `eccgen sim --vcd` passes this argument, and looks for this file. -#}
{%- macro record_waves(name, suffix) -%}
    if ($test$plusargs("vcd")) begin
      $dumpfile("waves.vcd");
      $dumpvars(0, {{ name }}{{ suffix }});
    end
{%- endmacro -%}
