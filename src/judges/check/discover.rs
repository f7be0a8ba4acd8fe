//! Walking down from the top modules to the encoders and decoders. What lies inside one of those
//! is judged as a part of it.

use std::collections::BTreeSet;

use super::design::UserDesign;
use super::device::{Device, probe};
use super::halt::{Halt, Reason};
use super::judgement::{Judgement, Skipped};
use super::names::Control;
use super::options::Options;
use super::ports::{UserModule, UserPort, total_width};
use super::survey::{DataPath, has_shape};
use crate::bits::error::Result;
use crate::parts::codec::interface::Side;

type Found = (Side, DataPath);

#[derive(Default)]
pub(super) struct Discovery {
    pub found: Vec<Found>,
    /// Modules that hang, and those that seem to be codecs and cannot be judged.
    pub halted: Vec<Judgement>,
    pub skipped: Vec<Skipped>,
}

pub(super) fn discover(design: &UserDesign, options: &Options) -> Result<Discovery> {
    let mut walk = Walk {
        design,
        options,
        visited: BTreeSet::new(),
        inside: BTreeSet::new(),
        doubtful: Vec::new(),
        result: Discovery::default(),
    };
    let mut tops: Vec<usize> = (0..design.modules.len()).collect();
    tops.retain(|&index| design.modules[index].is_top && !is_orphan(design, index));
    tops.sort_by_key(|&index| &design.modules[index].name);
    for top in tops {
        walk.visit(top)?;
    }
    walk.visit_encoders_inside()?;
    Ok(walk.finish())
}

/// Whether it is a part of an encoder or decoder that does not compile, and no whole one.
fn is_orphan(design: &UserDesign, index: usize) -> bool {
    let module = &design.modules[index];
    let codecs = design.left_out.iter().filter(|user| !user.is_foreign);
    let users = codecs.filter(|user| user.words.contains(&module.name));
    let mut sides = users.filter_map(|user| user.side);
    sides.any(|side| module.hints().side().is_none_or(|own| own == side))
}

struct Walk<'a> {
    design: &'a UserDesign<'a>,
    options: &'a Options,
    visited: BTreeSet<usize>,
    /// The submodules of what was found.
    inside: BTreeSet<usize>,
    /// What was not recognised and holds nothing that was, with the reason.
    doubtful: Vec<(&'a UserModule, Reason)>,
    result: Discovery,
}

impl<'a> Walk<'a> {
    /// Gives the sides found in the module or below it.
    fn visit(&mut self, index: usize) -> Result<Vec<Side>> {
        let module = &self.design.modules[index];
        if !self.visited.insert(index) {
            let found = self.result.found.iter();
            let own = found.filter(|(_, path)| path.device.module.name == module.name);
            return Ok(own.map(|(side, _)| *side).collect());
        }
        if self.options.ignores(&module.name) {
            self.skip(module, "--ignore");
            return Ok(Vec::new());
        }
        let is_named = self.options.side_of(&module.name).is_some();
        let (own, reason) = match self.recognize(module) {
            Ok(recognized) => recognized,
            Err(Halt::Error(error)) => return Err(error),
            Err(Halt::Unjudged(reason)) if !matches!(reason, Reason::Unfinished(_)) => {
                (Vec::new(), Some(reason))
            }
            // Random words may well hang a module that has another job.
            Err(_) if !is_named && !module.hints().claims_coding() => {
                let reason = "its simulation hangs, stops early or breaks down";
                (Vec::new(), Some(Reason::Unfinished(reason.to_owned())))
            }
            Err(halt) => {
                let judgement = Judgement::new(&module.name, module.hints().side());
                self.result.halted.push(halt.recorded_in(judgement)?);
                return Ok(module.hints().side().into_iter().collect());
            }
        };
        let mut sides = Vec::new();
        let is_whole = reason.is_none() || is_named;
        for &child in &module.children {
            match is_whole {
                true => drop(self.inside.insert(child)),
                false => sides.extend(self.visit(child)?),
            }
        }
        let claimed = module.hints().side();
        let is_explained = !sides.is_empty() && claimed.is_none_or(|side| sides.contains(&side));
        if is_explained {
            let reason = "the encoders and decoders inside it were judged instead";
            self.skip(module, reason);
            return Ok(sides);
        }
        sides.extend(own.iter().map(|(side, _)| *side));
        match reason {
            Some(reason) if is_named || !own.is_empty() => self.refuse(module, reason),
            Some(reason) => self.doubtful.push((module, reason)),
            None => {}
        }
        self.result.found.extend(own);
        Ok(sides)
    }

    /// A decoder may hold the only encoder, to compute the check bits again.
    fn visit_encoders_inside(&mut self) -> Result<()> {
        if self.has(Side::Encoder) || self.options.named_modules().next().is_some() {
            return Ok(());
        }
        for index in self.inside.clone() {
            let module = &self.design.modules[index];
            if module.hints().side() != Some(Side::Encoder) || self.options.ignores(&module.name) {
                continue;
            }
            let (own, _) = match self.recognize(module) {
                Err(Halt::Error(error)) => return Err(error),
                recognized => recognized.unwrap_or_default(),
            };
            let is_whole = |(_, path): &Found| path.evident_side() == Some(Side::Encoder);
            self.result.found.extend(own.into_iter().filter(is_whole));
        }
        Ok(())
    }

