{#- The stores that no request asks for, with one port or two. -#}
{{ "" }}  wire do_write_back = is_high(returning && !overtaken);
{%- if startup.is_kept() %}
  wire do_fill       = is_high(filling && !repair{% if ram.byte_enables %} && !merging{% endif %});
{%- else if startup.can_fill() %}
  wire do_fill       = filling;
{%- endif %}
