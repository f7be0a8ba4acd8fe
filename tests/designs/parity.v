// One parity bit for a byte.
module parity_generator (input [7:0] data, output parity);
    assign parity = ^data;
endmodule

module parity_checker (input [7:0] data, input parity, output error);
    assign error = ^{parity, data};
endmodule