    /// The encoders and decoders on the module's ports, and the reason if they are not all of it.
    fn recognize(&self, module: &UserModule) -> Result<(Vec<Found>, Option<Reason>), Halt> {
        let named = self.options.side_of(&module.name);
        let on_board = |port: &UserPort| port.hints().is_board_pin();
        if named.is_none() && !module.children.is_empty() && module.inputs.iter().any(on_board) {
            return Err(Halt::unsupported("it connects to a board's pins"));
        }
        let start = |clocks: &_| probe::start(self.design, module, clocks, self.options);
        let paths = DataPath::all_of(Device::new(module, self.options, start)?)?;
        // Without a reset, a serial design may never start, and so show no memory.
        let is_stuck = |path: &DataPath| path.device.has_serial_input() && path.is_dead();
        if paths.iter().all(is_stuck) {
            return Err(Halt::Unjudged(Reason::Serial));
        }
        let is_only = paths.len() == 1;
        let mut children = (module.children.iter()).map(|&at| self.design.modules[at].hints());
        let holds_codec = children.any(|name| name.side().is_some() && !name.is_foreign());
        let (mut found, mut reason) = (Vec::new(), None);
        for path in paths {
            let modes = [Control::Inactive, Control::Mode, Control::Spare];
            let has_modes = modes
                .iter()
                .any(|&kind| path.device.ports(kind).count() > 0);
            if !is_only && has_modes && path.is_dead() {
                let problem = Reason::Unsupported(format!(
                    "{} has no effect in the mode that was tried; choose each mode in \
                     turn with --tie",
                    path.input.title()
                ));
                reason = reason.or(self.options.ties.is_empty().then_some(problem));
                continue;
            }
            let side = match is_only {
                true => named.or_else(|| side_of_whole(&path, holds_codec)),
                false => side_of_half(&path),
            };
            match side {
                Some(Side::Encoder) if named.is_none() && loops_back(&path) => {
                    let problem = "its decoder has no input port, so it cannot be tried";
                    reason = Some(Reason::Unsupported(problem.to_owned()));
                }
                None if is_only || !path.hints().is_foreign() => reason = Some(unrecognized(&path)),
                _ => {}
            }
            found.extend(side.map(|side| (side, path)));
        }
        Ok((found, reason))
    }

    fn has(&self, wanted: Side) -> bool {
        self.result.found.iter().any(|(side, _)| *side == wanted)
    }

    /// Whether no file in the language of `module` was left out.
    fn is_complete(&self, module: &UserModule) -> bool {
        match module.entity {
            Some(_) => self.design.vhdl.failure.is_none(),
            None => self.design.failure.is_none(),
        }
    }

    fn skip(&mut self, module: &UserModule, reason: impl ToString) {
        self.result.skipped.push(Skipped::new(&module.name, reason));
    }

    fn refuse(&mut self, module: &UserModule, reason: impl ToString) {
        let side = self.options.side_of(&module.name).or(module.hints().side());
        let judgement = Judgement::refused(&module.name, side, reason);
        self.result.halted.push(judgement);
    }

    /// A doubtful module that may be a broken codec is unjudged, so that the design cannot pass.
    fn finish(mut self) -> Discovery {
        let names = self.doubtful.iter().map(|(module, _)| module.hints());
        let codecs = names.filter(|name| name.mentions_code() && !name.is_sequencer());
        let codecs = codecs.filter(|name| !name.is_foreign());
        let claimed: Vec<Side> = codecs.filter_map(|name| name.side()).collect();
        for (module, reason) in std::mem::take(&mut self.doubtful) {
            // A controller is skipped, since its reason would hide that of the codec it serves.
            let name = module.hints();
            let is_doubtful = |side| claimed.contains(&side) && !self.has(side);
            let is_helper = name.is_sequencer() && name.side().is_some_and(is_doubtful);
            // If files were left out, their submodules look like top modules, and are skipped too.
            if self.is_complete(module) && !is_helper && self.may_be_codec(module, &reason) {
                let mut cure = format!("If it is no part of the job, add --ignore {}", module.name);
                if matches!(reason, Reason::NoCodec) {
                    cure += ". If it is, name the modules with --encoder and --decoder";
                }
                self.refuse(module, format!("{reason}. {cure}"));
            } else {
                self.skip(module, reason);
            }
        }
        self.result
    }

