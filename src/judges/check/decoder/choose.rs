//! Choosing the code, and the wiring of the inputs, to judge a decoder by.

use super::evidence::Evidence;
use super::outputs::{self, Outputs};
use super::{inputs, learn, trials};
use crate::codes::family::Family;
use crate::codes::{Code, recognize};
use crate::judges::check::encoder::JudgedEncoder;
use crate::judges::check::halt::{Halt, Reason};
use crate::judges::check::judgement::Finding;
use crate::judges::check::known::LabelledCode;
use crate::judges::check::names::FlagClaim;
use crate::judges::check::options::{Options, TIE};
use crate::judges::check::ports::{Bus, UserPort};
use crate::judges::check::survey::{Behaviour, DataPath};
use crate::judges::check::thresholds::is_nearly_all;
use crate::parts::codec::interface::Side;

/// Where a candidate's code came from.
#[derive(Clone, Copy)]
pub(super) enum CodeSource<'a> {
    Options,
    /// The code that it makes, or that it aims at if it is wrong.
    Encoder(&'a JudgedEncoder),
    ReversedEncoder(&'a JudgedEncoder),
    /// The decoder's own behaviour.
    Decoder,
}

impl CodeSource<'_> {
    pub fn basis(self, labelled: &LabelledCode) -> String {
        match self {
            Self::Options => "the code of the options".to_owned(),
            Self::Encoder(from) if from.is_right => format!("the code of {}", from.module),
            Self::Encoder(from) => format!("the code of {}, once that is mended", from.module),
            Self::ReversedEncoder(from) => format!("the code of {}, in reverse order", from.module),
            Self::Decoder => format!("the nearest fit, the {}", labelled.description()),
        }
    }
}

/// A word on the decoder's inputs and a code for it, with how a few trials went.
pub(super) struct Candidate<'a> {
    pub input: Bus,
    pub code: Code,
    pub source: CodeSource<'a>,
    /// Set if it is a sound decoder for another code than it should be.
    pub mismatch: Option<Finding>,
    /// Why it cannot pass, even without a fault.
    pub doubt: Option<String>,
    wrong_data: usize,
    faults: usize,
    flags: Vec<UserPort>,
}

/// The best candidate so far.
type Best<'a> = Option<Candidate<'a>>;

fn is_perfect(best: &Best) -> bool {
    best.as_ref().is_some_and(|best| best.faults == 0)
}

pub(super) fn code_for<'a>(
    path: &'a DataPath,
    encoders: &'a [JudgedEncoder],
    options: &'a Options,
) -> Result<Candidate<'a>, Halt> {
    let inputs = &inputs::readings(path)?;
    Search {
        path,
        options,
        inputs,
    }
    .choose(encoders)
}

struct Search<'a> {
    path: &'a DataPath,
    options: &'a Options,
    /// The words that the inputs might make.
    inputs: &'a [Bus],
}

