{%- let late = self.late() -%}
{{ "" }}  // Step 1: choose the load and the store that enter. The scrubber loads when no read does. A
  // write-back takes the place of a write, and stops reads too, or a run of bad words could keep
  // every write out.

  wire ready = {{ self.ready_terms()|join(" && ") }};

  assign rready_o = ready;
  assign wready_o = ready;
{%- if ram.byte_enables %}

  // A partial write loads its word a cycle after it is taken, since a read may be taken with it.
{{ late.declarations() }}
{%- endif %}

  wire returning      = repair{% if ram.byte_enables %} || merge{% endif %};
  wire internal       = returning{% if startup.can_fill() %} || filling{% endif %};
  wire write_taken    = ready && wreq_i;
  wire raddr_in_range = {% if ram.has_gap() %}raddr_i <= LAST_ADDR{% else %}1'b1{% endif %};
  wire waddr_in_range = {% if ram.has_gap() %}waddr_i <= LAST_ADDR{% else %}1'b1{% endif %};

  wire do_read       = is_high(ready && rreq_i);
  wire do_write      = is_high(write_taken && waddr_in_range{% if ram.byte_enables %} && (&be_i){% endif %});
{%- if ram.byte_enables %}
  wire partial_taken = is_high(write_taken && waddr_in_range && !(&be_i));
{%- endif %}
{%- if ram.diagnostics %}
  wire do_fallible   = is_high(write_taken && !waddr_in_range){% if ram.byte_enables %} || {{ self.heard_partial() }}{% endif %};
{%- endif %}
  wire do_scrub      = is_high(ready && !rreq_i && scrub_i{% if ram.diagnostics %} && !scrub_waits{% endif %});
{% include "ram/controller/own_stores.v" %}
  wire do_load       = is_high(do_read && raddr_in_range){% if ram.byte_enables %} || do_partial{% endif %} || do_scrub;
  wire do_store      = do_write || do_write_back{% if startup.can_fill() %} || do_fill{% endif %};
{%- if startup == Startup::Preloaded && self.can_silence_partial() %}
  wire do_report     = do_read || do_scrub || partial_heard;
{%- endif %}
{%- if ram.byte_enables %}

{{ late }}
{%- endif %}

{{ walker }}