    /// Whether its name claims a missing side, or its ports fit a codec that has no partner.
    fn may_be_codec(&self, module: &UserModule, reason: &Reason) -> bool {
        let name = module.hints();
        let has_width = |ports: &[UserPort], width| ports.iter().any(|port| port.width == width);
        let words = module.inputs.iter().filter(|port| port.width > 2);
        let words = words.filter(|port| port.hints().control(port.width).is_none());
        let may_be_corrector =
            words.count() == 1 && matches!(reason, Reason::NoCodec | Reason::Unfinished(_));
        // A corrected word may come out with or without the overall parity bit.
        let gives_word = |width| (module.outputs.iter()).any(|p| p.width.abs_diff(width) <= 1);
        let is_partner = |(side, path): &Found| {
            let is_lonely = self.result.found.iter().all(|(other, _)| other == side);
            let gives_data = has_width(&module.outputs, total_width(&path.input.ports));
            let fits = |&UserPort { width, .. }: &UserPort| {
                let corrects = *side == Side::Encoder && may_be_corrector && gives_word(width);
                width > 1 && has_width(&module.inputs, width) && (gives_data || corrects)
            };
            is_lonely && path.outputs.iter().any(fits)
        };
        let is_wanted = match name.side() {
            Some(side) => !self.has(side) || (name.mentions_code() && module.is_top),
            None => name.mentions_code() && !(self.has(Side::Encoder) && self.has(Side::Decoder)),
        };
        // Such as a buffer in a decoder, whose own reason then comes first.
        let is_one_wire =
            !module.is_top && total_width(&module.inputs) + total_width(&module.outputs) == 2;
        !name.is_foreign()
            && !is_one_wire
            && (is_wanted || self.result.found.iter().any(is_partner))
    }
}

/// The side of a module with one path. A name is believed if the ports suit it.
pub(super) fn side_of_whole(path: &DataPath, holds_codec: bool) -> Option<Side> {
    let (name, bits, outputs) = (path.hints(), path.input.width(), || path.outputs.iter());
    let evident = (path.evident_side()).filter(|&s| s == Side::Encoder || !name.is_test_gear());
    let is_part = |port: &UserPort| (3..bits).contains(&port.width) && path.carries(port);
    let checks = outputs().any(is_flag) && (name.mentions_code() || outputs().any(is_part));
    let suits = |&side: &Side| {
        has_shape(side, &path.input.ports, &path.outputs)
            || (side == Side::Decoder && checks && bits > 2)
    };
    let claimed = name.side().filter(|_| !name.is_foreign()).filter(suits);
    let handles_word = path.has_xor() || outputs().any(|port| port.width > 1 && path.carries(port));
    let moves_word = path.device.module.is_top && handles_word;
    let may_be_codec = name.mentions_code() && !name.is_foreign() && !path.is_injector;
    match (claimed, evident) {
        _ if name.is_sequencer() && !handles_word => evident,
        (Some(Side::Decoder), Some(Side::Encoder)) if outputs().any(|p| p.width > bits) => evident,
        (Some(_), _) if name.mentions_code() || evident.is_some() || path.has_xor() => claimed,
        (Some(_), _) if name.claims_coding() && (path.is_dead() || moves_word) => claimed,
        (None, None) if may_be_codec && !holds_codec => {
            side_by_shape(path).filter(|&side| name.side().is_none_or(|named| named == side))
        }
        _ => evident,
    }
}

/// The side of one of several paths in a module.
fn side_of_half(path: &DataPath) -> Option<Side> {
    let is_codec = path.hints().mentions_code() || path.hints().side().is_some();
    (path.evident_side()).or_else(|| side_by_shape(path).filter(|_| is_codec))
}

fn side_by_shape(path: &DataPath) -> Option<Side> {
    let bits = path.input.width();
    let widest = path.outputs.iter().max_by_key(|port| port.width)?;
    let side = if widest.width > bits {
        Side::Encoder
    } else if path.outputs.iter().any(is_flag)
        || (widest.width < bits && path.carries(widest) && !widest.hints().is_status())
    {
        Side::Decoder
    } else {
        path.has_xor().then_some(Side::Encoder)?
    };
    has_shape(side, &path.input.ports, &path.outputs).then_some(side)
}

fn is_flag(port: &UserPort) -> bool {
    port.hints().reports_errors()
}

/// Whether the data comes out again beside the codeword, as from a decoder further on.
fn loops_back(path: &DataPath) -> bool {
    let bits = path.input.width();
    let is_codeword = |port: &UserPort| port.width > bits && path.copies([port]) == bits;
    let is_data = |port: &UserPort| port.width == bits && bits > 2 && path.carries(port);
    let outputs = || path.outputs.iter();
    outputs().any(is_codeword) && outputs().any(|port| is_data(port) || is_flag(port))
}

fn unrecognized(path: &DataPath) -> Reason {
    let is_copy = |port: &UserPort| path.copies([port]) == port.width;
    if path.is_injector || path.outputs.iter().all(is_copy) {
        Reason::Unsupported("it only passes bits on, or flips them where it is told".to_owned())
    } else if path.device.is_narrow() {
        Reason::Serial
    } else {
        Reason::NoCodec
    }
}
