// A registered (7,4) pair with a clock, resets of both senses and an enable.
module hamming_encoder (input clk, rst, en, input [3:0] data, output reg [6:0] code);
    always @(posedge clk)
        if (rst) code <= 0;
        else if (en) code <= {data[3:1], ^data[3:1], data[0], ^(data & 4'hD), ^(data & 4'hB)};
endmodule

module hamming_decoder (
    input            clock,
    input            reset_n,
    input      [6:0] code,
    output reg [3:0] data,
    output reg       error
);
    reg [6:0] word;
    reg [2:0] syndrome;
    wire [7:0] fixed = {word, 1'b0} ^ (8'd1 << syndrome);
    always @(negedge clock or negedge reset_n)
        if (!reset_n) {word, syndrome, data, error} <= 0;
        else begin
            word     <= code;
            syndrome <= {^(code & 7'h78), ^(code & 7'h66), ^(code & 7'h55)};
            data     <= {fixed[7:5], fixed[3]};
            error    <= |syndrome;
        end
endmodule
