//! The lab's self-checking bench. Its answers come from the reference model.

use askama::Template;

use super::word::{OVERALL, list};
use super::{DATA_BITS, Lab, NAME};
use crate::board::{Port, SEGMENTS};
use crate::code::Syndrome;
use crate::model::Status;
use crate::store::File;
use crate::store::manifest::{Bench, FileRole};
use crate::word::Word;

const BYTES: u64 = 1 << DATA_BITS;
/// The bench holds every syndrome in five bits.
const SYNDROMES: u64 = 1 << 5;
const ROW_LENGTH: usize = 8;

#[derive(Template)]
#[template(path = "lab/ecc_lab_tb.v", escape = "none")]
struct View<'a> {
    header: String,
    lab: &'a Lab,
    /// The settings of SW[9] that differ.
    modes: u64,
    decoder_inputs: u64,
    /// Rows of a table, each with the index of its first entry.
    codeword_rows: Vec<(usize, String)>,
    verdict_rows: Vec<(usize, String)>,
    digits: usize,
    read_digits: String,
    outputs: String,
}

pub(super) fn render(lab: &Lab) -> (File, Bench) {
    let modes = 1 + u64::from(lab.is_secded());
    let codeword = |byte| {
        let word = lab.code.codeword(&Word::from_u64(DATA_BITS, byte));
        format!("{:04X}", word.low_u64())
    };
    let verdict = |index| verdict(lab, index % SYNDROMES, index >= SYNDROMES);
    let digits = lab.digits();
    let read = |digit: &Port| format!("read_digit({})", digit.select(0..SEGMENTS));
    let view = View {
        header: lab.header("//", "The self-checking bench of the ECC lab."),
        lab,
        modes,
        decoder_inputs: 1 << lab.code.check_bits(),
        codeword_rows: rows((0..BYTES).map(codeword).collect()),
        verdict_rows: rows((0..modes * SYNDROMES).map(verdict).collect()),
        digits: digits.len(),
        read_digits: list(digits.iter().rev().map(read), 16),
        outputs: list(lab.board.outputs().iter().map(|port| port.name), 20),
    };
    let bench = Bench {
        top: format!("{NAME}_tb"),
        checks: view.checks(),
    };
    let file = File::new(
        format!("{}.v", bench.top),
        FileRole::Bench,
        view.to_string(),
    );
    (file, bench)
}

impl View<'_> {
    /// The number that the PASS line must give.
    fn checks(&self) -> u64 {
        let bits = self.lab.code.code_bits() as u64;
        let key_settings = (bits + 1) * (bits + 1);
        let up_to_two_flips = 1 + bits * (bits + 1) / 2;
        let generator = BYTES;
        let bus = 2 * key_settings;
        let checker = 1 << bits;
        let corrector = BYTES * (1 + self.lab.lines().len() as u64);
        let detector = self.modes * BYTES * up_to_two_flips;
        let pins = 4 * key_settings + 1;
        generator + bus + checker + self.decoder_inputs + corrector + detector + pins
    }
}

/// Two hex digits: the status, and the position to correct.
fn verdict(lab: &Lab, syndrome: Syndrome, ignores_bit_13: bool) -> String {
    // The 12-bit lab takes every error for a single one, as if the overall parity had failed.
    let syndrome = match syndrome & !OVERALL {
        0 if ignores_bit_13 => 0,
        position if ignores_bit_13 => position | OVERALL,
        _ => syndrome,
    };
    match lab.code.verdict(syndrome) {
        _ if syndrome == OVERALL && lab.flags_bit_13() => "E0".to_owned(),
        (Status::Ok, _) => "00".to_owned(),
        (Status::Corrected, places) => format!("C{:X}", lab.bit_at(places[0]).position),
        (Status::Uncorrectable, _) => "E0".to_owned(),
    }
}

fn rows(entries: Vec<String>) -> Vec<(usize, String)> {
    let rows = entries.chunks(ROW_LENGTH).map(|row| row.join("_"));
    (0..).step_by(ROW_LENGTH).zip(rows).collect()
}
