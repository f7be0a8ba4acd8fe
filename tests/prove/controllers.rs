//! The controllers of the memories: generated ones are proved, and planted faults are refuted.

use serde_json::Value;

use crate::common::{Sandbox, source_path};

const WRITE_BACK: &str = "is_high(returning && !overtaken)";
const NOT_WRITTEN_BACK: &str = "a corrected word is not written back";
const WRONG_DATA: &str = "a read returns wrong data with no flag";

/// A memory named `m` in the folder `m`.
struct Memory {
    sandbox: Sandbox,
    controller: String,
}

impl Memory {
    fn new(command: &str) -> Self {
        let sandbox = Sandbox::new();
        sandbox.write("image.hex", "C4 00\n");
        sandbox.eccgen(&format!("{command} --name m")).succeeds();
        let controller = format!("m/m_{}.v", command.split(' ').next().unwrap());
        Self {
            sandbox,
            controller,
        }
    }

    /// The controller's report, which must have this status and hold `reason`.
    #[track_caller]
    fn is(&self, status: &str, reason: &str) -> Value {
        let ran = self.sandbox.eccgen("prove m --json --timeout 300");
        let report = ran.json_lines().remove(2);
        let has_reason = report["reason"].as_str().unwrap().contains(reason);
        assert!(report["status"] == status && has_reason, "{ran}");
        let exit = ["proved", "fail", "undecided"]
            .iter()
            .position(|&known| known == status);
        ran.exits(exit.unwrap() as i32);
        report
    }

    /// The same after an edit, which is then undone.
    #[track_caller]
    fn edited_is(&self, from: &str, to: &str, status: &str, reason: &str) -> Value {
        let original = self.sandbox.read(&self.controller);
        self.sandbox.edit(&self.controller, from, to);
        let report = self.is(status, reason);
        self.sandbox.write(&self.controller, original);
        report
    }

    /// The events of the trace, one a line.
    #[track_caller]
    fn refutes(&self, from: &str, to: &str, fault: &str) -> String {
        let report = self.edited_is(from, to, "fail", fault);
        let events = report["trace"].as_array().unwrap().iter();
        let events: Vec<&str> = events.map(|one| one["event"].as_str().unwrap()).collect();
        assert!(events.len() < 30, "{events:#?}");
        events.join("\n")
    }
}

#[test]
fn a_lost_write_back_and_a_stale_scrub_are_refuted() {
    let ram = Memory::new("ram --width 4 --depth 1000");
    ram.refutes(WRITE_BACK, "1'b0", NOT_WRITTEN_BACK);
    // Only the scrubber's write-back ignores a newer write.
    let stale = "is_high(returning && (!overtaken || !rvalid_o))";
    let trace = ram.refutes(WRITE_BACK, stale, WRONG_DATA);
    for event in ["scrub_i", "a correctable error", "write of", "WRONG"] {
        assert!(trace.contains(event), "{trace}");
    }
}

#[test]
fn a_write_back_of_the_damaged_word_and_a_stray_flag_are_refuted() {
    let ram = Memory::new("ram --width 4 --depth 2");
    let flag = "uncorrectable_o <= ";
    let stray = "uncorrectable_o <= stores[1] || ";
    ram.refutes(
        &format!("{flag}reads"),
        &format!("{stray}reads"),
        "a flag with no word",
    );
    let raw = "reg [7:0] raw; always @(posedge clk_i) raw <= loaded;\n  m_ram_array";
    ram.sandbox.edit(&ram.controller, "m_ram_array", raw);
    let unrepaired = "repair ? raw : encoded ^ inject_0";
    ram.refutes("encoded ^ inject_0", unrepaired, NOT_WRITTEN_BACK);
}

#[test]
fn a_fifo_that_loses_or_reorders_is_refuted() {
    let fifo = Memory::new("fifo --width 4 --depth 4");
    let hasty = "wire fetch    = unread;//";
    fifo.edited_is("wire fetch    = ", hasty, "fail", "");
    let swapped = ".raddr_i         (read_slot ^ {1'b0, read_slot[1]})";
    fifo.refutes(".raddr_i         (read_slot)", swapped, "a word comes out");
    fifo.refutes("grows || shrinks", "push || pop", "its level is wrong");
}

#[test]
fn what_the_model_cannot_judge_is_undecided() {
    let ram = Memory::new("ram --width 4 --depth 2");
    let one_bit = "encoded ^ inject_0 ^ 8'h80";
    ram.edited_is("encoded ^ inject_0", one_bit, "undecided", "alike");
    // Icarus 13 wants a declaration before its use.
    let loaded = "wire [CODE_BITS-1:0] loaded;";
    let early = format!("{loaded}\n  wire returning");
    ram.sandbox.edit(&ram.controller, loaded, "");
    ram.sandbox.edit(&ram.controller, "wire returning", &early);
    let peeks = "is_high(returning && !overtaken && loaded != 8'h5A)";
    ram.edited_is(WRITE_BACK, peeks, "undecided", "looks at a codeword");
    let in_data = "(data_0 ^ (internal ? 4'd0 : inject_i[3:0]))";
    ram.edited_is("(data_0)", in_data, "undecided", "looks at a codeword");
    let never_ready = "assign ready_o = 1'b0 &&";
    ram.edited_is(
        "assign ready_o =",
        never_ready,
        "undecided",
        "it never answers",
    );
    ram.edited_is("endmodule", "wire;\nendmodule", "fail", "does not compile");
}

