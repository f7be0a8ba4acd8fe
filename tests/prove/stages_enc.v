// `parity --width 64 --pipeline 2 --clock-enable`. Tests replace its statements one at a time.
module ecc_enc (
  input             clk_i,
  input             rst_i,
  input             en_i,
  input             valid_i,
  input      [63:0] data_i,
  output            valid_o,
  output reg [64:0] code_o
);
  reg [1:0]  valid;
  reg [63:0] data;
  reg [1:0]  halves;

  always @(posedge clk_i) if (rst_i) valid <= 0; else if (en_i) valid <= {valid[0], valid_i};
  always @(posedge clk_i) if (en_i) data <= data_i;
  always @(posedge clk_i) if (en_i) halves <= {^data_i[63:32], ^data_i[31:0]};
  always @(posedge clk_i) if (en_i) code_o <= {^halves, data};

  assign valid_o = valid[1];
endmodule