impl Search<'_> {
    /// Compares the code that is `due`, by the options or a right encoder, with the decoder's `own`.
    fn choose<'a>(&self, encoders: &'a [JudgedEncoder]) -> Result<Candidate<'a>, Halt> {
        let widths = |input: &Bus| outputs::data_widths(self.path, input.width());
        let widths: Vec<usize> = self.inputs.iter().flat_map(widths).collect();
        let partners = encoders.iter().filter(|encoder| {
            encoders.len() == 1 || widths.is_empty() || widths.contains(&encoder.code.data_bits())
        });
        let (right, wrong): (Vec<_>, Vec<_>) = partners.partition(|encoder| encoder.is_right);
        let mut due = match &self.options.code {
            Some(code) => Some(self.demanded(code, encoders.first())?),
            None => self.best_of(&right)?,
        };
        if let Some(perfect) = due.take_if(|due| due.faults == 0) {
            return Ok(perfect);
        }
        let own = self.learn(self.best_of(&wrong)?)?;
        if self.options.code.is_none()
            && !is_perfect(&own)
            && let Some(nearest) = due.as_ref().or(own.as_ref())
            && let Some(detector) = self.detector(nearest)?
        {
            return Ok(detector);
        }
        let Some(due) = due else {
            let own = own.filter(|own| own.faults == 0 || self.is_surely_wrong(own));
            return own.ok_or_else(|| self.unknown_code(false));
        };
        let encoder = match due.source {
            CodeSource::Encoder(encoder) => Some(encoder),
            _ => None,
        };
        // Where the two have different ports, their parent decides which bit goes where.
        let is_rewired = encoder.is_some_and(|encoder| encoder.ports != due.input.ports.len());
        if let Some(encoder) = encoder.filter(|_| wrong.is_empty() && !is_rewired)
            && let Some(reversed) = self.reversed(&due, encoder)?
        {
            return Ok(reversed);
        }
        match own {
            Some(own) if own.faults == 0 => {
                // `Bus::orders` does not try every order of more than three ports.
                let is_loose = is_rewired || own.input.ports.len() > 3;
                let is_same = is_loose && equations(&own.code) == equations(&due.code);
                // It may belong to a wrong encoder, and the right one to another decoder.
                let has_other = encoder.is_some() && matches!(own.source, CodeSource::Encoder(_));
                let mismatch = Some(self.mismatch(&own, encoder));
                match is_same || has_other {
                    true => Ok(own),
                    false => Ok(Candidate { mismatch, ..due }),
                }
            }
            _ if !is_rewired => Ok(due),
            _ if self.is_near(&due) => Ok(own
                .filter(|own| own.wrong_data < due.wrong_data)
                .unwrap_or(due)),
            Some(own) if self.is_surely_wrong(&own) => Ok(own),
            _ => Err(self.unknown_code(true)),
        }
    }

    /// Tries `code` on `input`, and keeps it if it is better than `best`.
    fn consider<'a>(
        &self,
        best: &mut Best<'a>,
        input: &Bus,
        code: &Code,
        source: CodeSource<'a>,
    ) -> Result<(), Halt> {
        if is_perfect(best) || input.width() != code.code_bits() {
            return Ok(());
        }
        let evidence = Evidence::gather(self.path, self.options, input, code, trials::few(code))?;
        let conclusions = evidence.conclude();
        let (wrong_data, faults) = (conclusions.wrong_data, conclusions.faults.len());
        if (best.as_ref()).is_none_or(|best| (wrong_data, faults) < (best.wrong_data, best.faults))
        {
            *best = Some(Candidate {
                input: input.clone(),
                code: code.clone(),
                source,
                mismatch: None,
                doubt: None,
                wrong_data,
                faults,
                flags: conclusions.flags,
            });
        }
        Ok(())
    }

    /// Each way to wire the inputs, also without the `padding` that an encoder leaves constant.
    fn wirings(&self, code: &Code, padding: &[usize]) -> Vec<Bus> {
        let mut wirings = Vec::new();
        for input in self.inputs {
            for order in input.orders() {
                let is_padded = order.width() == code.code_bits() + padding.len();
                wirings.push(order.without(|bit| is_padded && padding.contains(&bit)));
            }
            wirings.extend((!wirings.contains(input)).then(|| input.clone()));
        }
        wirings
    }

    fn demanded<'a>(
        &self,
        code: &Code,
        encoder: Option<&JudgedEncoder>,
    ) -> Result<Candidate<'a>, Halt> {
        let mut best = None;
        for input in self.wirings(code, encoder.map_or(&[], |encoder| &encoder.padding)) {
            self.consider(&mut best, &input, code, CodeSource::Options)?;
        }
        let (bits, title) = (self.path.input.width(), code.title());
        let problem = format!("It takes {bits} bits, but the options ask for {title}.");
        best.ok_or(Halt::Fault(Finding::new(problem)))
    }

    fn best_of<'a>(&self, encoders: &[&'a JudgedEncoder]) -> Result<Best<'a>, Halt> {
        let mut best = None;
        for &encoder in encoders {
            let source = CodeSource::Encoder(encoder);
            for input in self.wirings(&encoder.code, &encoder.padding) {
                self.consider(&mut best, &input, &encoder.code, source)?;
            }
        }
        Ok(best)
    }

    /// Improves on `best` with the codes that the decoder's behaviour suggests.
    fn learn<'a>(&self, mut best: Best<'a>) -> Result<Best<'a>, Halt> {
        for input in self.inputs {
            let orders = match input.ports.len() {
                1 => vec![input.clone()],
                _ => input.orders(),
            };
            for order in &orders {
                if is_perfect(&best) {
                    return Ok(best);
                }
                for code in learn::known(self.path, order) {
                    self.consider(&mut best, order, &code, CodeSource::Decoder)?;
                }
            }
            if !is_perfect(&best) {
                for code in learn::swept(self.path, input)? {
                    self.consider(&mut best, input, &code, CodeSource::Decoder)?;
                }
            }
        }
        Ok(best)
    }

    fn unknown_code(&self, fits_encoder: bool) -> Halt {
        let is_named = self
            .options
            .side_of(&self.path.device.module.name)
            .is_some();
        let name = self.path.hints();
        if !(is_named || fits_encoder || name.claims_coding() || name.side() == Some(Side::Decoder))
        {
            return Halt::Unjudged(Reason::NoCodec);
        }
        let reason = "its behaviour does not show what code it is for; give its encoder too, or \
                      name the code with --code or --code-file";
        match self.path.input.ports.len() {
            1 => Halt::unsupported(reason),
            _ => Halt::unsupported(format!("{reason}, or {TIE}")),
        }
    }

    /// Whether its code would have been found if it had one. A dead output is wrong for any code.
    fn is_surely_wrong(&self, own: &Candidate) -> bool {
        let (path, Candidate { input, code, .. }) = (self.path, own);
        let is_swept = learn::data_places(path, input).is_some()
            && code.check_bits() <= learn::MOST_SWEPT_BITS;
        let is_broken = outputs::data_bus(path, code.data_bits()).is_some_and(|data| {
            let is_dead = |&bit: &usize| path.behaviour(bit) == Behaviour::Constant;
            let strays = data.width() - path.sources(input, &data).iter().flatten().count();
            data.bits.iter().any(is_dead) || (1..=data.width() / 2).contains(&strays)
        });
        // With more check bits, a sweep may take a stronger code's corrections for its equations.
        let is_usual = code.check_bits() <= Family::Secded.check_bits(code.data_bits());
        (is_usual || !matches!(own.source, CodeSource::Decoder))
            && (is_swept || is_broken || self.is_near(own))
    }

    fn has_data(&self, candidate: &Candidate) -> bool {
        Outputs::sort(self.path, &candidate.input, candidate.code.data_bits()).has_data()
    }

    /// Whether the data was right for two words in three. At least half of the trials test the data.
    fn is_near(&self, candidate: &Candidate) -> bool {
        self.has_data(candidate)
            && 3 * candidate.wrong_data < trials::few(&candidate.code).len() / 2
    }

    /// A decoder may use a correcting code only to detect. It is unjudged if its names suggest that
    /// it was meant to correct.
    fn detector<'a>(&self, nearest: &Candidate<'a>) -> Result<Best<'a>, Halt> {
        let (path, mut best) = (self.path, None);
        if !path.outputs.iter().any(|port| path.corrects(port)) {
            let code = nearest.code.clone().detect_only();
            self.consider(&mut best, &nearest.input, &code, nearest.source)?;
        }
        let Some(detector) = best.filter(|best| best.faults == 0) else {
            return Ok(None);
        };
        let has = |ports: &[UserPort], claim| {
            (ports.iter()).any(|port| port.hints().flag_claim() == Some(claim))
        };
        let should_correct = self.has_data(nearest) && !path.hints().claims_detection_only();
        let tells_singles = has(&detector.flags, FlagClaim::Single);
        if should_correct && (tells_singles || !has(&path.outputs, FlagClaim::Double)) {
            return Ok(None);
        }
        let doubt = "it flags every error and corrects none, though its code could; if that is \
                     meant, give --code-file with `corrects = 0` in the file";
        let doubt = (should_correct || has(&path.outputs, FlagClaim::Single)).then(|| doubt.into());
        Ok(Some(Candidate { doubt, ..detector }))
    }

    /// A decoder that reads its encoder's word from the other end, as when one has `[1:7]` and the
    /// other `[7:1]`. Its other faults make sense only in its own order.
    fn reversed<'a>(&self, due: &Candidate, encoder: &'a JudgedEncoder) -> Result<Best<'a>, Halt> {
        // With fewer data bits, they may be in place by chance.
        const FEWEST_DATA_BITS: usize = 4;
        let (Candidate { input, code, .. }, mut best) = (due, None);
        let (bits, mut mirror) = (code.data_bits(), input.clone());
        mirror.bits.reverse();
        let in_place =
            learn::data_bits_in_place(code, &learn::data_sources(self.path, &mirror, bits));
        if input.ports.len() == 1 && bits >= FEWEST_DATA_BITS && is_nearly_all(in_place, bits) {
            self.consider(
                &mut best,
                &mirror,
                code,
                CodeSource::ReversedEncoder(encoder),
            )?;
        }
        let (module, expected, arrived) = (&encoder.module, mirror.bit_name(0), input.bit_name(0));
        let mismatch = Some(Finding::new(format!(
            "It reads the word in reverse order: ports are connected from left to right, so the \
             bit of {module} that it expects in {expected} arrives in {arrived}."
        )));
        let best = best.filter(|best| best.wrong_data < due.wrong_data);
        Ok(best.map(|best| Candidate { mismatch, ..best }))
    }

    /// It is a sound decoder for its `own` code, but that is not the code that is due.
    fn mismatch(&self, own: &Candidate, encoder: Option<&JudgedEncoder>) -> Finding {
        let code = outputs::labelled(self.path, &own.input, &own.code).description();
        let wanted = match encoder {
            Some(encoder) => format!("{} makes the {}", encoder.module, encoder.description),
            None => "the options ask for another".to_owned(),
        };
        Finding::new(format!(
            "It is a sound decoder for the {code}, but {wanted}."
        ))
    }
}

/// The code's equations, whatever the order of its bits.
fn equations(code: &Code) -> Vec<recognize::Xor> {
    let mut xors = recognize::xors(code);
    xors.sort();
    xors
}
