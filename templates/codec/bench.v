{%- let is_clocked = codec.rtl.latency() > 0 -%}
{%- let is_split = codec.rtl.split_check -%}
{%- let is_async = codec.rtl.reset.is_async() -%}
{%- let is_basic = codec.code.is_basic() -%}
{%- let has_address = codec.code.address_bits() > 0 -%}
{%- let has_fast_data = codec.rtl.fast_data -%}
{{ header }}
//
// Run it in its own folder, and read the last line; `vvp tb +vcd` also writes waves.vcd:
//   iverilog -g2001 -o tb *.v && vvp tb
// A simulator that runs in another folder needs the path of the vectors in VECTORS.
// Vivado's stops after 1000 ns unless told `run all`.
//
// The cases and their answers come from eccgen's reference model, in {{ name }}_tb.vec.
// Words and masks there are in hex, and bit numbers in decimal with -1 for none:
{%- if is_basic %}
//   A data code         a word and its codeword
//   B bit place checks  a word with a single one, which stands at this place in the codeword
//   C bit bit checks syndrome flags bit bit bit{% if is_split %} checks{% endif %}{% if has_fast_data %} lanes{% endif %}
{%- else %}
{%- if has_address %}
//   A data code address a word, its codeword and its address
//   B bit place checks  a word at address 0 with a single one, at this place in the codeword
{%- else %}
//   A data code         a word and its codeword
//   B bit place checks  a word with a single one, which stands at this place in the codeword
{%- endif %}
//   C bit ... -1 checks{% if has_address %} address{% endif %} syndrome flags bit ... -1{% if is_split %} checks{% endif %}{% if has_fast_data %} lanes{% endif %}
{%- endif %}
{%- if has_address %}
//                       the last word with these bits and check bits flipped, read with these
//                       address bits wrong; then its syndrome,
{%- else %}
//                       the last word with these bits and check bits flipped; then its syndrome,
{%- endif %}
//                       {corrected, uncorrectable} or 11 for either, and the data bits left wrong
{%- if is_split %}
//                       and the check bits left wrong
{%- endif %}
{%- if has_fast_data %}
//                       and the lanes whose bits may be anything; a word without lanes is lane 0
{%- endif %}
{%- if vectors.swept_symbol_bits.is_some() %}
//   D bit syndrome ...  the bits of two symbols, each with its syndrome. The last word gets every
//                       error that is in both symbols, and each must be uncorrectable.
{%- if has_fast_data %}
//                       The line ends with a mask of their lane.
{%- endif %}
{%- endif %}
//   E                   the end

