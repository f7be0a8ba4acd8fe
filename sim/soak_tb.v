// Random traffic on a RAM named `soak`, of 32-bit words with byte enables, while upsets strike its
// array. sim/soak.sh runs it.
//
// With SCRUB, a volley of upsets strikes different words once in each round of the scrubber, in any
// phase of any operation, and every read must return the right word. Without, upsets pile up to
// two a word, and every read must report exactly what its word has suffered.

`default_nettype none

module soak_tb;

  parameter CYCLES = 1000000;
  parameter SCRUB  = 1;
  parameter SEED   = 1;

  localparam DEPTH = 200, CODE_BITS = 39, VOLLEY = 16;
  // No operation stays in the pipeline longer than this.
  localparam SETTLE = 16;

  reg         clk = 0, rst = 1, req = 0, we = 0;
  reg  [7:0]  addr;
  reg  [31:0] wdata;
  reg  [3:0]  be;
  wire        ready, rvalid, corrected, uncorrectable;
  wire [31:0] rdata;
  wire [15:0] corrected_count, uncorrectable_count;

  soak_ram dut (
    .clk_i(clk), .rst_i(rst), .req_i(req), .ready_o(ready), .we_i(we), .addr_i(addr),
    .wdata_i(wdata), .be_i(be), .inject_i({CODE_BITS{1'b0}}),
    .rvalid_o(rvalid), .rdata_o(rdata), .corrected_o(corrected), .uncorrectable_o(uncorrectable),
    .scrub_i(SCRUB != 0), .clear_i(1'b0), .error_addr_o(), .error_valid_o(),
    .corrected_count_o(corrected_count), .uncorrectable_count_o(uncorrectable_count)
  );

  // For each word. The last three matter only without SCRUB.
  reg [31:0] truth     [0:DEPTH-1];
  integer    flips     [0:DEPTH-1];
  integer    first_bit [0:DEPTH-1];
  integer    last_used [0:DEPTH-1];

  // The reads that await a response, by their number modulo 16.
  reg [31:0] want_data  [0:15];
  integer    want_flips [0:15];

  integer seed = SEED, cycle, i;
  integer reads = 0, responses = 0, upsets = 0, singles = 0, doubles = 0;
  integer idle_cycles = 0, since_round = 0;
  reg     taken = 0;

  function integer below(input integer bound);
    below = ($random(seed) >> 8) % bound;
  endfunction

  task check(input holds, input [8*48-1:0] complaint);
    if (holds !== 1'b1) begin
      $display("FAIL soak: %0s in cycle %0d", complaint, cycle);
      $finish_and_return(1);
      forever #1000;
    end
  endtask

  task upset(input integer word, input integer place);
    begin
      dut.array.words[word] = dut.array.words[word] ^ (1'b1 << place);
      upsets = upsets + 1;
    end
  endtask

  // The scrubber reads one word in each idle cycle.
  task strike_once_a_round;
    integer start;
    begin
      if (ready && !req) idle_cycles = idle_cycles + 1;
      if (idle_cycles >= DEPTH + SETTLE) since_round = since_round + 1;
      if (since_round > SETTLE) begin
        start = below(DEPTH);
        for (i = 0; i < VOLLEY; i = i + 1) upset((start + 7 * i) % DEPTH, below(CODE_BITS));
        {idle_cycles, since_round} = 0;
      end
    end
  endtask

  // Only a word at rest is struck, so that the outcome of each read is known.
  task strike_at_random;
    integer word;
    begin
      word = below(DEPTH);
      if (reads > 0 && flips[word] < 2 && cycle - last_used[word] > SETTLE && below(4) == 0) begin
        if (flips[word] == 0) first_bit[word] = below(CODE_BITS);
        upset(word, (first_bit[word] + flips[word] * (1 + below(CODE_BITS - 1))) % CODE_BITS);
        flips[word] = flips[word] + 1;
      end
    end
  endtask

  // Half of the requests stay on the word of the last, and so meet it in the pipeline.
  task offer_request;
    begin
      req = below(2) == 0;
      we  = below(3) == 0;
      if (cycle == 0 || below(2) == 0) addr = below(DEPTH);
      wdata = $random(seed);
      be    = below(4) == 0 ? below(16) : 4'hF;
    end
  endtask

  task follow_request;
    begin
      last_used[addr] = cycle;
      if (!we) begin
        want_data[reads % 16]  = truth[addr];
        want_flips[reads % 16] = flips[addr];
        reads = reads + 1;
      end
      // Only a whole write mends a word with a double error.
      if (flips[addr] < 2 || (we && &be)) begin
        flips[addr] = 0;
        for (i = 0; i < 4; i = i + 1) if (we && be[i]) truth[addr][8*i +: 8] = wdata[8*i +: 8];
      end
    end
  endtask

  task check_response;
    begin
      i = responses % 16;
      check(responses < reads, "a response to no read");
      check(uncorrectable === (want_flips[i] == 2), "wrong uncorrectable_o");
      check(uncorrectable || rdata === want_data[i], "a wrong word");
      check(SCRUB || corrected === (want_flips[i] == 1), "wrong corrected_o");
      responses = responses + 1;
      singles   = singles + corrected;
      doubles   = doubles + uncorrectable;
    end
  endtask

  initial begin
    for (i = 0; i < DEPTH; i = i + 1) {truth[i], flips[i], last_used[i]} = 0;
    #5 clk = 1;
    #5 rst = 0;
    for (cycle = 0; cycle < CYCLES; cycle = cycle + 1) begin
      clk = 0;
      if (cycle >= CYCLES - SETTLE) req = 0;
      else if (taken || !req) offer_request;
      #4 taken = req && ready;
      if (taken) follow_request;
      if (rvalid !== 1'b0) check_response;
      if (SCRUB) strike_once_a_round;
      else strike_at_random;
      #1 clk = 1;
      #5;
    end
    check(responses == reads, "a read without a response");
    check(singles > 0 && (SCRUB || doubles > 0), "too few errors met to tell");
    check(!SCRUB || uncorrectable_count === 0, "the scrubber met a double error");
    $display("PASS soak: %0d cycles, %0d upsets, %0d reads, %0d corrected, %0d uncorrectable",
             CYCLES, upsets, reads, singles, doubles);
    $finish(0);
  end

endmodule

`default_nettype wire
