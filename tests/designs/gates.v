// A schematic's netlist: a port for each bit, and gates with delays.
module encode (input d1, d2, d3, d4, output p1, p2, q1, p3, q2, q3, q4);
    xor #2 (p1, d1, d2, d4), (p2, d1, d3, d4), (p3, d2, d3, d4);
    buf #1 (q1, d1), (q2, d2), (q3, d3), (q4, d4);
endmodule

module decode (input a, b, c, d, e, f, g, output d1, d2, d3, d4, s1, s2, s4);
    xor (s1, a, c, e, g), (s2, b, c, f, g), (s4, d, e, f, g);
    xor (d1, c, s1 & s2 & !s4), (d2, e, s1 & !s2 & s4),
        (d3, f, !s1 & s2 & s4), (d4, g, s1 & s2 & s4);
endmodule
