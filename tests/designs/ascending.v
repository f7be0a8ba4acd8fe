// Ranges as in the textbook, with position 1 on the left. `error` means any error.
module generator (input [1:8] d, output [1:12] w);
    assign {w[3], w[5:7], w[9:12]} = d;
    assign w[1] = d[1] ^ d[2] ^ d[4] ^ d[5] ^ d[7];
    assign w[2] = d[1] ^ d[3] ^ d[4] ^ d[6] ^ d[7];
    assign w[4] = d[2] ^ d[3] ^ d[4] ^ d[8];
    assign w[8] = d[5] ^ d[6] ^ d[7] ^ d[8];
endmodule

module detector (input [1:12] w, output [1:8] d, output error);
    reg [3:0] where;
    reg [1:12] mended;
    integer p;
    always @* begin
        where = 0;
        for (p = 1; p <= 12; p = p + 1) if (w[p]) where = where ^ p;
        for (p = 1; p <= 12; p = p + 1) mended[p] = w[p] ^ (where == p);
    end
    assign d = {mended[3], mended[5:7], mended[9:12]};
    assign error = |where;
endmodule
