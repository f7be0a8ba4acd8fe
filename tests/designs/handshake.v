// An encoder that adds one data bit in each cycle, between start and done.
module hamming_encoder (
    input            clk, rst, start,
    input      [3:0] data,
    output     [6:0] code,
    output reg       done
);
    reg [2:0] step, sum;
    wire [11:0] positions = {3'd7, 3'd6, 3'd5, 3'd3};
    always @(posedge clk)
        if (rst || !start) {step, sum, done} <= 0;
        else if (step == 4) done <= 1;
        else begin
            if (data[step]) sum <= sum ^ positions[3*step +: 3];
            step <= step + 1;
        end
    assign code = {data[3:1], sum[2], data[0], sum[1:0]};
endmodule
