// Turns each press of a push-button into a pulse that lasts one clock cycle.
//
// Part of eccgen. You may use this file without restriction.
//
// The contacts of a key bounce for a few milliseconds as they close and as they open. So a new
// level counts only once it has lasted for CYCLES clock cycles in a row.

`default_nettype none

module key_debouncer #(
  parameter CYCLES = 500000
) (
  input  wire clk_i,
  input  wire key_n_i,  // straight from the pin: 0 while the key is down
  output reg  press_o
);

  reg [1:0]  samples;  // two flip-flops in a row, since a finger does not wait for the clock
  reg        is_down;  // the level that counts
  reg [31:0] waited;   // cycles for which the key has differed from is_down

  // An FPGA loads these values when it is programmed, so no reset is needed.
  initial begin
    samples = 2'b00;
    is_down = 1'b0;
    waited  = 32'd0;
    press_o = 1'b0;
  end

  always @(posedge clk_i) begin
    samples <= {samples[0], ~key_n_i};
    press_o <= 1'b0;
    if (samples[1] == is_down) begin
      waited <= 32'd0;
    end else if (waited + 32'd1 < CYCLES) begin
      waited <= waited + 32'd1;
    end else begin
      waited  <= 32'd0;
      is_down <= samples[1];
      press_o <= samples[1];
    end
  end

endmodule

`default_nettype wire
