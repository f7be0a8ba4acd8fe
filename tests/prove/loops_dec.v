// The decoder for loops_enc.v. Tests replace its statements one at a time.
module ecc_dec (
  input      [12:0] code_i,
  output     [7:0]  data_o,
  output     [4:0]  syndrome_o,
  output            corrected_o,
  output            uncorrectable_o
);
  reg  [3:0]  position;
  reg  [11:0] mended;
  wire        odd = ^code_i;
  integer     i;

  always @* begin
    position = 0;
    for (i = 0; i < 12; i = i + 1)
      if (code_i[i]) position = position ^ (i + 1);
  end

  always @* mended = code_i[11:0] ^ ({12'b0, odd} << position >> 1);

  assign syndrome_o      = {odd, position};
  assign data_o          = {mended[11:8], mended[6:4], mended[2]};
  assign corrected_o     = odd && position <= 12;
  assign uncorrectable_o = syndrome_o != 0 && !corrected_o;
endmodule