#[test]
fn an_edited_fifo_is_never_proved_by_a_smaller_one() {
    let fifo = Memory::new("fifo --width 4 --depth 1024");
    fifo.edited_is(
        "grows || shrinks",
        "shrinks || grows",
        "undecided",
        "too many",
    );
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn each_memory_is_proved_and_says_what_was_left_out() {
    let bus = Memory::new("ram --width 8 --depth 1M --bus wishbone");
    let report = bus.is("proved", "as it stands, with 1048576 x 8 bits");
    for part in ["the array", "the log", "the bus wrapper"] {
        assert!(report["reason"].as_str().unwrap().contains(part));
    }
    Memory::new("ram --width 4 --depth 2 --dual-port").is("proved", "as it stands");
    Memory::new("fifo --width 4 --depth 1024").is("proved", "only in a smaller version");
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_faults_that_need_one_bit_one_word_or_one_race_are_refuted() {
    let ram = Memory::new("ram --width 32 --depth 1000 --byte-enables");
    let stuck = "has_word ? decoded & ~32'h20000 :";
    ram.refutes("has_word ? decoded :", stuck, "data bit 17");
    let spared = "is_high(returning && !overtaken && (merge || result_addr != 10'd777))";
    assert!(
        ram.refutes(WRITE_BACK, spared, NOT_WRITTEN_BACK)
            .contains("word 777")
    );
    let trace = ram.refutes(
        "partials[DECODED] && usable",
        "partials[DECODED] && has_word",
        WRONG_DATA,
    );
    assert!(trace.contains("partial write"), "{trace}");
    ram.refutes("addr_0 == addr_1", "addr_0[8:0] == addr_1[8:0]", "");
    ram.refutes(
        "do_write_back || do_fill",
        "do_write_back || (do_fill && !walk_ends)",
        WRONG_DATA,
    );
    ram.edited_is(
        WRITE_BACK,
        "is_high(!overtaken && returning)",
        "proved",
        "as it stands",
    );

    let dual = Memory::new("ram --width 8 --depth 64 --dual-port");
    dual.refutes("collided ? last_stored : array_word", "array_word", "");
    dual.refutes(WRITE_BACK, "returning", WRONG_DATA);
    // Registers that are fed straight from different inputs are no copies of each other.
    let late = "reg [7:0] late; always @(posedge clk_i) late <= wdata_i;
        wire [DATA_BITS-1:0] data_0 = internal ? rdata_o : wdata_i ^ (late[0] ^ late[1]);//";
    dual.refutes("wire [DATA_BITS-1:0] data_0 ", late, WRONG_DATA);
    let deep = Memory::new("ram --width 8 --depth 16 --pipeline 3");
    deep.refutes(WRITE_BACK, "1'b0", NOT_WRITTEN_BACK);
}

#[test]
#[ignore = "slow; sim/regression.sh runs it"]
fn long_every_option_is_proved() {
    for command in [
        "ram --width 1 --depth 1 --code parity",
        "ram --width 4 --depth 3 --code hamming",
        "ram --width 4 --depth 3 --invert auto",
        "ram --width 16 --depth 9 --lanes 2 --address-bits 6 --byte-enables --init image.hex",
        "ram --width 16 --depth 100 --byte-enables --pipeline 8 --reset async-low",
        "ram --width 16 --depth 100 --byte-enables --harden --keep-on-reset --diagnostics",
        "ram --width 16 --depth 100 --byte-enables --dual-port --pipeline 2",
        "fifo --width 8 --depth 5 --address-bits 3 --almost-full 2 --reset async-low",
        "fifo --width 8 --depth 1000 --pipeline 8",
    ] {
        Memory::new(command).is("proved", "Not covered: the array");
    }
}

#[test]
fn a_long_pipeline_from_the_first_release_is_left_out() {
    let sandbox = Sandbox::new();
    let release = source_path("tests/fixtures/release-0.1.0/ram");
    sandbox
        .run("cp", ["-R".as_ref(), release.as_os_str(), "old".as_ref()])
        .succeeds();
    // A RAM of today, with that release's controller and its checksum.
    sandbox
        .eccgen("ram --width 8 --depth 4 --pipeline 2 --name kept")
        .succeeds();
    let checksum = |folder: &str| {
        let manifest: Value =
            serde_json::from_str(&sandbox.read(&format!("{folder}/kept.json"))).unwrap();
        assert_eq!(manifest["files"][0]["name"], "kept_ram.v");
        manifest["files"][0]["sha256"].as_str().unwrap().to_owned()
    };
    sandbox.edit("kept/kept.json", &checksum("kept"), &checksum("old"));
    sandbox.write("kept/kept_ram.v", sandbox.read("old/kept_ram.v"));
    let ran = sandbox.eccgen("prove kept").succeeds();
    assert_eq!(ran.stdout.matches("PROVED").count(), 2, "{ran}");
    ran.notes("the proof leaves out kept_ram");
}
