module ecc_dec (
  input  wire [15:0] code_i,           // the codeword as received
  output wire [7:0]  data_o,           // its data, corrected if possible
  output wire [7:0]  syndrome_o,       // bit i is 1 when equation i fails
  output wire        corrected_o,      // there was an error, which is corrected
  output wire        uncorrectable_o   // data_o cannot be trusted
);

  // The word as received.
  wire [7:0] data  = code_i[7:0];
  wire [7:0] check = code_i[15:8];

  // Syndrome: bit i is 1 when equation i fails.
  wire [7:0] syndrome;
  assign syndrome[0] = data[0] ^ data[4] ^ check[0];
  assign syndrome[1] = data[1] ^ data[5] ^ check[1];
  assign syndrome[2] = data[2] ^ data[6] ^ check[2];
  assign syndrome[3] = data[3] ^ data[7] ^ check[3];
  assign syndrome[4] = data[0] ^ data[7] ^ check[4];
  assign syndrome[5] = data[1] ^ data[4] ^ data[7] ^ check[5];
  assign syndrome[6] = data[2] ^ data[5] ^ check[6];
  assign syndrome[7] = data[3] ^ data[6] ^ check[7];

  // Tests of whether some XORs of syndrome bits are all 0, as they are when the error lies in
  // one symbol. s3_0 means syndrome bits 3 to 0.
  wire s3_0_is_zero      = ~syndrome[0] & ~syndrome[1] & ~syndrome[2] & ~syndrome[3];
  wire s7_4_is_zero      = ~syndrome[4] & ~syndrome[5] & ~syndrome[6] & ~syndrome[7];
  wire s7_4_fits_symbol0 = ~(syndrome[0] ^ syndrome[4]) & ~(syndrome[1] ^ syndrome[5]) &
                           ~(syndrome[2] ^ syndrome[6]) & ~(syndrome[3] ^ syndrome[7]);
  wire s7_4_fits_symbol1 = ~(syndrome[3] ^ syndrome[4]) &
                           ~(syndrome[0] ^ syndrome[3] ^ syndrome[5]) &
                           ~(syndrome[1] ^ syndrome[6]) & ~(syndrome[2] ^ syndrome[7]);

  // Flags: corrected if a symbol is hit and the syndrome is not 0, uncorrectable if none is hit.
  // The syndrome is 0 just when two symbols are hit.
  wire is_known      = s7_4_fits_symbol0 | s7_4_fits_symbol1 | s7_4_is_zero | s3_0_is_zero;
  wire is_zero       = s7_4_is_zero & s3_0_is_zero;
  wire corrected     = ~is_zero & is_known;
  wire uncorrectable = ~is_zero & ~is_known;

  // Correction: in the symbol that is hit, the syndrome shows which bits are wrong.
  wire [7:0] flip;
  assign flip[0] = s7_4_fits_symbol0 & syndrome[0];
  assign flip[1] = s7_4_fits_symbol0 & syndrome[1];
  assign flip[2] = s7_4_fits_symbol0 & syndrome[2];
  assign flip[3] = s7_4_fits_symbol0 & syndrome[3];
  assign flip[4] = s7_4_fits_symbol1 & syndrome[0];
  assign flip[5] = s7_4_fits_symbol1 & syndrome[1];
  assign flip[6] = s7_4_fits_symbol1 & syndrome[2];
  assign flip[7] = s7_4_fits_symbol1 & syndrome[3];

  // The outputs.
  assign data_o          = data ^ flip;
  assign syndrome_o      = syndrome;
  assign corrected_o     = corrected;
  assign uncorrectable_o = uncorrectable;

endmodule

`default_nettype wire
