//! A bench's steps as lines of hex. `templates/memory/bench.v` has the Verilog that reads them.

use crate::bits::word::Word;
use crate::modules::module::Value;
use crate::modules::port::Port;
use crate::modules::verilog;

/// A column of the vector file: its name in the bench, its meaning, and its value in one step.
pub(crate) type Field = (&'static str, &'static str, Word);

/// One step, with its newline.
pub(crate) fn line(fields: &[Field]) -> String {
    let digits = fields.iter().map(|(.., value)| format!("{value:X}"));
    Vec::from_iter(digits).join("_") + "\n"
}

/// The bits that `fields` take in a line, where each is a whole number of hex digits.
pub(crate) fn bits(fields: &[Field]) -> usize {
    let widths = fields.iter().map(|(.., value)| value.width());
    widths.map(|width| width.next_multiple_of(4)).sum()
}

/// The flags from the most significant down, as in a Verilog concatenation.
pub(crate) fn flags<const N: usize>(flags: [bool; N]) -> Word {
    Word::with_ones(N, (0..N).filter(|bit| flags[N - 1 - bit]))
}

/// Declares a signal for each port, with `column` characters for its range.
pub(crate) fn signals(ports: &[Port], column: usize) -> String {
    let declare = |port: &Port| {
        let kind = if port.is_input() { "reg " } else { "wire" };
        let range = port.width.map(verilog::range).unwrap_or_default();
        format!("  {kind} {range:column$} {};", port.name)
    };
    Vec::from_iter(ports.iter().map(declare)).join("\n")
}

/// Each port, with the bench's signal of the same name.
pub(crate) fn connections(ports: &[Port]) -> String {
    let connect = |port: &Port| (port.name.clone(), Value::net(&port.name));
    verilog::connected(&Vec::from_iter(ports.iter().map(connect)))
}
