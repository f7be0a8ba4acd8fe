{%- let board = lab.board -%}
{{ "  " }}// ---- ecc_lab: every two positions and every mode, from the switches to the segments ----

{% include "lab/bench/board.v" %}

  // The segments of each digit, gfedcba, with 1 for lit.
  localparam [16*8-1:0] FONT = 128'h71_79_5E_39_7C_77_6F_7F_07_7D_6D_66_4F_5B_06_3F;
  localparam [16*8-1:0] HEX  = "FEDCBA9876543210";

  function [7:0] text_of(input [3:0] value);
    text_of = HEX[8*value +: 8];
  endfunction

  function [7:0] read_digit(input [6:0] segments);
    integer value;
    begin
      read_digit = "?";
      for (value = 0; value < 16; value = value + 1)
        if (~segments === FONT[8*value +: 7]) read_digit = text_of(value);
    end
  endfunction

  task check_pins(input [3:0] a, input [3:0] b);
    reg [7:0]     data;
    reg [8*{{ digits }}-1:0] shown, answer;
    reg [8:0]     leds;
    reg           is_driven;
    begin
      predict(a, b, MODES > 1 && SW[9]);
      data   = SW[7:0] ^ data_of(SW[8] ? flips : flips ^ repair);
      leds   = {right_syndrome[4], b, a};
      answer = { {%- if digits > 5 %}text_of(b), {% endif %}{% if digits > 4 %}text_of(a), {% endif %}text_of(right_syndrome[3:0]), text_of(right_status),
                text_of(data[7:4]), text_of(data[3:0])};
      shown  = { {{- read_digits -}} };
      is_driven = ^{ {{- outputs -}} } !== 1'bx;
      check(shown === answer && {{ board.leds }}[8:0] === leds && is_driven);
      if (is_first_error) begin
        $sformat(stimulus, "SW[9:0] = %b, with the keys stepped to %0d and %0d",
                 SW[9:0], a, b);
        if (shown !== answer)
          $sformat(symptom, "HEX{{ digits - 1 }} to HEX0 show %s but should show %s", shown, answer);
        else if (is_driven)
          $sformat(symptom, "{{ board.leds }}[8:0] is %b but should be %b", {{ board.leds }}[8:0], leds);
        else
          $sformat(symptom, "an LED or a segment is X or Z: drive every output");
      end
    end
  endtask

  // The key bounces on its way down and on its way up, and must still step only once.
  task press(input key);
    repeat (2) begin
      repeat (5) begin
        {{ board.keys }}[key] = ~{{ board.keys }}[key];
        cycles(DEBOUNCE / 2);
      end
      cycles(DEBOUNCE + 4);
    end
  endtask

  task test_pins;
    integer a, b, mode;
    reg [7:0] data;
    begin
      data = EXAMPLE;
      for (b = 0; b <= BITS; b = b + 1) begin
        for (a = 0; a <= BITS; a = a + 1) begin
          for (mode = 0; mode < 4; mode = mode + 1) begin
            SW[9:0] = {mode[1:0], data};
            cycles(4);
            check_pins(a, b);
            data = data + 8'd37;
          end
          data = data + 8'd1;
          press(0);
        end
        press(1);
      end
      // Both keys have come round to none.
      check_pins(0, 0);
      report("ecc_lab");
    end
  endtask
