// (8,4) with overall parity at bit 0. `error` means uncorrectable, and such data is zeroed.
module ham_tx (input [3:0] m, output [7:0] c);
    wire [7:1] h = {m[3:1], ^m[3:1], m[0], m[0] ^ m[2] ^ m[3], m[0] ^ m[1] ^ m[3]};
    assign c = {h, ^h};
endmodule

module ham_rx (input [7:0] c, output [3:0] m, output error, output [1:0] status);
    wire [2:0] s = {^(c & 8'hF0), ^(c & 8'hCC), ^(c & 8'hAA)};
    wire [7:0] f = c ^ (8'd1 << s);
    assign error  = s != 0 && !(^c);
    assign m      = error ? 4'd0 : {f[7:5], f[3]};
    assign status = error ? 2'd2 : ^c ? (s == 0 ? 2'd3 : 2'd1) : 2'd0;
endmodule
