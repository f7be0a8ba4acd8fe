// A Hsiao code of the author's own. The encoder gives the check bits alone, and the decoder
// uses it again and matches only the ones of each column.
module ecc_gen (input [7:0] data, output [4:0] check);
    assign check = {^(data & 8'hF8), ^(data & 8'hC6), ^(data & 8'h35), ^(data & 8'hAB),
                    ^(data & 8'h5F)};
endmodule

module ecc_fix (input [4:0] check, input [7:0] data, output [7:0] data_out, output [1:0] err);
    wire [4:0] again;
    ecc_gen recompute (data, again);
    wire [4:0] s = check ^ again;
    assign data_out = data ^ {
        &{s[4:3], s[1]}, &{s[4:3], s[0]}, &{s[4], s[2:1]}, &{s[4], s[2], s[0]},
        &{s[4], s[1:0]}, &{s[3:2], s[0]}, &{s[3], s[1:0]}, &s[2:0]
    };
    assign err = {|s & ~^s, ^s};
endmodule
