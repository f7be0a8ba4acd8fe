{%- for stage in stages %}
{%- if stage.number > 0 %}

  // ---- Pipeline register {{ stage.number }} of {{ design.pipeline }} ----
  reg valid_q{{ stage.number }};
  always @(posedge clk_i) begin
    if (rst_i) valid_q{{ stage.number }} <= 1'b0;
    else {% if design.clock_enable %}if (en_i) {% endif %}valid_q{{ stage.number }} <= {{ stage.earlier_valid }};
  end
{% for register in stage.registers %}
  reg {{ register.declaration }};
{%- endfor %}
  always @(posedge clk_i) {% if design.clock_enable %}if (en_i) {% endif %}begin
{%- for register in stage.registers %}
    {{ register.transfer }};
{%- endfor %}
  end
{%- endif %}
{%- for step in stage.steps %}
{% include "codec/step.v" %}
{%- endfor %}
{%- endfor %}
