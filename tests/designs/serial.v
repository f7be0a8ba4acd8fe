// A decoder that takes its word one bit in each cycle.
module hamming_decoder (input clk, rst, line, output [3:0] data);
    reg [7:1] word;
    always @(posedge clk) word <= rst ? 7'd0 : {line, word[7:2]};
    wire [2:0] s = {^(word & 7'h78), ^(word & 7'h66), ^(word & 7'h55)};
    wire [7:0] fixed = {word, 1'b0} ^ (8'd1 << s);
    assign data = {fixed[7:5], fixed[3]};
endmodule
