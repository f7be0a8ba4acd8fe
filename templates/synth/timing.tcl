# The shortest clock period of the module `measured`, in nanoseconds.
if {![read_liberty {{ LIBRARY_FILE }}]} { error "it could not read the library" }
read_verilog mapped.v
link_design measured
set_cmd_units -time ns -capacitance pF

# Any period serves, since the slack is taken from it.
set period 10
create_clock -name clock -period $period{% if has_clock %} [get_ports clk_i]{% endif %}
set inputs [get_ports in*]
set_input_delay 0 -clock clock $inputs
set_output_delay 0 -clock clock [all_outputs]
set_driving_cell -lib_cell {{ driver }} $inputs

# An output that is only a wire from an input is no part of the logic, and has no load.
{%- for bit in loaded_outputs %}
set_load {{ load_pf }} [get_ports {out[{{ bit }}]}]
{%- endfor %}

# A layout gives the enable and the reset trees of buffers, as it does the clock.
{%- for (bit, level) in controls %}
set_case_analysis {{ level }} [get_ports {in[{{ bit }}]}]
{%- endfor %}

set slack [worst_slack -max]
if {abs($slack) > 1e9} { error "it found no path to time" }
expr {$period - $slack}
