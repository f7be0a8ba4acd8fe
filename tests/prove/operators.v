// One use of each Verilog operator, with and without signs, and at unequal widths.
module operators (
  input  [7:0]   in,
  output [383:0] out
);
  wire        [4:0]  a = in[4:0];
  wire        [2:0]  b = in[7:5];
  wire signed [4:0]  sa = a;
  wire signed [2:0]  sb = b;
  wire        [39:0] wide = {in, 32'h9E3779B9};
  wire        [0:15] rising = {in, 8'h5C};
  wire        [5:-4] around = {in, 2'b01};
  reg         [7:0]  written, chosen;

  always @* begin
    written = in;
    written[sb +: 2] = a;
    casez (a)
      0, 7:     chosen = in;
      5'b1?01?: chosen = ~in;
      5'b11???: chosen = 8'hA5;
      b:        chosen = 8'h3C;
      default:  chosen = sb;
    endcase
  end

  assign out[  0 +: 8] = ~a;
  assign out[  8 +: 8] = ~sa;
  assign out[ 16 +: 8] = sa / (sb | 3'sd1);
  assign out[ 24 +: 8] = -sa;
  assign out[ 32 +: 8] = {+a[1:0], -a};
  assign out[ 40 +: 8] = a & sb;
  assign out[ 48 +: 8] = sa & sb;
  assign out[ 56 +: 8] = sa | sb;
  assign out[ 64 +: 8] = a | b;
  assign out[ 72 +: 8] = sa ^ sb;
  assign out[ 80 +: 8] = a ~^ b;
  assign out[ 88 +: 8] = sa ~^ sb;
  assign out[ 96 +: 8] = {&a, ~&a, |a, ~|a, ^a, ~^a, !a};
  assign out[104 +: 8] = {a && b, a || b, a ? 1'b1 : 1'b0};
  assign out[112 +: 8] = {a == b, sa == sb, sa != sb, sa == b};
  assign out[120 +: 8] = {a === b, sa !== sb};
  assign out[128 +: 8] = {a < b, a <= b, a > b, a >= b};
  assign out[136 +: 8] = {sa < sb, sa <= sb, sa > sb, sa >= sb};
  assign out[144 +: 8] = a + b;
  assign out[152 +: 8] = sa + sb;
  assign out[160 +: 8] = a - b;
  assign out[168 +: 8] = sa - sb;
  assign out[176 +: 8] = a * b;
  assign out[184 +: 8] = sa * sb;
  assign out[192 +: 8] = a / (b + 1);
  assign out[200 +: 8] = a % (b + 1);
  assign out[208 +: 8] = a << b;
  assign out[216 +: 8] = sa << b;
  assign out[224 +: 8] = sa <<< sb;
  assign out[232 +: 8] = a >> b;
  assign out[240 +: 8] = sa >> b;
  assign out[248 +: 8] = sa >>> b;
  assign out[256 +: 8] = a >>> b;
  assign out[264 +: 8] = sa >>> sb;
  assign out[272 +: 8] = 1 << a;
  assign out[280 +: 8] = 64'hFEDCBA9876543210 >> a;
  assign out[288 +: 8] = b ? sa : sb;
  assign out[296 +: 8] = in[b];
  assign out[304 +: 8] = wide[a +: 6];
  assign out[312 +: 8] = wide[sb + 9 -: 5];
  assign out[320 +: 8] = rising[b];
  assign out[328 +: 8] = rising[b +: 4];
  assign out[336 +: 8] = around[sb];
  assign out[344 +: 8] = around[sb +: 3];
  assign out[352 +: 8] = written;
  assign out[360 +: 8] = chosen;
  assign out[368 +: 8] = 2 ** b;
  assign out[376 +: 8] = sa % (sb | 3'sd1);
endmodule
