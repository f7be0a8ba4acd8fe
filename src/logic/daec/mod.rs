//! A decoder for a code that corrects neighbours. Where [`scaling`] gives the three syndromes of a
//! bit one value, that bit takes a single cell. The few other bits are looked up.

mod scaling;

use std::collections::BTreeSet;

use super::cells::{Bits, Cells, Rectangle, rectangles};
use super::contract::Contract;
use super::correction::{self, Flip};
use super::netlist::{Expr, Netlist, Operator, Step};
use super::parities::Parities;
use super::target::Target;
use crate::bits::field::Field;
use crate::bits::syndrome::Syndrome;
use crate::codes::Code;
use scaling::{Scaling, TAG_BITS, split};

/// In a longer code, a look-up of every bit is always much larger.
const MAX_LOOKED_UP_BITS: usize = 20;

static SCALED: Step = Step {
    rank: 1,
    title: "Syndrome bits 3 to 0 are a tag, and the rest a value in a finite field. A bit can be wrong\n\
        alone or with either neighbour. A factor chosen by the tag gives all three cases one value.",
};
static MATCHES: Step = Step {
    rank: 2,
    title: "Tags and values, decoded once for all the data bits. s3_0 means syndrome bits 3 to 0.",
};
static FLAGS: Step = Step {
    rank: 3,
    title: "Flags: corrected if the value goes with the tag, else uncorrectable unless both are 0.",
};
static FLIPS: Step = Step {
    rank: 4,
    title: "Correction: a data bit is wrong when both the tag and the value point to it.",
};

struct Decoder<'a> {
    code: &'a Code,
    tag: Bits,
    value: Bits,
    scalings: Vec<Scaling>,
    flips: Vec<Flip>,
    /// The tags that the flags call corrected whatever the value.
    trusted_tags: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    /// Compute the scaled values, and compare them.
    Scale,
    /// Let the factor choose what to compare the value with, where one cell can hold all that.
    Choose,
    LookUp,
}

/// Decodes the syndrome that `netlist` sums. `None` for `plain`, or if there is no field of the
/// value's size.
pub(super) fn plan(
    code: &Code,
    mut netlist: Netlist,
    target: Target,
    contract: Contract,
) -> Option<Netlist> {
    let value_bits = TAG_BITS..code.check_bits();
    let fan_in = (target.fan_in()).filter(|_| Field::BITS.contains(&value_bits.len()))?;
    let decoder = Decoder {
        code,
        tag: Bits::of_syndrome(0..TAG_BITS),
        value: Bits::of_syndrome(value_bits.clone()),
        scalings: Scaling::find(Field::new(value_bits.len()), &code.errors().flips()),
        flips: correction::flips(code, contract.flips_checks),
        trusted_tags: if contract.fast_flags {
            unbound_tags(code)
        } else {
            Vec::new()
        },
    };
    let mut methods = vec![Method::Scale];
    methods.extend((value_bits.len() + 3 <= fan_in).then_some(Method::Choose));
    methods.extend((code.code_bits() <= MAX_LOOKED_UP_BITS).then_some(Method::LookUp));
    Cells::new(&mut netlist, target).build_best(&methods, |cells, &it| decoder.add(cells, it));
    Some(netlist)
}

/// The tags of single errors that neither two flips nor a wrong address bit can give.
fn unbound_tags(code: &Code) -> Vec<u64> {
    let singles = tags_of(code.columns());
    let address = tags_of(code.matrix().address_columns.iter().copied());
    let is_sum = |tag: u64| singles.iter().any(|first| singles.contains(&(first ^ tag)));
    let is_unbound = |&tag: &u64| !is_sum(tag) && !address.contains(&tag);
    singles.iter().copied().filter(is_unbound).collect()
}

fn tags_of(syndromes: impl Iterator<Item = Syndrome>) -> Vec<u64> {
    Vec::from_iter(BTreeSet::from_iter(syndromes.map(|it| split(it).0)))
}

