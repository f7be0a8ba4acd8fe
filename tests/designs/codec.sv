// One SystemVerilog module with both halves side by side, at any width.
module hamming_codec #(parameter K = 11, parameter N = K + $clog2(K + $clog2(K + 1) + 1)) (
    input  logic [K-1:0] write_data,
    output logic [N:1]   write_word,
    input  logic [N:1]   read_word,
    output logic [K-1:0] read_data,
    output logic         error_found
);
    function automatic int syndrome(input logic [N:1] word);
        syndrome = 0;
        for (int p = 1; p <= N; p++) if (word[p]) syndrome ^= p;
    endfunction

    function automatic logic [N:1] encoded(input logic [K-1:0] data);
        int sum;
        encoded = 0;
        for (int p = 3; p <= N; p++) if (p & (p - 1)) encoded[p] = data[p - $clog2(p) - 1];
        sum = syndrome(encoded);
        for (int p = 1; p <= N; p *= 2) encoded[p] = |(sum & p);
    endfunction

    wire [31:0] position = syndrome(read_word);
    assign write_word  = encoded(write_data);
    assign error_found = position != 0;
    for (genvar p = 3; p <= N; p++)
        if (p & (p - 1)) assign read_data[p - $clog2(p) - 1] = read_word[p] ^ (position == p);
endmodule
