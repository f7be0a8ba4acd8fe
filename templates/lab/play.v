// The board under `eccgen play`. It reads a line with the switches and the keys, lets them take
// effect, and answers with a line that holds every output.
module {{ TOP }};

  localparam SETTLE   = 100;
  localparam DEBOUNCE = 4;
  localparam STDIN    = 32'h8000_0000;

{% include "lab/bench/board.v" %}

  initial begin
    while ($fscanf(STDIN, "%b %b", SW, {{ board.keys }}) == 2) begin
      cycles(4 * DEBOUNCE);
      $write("\n{{ ANSWER }}");
{%- for port in board.outputs() %}
      $write(" %b", {{ port.name }});
{%- endfor %}
      $write("\n");
      $fflush;
    end
    $finish(0);
  end

endmodule
