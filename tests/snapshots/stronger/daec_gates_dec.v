module ecc_dec (
  input  wire [22:0] code_i,           // the codeword as received
  output wire [15:0] data_o,           // its data, corrected if possible
  output wire [6:0]  syndrome_o,       // bit i is 1 when equation i fails
  output wire        corrected_o,      // there was an error, which is corrected
  output wire        uncorrectable_o   // data_o cannot be trusted
);

  // The word as received.
  wire [15:0] data  = {code_i[22:12], code_i[10:7], code_i[4]};
  wire [6:0]  check = {code_i[11], code_i[6:5], code_i[3:0]};

  // Partial sums. Each is computed once, for all the equations that hold it.
  wire sum0  = data[3] ^ data[7];    // equations 0, 1, 2, 3
  wire sum1  = check[2] ^ sum0;      // equations 0, 1, 2, 3
  wire sum2  = data[12] ^ sum1;      // equations 0, 1, 2
  wire sum3  = data[6] ^ data[12];   // equations 3, 6
  wire sum4  = data[14] ^ check[6];  // equations 1, 6
  wire sum5  = data[9] ^ data[11];   // equations 4, 5
  wire sum6  = data[13] ^ data[15];  // equations 4, 5
  wire sum7  = sum5 ^ sum6;          // equations 4, 5
  wire sum8  = data[4] ^ data[8];    // equation 0
  wire sum9  = data[13] ^ check[0];  // equation 0
  wire sum10 = check[4] ^ sum8;      // equation 0
  wire sum11 = sum9 ^ sum10;         // equation 0
  wire sum12 = data[9] ^ check[3];   // equation 1
  wire sum13 = check[5] ^ sum4;      // equation 1
  wire sum14 = sum12 ^ sum13;        // equation 1
  wire sum15 = data[1] ^ data[5];    // equation 2
  wire sum16 = data[10] ^ data[15];  // equation 2
  wire sum17 = check[1] ^ sum15;     // equation 2
  wire sum18 = sum16 ^ sum17;        // equation 2
  wire sum19 = data[0] ^ data[2];    // equation 3
  wire sum20 = data[11] ^ sum3;      // equation 3
  wire sum21 = sum19 ^ sum1;         // equation 3
  wire sum22 = data[1] ^ data[3];    // equation 4
  wire sum23 = check[4] ^ sum22;     // equation 4
  wire sum24 = data[2] ^ data[4];    // equation 5
  wire sum25 = data[5] ^ data[7];    // equation 5
  wire sum26 = data[14] ^ check[5];  // equation 5
  wire sum27 = sum24 ^ sum25;        // equation 5
  wire sum28 = sum26 ^ sum7;         // equation 5
  wire sum29 = data[8] ^ data[10];   // equation 6
  wire sum30 = sum3 ^ sum4;          // equation 6

  // Syndrome: bit i is 1 when equation i fails.
  wire [6:0] syndrome;
  assign syndrome[0] = sum2 ^ sum11;
  assign syndrome[1] = sum2 ^ sum14;
  assign syndrome[2] = sum2 ^ sum18;
  assign syndrome[3] = sum20 ^ sum21;
  assign syndrome[4] = sum7 ^ sum23;
  assign syndrome[5] = sum27 ^ sum28;
  assign syndrome[6] = sum29 ^ sum30;

  // XORs of syndrome bits, each computed once. xor_0_3 is that of bits 0 and 3.
  wire xor_4_6 = syndrome[4] ^ syndrome[6];
  wire xor_5_6 = syndrome[5] ^ syndrome[6];

  // Syndrome bits 3 to 0 are a tag, and the rest a value in a finite field. A bit can be wrong
  // alone or with either neighbour. A factor chosen by the tag gives all three cases one value.
  wire s1_0_is_00         = syndrome[1:0] == 2'b00;
  wire s2_0_is_000        = ~syndrome[2] & s1_0_is_00;
  wire s1_0_is_10         = syndrome[1:0] == 2'b10;
  wire s2_0_is_010        = ~syndrome[2] & s1_0_is_10;
  wire s3_0_in_set_part_0 = syndrome[3] & s2_0_is_000;
  wire s3_0_in_set_part_1 = ~syndrome[3] & s2_0_is_010;
  wire s3_0_in_set_0      = s3_0_in_set_part_0 | s3_0_in_set_part_1;
  wire s2_0_is_100        = syndrome[2] & s1_0_is_00;
  wire s1_0_is_11         = syndrome[1:0] == 2'b11;
  wire s2_0_is_111        = syndrome[2] & s1_0_is_11;
  wire s3_0_in_set_part_2 = ~syndrome[3] & s2_0_is_100;
  wire s3_0_in_set_part_3 = syndrome[3] & s2_0_is_111;
  wire s3_0_in_set_1      = s3_0_in_set_part_2 | s3_0_in_set_part_3;
  wire scaled_a0_part_0   = s3_0_in_set_0 & syndrome[4];
  wire scaled_a0_part_1   = s3_0_in_set_1 & syndrome[5];
  wire scaled_a0_part_2   = scaled_a0_part_0 ^ scaled_a0_part_1;
  wire scaled_a0          = syndrome[6] ^ scaled_a0_part_2;
  wire scaled_a1_part_0   = s3_0_in_set_0 & syndrome[5];
  wire scaled_a1_part_1   = s3_0_in_set_1 & xor_5_6;
  wire scaled_a1_part_2   = scaled_a1_part_0 ^ scaled_a1_part_1;
  wire scaled_a1          = xor_4_6 ^ scaled_a1_part_2;
  wire scaled_a2_part_0   = s3_0_in_set_0 & syndrome[6];
  wire scaled_a2_part_1   = s3_0_in_set_1 & xor_4_6;
  wire scaled_a2_part_2   = scaled_a2_part_0 ^ scaled_a2_part_1;
  wire scaled_a2          = syndrome[5] ^ scaled_a2_part_2;
  wire s1_0_in_set_0      = syndrome[1:0] == 2'b01 || syndrome[1:0] == 2'b11;
  wire s2_0_in_set_0      = ~syndrome[2] & s1_0_in_set_0;
  wire s3_0_in_set_2      = ~syndrome[3] & s2_0_in_set_0;
  wire s1_0_is_01         = syndrome[1:0] == 2'b01;
  wire s2_0_is_001        = ~syndrome[2] & s1_0_is_01;
  wire s2_0_is_110        = syndrome[2] & s1_0_is_10;
  wire s3_0_in_set_part_4 = ~syndrome[3] & s2_0_is_001;
  wire s3_0_in_set_part_5 = syndrome[3] & s2_0_is_110;
  wire s3_0_in_set_3      = s3_0_in_set_part_4 | s3_0_in_set_part_5;
  wire scaled_b0_part_0   = s3_0_in_set_2 & syndrome[4];
  wire scaled_b0_part_1   = s3_0_in_set_3 & syndrome[6];
  wire scaled_b0          = scaled_b0_part_0 ^ scaled_b0_part_1;
  wire scaled_b1_part_0   = s3_0_in_set_2 & syndrome[5];
  wire scaled_b1_part_1   = s3_0_in_set_3 & xor_4_6;
  wire scaled_b1          = scaled_b1_part_0 ^ scaled_b1_part_1;
  wire scaled_b2_part_0   = s3_0_in_set_2 & syndrome[6];
  wire scaled_b2_part_1   = s3_0_in_set_3 & syndrome[5];
  wire scaled_b2          = scaled_b2_part_0 ^ scaled_b2_part_1;

  // Tags and values, decoded once for all the data bits. s3_0 means syndrome bits 3 to 0.
  wire s5_4_is_00          = syndrome[5:4] == 2'b00;
  wire s6_4_is_000         = ~syndrome[6] & s5_4_is_00;
  wire s1_0_in_set_1       = syndrome[1:0] == 2'b00 || syndrome[1:0] == 2'b10;
  wire s2_0_in_set_1       = ~syndrome[2] & s1_0_in_set_1;
  wire s3_0_in_set_4       = syndrome[3] & s2_0_in_set_1;
  wire s5_4_is_01          = syndrome[5:4] == 2'b01;
  wire s6_4_is_001         = ~syndrome[6] & s5_4_is_01;
  wire s3_2_is_10          = syndrome[3:2] == 2'b10;
  wire s3_0_is_1001        = s3_2_is_10 & s1_0_is_01;
  wire match_part_0        = s3_0_is_1001 & s6_4_is_001;
  wire match_part_1        = s3_0_in_set_4 & s6_4_is_000;
  wire s2_0_in_set_2       = syndrome[2] & s1_0_in_set_1;
  wire s3_0_in_set_part_6  = syndrome[3] & s2_0_is_100;
  wire s3_0_in_set_part_7  = ~syndrome[3] & s2_0_in_set_2;
  wire s3_0_in_set_5       = s3_0_in_set_part_6 | s3_0_in_set_part_7;
  wire scaled_a1_0_is_10   = scaled_a1 & ~scaled_a0;
  wire scaled_a2_0_is_110  = scaled_a2 & scaled_a1_0_is_10;
  wire s3_0_in_set_part_8  = syndrome[3] & s1_0_is_00;
  wire s3_0_in_set_part_9  = ~syndrome[3] & s2_0_is_111;
  wire s3_0_in_set_6       = s3_0_in_set_part_8 | s3_0_in_set_part_9;
  wire s1_0_in_set_2       = syndrome[1:0] == 2'b10 || syndrome[1:0] == 2'b11;
  wire s2_0_in_set_3       = syndrome[2] & s1_0_in_set_2;
  wire s3_0_in_set_part_10 = syndrome[3] & s2_0_in_set_3;
  wire s3_0_in_set_7       = s3_0_in_set_part_10 | s3_0_in_set_part_9;
  wire scaled_b1_0_is_10   = scaled_b1 & ~scaled_b0;
  wire scaled_a1_0_is_11   = scaled_a1 & scaled_a0;
  wire scaled_a2_0_is_111  = scaled_a2 & scaled_a1_0_is_11;
  wire scaled_b1_0_is_11   = scaled_b1 & scaled_b0;
  wire s2_0_in_set_part_0  = ~syndrome[2] & s1_0_in_set_2;
  wire s2_0_in_set_4       = s2_0_is_110 | s2_0_in_set_part_0;
  wire s3_0_in_set_8       = ~syndrome[3] & s2_0_in_set_4;
  wire scaled_a1_0_is_01   = ~scaled_a1 & scaled_a0;
  wire scaled_a2_0_is_101  = scaled_a2 & scaled_a1_0_is_01;
  wire scaled_b1_0_is_01   = ~scaled_b1 & scaled_b0;
  wire scaled_a2_0_is_001  = ~scaled_a2 & scaled_a1_0_is_01;

  // Flags: corrected if the value goes with the tag, else uncorrectable unless both are 0.
  wire s2_0_in_set_part_1  = syndrome[2] & s1_0_is_01;
  wire s2_0_in_set_5       = s2_0_in_set_part_1 | s2_0_in_set_part_0;
  wire s3_0_in_set_part_11 = ~syndrome[3] & s2_0_in_set_part_1;
  wire s3_0_in_set_part_12 = syndrome[3] & s2_0_in_set_5;
  wire s3_0_in_set_9       = s3_0_in_set_part_11 | s3_0_in_set_part_12;
  wire s2_0_in_set_6       = s2_0_is_100 | s2_0_is_001;
  wire s3_0_in_set_10      = ~syndrome[3] & s2_0_in_set_6;
  wire s6_4_in_set_0       = (syndrome[6] & s5_4_is_00) | ~syndrome[6];
  wire s3_2_is_11          = syndrome[3:2] == 2'b11;
  wire s3_0_is_1111        = s3_2_is_11 & s1_0_is_11;
  wire s5_4_in_set_0       = syndrome[5:4] != 2'b11;
  wire s6_4_in_set_part_0  = syndrome[6] & s5_4_is_00;
  wire s6_4_in_set_part_1  = ~syndrome[6] & s5_4_in_set_0;
  wire s6_4_in_set_1       = s6_4_in_set_part_0 | s6_4_in_set_part_1;
  wire s3_0_is_1000        = s3_2_is_10 & s1_0_is_00;
  wire s5_4_in_set_1       = syndrome[5:4] != 2'b01;
  wire s6_4_in_set_part_2  = ~syndrome[6] & s5_4_in_set_1;
  wire s6_4_in_set_2       = s6_4_in_set_part_0 | s6_4_in_set_part_2;
  wire s3_2_is_00          = syndrome[3:2] == 2'b00;
  wire s3_0_is_0010        = s3_2_is_00 & s1_0_is_10;
  wire s5_4_in_set_2       = syndrome[5:4] == 2'b00 || syndrome[5:4] == 2'b10;
  wire s6_4_in_set_part_3  = syndrome[6] & s5_4_in_set_2;
  wire s6_4_in_set_3       = s6_4_in_set_part_3 | s6_4_in_set_part_2;
  wire s2_0_in_set_part_2  = ~syndrome[2] & s1_0_is_11;
  wire s2_0_in_set_7       = s2_0_is_110 | s2_0_in_set_part_2;
  wire s3_0_in_set_11      = ~syndrome[3] & s2_0_in_set_7;
  wire s5_4_in_set_3       = syndrome[5:4] != 2'b00;
  wire s5_4_is_11          = syndrome[5:4] == 2'b11;
  wire s6_4_in_set_part_4  = syndrome[6] & s5_4_in_set_3;
  wire s6_4_in_set_part_5  = ~syndrome[6] & s5_4_is_11;
  wire s6_4_in_set_4       = s6_4_in_set_part_4 | s6_4_in_set_part_5;
  wire s3_0_in_set_part_13 = syndrome[3] & s2_0_in_set_2;
  wire s3_0_in_set_12      = s3_0_in_set_part_13 | s3_0_in_set_part_9;
  wire s5_4_in_set_4       = syndrome[5:4] == 2'b10 || syndrome[5:4] == 2'b11;
  wire s6_4_in_set_part_6  = syndrome[6] & s5_4_in_set_4;
  wire s6_4_in_set_5       = s6_4_in_set_part_6 | s6_4_in_set_part_5;
  wire s3_0_is_0000        = s3_2_is_00 & s1_0_is_00;
  wire is_known_part_0     = s3_0_is_1111 & s6_4_in_set_1;
  wire is_known_part_1     = s3_0_is_1000 & s6_4_in_set_2;
  wire is_known_part_2     = s3_0_is_0010 & s6_4_in_set_3;
  wire is_known_part_3     = s3_0_in_set_10 & s6_4_in_set_0;
  wire is_known_part_4     = s3_0_in_set_11 & s6_4_in_set_4;
  wire is_known_part_5     = s3_0_in_set_12 & s6_4_in_set_5;
  wire is_known_part_6     = is_known_part_0 | is_known_part_1;
  wire is_known_part_7     = is_known_part_2 | match_part_0;
  wire is_known_part_8     = s3_0_in_set_9 & s6_4_is_000;
  wire is_known_part_9     = is_known_part_3 | is_known_part_4;
  wire is_known_part_10    = is_known_part_5 | is_known_part_6;
  wire is_known_part_11    = is_known_part_8 | is_known_part_9;
  wire is_known_part_12    = is_known_part_10 | is_known_part_7;
  wire is_known            = is_known_part_11 | is_known_part_12;
  wire is_zero             = s3_0_is_0000 & s6_4_is_000;
  wire corrected           = ~is_zero & is_known;
  wire uncorrectable       = ~is_zero & ~is_known;

  // Correction: a data bit is wrong when both the tag and the value point to it.
  wire [15:0] flip;
  assign flip[0]  = match_part_0 | match_part_1;
  assign flip[1]  = s3_0_in_set_5 & scaled_a2_0_is_110;
  assign flip[2]  = s3_0_in_set_6 & scaled_a2_0_is_110;
  assign flip[3]  = s3_0_in_set_7 & scaled_a2_0_is_110;
  assign flip[4]  = scaled_b2 & scaled_b1_0_is_10;
  assign flip[5]  = s3_0_in_set_5 & scaled_a2_0_is_111;
  assign flip[6]  = s3_0_in_set_6 & scaled_a2_0_is_111;
  assign flip[7]  = s3_0_in_set_7 & scaled_a2_0_is_111;
  assign flip[8]  = scaled_b2 & scaled_b1_0_is_11;
  assign flip[9]  = s3_0_in_set_8 & scaled_a2_0_is_101;
  assign flip[10] = s3_0_in_set_5 & scaled_a2_0_is_101;
  assign flip[11] = s3_0_in_set_6 & scaled_a2_0_is_101;
  assign flip[12] = s3_0_in_set_7 & scaled_a2_0_is_101;
  assign flip[13] = scaled_b2 & scaled_b1_0_is_01;
  assign flip[14] = s3_0_in_set_8 & scaled_a2_0_is_001;
  assign flip[15] = s3_0_in_set_part_7 & scaled_a2_0_is_001;

  // The outputs.
  assign data_o          = data ^ flip;
  assign syndrome_o      = syndrome;
  assign corrected_o     = corrected;
  assign uncorrectable_o = uncorrectable;

endmodule

`default_nettype wire
