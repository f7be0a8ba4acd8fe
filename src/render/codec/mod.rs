//! The encoder and the decoder as Verilog.

pub(super) mod bench;
mod body;
mod layout;
mod spelling;
mod vectors;

use askama::Template;

use super::design::Design;
use super::header::Invocation;
use crate::code::analysis;
use crate::logic::netlist::Signal;
use crate::logic::stages::Stages;
use crate::logic::{decoder, encoder};
use crate::store::File;
use crate::store::manifest::FileRole;
use body::Stage;
use layout::Summary;
use spelling::{Side, Spelling};

#[derive(Template)]
#[template(path = "codec/encoder.v", escape = "none")]
struct Encoder<'a> {
    header: String,
    summary: &'a Summary,
    name: &'a str,
    design: &'a Design<'a>,
    ports: Vec<String>,
    stages: Vec<Stage>,
    codeword: String,
}

#[derive(Template)]
#[template(path = "codec/decoder.v", escape = "none")]
struct Decoder<'a> {
    header: String,
    summary: &'a Summary,
    name: &'a str,
    design: &'a Design<'a>,
    ports: Vec<String>,
    unpacking: Vec<String>,
    stages: Vec<Stage>,
    outputs: Vec<String>,
}

pub(super) fn render(design: &Design, name: &str, invocation: &Invocation) -> Vec<File> {
    let summary = Summary::of(design.code, name);
    let (encoder, decoder) = std::thread::scope(|scope| {
        let encoder = scope.spawn(|| render_encoder(design, name, invocation, &summary));
        let decoder = render_decoder(design, name, invocation, &summary);
        (
            encoder
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            decoder,
        )
    });
    [encoder, decoder].concat()
}

fn render_encoder(
    design: &Design,
    name: &str,
    invocation: &Invocation,
    summary: &Summary,
) -> Vec<File> {
    let code = design.code;
    let netlist = encoder::plan(code, design.target);
    let stages = Stages::new(&netlist, design.pipeline);
    let spelling = Spelling::new(design, Side::Encoder, &netlist, &stages);
    let at_end = |signal| spelling.vector(signal, design.pipeline);
    let view = Encoder {
        header: invocation.header("//", &format!("Encoder for the {} code.", code.title())),
        summary,
        name,
        design,
        ports: ports(
            design,
            &[("data_i", Some(code.data_bits()))],
            &[("code_o", Some(code.code_bits()))],
        ),
        stages: body::stages(&spelling),
        codeword: layout::packing(code, &at_end(Signal::Data(0)), &at_end(Signal::Check(0))),
    };
    vec![File::new(
        format!("{name}_enc.v"),
        FileRole::Rtl,
        view.to_string(),
    )]
}

fn render_decoder(
    design: &Design,
    name: &str,
    invocation: &Invocation,
    summary: &Summary,
) -> Vec<File> {
    let code = design.code;
    let netlist = decoder::plan(code, design.target, design.fast_flags);
    let stages = Stages::new(&netlist, design.pipeline);
    let spelling = Spelling::new(design, Side::Decoder, &netlist, &stages);
    let last = design.pipeline;
    let data = spelling.vector(Signal::Data(0), last);
    let outputs = [
        (
            "data_o",
            Some(code.data_bits()),
            if code.corrects() {
                format!("{data} ^ flip")
            } else {
                data
            },
        ),
        (
            "syndrome_o",
            Some(code.check_bits()),
            spelling.vector(Signal::Syndrome(0), last),
        ),
        (
            "corrected_o",
            None,
            spelling.signal(Signal::Corrected, last),
        ),
        (
            "uncorrectable_o",
            None,
            spelling.signal(Signal::Uncorrectable, last),
        ),
    ];
    let title = format!(
        "Decoder for the {} code. It {}.",
        code.title(),
        analysis::Analysis::of(code).guarantee()
    );
    let view = Decoder {
        header: invocation.header("//", &title),
        summary,
        name,
        design,
        ports: ports(
            design,
            &[("code_i", Some(code.code_bits()))],
            &outputs.each_ref().map(|output| (output.0, output.1)),
        ),
        unpacking: layout::unpacking(code),
        stages: body::stages(&spelling),
        outputs: outputs
            .iter()
            .map(|(port, _, value)| format!("{port:15} = {value}"))
            .collect(),
    };
    vec![File::new(
        format!("{name}_dec.v"),
        FileRole::Rtl,
        view.to_string(),
    )]
}

/// A port's name, and its width if it is a vector.
type Port<'a> = (&'a str, Option<usize>);

/// Aligned declarations of these ports and of the pipeline's.
fn ports(design: &Design, inputs: &[Port], outputs: &[Port]) -> Vec<String> {
    let when = |is_present: bool, name| is_present.then_some((name, None));
    let is_clocked = design.pipeline > 0;
    let controls = [
        when(is_clocked, "clk_i"),
        when(is_clocked, "rst_i"),
        when(design.clock_enable, "en_i"),
        when(is_clocked, "valid_i"),
    ];
    let inputs: Vec<Port> = controls
        .into_iter()
        .flatten()
        .chain(inputs.iter().copied())
        .collect();
    let outputs: Vec<Port> = when(is_clocked, "valid_o")
        .into_iter()
        .chain(outputs.iter().copied())
        .collect();
    declarations(&inputs, &outputs)
}

fn declarations(inputs: &[Port], outputs: &[Port]) -> Vec<String> {
    let range = |port: &Port| {
        port.1
            .map_or(String::new(), |width| format!("[{}:0]", width - 1))
    };
    let column = inputs
        .iter()
        .chain(outputs)
        .map(|port| range(port).len())
        .max()
        .unwrap_or(0);
    let ports = inputs
        .iter()
        .map(|port| ("input ", port))
        .chain(outputs.iter().map(|port| ("output", port)));
    ports
        .map(|(direction, port)| format!("{direction} wire {:column$} {}", range(port), port.0))
        .collect()
}