`default_nettype none

module {{ name }}_tb #(
  parameter VECTORS = "{{ name }}_tb.vec"
);

  localparam DATA_BITS = {{ codec.code.data_bits() }}, CHECK_BITS = {{ codec.code.check_bits() }};
  localparam CODE_BITS = DATA_BITS + CHECK_BITS;
{%- if has_address %}
  localparam ADDRESS_BITS = {{ codec.code.address_bits() }};
{%- endif %}
{%- if let Some(bits) = vectors.swept_symbol_bits %}
  localparam SYMBOL_BITS = {{ bits }};
{%- endif %}
{%- if has_fast_data %}
  localparam LANES = {{ codec.code.errors().lanes().len() }};
{%- endif %}
  localparam CASES = {{ vectors.cases }};
  localparam MOST_SHOWN = 5;
{%- if is_clocked %}
  localparam LATENCY = {{ codec.rtl.latency() }};
  localparam FIRST_WITHOUT_GAPS = {{ vectors.first_without_gaps }};
{%- endif %}
{%- if is_split || vectors.swept_symbol_bits.is_some() %}
{%- let parts = parts() %}

  // The two parts of a codeword.
  function [DATA_BITS-1:0] data_of(input [CODE_BITS-1:0] bits);
    data_of   = {{ parts[0] }};
  endfunction

  function [CHECK_BITS-1:0] checks_of(input [CODE_BITS-1:0] bits);
    checks_of = {{ parts[1] }};
  endfunction
{%- endif %}

  // The encoder and the decoder are driven apart, so that neither can hide a fault of the other.
{%- if is_clocked %}
  reg                   clk = 1'b0, rst{% if is_async %} = 1'b0{% endif %}, en, valid;
{%- if is_async %}
  wire                  rst_n = !rst;
{%- endif %}
  wire                  encoder_valid, decoder_valid;
{%- endif %}
  reg  [DATA_BITS-1:0]  data;
  reg  [CODE_BITS-1:0]  received;
{%- if has_address %}
  reg  [ADDRESS_BITS-1:0] write_address, read_address;
{%- endif %}
{%- if is_split %}
  wire [DATA_BITS-1:0]  received_data = data_of(received);
  wire [CHECK_BITS-1:0] received_check = checks_of(received);
  wire [CHECK_BITS-1:0] check, decoded_check;
{%- else %}
  wire [CODE_BITS-1:0]  code;
{%- endif %}
  wire [DATA_BITS-1:0]  decoded;
  wire [CHECK_BITS-1:0] syndrome;
  wire                  corrected, uncorrectable;

  {{ codec.module_name(Side::Encoder) }} encoder (
    {{ connections(Side::Encoder) }}
  );

  {{ codec.module_name(Side::Decoder) }} decoder (
    {{ connections(Side::Decoder) }}
  );

  // ---- The verdict ----
  integer checks = 0, failures = 0;

  task end_in_failure;
    begin
`ifdef __ICARUS__
      $finish_and_return(1);
