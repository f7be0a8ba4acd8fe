//! Judging the code that an encoder's equations make, and saying what is wrong with them.

use crate::bits::text::list;
use crate::bits::word::Word;
use crate::codes::family::Family;
use crate::codes::recognize::{self, Xor};
use crate::codes::textbook::overall_place;
use crate::codes::{Code, Role};
use crate::judges::check::judgement::{Finding, Judgement};
use crate::judges::check::known::{self, LabelledCode};
use crate::judges::check::options::Options;
use crate::judges::check::ports::Bus;
use crate::judges::check::survey::DataPath;
use crate::judges::check::thresholds::{MOST_FAULTS, is_nearly_all};
use crate::judges::check::weakness::{Weakness, weakness};
use crate::judges::check::xor;

/// What is known of an encoder, for comparing decoders with it.
pub struct JudgedEncoder {
    pub module: String,
    /// The code that it makes, or that a wrong encoder seems to aim at.
    pub code: Code,
    pub description: String,
    pub is_right: bool,
    /// The bits of its output that never change, and are no part of the code.
    pub padding: Vec<usize>,
    /// How many ports its codeword lies on.
    pub ports: usize,
}

/// A codeword as the encoder puts it together, from bit 0 up.
#[derive(Debug, Clone)]
pub(super) struct Codeword {
    /// The name of each part, which is a port or the data.
    pub parts: Vec<String>,
    pub names: Vec<String>,
    pub xors: Vec<Xor>,
}

impl Codeword {
    pub fn on(bus: &Bus, xors: Vec<Xor>) -> Self {
        let (parts, names) = (vec![bus.title()], bus.bit_names());
        Self { parts, names, xors }
    }

    pub fn joined(parts: &[Self]) -> Self {
        Self {
            parts: parts.iter().flat_map(|part| part.parts.clone()).collect(),
            names: parts.iter().flat_map(|part| part.names.clone()).collect(),
            xors: parts.iter().flat_map(|part| part.xors.clone()).collect(),
        }
    }
}

/// An encoder whose every output bit is known as an XOR.
pub(super) struct Encoder<'a> {
    pub path: &'a DataPath,
    pub data: Bus,
    pub word: Codeword,
}

