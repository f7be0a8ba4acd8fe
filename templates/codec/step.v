{% match step.topic %}
{%- when body::Topic::Slices %}
  // The data in slices. They cost no logic, and speed up simulation.
{%- when body::Topic::Terms %}
  // Partial sums. Each is computed once, for all the equations that hold it.
{%- when body::Topic::Checks %}
  // Check bits: each makes its parity equation hold.
{%- if design.code.has_chained_checks() %}
  // Where an equation holds other check bits, their own terms stand in, so none waits for another.
{%- endif %}
{%- when body::Topic::Syndrome %}
  // Syndrome: bit i is 1 when equation i fails.
{%- when body::Topic::Groups %}
  // Groups of syndrome bits, decoded once for all the data bits.
{%- if step.names("_has_") %}
  // A "has" wire counts the ones in its group; single syndrome bits then say where they are.
{%- endif %}
{%- when body::Topic::Lookup %}
  // The syndrome, looked up: groups of its bits decoded, and the logic of the flags.
{%- when body::Topic::Flips %}
  // Correction: a data bit is wrong when just the equations that hold it fail.
{%- when body::Topic::Flags %}
{%- if !design.code.corrects() %}
  // Flags: this code corrects nothing, so every error is uncorrectable.
{%- else if design.fast_flags %}
  // Flags: exact for up to two flipped bits. Any other non-zero syndrome raises one of the two.
{%- else %}
  // Flags: the syndrome is that of a single bit, data or check; or it is anything else but zero.
{%- endif %}
{%- if step.names("f0") %}
  // The wires f0, f1, ... are that test, cut into pieces that each fit one cell.
{%- endif %}
{%- endmatch %}
{%- for statement in step.statements %}
  {{ statement }}
{%- endfor %}