`else
      $stop;
`endif
      $finish(0);
      #1;
    end
  endtask

  task reject_vectors(input [8*32-1:0] problem);
    begin
      $display("FAIL {{ name }}: %0s %0s after %0d of %0d cases",
               VECTORS, problem, checks, CASES);
      end_in_failure;
    end
  endtask

  // ---- Comparing the outputs with one case ----
{%- if has_fast_data %}
{%- for (part, size) in [("data", "DATA_BITS"), ("check", "CHECK_BITS")] %}
{%- if loop.first || is_split %}
  // The {{ part }} bits of some lanes.
  function [{{ size }}-1:0] {{ part }}_mask(input [LANES-1:0] lanes);
{%- if let Some(Sharing::Slices(_)) = codec.code.sharing() %}
    integer lane;
    for (lane = 0; lane < LANES; lane = lane + 1)
      {{ part }}_mask[lane*({{ size }}/LANES) +: {{ size }}/LANES] = {({{ size }}/LANES){lanes[lane]}};
{%- else %}
    {{ part }}_mask = {({{ size }}/LANES){lanes}};
{%- endif %}
  endfunction
{% endif %}
{%- endfor %}
{%- endif %}
  task compare(input [DATA_BITS-1:0] word, input [CODE_BITS-1:0] codeword,
               input [CODE_BITS-1:0] damaged, input [DATA_BITS-1:0] result,
               input [CHECK_BITS-1:0] failing, input [1:0] flags
{%- if is_split %},
               input [CHECK_BITS-1:0] result_check
{%- endif %}
{%- if has_address %},
               input [ADDRESS_BITS-1:0] written_at, input [ADDRESS_BITS-1:0] read_at
{%- endif %}
{%- if has_fast_data %},
               input [LANES-1:0] free
{%- endif %});
    reg     encoder_agrees, flags_agree, decoder_agrees;
    integer place;
    begin
{%- if has_fast_data %}
      // With fast data, the bits of a lane that cannot be corrected may be anything but X.
      if (^decoded !== 1'bx) result = result ^ ((result ^ decoded) & data_mask(free));
{%- if is_split %}
      if (^decoded_check !== 1'bx)
        result_check = result_check ^ ((result_check ^ decoded_check) & check_mask(free));
{%- endif %}
{% endif %}
      encoder_agrees = {% if is_split %}check === checks_of(codeword){% else %}code === codeword{% endif %};
      if (flags == 2'b11) flags_agree = (corrected ^ uncorrectable) === 1'b1;
      else flags_agree = {corrected, uncorrectable} === flags;
      decoder_agrees = flags_agree && decoded === result && syndrome === failing
{%- if is_split %} &&
                       decoded_check === result_check
{%- endif %};
{%- if vectors.may_flip %}
      // Fast flags may take a worse error for one that they correct, and the data is then anything.
      if (flags == 2'b11 && corrected === 1'b1)
        decoder_agrees = flags_agree && syndrome === failing;
{%- endif %}

      if (!encoder_agrees || !decoder_agrees) failures = failures + 1;
      if (!encoder_agrees && failures <= MOST_SHOWN) begin
        $display("{{ name }}_enc is wrong at time %0d", $time);
        $display("  data_i           {{ word_format }}", word);
{%- if has_address %}
        $display("  addr_i           0x%h", written_at);
{%- endif %}
{%- if is_split %}
        $display("  check_o          expected %b, got %b", checks_of(codeword), check);
{%- else %}
        $display("  code_o           expected {{ word_format }}, got {{ word_format }}", codeword, code);
{%- endif %}
      end
      if (!decoder_agrees && failures <= MOST_SHOWN) begin
        $display("{{ name }}_dec is wrong at time %0d", $time);
{%- if is_split %}
        $display("  data_i           {{ word_format }}, from the data {{ word_format }}", data_of(damaged), word);
        $display("  check_i          %b", checks_of(damaged));
{%- else %}
        $display("  code_i           {{ word_format }}, from the data {{ word_format }}", damaged, word);
{%- endif %}
{%- if has_address %}
        $display("  addr_i           0x%h, for a word from 0x%h", read_at, written_at);
{%- endif %}
        $write("  flipped bits    ");
        for (place = 0; place < CODE_BITS; place = place + 1)
          if (damaged[place] != codeword[place]) $write(" %0d", place);
        if (damaged == codeword) $display(" none");
        else $display;
        $display("  data_o           expected {{ word_format }}, got {{ word_format }}", result, decoded);
{%- if is_split %}
        $display("  check_o          expected %b, got %b", result_check, decoded_check);
{%- endif %}
        $display("  syndrome_o       expected %b, got %b", failing, syndrome);
        if (flags == 2'b11) begin
          $display("  the two flags    expected one high, got %b and %b", corrected, uncorrectable);
        end else begin
          $display("  corrected_o      expected %b, got %b", flags[1], corrected);
          $display("  uncorrectable_o  expected %b, got %b", flags[0], uncorrectable);
        end
      end
    end
  endtask

  // ---- Applying the current case ----
  reg [DATA_BITS-1:0]  word, result;
  reg [CODE_BITS-1:0]  codeword, damaged;
  reg [CHECK_BITS-1:0] failing{% if is_split %}, result_check{% endif %};
  reg [1:0]            flags;
{%- if has_fast_data %}
  reg [LANES-1:0]      free;
{%- endif %}
{%- if has_address %}
  reg [ADDRESS_BITS-1:0] written_at, read_at;
{%- endif %}
{%- if is_clocked %}

  // The cases in flight, youngest first. A reset clears their valid bits and nothing else.
  reg [DATA_BITS-1:0]  word_q [1:LATENCY], result_q [1:LATENCY];
  reg [CODE_BITS-1:0]  codeword_q [1:LATENCY], damaged_q [1:LATENCY];
  reg [CHECK_BITS-1:0] failing_q [1:LATENCY]{% if is_split %}, result_check_q [1:LATENCY]{% endif %};
  reg [1:0]            flags_q [1:LATENCY];
{%- if has_fast_data %}
  reg [LANES-1:0]      free_q [1:LATENCY];
{%- endif %}
{%- if has_address %}
  reg [ADDRESS_BITS-1:0] written_at_q [1:LATENCY], read_at_q [1:LATENCY];
{%- endif %}
  reg [LATENCY:1]      valid_q, is_case_q = 0;
  reg                  was_reset = 1'b0;

  // One clock cycle. In an idle one the inputs are wrong on purpose, to show if they get through.
  task cycle(input is_case, input reset, input enable);
    integer stage;
    begin
      {valid, rst, en} = {is_case, reset, enable};
      data     = is_case && enable ? word : word ^ 1;
      received = is_case && enable ? damaged : damaged ^ 1;
{%- if has_address %}
      write_address = is_case && enable ? written_at : ~written_at;
      read_address  = is_case && enable ? read_at : ~read_at;
{%- endif %}
{%- if is_async %}
      // The reset acts at once, before the clock's edge.
      if (reset) {valid_q, was_reset} = 1;
{%- endif %}
      #5;
      if (is_case_q[LATENCY])
        compare(word_q[LATENCY], codeword_q[LATENCY], damaged_q[LATENCY], result_q[LATENCY],
                failing_q[LATENCY], flags_q[LATENCY]{% if is_split %}, result_check_q[LATENCY]{% endif %}
{%- if has_address %},
                written_at_q[LATENCY], read_at_q[LATENCY]
{%- endif %}{% if has_fast_data %}, free_q[LATENCY]{% endif %});
      if (was_reset && {encoder_valid, decoder_valid} !== {2{valid_q[LATENCY]}}) begin
        failures = failures + 1;
        if (failures <= MOST_SHOWN)
          $display("valid_o is wrong at time %0d: expected %b, got %b (encoder) and %b (decoder)",
                   $time, valid_q[LATENCY], encoder_valid, decoder_valid);
      end

      clk = 1'b1;
      if (enable) begin
        for (stage = LATENCY; stage > 0; stage = stage - 1) begin
          word_q[stage]     = stage > 1 ? word_q[stage-1] : word;
          codeword_q[stage] = stage > 1 ? codeword_q[stage-1] : codeword;
          damaged_q[stage]  = stage > 1 ? damaged_q[stage-1] : damaged;
          result_q[stage]   = stage > 1 ? result_q[stage-1] : result;
          failing_q[stage]  = stage > 1 ? failing_q[stage-1] : failing;
          flags_q[stage]    = stage > 1 ? flags_q[stage-1] : flags;
{%- if has_fast_data %}
          free_q[stage]     = stage > 1 ? free_q[stage-1] : free;
{%- endif %}
{%- if is_split %}
          result_check_q[stage] = stage > 1 ? result_check_q[stage-1] : result_check;
{%- endif %}
{%- if has_address %}
          written_at_q[stage] = stage > 1 ? written_at_q[stage-1] : written_at;
          read_at_q[stage]    = stage > 1 ? read_at_q[stage-1] : read_at;
{%- endif %}
        end
        valid_q      = valid_q << 1;
        is_case_q    = is_case_q << 1;
        valid_q[1]   = is_case;
        is_case_q[1] = is_case;
      end
      if (reset) {valid_q, was_reset} = 1;
      #5 clk = 1'b0;
    end
  endtask

  // A reset that comes and goes between two edges of the clock. {% if is_async %}It clears every valid bit.{% else %}It must change nothing.{% endif %}
  task pulse_reset;
    begin
      #4 rst = 1'b1;
      #2 rst = 1'b0;
{%- if is_async %}
      valid_q = 0;
{%- endif %}
      #4;
    end
  endtask

  // Cases follow back to back, with now and then a gap{% if codec.rtl.clock_enable %}, a stall{% endif %} or a reset in flight.
  // The last ones have none, because each depends on its neighbours in the pipeline.
  task apply;
    begin
      if (checks == 0) {% if is_async %}#10 {% endif %}cycle(1'b0, 1'b1, 1'b1);
      if (checks < FIRST_WITHOUT_GAPS) begin
        if (checks % 47 == 46) pulse_reset;
        if (checks % 23 == 22) cycle(1'b0, 1'b0, 1'b1);
{%- if codec.rtl.clock_enable %}
        if (checks % 13 == 12)
          repeat (1 + checks % 2) cycle(checks % 3 != 0, checks % 5 == 0, 1'b0);
{%- endif %}
        if (checks % 61 == 60) cycle(1'b1, 1'b1, 1'b1);
      end
      cycle(1'b1, 1'b0, 1'b1);
      checks = checks + 1;
    end
  endtask
{%- else %}

  task apply;
    begin
      data     = word;
      received = damaged;
{%- if has_address %}
      {write_address, read_address} = {written_at, read_at};
{%- endif %}
      #10 compare(word, codeword, damaged, result, failing, flags{% if is_split %}, result_check{% endif %}
{%- if has_address %},
                  written_at, read_at
{%- endif %}
{%- if has_fast_data %},
                  free
{%- endif %});
      checks = checks + 1;
    end
  endtask
{%- endif %}

  // ---- Reading the cases ----
  integer              file, fields, first, second{% if is_basic %}, wrong1, wrong2, wrong3{% endif %};
  reg [3:0]            kind;
  reg [CHECK_BITS-1:0] mask;

  task flip_check_bits;
    if (mask != 0) begin
{%- for place in check_places %}
      if (mask[{{ loop.index0 }}]) damaged[{{ place }}] = ~damaged[{{ place }}];
{%- endfor %}
    end
  endtask
{%- if !is_basic %}

  // Reads a bit number into `first`. It is -1 at the end of a list.
  task read_bit;
    begin
      fields = $fscanf(file, "%d", first);
      if (fields != 1 || ^first === 1'bx || checks == 0) reject_vectors("has a bad line");
    end
  endtask
{%- endif %}
{%- if has_fast_data %}

  task read_free_lanes;
    begin
      fields = $fscanf(file, "%h", free);
      if (fields != 1 || ^free === 1'bx) reject_vectors("has a bad line");
    end
  endtask
{%- endif %}
{%- if vectors.swept_symbol_bits.is_some() %}

  // Goes through the errors in the order of a Gray code, so that each step flips one bit.
  integer                 step, swept_place [0:2*SYMBOL_BITS-1];
  reg [CHECK_BITS-1:0]    swept_syndrome [0:2*SYMBOL_BITS-1];
  reg [2*SYMBOL_BITS-1:0] error;

  task sweep_two_symbols;
    begin
      for (step = 0; step < 2 * SYMBOL_BITS; step = step + 1) begin
        read_bit;
        fields = $fscanf(file, "%h", mask);
        if (fields != 1 || ^mask === 1'bx) reject_vectors("has a bad line");
        swept_place[step]    = first;
        swept_syndrome[step] = mask;
      end
{%- if has_fast_data %}
      read_free_lanes;
{%- endif %}
      damaged          = codeword;
      {error, failing} = 0;
      flags            = 2'b01;
{%- if has_address %}
      read_at          = written_at;
{%- endif %}
      for (step = 1; step < 1 << 2 * SYMBOL_BITS; step = step + 1) begin
        first = 0;
        while (!step[first]) first = first + 1;
        second          = swept_place[first];
        error[first]    = ~error[first];
        damaged[second] = ~damaged[second];
        failing         = failing ^ swept_syndrome[first];
        result          = data_of(damaged);
{%- if is_split %}
        result_check    = checks_of(damaged);
{%- endif %}
        if (|error[SYMBOL_BITS-1:0] && |error[2*SYMBOL_BITS-1:SYMBOL_BITS]) apply;
      end
    end
  endtask
{%- endif %}

  // An X in the vectors would match an X at the outputs, so it is refused.
  task read_case;
    case (kind)
      4'hA: begin
        fields = $fscanf(file, "%h %h", word, codeword);
        if (fields != 2 || ^{word, codeword} === 1'bx) reject_vectors("has a bad line");
{%- if has_address %}
        fields = $fscanf(file, "%h", written_at);
        if (fields != 1 || ^written_at === 1'bx) reject_vectors("has a bad line");
        read_at          = written_at;
{%- endif %}
        damaged          = codeword;
        result           = word;
{%- if is_split %}
        result_check     = checks_of(codeword);
{%- endif %}
        {failing, flags} = 0;
{%- if has_fast_data %}
        free             = 0;
{%- endif %}
      end
      4'hB: begin
        fields = $fscanf(file, "%d %d %h", first, second, mask);
        if (fields != 3 || ^{first, second, mask} === 1'bx) reject_vectors("has a bad line");
        word            = 0;
        word[first]     = 1'b1;
        damaged         = 0;
        damaged[second] = 1'b1;
        flip_check_bits;
{%- if has_address %}
        written_at       = 0;
        read_at          = 0;
{%- endif %}
        codeword         = damaged;
        result           = word;
{%- if is_split %}
        result_check     = checks_of(codeword);
{%- endif %}
        {failing, flags} = 0;
{%- if has_fast_data %}
        free             = 0;
{%- endif %}
      end
      4'hC: begin
{%- if is_basic %}
        fields = $fscanf(file, "%d %d %h %h %b %d %d %d",
                         first, second, mask, failing, flags, wrong1, wrong2, wrong3);
        if (fields != 8 || checks == 0 ||
            ^{first, second, mask, failing, flags, wrong1, wrong2, wrong3} === 1'bx)
          reject_vectors("has a bad line");
        damaged = codeword;
        if (first >= 0)  damaged[first]  = ~damaged[first];
        if (second >= 0) damaged[second] = ~damaged[second];
        flip_check_bits;
        result = word;
        if (wrong1 >= 0) result[wrong1] = ~result[wrong1];
        if (wrong2 >= 0) result[wrong2] = ~result[wrong2];
        if (wrong3 >= 0) result[wrong3] = ~result[wrong3];
{%- else %}
        damaged = codeword;
        read_bit;
        while (first >= 0) begin
          damaged[first] = ~damaged[first];
          read_bit;
        end
{%- if has_address %}
        fields = $fscanf(file, "%h %h %h %b", mask, read_at, failing, flags);
        if (fields != 4 || ^{mask, read_at, failing, flags} === 1'bx)
          reject_vectors("has a bad line");
        read_at = read_at ^ written_at;
{%- else %}
        fields = $fscanf(file, "%h %h %b", mask, failing, flags);
        if (fields != 3 || ^{mask, failing, flags} === 1'bx) reject_vectors("has a bad line");
{%- endif %}
        flip_check_bits;
        result = word;
        read_bit;
        while (first >= 0) begin
          result[first] = ~result[first];
          read_bit;
        end
{%- endif %}
{%- if is_split %}
        fields = $fscanf(file, "%h", mask);
        if (fields != 1 || ^mask === 1'bx) reject_vectors("has a bad line");
        result_check = checks_of(codeword) ^ mask;
{%- endif %}
{%- if has_fast_data %}
        read_free_lanes;
{%- endif %}
      end
      default: reject_vectors("has a bad line");
    endcase
  endtask

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("waves.vcd");
      $dumpvars;
    end
    file = $fopen(VECTORS, "r");
    if (file == 0) reject_vectors("cannot be opened");

    kind = 4'h0;
    while (kind !== 4'hE) begin
      if ($fscanf(file, "%h", kind) != 1) reject_vectors("ends");
{%- if vectors.swept_symbol_bits.is_some() %}
      if (kind === 4'hD) begin
        sweep_two_symbols;
      end else if (kind !== 4'hE) begin
{%- else %}
      if (kind !== 4'hE) begin
{%- endif %}
        read_case;
        apply;
      end
    end
    if (checks != CASES) reject_vectors("ends");
{%- if is_clocked %}
    repeat (LATENCY + 1) cycle(1'b0, 1'b0, 1'b1);
{%- endif %}

    if (failures != 0) begin
      $display("FAIL {{ name }}: %0d mismatches in %0d checks", failures, checks);
      end_in_failure;
    end
    $display("PASS {{ name }}: %0d checks", checks);
    $finish(0);
  end

endmodule

`default_nettype wire