impl Decoder<'_> {
    fn add(&self, cells: &mut Cells, method: Method) {
        let scaled = match method {
            Method::Scale => self.scaled_values(cells),
            Method::Choose | Method::LookUp => Vec::new(),
        };
        for (signal, syndromes) in &self.flips {
            let tags = tags_of(syndromes.iter().copied());
            let levels = self.scalings.iter().map(|it| it.level(syndromes));
            let mut levels = levels
                .enumerate()
                .filter_map(|(index, it)| Some((index, it?)));
            let is_wrong = match levels.next().filter(|_| method != Method::LookUp) {
                Some((index, level)) => {
                    let scaling = &self.scalings[index];
                    let has_tag = match scaling.passes_only(&tags) {
                        true => Expr::Constant(true),
                        false => cells.one_of(&self.tag, &tags, &MATCHES),
                    };
                    let room = cells.flip_room() - has_tag.inputs().len();
                    let has_value = match scaled.get(index) {
                        Some(scaled) => cells.equals(scaled, level, room, &MATCHES),
                        None => self.chosen_value(cells, scaling, syndromes),
                    };
                    Expr::chain(Operator::And, [has_tag, has_value])
                }
                None => self.looked_up(cells, syndromes),
            };
            let is_wrong = cells.fit(is_wrong, cells.flip_room(), (&MATCHES, "match"));
            cells.netlist.drive(*signal, is_wrong, FLIPS.named("flip"));
        }
        self.add_flags(cells, &scaled);
    }

    fn scaled_values(&self, cells: &mut Cells) -> Vec<Bits> {
        let products = |it: &Scaling| Vec::from_iter(it.powers().flat_map(|n| it.product_bits(n)));
        // A LUT that has room for the whole value and two coefficients needs no help.
        let needs_parities = self.code.check_bits() - TAG_BITS + 2 > cells.fan_in();
        let wanted = self.scalings.iter().flat_map(products);
        let parities = Parities::add(cells, wanted.filter(|_| needs_parities));
        let scale = |(scaling, letter): (&Scaling, char)| {
            let mut sums = vec![Vec::new(); self.code.check_bits() - TAG_BITS];
            for power in scaling.powers() {
                let is_held = cells.one_of(&self.tag, &scaling.tags_with(power), &SCALED);
                for (sum, bits) in sums.iter_mut().zip(scaling.product_bits(power)) {
                    sum.push(Expr::chain(
                        Operator::And,
                        [is_held.clone(), parities.of(bits)],
                    ));
                }
            }
            let stem = format!("scaled_{letter}");
            let bit = |(bit, sum)| {
                let name = format!("{stem}{bit}");
                cells.wire(Expr::chain(Operator::Xor, sum), (&SCALED, &name))
            };
            let bits = sums.into_iter().enumerate().map(bit).collect();
            Bits::new(stem, bits)
        };
        self.scalings.iter().zip('a'..).map(scale).collect()
    }

    /// High on each of `syndromes`, and on no other that has one of their tags.
    fn chosen_value(&self, cells: &mut Cells, scaling: &Scaling, syndromes: &[Syndrome]) -> Expr {
        let cases: BTreeSet<(u64, u64)> = (syndromes.iter().map(|&it| split(it)))
            .map(|(tag, value)| (scaling.factor(tag), value))
            .collect();
        let holds = |factor: u64, power: usize| factor >> power & 1 == 1;
        let tells_apart = |&power: &usize| {
            let holders = cases.iter().filter(|case| holds(case.0, power)).count();
            scaling.common == 0 || (1..cases.len()).contains(&holders)
        };
        let case = |&(factor, value): &(u64, u64)| {
            let coefficient = |power| {
                let is_held = cells.one_of(&self.tag, &scaling.tags_with(power), &MATCHES);
                is_held.inverted_if(!holds(factor, power))
            };
            let coefficients = scaling.powers().filter(tells_apart).map(coefficient);
            Expr::chain(
                Operator::And,
                coefficients.chain([self.value.one_of(&[value])]),
            )
        };
        Expr::chain(Operator::Or, cases.iter().map(case))
    }

    fn looked_up(&self, cells: &mut Cells, syndromes: &[Syndrome]) -> Expr {
        let cases = rectangles(syndromes.iter().map(|&it| split(it)));
        let is_short = self.code.check_bits() - TAG_BITS + cases.len() <= cells.flip_room();
        let case = |(tags, values): (Vec<u64>, Vec<u64>)| {
            let has_value = match is_short {
                true => self.value.one_of(&values),
                false => cells.one_of(&self.value, &values, &MATCHES),
            };
            Expr::chain(
                Operator::And,
                [cells.one_of(&self.tag, &tags, &MATCHES), has_value],
            )
        };
        Expr::chain(Operator::Or, cases.into_iter().map(case))
    }

    /// Tries each way to test the syndrome, and keeps the best.
    fn add_flags(&self, cells: &mut Cells, scaled: &[Bits]) {
        let (check_bits, fan_in) = (self.code.check_bits(), cells.fan_in());
        let products = self.products(scaled);
        // `None` tests the whole syndrome, which is cheap where it nearly fits one cell.
        let whole = (check_bits <= fan_in + 2).then_some(None);
        let plans = Vec::from_iter(products.iter().map(Some).chain(whole));
        cells.build_best(&plans, |cells, plan| {
            let mut terms = Vec::new();
            let zeros = if let Some(products) = plan {
                if !self.trusted_tags.is_empty() {
                    terms.push(cells.one_of(&self.tag, &self.trusted_tags, &FLAGS));
                }
                for (bits, (tags, values)) in products.iter() {
                    let has_tag = cells.one_of(&self.tag, tags, &FLAGS);
                    let has_value = match check_bits - TAG_BITS < fan_in {
                        true => bits.one_of(values),
                        false => cells.one_of(bits, values, &FLAGS),
                    };
                    terms.push(Expr::chain(Operator::And, [has_tag, has_value]));
                }
                [&self.tag, &self.value]
                    .map(|it| cells.equals(it, 0, 1, &FLAGS))
                    .to_vec()
            } else {
                let known = self.code.errors().corrected_syndromes();
                let known = Vec::from_iter(BTreeSet::from_iter(known.map(Syndrome::number)));
                terms.push(cells.selection(&Bits::of_syndrome(0..check_bits), &known, &FLAGS));
                let middle = fan_in.min(check_bits);
                let low = cells.equals(&Bits::of_syndrome(0..middle), 0, 1, &FLAGS);
                let high = (middle..check_bits).map(|bit| Expr::syndrome_bit(bit, false));
                high.chain([low]).collect()
            };
            let is_zero = Expr::chain(Operator::And, zeros);
            cells.drive_flags(&Expr::chain(Operator::Or, terms), &is_zero, &FLAGS);
        });
    }

    /// Ways to write the corrected syndromes as a few products of some tags and some values. There
    /// are fewer once the values are scaled, but those come later.
    fn products<'a>(&'a self, scaled: &'a [Bits]) -> Vec<Vec<(&'a Bits, Rectangle)>> {
        let is_tested = |&it: &Syndrome| !self.trusted_tags.contains(&split(it).0);
        let known = self.code.errors().corrected_syndromes().filter(is_tested);
        let mut views = vec![vec![(
            &self.value,
            Vec::from_iter(known.clone().map(split)),
        )]];
        for (scaling, bits) in self.scalings.iter().zip(scaled) {
            let (served, others): (Vec<_>, Vec<_>) =
                known.clone().partition(|&it| scaling.serves(it));
            let served = served
                .into_iter()
                .map(|it| (split(it).0, scaling.scaled(it)));
            views.push(vec![
                (bits, served.collect()),
                (&self.value, others.into_iter().map(split).collect()),
            ]);
        }
        let mut plans = Vec::new();
        for view in views {
            // Bit i says whether part i of the view is gathered by value, or else by tag.
            for by_value in 0..1 << view.len() {
                let mut products = Vec::new();
                for (part, &(bits, ref pairs)) in view.iter().enumerate() {
                    let found = if by_value >> part & 1 == 1 {
                        let swapped = rectangles(pairs.iter().map(|&(tag, value)| (value, tag)));
                        swapped
                            .into_iter()
                            .map(|(values, tags)| (tags, values))
                            .collect()
                    } else {
                        rectangles(pairs.iter().copied())
                    };
                    products.extend(found.into_iter().map(|it| (bits, it)));
                }
                plans.push(products);
            }
        }
        plans
    }
}
