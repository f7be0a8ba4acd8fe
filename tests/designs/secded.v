// (13,8) SEC-DED as most people write it: position p is code[p-1], and overall parity is on top.
module secded_encoder (
    input  [7:0]  data,
    output [12:0] code
);
    wire p1 = data[0] ^ data[1] ^ data[3] ^ data[4] ^ data[6];
    wire p2 = data[0] ^ data[2] ^ data[3] ^ data[5] ^ data[6];
    wire p4 = data[1] ^ data[2] ^ data[3] ^ data[7];
    wire p8 = data[4] ^ data[5] ^ data[6] ^ data[7];
    wire [11:0] word = {data[7:4], p8, data[3:1], p4, data[0], p2, p1};
    assign code = {^word, word};
endmodule

module secded_decoder (
    input      [12:0] code,
    output     [7:0]  data,
    output     [3:0]  syndrome,
    output reg        single_error,
    output reg        double_error
);
    assign syndrome[0] = code[0] ^ code[2] ^ code[4] ^ code[6] ^ code[8] ^ code[10];
    assign syndrome[1] = code[1] ^ code[2] ^ code[5] ^ code[6] ^ code[9] ^ code[10];
    assign syndrome[2] = code[3] ^ code[4] ^ code[5] ^ code[6] ^ code[11];
    assign syndrome[3] = code[7] ^ code[8] ^ code[9] ^ code[10] ^ code[11];
    wire overall = ^code;

    reg [12:0] fixed;
    always @* begin
        fixed = code;
        if (overall && syndrome != 0) fixed = code ^ (13'd1 << (syndrome - 1));
        single_error = overall;
        double_error = !overall && syndrome != 0;
    end
    assign data = {fixed[11:8], fixed[6:4], fixed[2]};
endmodule
