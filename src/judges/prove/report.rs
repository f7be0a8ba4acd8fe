//! What came of trying to prove a module.

use askama::Template;
use serde::{Serialize, Serializer};

use super::contract::{Contract, Stimulus};
use super::sources::Sources;
use super::variants::Variant;
use crate::bits::error::Error;
use crate::bits::text::list;
use crate::codes::error_model::Status;
use crate::host::simulation;
use crate::judges::verdict::Verdict;
use crate::parts::codec::interface::{Pin, Side};

/// Wider words are shown in hex.
const MAX_BINARY_BITS: usize = 32;
const MAX_LISTED_BITS: usize = 8;

#[derive(Debug, Default, Serialize)]
pub(crate) struct Report {
    pub module: String,
    #[serde(skip)]
    pub verdict: Verdict,
    /// The verdict, in the words of a proof.
    pub status: &'static str,
    pub reason: String,
    /// The options that changed what a decoder was held to.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub contract: Vec<&'static str>,
    pub counterexample: Option<Counterexample>,
    /// How a controller comes to its fault.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub trace: Vec<Event>,
    /// What the compiler said, if the source is illegal.
    pub log: String,
    /// Why the module is undecided.
    #[serde(skip)]
    pub obstacle: Option<Error>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Event {
    /// Counted from power-up.
    pub cycle: usize,
    pub event: String,
}

/// What a simulator showed to be wrong with a module.
pub(super) enum Fault {
    WrongOutput(Counterexample),
    Illegal { log: String },
}

impl Report {
    fn new(module: &str, verdict: Verdict, status: &'static str, reason: &str) -> Self {
        Self {
            module: module.to_owned(),
            verdict,
            status,
            reason: reason.to_owned(),
            ..Self::default()
        }
    }

    pub(super) fn proved(module: &str, claim: &str) -> Self {
        Self::new(module, Verdict::Pass, "proved", claim)
    }

    pub(super) fn undecided(module: &str, obstacle: Error) -> Self {
        let mut report = Self::new(module, Verdict::Unjudged, "undecided", obstacle.problem());
        report.obstacle = Some(obstacle.at(format!("{module} is not proved")));
        report
    }

    pub(super) fn illegal(module: &str, log: String) -> Self {
        let report = Self::new(module, Verdict::Fail, "fail", simulation::DOES_NOT_COMPILE);
        Self { log, ..report }
    }

    pub(super) fn refuted(module: &str, reason: &str, trace: Vec<Event>) -> Self {
        let report = Self::new(module, Verdict::Fail, "fail", reason);
        Self { trace, ..report }
    }

    pub(super) fn failed(contract: &Contract, sources: &Sources, fault: Fault) -> Self {
        let (simulator, illegal) = match sources.is_vhdl {
            true => ("GHDL", simulation::vhdl::DOES_NOT_COMPILE),
            false => ("Icarus", simulation::DOES_NOT_COMPILE),
        };
        let mut report = Self::new(&contract.module, Verdict::Fail, "fail", illegal);
        match fault {
            Fault::Illegal { log } => report.log = log,
            Fault::WrongOutput(found) => {
                let ports: Vec<&str> = found.outputs.iter().map(|output| output.port).collect();
                report.reason = format!("{simulator} shows a wrong {}", ports.join(", "));
                report.counterexample = Some(found);
            }
        }
        report
    }

    /// Adds paragraphs to the reason, each on a line of its own.
    pub(super) fn with(mut self, paragraphs: &[String]) -> Self {
        (self.reason).extend(paragraphs.iter().map(|paragraph| format!("\n{paragraph}")));
        self
    }

