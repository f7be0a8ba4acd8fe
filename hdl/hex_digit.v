// Shows a number from 0 to F on a seven-segment digit.
//
// Part of eccgen. You may use this file without restriction.
//
//      -a-       segments_o[0] is a, and so on to segments_o[6], which is g.
//     f   b      A segment lights when its pin is 0.
//      -g-
//     e   c
//      -d-

`default_nettype none

module hex_digit (
  input  wire [3:0] value_i,
  output reg  [6:0] segments_o
);

  always @(*) begin
    case (value_i)          // gfedcba
      4'h0: segments_o = 7'b1000000;
      4'h1: segments_o = 7'b1111001;
      4'h2: segments_o = 7'b0100100;
      4'h3: segments_o = 7'b0110000;
      4'h4: segments_o = 7'b0011001;
      4'h5: segments_o = 7'b0010010;
      4'h6: segments_o = 7'b0000010;
      4'h7: segments_o = 7'b1111000;
      4'h8: segments_o = 7'b0000000;
      4'h9: segments_o = 7'b0010000;
      4'hA: segments_o = 7'b0001000;
      4'hB: segments_o = 7'b0000011;
      4'hC: segments_o = 7'b1000110;
      4'hD: segments_o = 7'b0100001;
      4'hE: segments_o = 7'b0000110;
      4'hF: segments_o = 7'b0001110;
      // Only a simulator gets here. An unknown value must not look like the last good one.
      default: segments_o = 7'bxxxxxxx;
    endcase
  end

endmodule

`default_nettype wire
