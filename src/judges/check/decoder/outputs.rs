//! Sorting a decoder's outputs into its data, other copies of the word, and the rest.

use crate::codes::Code;
use crate::judges::check::known::LabelledCode;
use crate::judges::check::ports::{Bus, UserPort};
use crate::judges::check::survey::{Behaviour, DataPath, is_check_bit_count};

pub(super) struct Outputs {
    pub data: Option<Bus>,
    /// Ports that give out the word or a part of it, with the place of each of their bits.
    pub words: Vec<(Bus, Vec<usize>)>,
    pub status: Vec<UserPort>,
    /// Copies of the input that are never corrected.
    pub raw: Vec<UserPort>,
}

impl Outputs {
    pub fn sort(path: &DataPath, input: &Bus, data_bits: usize) -> Self {
        let data = data_bus(path, data_bits);
        let is_other = |port: &&UserPort| data.iter().all(|bus| !bus.ports.contains(port));
        let is_corrected = data.is_some() || path.outputs.iter().any(|port| path.corrects(port));
        let (mut words, mut status, mut raw) = (Vec::new(), Vec::new(), Vec::new());
        for port in path.outputs.iter().filter(is_other) {
            let is_word =
                port.width == input.width() && port.width > 2 && !port.hints().is_status();
            if !path.carries(port) && !is_word {
                status.push(port.clone());
            } else if is_corrected && path.copies([port]) == port.width {
                raw.push(port.clone());
            } else {
                words.push(word_places(path, input, port));
            }
        }
        Self {
            data,
            words,
            status,
            raw,
        }
    }

    pub fn has_data(&self) -> bool {
        self.data.is_some() || !self.words.is_empty()
    }
}

/// `code`, with the decoder's names for its bits.
pub(super) fn labelled<'a>(path: &DataPath, input: &Bus, code: &'a Code) -> LabelledCode<'a> {
    let data = data_bus(path, code.data_bits()).map(|bus| bus.bit_names());
    let (word, data) = (input.bit_names(), data.unwrap_or_default());
    LabelledCode { code, word, data }
}

fn word_places(path: &DataPath, input: &Bus, port: &UserPort) -> (Bus, Vec<usize>) {
    let bus = port.bus();
    let sources = path.sources(input, &bus);
    let in_place = (0..port.width).filter(|&at| sources[at].is_none_or(|source| source == at));
    if port.width == input.width() && 2 * in_place.count() >= port.width {
        return (bus, (0..port.width).collect());
    }
    let places = sources.iter().flatten().copied().collect();
    (bus.without(|bit| sources[bit].is_none()), places)
}

/// Each output, or set of lone bits, that could be the data. The likeliest comes first.
fn data_buses(path: &DataPath) -> Vec<Bus> {
    let has_carrier = path.outputs.iter().any(|port| path.carries(port));
    let may_be_data = |port: &&UserPort| {
        let is_xor = path.count(port, Behaviour::Xor) == port.width;
        let name = port.hints();
        path.carries(port) || (!name.is_status() && (name.is_data() || !(has_carrier || is_xor)))
    };
    let mut ports: Vec<&UserPort> = path.outputs.iter().filter(may_be_data).collect();
    // Corrected check bits behave like data, and may be as wide.
    ports.sort_by_key(|port| {
        (
            port.hints().is_check_bits_alone(),
            !path.corrects(port),
            !path.carries(port),
        )
    });
    let lone = (path.outputs.iter()).filter(|port| port.width == 1 && path.carries(port));
    let lone = Bus::natural(lone.cloned().collect());
    let mut buses = Vec::new();
    for port in ports {
        let bus = port.bus();
        let is_still = |&bit: &usize| path.behaviour(bit) == Behaviour::Constant;
        let padding = port.bits().rev().take_while(is_still).count();
        // A single constant bit is taken for a fault, and not for padding.
        let is_padded = port.width % 8 == 0 && (2..port.width).contains(&padding);
        buses.push(bus.clone());
        buses.extend(is_padded.then(|| bus.without(|bit| bit >= port.width - padding)));
    }
    buses.extend((lone.width() > 1).then_some(lone));
    buses
}

pub(super) fn data_bus(path: &DataPath, data_bits: usize) -> Option<Bus> {
    let mut buses = data_buses(path).into_iter();
    buses.find(|bus| bus.width() == data_bits)
}

/// The widths that the data might have, by the outputs, in a word of `code_bits`.
pub(super) fn data_widths(path: &DataPath, code_bits: usize) -> Vec<usize> {
    let is_likely = |bus: &Bus| {
        let check_bits = code_bits.saturating_sub(bus.width());
        let port = &bus.ports[0];
        match check_bits {
            0 => false,
            // All but the overall parity bit of a corrected word.
            1 => !path.corrects(port),
            _ => {
                is_check_bit_count(bus.width(), check_bits)
                    || (path.carries(port) && bus.width() > 1)
            }
        }
    };
    let likely = data_buses(path).into_iter().filter(is_likely);
    let mut widths: Vec<usize> = likely.map(|bus| bus.width()).collect();
    widths.dedup();
    widths
}
