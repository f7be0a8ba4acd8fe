// Applies each line of the stimulus to one module, and writes down what comes out.
`timescale 1ns / 1ps
module eccgen_probe;
  reg  [{{ self::total_width(module.inputs) }}-1:0] stimulus, next;
  wire [{{ self::total_width(module.outputs) }}-1:0] response;
  reg clock = 1'b0;
  integer source, sink;

  // Escaped identifiers carry any name.
  \{{ module.name }} {% if !parameters.is_empty() %}#(
  {%- for (name, value) in parameters %}
    .\{{ name }} ({{ value }}){% if !loop.last %},{% endif %}
  {%- endfor %}
  ) {% endif %}subject (
  {%- for (name, signal) in connections %}
    .\{{ name }} ({{ signal }}){% if !loop.last %},{% endif %}
  {%- endfor %}
  );

  initial begin
    source = $fopen("{{ STIMULUS }}", "r");
    sink   = $fopen("{{ RESPONSE }}", "w");
    while ($fscanf(source, "%h\n", next) == 1) begin
      #1000 stimulus = next;
      #1000;
      if (^response === 1'bx) $fdisplay(sink, "b%b", response);
      else                    $fdisplay(sink, "h%h", response);
      $fflush(sink);
      {%- if is_clocked %}
      clock = 1'b1;
      #1000 clock = 1'b0;
      {%- endif %}
    end
    $finish(0);
  end
endmodule
