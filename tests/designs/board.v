// What stands around secded.v in a lab: a top module, a noisy channel and a display driver.
module lab (input [7:0] switches, input [12:0] noise, output [6:0] digit, output [1:0] lamps);
    wire [12:0] sent, received;
    wire [7:0] data;
    secded_encoder encoder (switches, sent);
    channel wires (sent, noise, received);
    secded_decoder decoder (received, data, , lamps[0], lamps[1]);
    seg7_decoder display (data[3:0], digit);
endmodule

module channel (input [12:0] a, b, output [12:0] y);
    assign y = a ^ b;
endmodule

module seg7_decoder (input [3:0] value, output [6:0] segments);
    wire [127:0] shapes = 128'h71795E39_7C776F7F_077D6D66_4F5B063F;
    assign segments = shapes[8*value +: 7];
endmodule