impl Encoder<'_> {
    pub fn judge_code(
        mut self,
        options: &Options,
        judgement: &mut Judgement,
    ) -> Option<JudgedEncoder> {
        let padding = self.padding(options.code.as_ref());
        if !padding.is_empty() {
            let names = list(padding.iter().map(|&place| &self.word.names[place]));
            judgement.advise(format!("Constant, and taken for padding: {names}."));
            for &place in padding.iter().rev() {
                self.word.names.remove(place);
                self.word.xors.remove(place);
            }
        }
        let made = xor::to_code(&self.word.xors, self.data.width()).map(known::annotated);
        let aim = self.aim();
        let (made_code, faults) = (made.as_ref(), &mut judgement.faults);
        match &options.code {
            // A bit that is no XOR has no equation to find fault with.
            _ if !faults.is_empty() => {}
            Some(demanded) => faults.extend(self.unlike(demanded, made_code)),
            None => self.diagnose(made_code, aim.as_ref(), judgement),
        }
        let is_right = judgement.faults.is_empty() && judgement.reason.is_none();
        let code = match is_right {
            true => options.code.clone().or(made),
            false => aim,
        }?;
        let labelled = self.labelled(&code);
        judgement.code = is_right.then(|| labelled.found());
        Some(JudgedEncoder {
            module: judgement.module.clone(),
            description: labelled.description(),
            code,
            is_right,
            padding,
            ports: self.word.parts.len(),
        })
    }

    /// Constants at an end, where they fill up a byte or stand beside a whole SEC-DED code. Anywhere
    /// else, a constant is a check bit that was forgotten.
    fn padding(&self, demanded: Option<&Code>) -> Vec<usize> {
        let (xors, data_bits) = (&self.word.xors, self.data.width());
        let is_constant = |xor: &&Xor| xor.terms.is_empty();
        let low = xors.iter().take_while(is_constant).count();
        let high = xors[low..].iter().rev().take_while(is_constant).count();
        let check_bits = (xors.len() - low - high).saturating_sub(data_bits);
        let is_padded = match demanded {
            Some(code) => check_bits == code.check_bits(),
            None if matches!(known::nearest(xors, data_bits), Some((_, 0))) => false,
            None if check_bits == Family::Hamming.check_bits(data_bits) => {
                xors.len() % 8 == 0 && !self.path.hints().claims_double_detection()
            }
            None => check_bits == Family::Secded.check_bits(data_bits),
        };
        let places = (0..low).chain(xors.len() - high..xors.len());
        places.filter(|_| is_padded).collect()
    }

    /// The known code that is near enough to be what the author meant: at most two terms in five
    /// differ. In an unrelated code about half of the possible terms do.
    fn aim(&self) -> Option<Code> {
        let (code, distance) = known::nearest(&self.word.xors, self.data.width())?;
        let terms: usize = recognize::xors(&code).iter().map(|x| x.terms.len()).sum();
        (5 * distance <= 2 * terms).then_some(code)
    }

    fn labelled<'a>(&self, code: &'a Code) -> LabelledCode<'a> {
        LabelledCode {
            code,
            word: self.word.names.clone(),
            data: self.data.bit_names(),
        }
    }

    /// How it differs from the code that the options demand.
    fn unlike(&self, demanded: &Code, made: Option<&Code>) -> Vec<Finding> {
        let (code_bits, data_bits) = (self.word.xors.len(), self.data.width());
        let wanted = demanded.title();
        if (code_bits, data_bits) != (demanded.code_bits(), demanded.data_bits()) {
            return vec![Finding::new(format!(
                "It makes {code_bits} bits from {data_bits}, but the options ask for {wanted}."
            ))];
        }
        let mut faults = self.differences(demanded);
        let sound = made.filter(|code| weakness(code, true).is_none());
        if let Some(code) = sound.filter(|_| !faults.is_empty()) {
            let found = self.labelled(code).found();
            let own = found.options.unwrap_or(found.description);
            let problem =
                format!("It makes a sound code ({own}), but not the one that the options ask for.");
            faults.truncate(1);
            faults.insert(0, Finding::new(problem));
        }
        faults
    }

    /// Finds fault with the code that it `made`, in terms of its `aim` if that is known.
    fn diagnose(&self, made: Option<&Code>, aim: Option<&Code>, judgement: &mut Judgement) {
        let must_correct = self.path.hints().claims_correction();
        let differences = aim.map(|aim| self.differences(aim)).unwrap_or_default();
        let is_known = aim.is_some() && differences.is_empty();
        let consequence = match made {
            Some(_) if is_known => None,
            Some(code) => weakness(code, must_correct)
                .map(|weakness| self.consequence(code, &weakness))
                .or_else(|| self.constant_bit()),
            None => self.lost_bit(),
        };
        match (consequence, made) {
            (Some(consequence), _) => {
                judgement.faults.extend(differences);
                judgement.faults.push(consequence);
            }
            (None, None) => {
                let reason = "only a code that stores each data bit unchanged can be judged";
                judgement.reason = Some(reason.to_owned());
            }
            (None, Some(_)) if (1..=2).contains(&differences.len()) => {
                let first = &differences[0].problem;
                judgement.advise(format!(
                    "The code is sound, but is not quite the usual one. There, {first}"
                ));
            }
            (None, Some(_)) => {}
        }
    }

    /// Each bit whose equation is not that of `aim`.
    fn differences(&self, aim: &Code) -> Vec<Finding> {
        let labelled = self.labelled(aim);
        let wanted = recognize::xors(aim);
        let differs = |&place: &usize| self.word.xors[place] != wanted[place];
        let mut places: Vec<usize> = (0..wanted.len()).filter(differs).collect();
        // If the overall parity bit does cover the word, it differs only because other bits do.
        let overall = overall_place(aim).filter(|_| self.has_overall_parity());
        if places.len() > 1 {
            places.retain(|&place| Some(place) != overall);
        }
        let finding = |place: usize| {
            let (is, should) = (&self.word.xors[place], &wanted[place]);
            let mut terms = should.beyond(is).into_iter().chain(is.beyond(should));
            let term = terms.next().filter(|_| is.is_odd == should.is_odd);
            let word = Word::with_ones(self.data.width(), term);
            let [seen, due] = [is, should].map(|xor| u8::from(xor.at(&word)));
            let (input, name) = (self.data.show(&word), &self.word.names[place]);
            let mistake = self.mistake(aim, &wanted, place);
            let problem = format!("{} {mistake}.", labelled.bit(place));
            Finding::shown(problem, format!("{input} gives {name} = {seen}, not {due}"))
        };
        places.into_iter().take(MOST_FAULTS).map(finding).collect()
    }

    fn has_overall_parity(&self) -> bool {
        let terms = self.word.xors.iter().flat_map(|xor| xor.terms.clone());
        Word::with_ones(self.data.width(), terms).significant_bits() == 0
    }

    /// Completes a sentence that starts with the bit's name.
    fn mistake(&self, aim: &Code, xors: &[Xor], place: usize) -> String {
        let (is, should) = (&self.word.xors[place], &xors[place]);
        let names = |xor: &Xor| self.data.list(xor.terms.clone());
        let wanted = match aim.role(place) {
            Role::Data(bit) => self.data.bit_name(bit),
            Role::Check(_) => format!("the XOR of {}", names(should)),
        };
        let is_twin = |&other: &usize| {
            is.terms.len() > 1 && self.word.xors[other] == *is && xors[other] == *is
        };
        if is.terms == should.terms {
            "is inverted".to_owned()
        } else if is.terms.is_empty() {
            format!("is always {}, and should be {wanted}", u8::from(is.is_odd))
        } else if overall_place(aim) == Some(place) && is.terms.len() == self.data.width() {
            "covers the data bits only, and should cover the check bits too".to_owned()
        } else if let Some(twin) = (0..self.word.xors.len()).find(is_twin) {
            let twin = &self.word.names[twin];
            format!("is a copy of {twin}, and should be {wanted}")
        } else if matches!(aim.role(place), Role::Data(_)) {
            format!("should be {wanted}, and is made of {}", names(is))
        } else {
            is.correction(should, |terms| self.data.list(terms))
        }
    }

    fn consequence(&self, code: &Code, weakness: &Weakness) -> Finding {
        let problem = weakness.problem(code, &self.word.names);
        let flips = Word::with_ones(code.code_bits(), weakness.places().iter().copied());
        Finding::shown(problem, self.near_codewords(&code.data_of(&flips)))
    }

    fn near_codewords(&self, data: &Word) -> String {
        let xors = self.word.xors.iter().zip(&self.word.names);
        let changed = xors.filter(|(xor, _)| xor.at(data) != xor.is_odd);
        let changed: Vec<&String> = changed.map(|(_, name)| name).collect();
        let outcome = match changed.is_empty() {
            true => "the same codeword".to_owned(),
            false => format!("codewords that differ only in {}", list(changed)),
        };
        let zero = self.data.show(&Word::zero(data.width()));
        format!("{zero} and {} give {outcome}", self.data.show(data))
    }

    fn constant_bit(&self) -> Option<Finding> {
        let place = self.word.xors.iter().position(|xor| xor.terms.is_empty())?;
        let problem = format!(
            "{} never changes, so it checks nothing.",
            self.word.names[place]
        );
        Some(Finding::new(problem))
    }

    /// A data bit that at most one bit of the codeword depends on.
    fn lost_bit(&self) -> Option<Finding> {
        let mut uses = vec![0; self.data.width()];
        let terms = self.word.xors.iter().flat_map(|xor| &xor.terms);
        terms.for_each(|&bit| uses[bit] += 1);
        let is_copied = |bit: usize| self.word.xors.iter().any(|xor| xor.terms == [bit]);
        let stored = (0..uses.len()).filter(|&bit| is_copied(bit)).count();
        let is_missing = |&bit: &usize| is_nearly_all(stored, uses.len()) && !is_copied(bit);
        let weak = uses.iter().position(|&count| count < 2);
        let bit = weak.or_else(|| (0..uses.len()).find(is_missing))?;
        let name = self.data.bit_name(bit);
        let problem = match uses[bit] {
            0 => format!("{name} has no effect on the codeword."),
            1 => format!("No check bit protects {name}."),
            _ => format!("{name} is missing from the codeword."),
        };
        let data = Word::with_ones(self.data.width(), [bit]);
        Some(Finding::shown(problem, self.near_codewords(&data)))
    }
}
