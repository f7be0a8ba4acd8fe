//! Judging an encoder: learn each output bit as an XOR, test that, and judge the code it makes.

mod equations;
mod linearity;

use super::halt::Halt;
use super::judgement::Judgement;
use super::options::Options;
use super::ports::{Bus, UserPort, concatenation, orders, total_width};
use super::survey::DataPath;
use super::thresholds::is_majority;
use super::{known, xor};
use crate::codes::Code;
use crate::codes::family::Family;
use crate::codes::recognize::{self, Xor};
pub(super) use equations::JudgedEncoder;
use equations::{Codeword, Encoder};

pub(super) fn judge(
    path: &DataPath,
    options: &Options,
    judgement: &mut Judgement,
) -> Result<Option<JudgedEncoder>, Halt> {
    let all = Bus::new(path.outputs.clone());
    let mut data = path.input.clone();
    let mut xors = xor::fit(&path.device, &data, &all)?;
    if let Some(used) = used_bits(&xors, data.width()) {
        let unused = data.list(used..data.width());
        judgement.advise(format!(
            "{unused} have no effect, and were taken for padding."
        ));
        data = data.without(|bit| bit >= used);
        xors = xor::fit(&path.device, &data, &all)?;
    }
    let part = |port: &UserPort| {
        let start = all
            .bits
            .iter()
            .take_while(|&&bit| bit != port.offset)
            .count();
        Codeword::on(&port.bus(), xors[start..start + port.width].to_vec())
    };
    let (ports, holds_data) = codeword_ports(path, data.width(), part);
    let output = Bus::natural(ports);
    let mut parts: Vec<Codeword> = output.ports.iter().map(part).collect();
    let output_xors = Codeword::joined(&parts).xors;
    if !holds_data {
        let copies = (0..data.width()).map(|bit| Xor::of([bit]));
        parts.insert(0, Codeword::on(&data, copies.collect()));
    }
    let word = best_order(&parts, data.width(), options.code.as_ref());
    judgement.explain(data.port_names(), "data");
    if holds_data {
        judgement.explain(&word.parts, "codeword");
    } else {
        let meaning = format!("check bits; the codeword is {}", concatenation(&word.parts));
        judgement.explain(output.port_names(), meaning);
    }
    for port in path.outputs.iter().filter(|p| !output.ports.contains(p)) {
        judgement.explain([&port.name], "not judged");
    }
    linearity::test(&path.device, &data, &output, &output_xors, judgement)?;
    Ok(Encoder { path, data, word }.judge_code(options, judgement))
}

/// How many low bits of a byte-wide input are used, if at least three at its top are not. One or
/// two unused bits are taken for a mistake.
fn used_bits(xors: &[Xor], width: usize) -> Option<usize> {
    let used = xors.iter().filter_map(|xor| xor.terms.last()).max()? + 1;
    (width.is_multiple_of(8) && used + 3 <= width && used >= 4).then_some(used)
}

/// The outputs that make the codeword, and whether the data is among them. Others repeat a part of
/// it, or drive a display.
fn codeword_ports(
    path: &DataPath,
    data_bits: usize,
    part: impl Fn(&UserPort) -> Codeword,
) -> (Vec<UserPort>, bool) {
    let is_status = |port: &UserPort| {
        let name = port.hints();
        let is_display = name.is_foreign() && path.copies([port]) < data_bits;
        let is_idle_flag = name.reports_errors() && !path.moves(port);
        (port.width == 1 && name.is_strobe()) || is_display || is_idle_flag
    };
    let mut ports = path.outputs.clone();
    if !ports.iter().all(is_status) {
        ports.retain(|port| !is_status(port));
    }
    let holds_data = |ports: &[UserPort]| {
        // The check bits alone can be wider than the data: up to three data bits, or with spare ones.
        let is_word =
            |port: &UserPort| port.width > data_bits && !port.hints().is_check_bits_alone();
        let is_wide = data_bits > 3 && ports.iter().any(is_word);
        is_wide || (is_majority(path.copies(ports), data_bits) && total_width(ports) > data_bits)
    };
    if ports.iter().all(|port| port.width == 1) {
        let holds_data = holds_data(&ports);
        return (ports, holds_data);
    }
    ports.sort_by_key(|port| std::cmp::Reverse((path.copies([port]), port.width)));
    let most_bits = data_bits + Family::Secded.check_bits(data_bits);
    let mut chosen = vec![ports.remove(0)];
    let is_whole = chosen[0].width > data_bits;
    let mut seen = part(&chosen[0]).xors;
    // One more lone bit is meant as the overall parity bit, even if it copies another.
    let is_overall = matches!(&ports[..], [only] if only.width == 1);
    for port in ports {
        let xors = part(&port).xors;
        let is_new = !is_whole || is_overall || xors.iter().any(|xor| !seen.contains(xor));
        let has_room = !is_whole || total_width(&chosen) + port.width <= most_bits;
        if is_new && has_room && (path.moves(&port) || port.hints().holds_check_bits() || !is_whole)
        {
            seen.extend(xors);
            chosen.push(port);
        }
    }
    chosen.sort_by_key(|port| port.offset);
    let holds_data = holds_data(&chosen);
    (chosen, holds_data)
}

/// The order of the ports that comes nearest to the demanded code, or to a known one.
fn best_order(parts: &[Codeword], data_bits: usize, demanded: Option<&Code>) -> Codeword {
    if let [only] = parts {
        return only.clone();
    }
    let demanded = demanded.map(recognize::xors);
    let distance = |word: &Codeword| match &demanded {
        Some(xors) => (known::distance(&word.xors, xors), false),
        None => match known::nearest(&word.xors, data_bits) {
            Some((code, 0)) => (0, recognize::same_codewords(&code).is_empty()),
            _ => (1, false),
        },
    };
    let words = orders(parts).into_iter().map(|p| Codeword::joined(&p));
    words.min_by_key(distance).expect("there is an order")
}
