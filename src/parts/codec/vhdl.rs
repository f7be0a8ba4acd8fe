//! The codec and its self-checking testbench in VHDL.

use askama::Template;

use super::bench::{MAX_BINARY_CODE_BITS, signal};
use super::interface::{Codec, Pin, Side};
use super::layout;
use super::vectors::{self, Vectors};
use crate::bits::text::hang;
use crate::codes::Role;
use crate::codes::strength::Sharing;
use crate::modules::vhdl::value;
use crate::parts::files::File;
use crate::parts::header::Invocation;
use crate::parts::manifest::{Bench, FileRole};

#[derive(Template)]
#[template(path = "vhdl/codec_bench/bench.vhd", escape = "none")]
struct BenchView<'a> {
    header: String,
    name: &'a str,
    codec: &'a Codec<'a>,
    vectors: &'a Vectors,
    /// The bench's function that shows a word in a report.
    shown: &'static str,
}

impl BenchView<'_> {
    fn check_places(&self) -> String {
        let code = self.codec.code;
        let place = |index| code.place(Role::Check(index)).to_string();
        match code.check_bits() {
            // A list of one would only be a number in parentheses.
            1 => format!("0 => {}", place(0)),
            count => {
                let indent = "  constant CHECK_PLACES : places_t := (".len();
                hang((0..count).map(place), ", ", indent)
            }
        }
    }

    /// The data and the check bits of a codeword named `bits`.
    fn parts(&self) -> [String; 2] {
        let parts = layout::unpacked(self.codec.code, "bits");
        parts.map(|part| value::part_of("bits", &part, "    return ".len()))
    }

    /// The ports of `side`, each with the bench's signal.
    fn connections(&self, side: Side) -> String {
        let connect = |pin: Pin| format!("{} => {}", pin.name(), signal(pin, side));
        let pins = self.codec.pins(side).into_iter();
        hang(pins.map(connect), ", ", "      ".len())
    }
}

pub(super) fn bench(codec: &Codec, seed: u64, invocation: &Invocation) -> (Bench, [File; 2]) {
    let Codec { code, name, rtl } = codec;
    let vectors = vectors::generate(code, *rtl, seed);
    let title = format!("Self-checking testbench for {name}_enc and {name}_dec.");
    let view = BenchView {
        header: invocation.header("--", &title),
        name,
        codec,
        vectors: &vectors,
        shown: if code.code_bits() <= MAX_BINARY_CODE_BITS {
            "binary"
        } else {
            "hex"
        },
    };
    let (top, checks) = (format!("{name}_tb"), vectors.cases);
    let files = [
        File::new(format!("{top}.vhd"), FileRole::Bench, view.to_string()),
        File::new(format!("{top}.vec"), FileRole::Data, vectors.text),
    ];
    (Bench { top, checks }, files)
}