    /// Says which text the reason is about, if tools read different texts.
    pub(super) fn about(mut self, variant: Option<&Variant>) -> Self {
        self.reason
            .extend(variant.map(|variant| format!(" ({variant})")));
        self
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FoundBy {
    Proof,
    /// The short random run that backs up every proof.
    Simulation,
}

/// Inputs on which a simulator gave wrong outputs.
#[derive(Debug, Serialize, Template)]
#[template(path = "prove/counterexample.txt")]
pub(crate) struct Counterexample {
    pub found_by: FoundBy,
    /// From power-up. The outputs are wrong in the last cycle.
    pub inputs: Vec<Cycle>,
    pub outputs: Vec<WrongOutput>,
    /// The cycle whose word the outputs should show; `None` if they should show no word.
    pub word_cycle: Option<usize>,
    /// What that word is, to a decoder.
    #[serde(skip)]
    pub word_meaning: Option<String>,
}

/// Each input port's name and value, in binary.
#[derive(Debug)]
pub(crate) struct Cycle(pub Vec<(&'static str, String)>);

impl Serialize for Cycle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(port, value)| (port, value)))
    }
}

/// The values are in binary, and `actual` may hold `x` and `z`.
#[derive(Debug, Serialize)]
pub(crate) struct WrongOutput {
    pub port: &'static str,
    pub expected: String,
    pub actual: String,
}

impl WrongOutput {
    /// The indices of the wrong bits, descending.
    fn wrong_bits(&self) -> Vec<usize> {
        let digits = self.expected.chars().zip(self.actual.chars());
        let bits = (0..self.expected.len()).rev().zip(digits);
        let wrong = bits.filter(|(_, (expected, actual))| expected != actual);
        wrong.map(|(bit, _)| bit).collect()
    }
}

impl Counterexample {
    pub(super) fn new(
        contract: &Contract,
        found_by: FoundBy,
        stimuli: &[Stimulus],
        word_cycle: Option<usize>,
        outputs: Vec<WrongOutput>,
    ) -> Self {
        // The clock gets a column only if some cycle ends without its edge.
        let skips_an_edge = stimuli.iter().any(|stimulus| !stimulus.edge.is_clocked);
        let clock = (skips_an_edge && contract.is_pipelined()).then_some(Pin::Clock);
        let inputs = contract.inputs.iter().map(|&(pin, _)| pin);
        let pins: Vec<Pin> = clock.into_iter().chain(inputs).collect();
        let cycle = |stimulus: &Stimulus| {
            let value = |&pin: &Pin| (pin.name(), contract.value(stimulus, pin).to_string());
            Cycle(pins.iter().map(value).collect())
        };
        let received = word_cycle.filter(|_| contract.side == Side::Decoder);
        Self {
            found_by,
            inputs: stimuli.iter().map(cycle).collect(),
            outputs,
            word_cycle,
            word_meaning: received.map(|cycle| meaning(contract, &stimuli[cycle])),
        }
    }
}

fn meaning(contract: &Contract, shown: &Stimulus) -> String {
    let code = contract.code;
    let decoded = code.decoded_at(&shown.word, shown.address);
    let mut codeword = format!("the codeword of {:?}", decoded.data);
    if code.address_bits() > 0 {
        codeword += &format!(" at address {:#X}", shown.address);
    }
    match (decoded.status, &decoded.flipped[..]) {
        (Status::Ok, _) => codeword,
        (Status::Corrected, [bit]) => format!("{codeword} with bit {bit} flipped"),
        (Status::Corrected, bits) => format!("{codeword} with bits {} flipped", list(bits)),
        _ if contract.leeway(shown).either_flag => {
            let count = if code.errors().shape().flips() == 1 {
                "three"
            } else {
                "four"
            };
            format!("{count} flips or more from any codeword, so just one flag must be high")
        }
        _ => format!("uncorrectable, with the syndrome {}", decoded.syndrome),
    }
}

/// Binary digits, `x` and `z` among them, as Verilog would write them.
pub(crate) fn literal(bits: &str) -> String {
    let hex_digit = |nibble: &[u8]| {
        let value = u8::from_str_radix(&String::from_utf8_lossy(nibble), 2);
        value.map_or("x".to_owned(), |value| format!("{value:X}"))
    };
    let hex = bits.as_bytes().rchunks(4).rev().map(hex_digit);
    match bits.len() {
        1 => bits.to_owned(),
        width @ ..=MAX_BINARY_BITS => format!("{width}'b{bits}"),
        width => format!("{width}'h{}", hex.collect::<String>()),
    }
}
