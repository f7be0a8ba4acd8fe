  // Step 1: choose the operation that enters. A write-back{% if startup.can_fill() %} or the fill{% endif %} comes first, then a
  // request, then the scrubber.

  assign ready_o = {{ self.ready_terms()|join(" && ") }};

  wire returning = repair{% if ram.byte_enables %} || merge{% endif %};
  wire internal  = returning{% if startup.can_fill() %} || filling{% endif %};
  wire taken     = ready_o && req_i;
  wire in_range  = {% if ram.has_gap() %}addr_i <= LAST_ADDR{% else %}1'b1{% endif %};

  wire do_read       = is_high(taken && !we_i);
  wire do_write      = is_high(taken && we_i && in_range{% if ram.byte_enables %} && (&be_i){% endif %});
{%- if ram.byte_enables %}
  wire do_partial    = is_high(taken && we_i && in_range && !(&be_i));
{%- endif %}
{%- if ram.diagnostics %}
  wire do_fallible   = is_high(taken && we_i && !do_write);
{%- endif %}
  wire do_scrub      = is_high(ready_o && !req_i && scrub_i{% if ram.diagnostics %} && !scrub_waits{% endif %});
{% include "ram/controller/own_stores.v" %}
  wire do_load       = is_high(do_read && in_range){% if ram.byte_enables %} || do_partial{% endif %} || do_scrub;
  wire do_store      = do_write || do_write_back
{%- if self.fill_reaches_array_in_reset() %} || (do_fill && rst_ni)
{%- else if startup.can_fill() %} || do_fill
{%- endif %};

{{ walker }}
