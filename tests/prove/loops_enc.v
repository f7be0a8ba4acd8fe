// `secded --bit-order lsb-first --width 8` as a student might write it, with loops over positions.
module ecc_enc (
  input      [7:0]  data_i,
  output reg [13:1] code_o
);
  integer position, check, next;

  always @* begin
    code_o = 0;
    next = 0;
    for (position = 1; position <= 12; position = position + 1)
      if (position & (position - 1)) begin
        code_o[position] = data_i[next];
        next = next + 1;
      end
    for (check = 1; check <= 8; check = check * 2)
      for (position = 3; position <= 12; position = position + 1)
        if (position != check && (position & check) && code_o[position])
          code_o[check] = !code_o[check];
    code_o[13] = ^code_o[12:1];
  end
endmodule
