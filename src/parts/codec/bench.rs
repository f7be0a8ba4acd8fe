//! The self-checking testbench of an encoder and a decoder.

use askama::Template;

use super::interface::{Codec, Pin, Side};
use super::layout;
use super::vectors::{self, Vectors};
use crate::codes::Role;
use crate::codes::strength::Sharing;
use crate::modules::module::Value;
use crate::modules::verilog;
use crate::parts::files::File;
use crate::parts::header::Invocation;
use crate::parts::manifest::{Bench, FileRole};

/// Past this, a failure is shown in hex.
pub(super) const MAX_BINARY_CODE_BITS: usize = 40;

#[derive(Template)]
#[template(path = "codec/bench.v", escape = "none")]
struct BenchView<'a> {
    header: String,
    name: &'a str,
    codec: &'a Codec<'a>,
    vectors: &'a Vectors,
    check_places: Vec<usize>,
    word_format: &'static str,
}

impl BenchView<'_> {
    /// The data and the check bits of a codeword named `bits`, as the bench's functions give them.
    fn parts(&self) -> [String; 2] {
        let parts = layout::unpacked(self.codec.code, "bits");
        parts.map(|part| verilog::value::spell(&part, "    checks_of = ".len()))
    }

    /// The ports of `side`, each with the bench's signal.
    fn connections(&self, side: Side) -> String {
        let connect = |pin: Pin| (pin.name().to_owned(), Value::net(signal(pin, side)));
        verilog::connected(&Vec::from_iter(
            self.codec.pins(side).into_iter().map(connect),
        ))
    }
}

/// The name of the bench's signal on `pin`.
pub(super) fn signal(pin: Pin, side: Side) -> &'static str {
    match pin {
        Pin::ValidOut if side == Side::Encoder => "encoder_valid",
        Pin::ValidOut => "decoder_valid",
        Pin::CodeIn => "received",
        Pin::DataIn if side == Side::Decoder => "received_data",
        Pin::CheckIn => "received_check",
        Pin::AddressIn if side == Side::Encoder => "write_address",
        Pin::AddressIn => "read_address",
        Pin::DataOut => "decoded",
        Pin::CheckOut if side == Side::Decoder => "decoded_check",
        Pin::AsyncReset => "rst_n",
        _ => pin.stem(),
    }
}

pub(super) fn render(codec: &Codec, seed: u64, invocation: &Invocation) -> (Bench, [File; 2]) {
    let Codec { code, name, rtl } = codec;
    let vectors = vectors::generate(code, *rtl, seed);
    let view = BenchView {
        header: invocation.header(
            "//",
            &format!("Self-checking testbench for {name}_enc and {name}_dec."),
        ),
        name,
        codec,
        vectors: &vectors,
        check_places: (0..code.check_bits())
            .map(|index| code.place(Role::Check(index)))
            .collect(),
        word_format: if code.code_bits() <= MAX_BINARY_CODE_BITS {
            "%b"
        } else {
            "0x%h"
        },
    };
    let files = [
        File::new(format!("{name}_tb.v"), FileRole::Bench, view.to_string()),
        File::new(format!("{name}_tb.vec"), FileRole::Data, vectors.text),
    ];
    (
        Bench {
            top: format!("{name}_tb"),
            checks: vectors.cases,
        },
        files,
    )
}
