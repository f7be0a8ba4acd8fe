// Overall parity on a port of its own, with a flag of its own, and an active-low flag.
module enc (input [3:0] d, output [6:0] c, output extra);
    assign c = {d[3:1], ^d[3:1], d[0], d[0] ^ d[2] ^ d[3], d[0] ^ d[1] ^ d[3]};
    assign extra = ^c;
endmodule

module dec (input [6:0] c, input extra, output [3:0] d, output fixed, output extra_bad, output ok);
    wire [2:0] s = {^(c & 7'h78), ^(c & 7'h66), ^(c & 7'h55)};
    wire odd = ^{extra, c};
    wire [7:0] f = {c, 1'b0} ^ (8'd1 << s);
    assign d         = {f[7:5], f[3]};
    assign fixed     = odd && s != 0;
    assign extra_bad = odd && s == 0;
    assign ok        = odd || s == 0;
endmodule
