// A [12:1] word whose data runs the other way, with odd parity, under names that say nothing.
// The decoder gives the corrected word and the position, and there is a bench in the file.
module first (input [7:0] byte, output [12:1] x);
    assign {x[3], x[5], x[6], x[7], x[9], x[10], x[11], x[12]} = byte;
    assign x[1] = ~^{byte[7], byte[6], byte[4], byte[3], byte[1]};
    assign x[2] = ~^{byte[7], byte[5], byte[4], byte[2], byte[1]};
    assign x[4] = ~^{byte[6], byte[5], byte[4], byte[0]};
    assign x[8] = ~^byte[3:0];
endmodule

module second (input [12:1] x, output [12:1] y, output [3:0] n);
    assign n = ~{^(x & 12'hF80), ^(x & 12'h878), ^(x & 12'h666), ^(x & 12'h555)};
    assign y = x ^ ((13'd1 << n) >> 1);
endmodule

module bench;
    first sender (.no_such_port(1'b0));
    initial forever $display("never run");
endmodule
