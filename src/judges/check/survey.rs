//! A first look at a module on random words: which ports belong together, which outputs follow
//! which inputs, and whether that makes an encoder or a decoder.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::device::Device;
use super::halt::Halt;
use super::names::NameHints;
use super::ports::{Bus, Sample, UserPort, total_width};
use super::stimulus::random_words;
use super::thresholds::{FEW_WORDS, is_majority, is_nearly_all};
use crate::bits::word::Word;
use crate::codes::family::Family;
use crate::parts::codec::interface::Side;

/// Six limbs of 64 bits. On so many words, unrelated bits differ far more often than a bit that
/// follows another is allowed to.
const SURVEY_WORDS: usize = 384;
/// On fewer words that count, a bit may follow an input by chance.
const FEWEST_TELLING_WORDS: usize = 24;

/// How one output bit behaves on random words.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Behaviour {
    /// Never seen to change, or never known.
    Constant,
    /// Always equal to one input bit.
    Copies,
    /// Equal to one input bit, unless it is corrected.
    Follows,
    /// The opposite of one input bit, or mostly so.
    Inverts,
    Xor,
    Other,
}

/// Inputs of a module, and the outputs that they act on.
pub(super) struct DataPath {
    pub device: Rc<Device>,
    pub input: Bus,
    pub outputs: Vec<UserPort>,
    /// Inputs that belong to no path, since they have no effect alone. They stay at 0.
    pub idle: Vec<UserPort>,
    /// By output bit of the module, each with the input bit that it copies or follows.
    behaviours: BTreeMap<usize, (Behaviour, Option<usize>)>,
    /// Whether it flips bits where its other inputs say, like a noisy channel.
    pub is_injector: bool,
}

impl DataPath {
    /// A module may hold an encoder and a decoder side by side.
    pub fn all_of(device: Device) -> Result<Vec<Self>, Halt> {
        let device = Rc::new(device);
        let groups = independent_groups(&device)?;
        let mut idle = device.inputs.clone();
        idle.retain(|port| groups.iter().all(|(inputs, _)| !inputs.contains(port)));
        let path = |group| Self::new(&device, group, idle.clone());
        groups.into_iter().map(path).collect()
    }

    fn new(
        device: &Rc<Device>,
        (inputs, outputs): Group,
        idle: Vec<UserPort>,
    ) -> Result<Self, Halt> {
        let input = Bus::natural(inputs);
        let mut words: Vec<Word> = Vec::new();
        // The four words of each group XOR to zero, and so do an XOR's results for them.
        for group in random_words(4, SURVEY_WORDS / 4 * 3, input.width()).chunks(3) {
            words.extend_from_slice(group);
            words.push(group[0].flipped(group[1].ones().chain(group[2].ones())));
        }
        let samples = device.apply(&input, &words)?;
        let traces = transposed(&words, input.width());
        let behaviours = outputs.iter().flat_map(|port| {
            let values: Vec<Sample> = samples.iter().map(|sample| sample.of(port)).collect();
            port.bits().zip(port_behaviours(&values, &traces, &input))
        });
        let mut path = Self {
            device: Rc::clone(device),
            behaviours: behaviours.collect(),
            input,
            outputs,
            idle,
            is_injector: false,
        };
        path.is_injector = path.flips_blindly(&words[..FEW_WORDS], &samples)?;
        Ok(path)
    }

    /// Whether it flips the same bits whatever the values of the bits that it passes on.
    fn flips_blindly(&self, words: &[Word], samples: &[Sample]) -> Result<bool, Halt> {
        let follows = |port| self.count(port, Behaviour::Follows) > 0;
        if self.input.ports.len() < 2 || !self.outputs.iter().any(follows) {
            return Ok(false);
        }
        let all = Bus::new(self.outputs.clone());
        let sources = self.sources(&self.input, &all);
        let places: BTreeSet<usize> = sources.iter().flatten().copied().collect();
        let cleared = |word: &Word| word.flipped(word.ones().filter(|bit| places.contains(bit)));
        let cleared: Vec<Word> = words.iter().map(cleared).collect();
        let flips = self.device.apply(&self.input, &cleared)?;
        Ok((0..words.len()).all(|at| {
            let unflipped = |bit| samples[at].value.bit(bit) ^ flips[at].value.bit(bit);
            let mut pairs = all.bits.iter().zip(&sources);
            pairs.all(|(&bit, source)| source.is_none_or(|s| unflipped(bit) == words[at].bit(s)))
        }))
    }

    /// What the name of its module suggests.
    pub fn hints(&self) -> NameHints {
        self.device.module.hints()
    }

    pub fn behaviour(&self, bit: usize) -> Behaviour {
        self.behaviours[&bit].0
    }

    /// The place in `input` that each bit of `output` copies or follows.
    pub fn sources(&self, input: &Bus, output: &Bus) -> Vec<Option<usize>> {
        let places: BTreeMap<usize, usize> = input.bits.iter().copied().zip(0..).collect();
        let place = |bit| places.get(&self.behaviours[bit].1?).copied();
        output.bits.iter().map(place).collect()
    }

    pub fn count(&self, port: &UserPort, wanted: Behaviour) -> usize {
        let behaviours = port.bits().map(|bit| self.behaviour(bit));
        behaviours.filter(|&behaviour| behaviour == wanted).count()
    }

    /// How many different inputs appear unchanged on `ports`.
    pub fn copies<'a>(&self, ports: impl IntoIterator<Item = &'a UserPort>) -> usize {
        let bits = ports.into_iter().flat_map(UserPort::bits);
        let copies = bits.filter(|&bit| self.behaviour(bit) == Behaviour::Copies);
        let sources: BTreeSet<_> = copies.map(|bit| self.behaviours[&bit].1).collect();
        sources.len()
    }

    /// Whether `port` gives out a part of the input, corrected or not. A third of the bits that
    /// move may do something else, so that a faulty port still counts.
    pub fn carries(&self, port: &UserPort) -> bool {
        let following = self.count(port, Behaviour::Copies) + self.count(port, Behaviour::Follows);
        let moving = port.width - self.count(port, Behaviour::Constant);
        following > 0 && 3 * following >= 2 * moving
    }

    pub fn corrects(&self, port: &UserPort) -> bool {
        self.carries(port) && self.count(port, Behaviour::Follows) > 0
    }

    pub fn moves(&self, port: &UserPort) -> bool {
        self.count(port, Behaviour::Constant) < port.width
    }

    /// Whether no output ever changes.
    pub fn is_dead(&self) -> bool {
        !self.outputs.iter().any(|port| self.moves(port))
    }

    pub fn has_xor(&self) -> bool {
        (self.behaviours.values()).any(|&(behaviour, _)| behaviour == Behaviour::Xor)
    }

    pub fn is_inverting(&self, port: &UserPort) -> bool {
        port.width > 2 && is_majority(self.count(port, Behaviour::Inverts), port.width)
    }

    /// The side that behaviour alone gives it.
    pub fn evident_side(&self) -> Option<Side> {
        let (bits, copies) = (self.input.width(), self.copies(&self.outputs));
        let widest = self.outputs.iter().map(|port| port.width).max()?;
        let carriers = self.outputs.iter().filter(|port| self.carries(port));
        let followers: usize = carriers.map(|p| self.count(p, Behaviour::Follows)).sum();
        let added = total_width(&self.outputs).saturating_sub(bits);
        let grows = widest > bits || (copies == bits && is_check_bit_count(bits, added));
        if self.has_xor() && grows && is_nearly_all(copies, bits) {
            Some(Side::Encoder)
        } else {
            // A comparator or a multiplexer follows its inputs too, but fewer of them. In the
            // (5,2) Hamming code, two bits in five are data, and longer ones have more.
            (bits >= 5 && 5 * followers >= 2 * bits && widest <= bits && !self.is_injector)
                .then_some(Side::Decoder)
        }
    }
}

/// One parity bit, or Hamming's number and a few more, as SEC-DED and grid codes have.
pub(super) fn is_check_bit_count(data_bits: usize, check_bits: usize) -> bool {
    let fewest = Family::Hamming.check_bits(data_bits);
    check_bits == 1 || (fewest..=fewest + 3).contains(&check_bits)
}

/// Whether the widths of the ports would suit `side`.
pub(super) fn has_shape(side: Side, inputs: &[UserPort], outputs: &[UserPort]) -> bool {
    let bits = total_width(inputs);
    let lone_bits = outputs.iter().filter(|port| port.width == 1).count();
    let mut widths = outputs.iter().map(|port| port.width).chain([lone_bits]);
    let fits =
        |data: usize, code: usize| data > 0 && is_check_bit_count(data, code.saturating_sub(data));
    widths.any(|width| match side {
        Side::Encoder => fits(bits, width) || (bits > 3 && fits(bits, bits + width)),
        Side::Decoder => bits > 1 && (width == bits || fits(width, bits)),
    })
}

/// Inputs, and the outputs that they move.
type Group = (Vec<UserPort>, Vec<UserPort>);

fn independent_groups(device: &Device) -> Result<Vec<Group>, Halt> {
    let whole = vec![(device.inputs.clone(), device.outputs.clone())];
    let is_wide = |port: &&UserPort| port.width > 1;
    if device.inputs.iter().filter(is_wide).count() < 2 {
        return Ok(whole);
    }
    let mut groups: Vec<Group> = Vec::new();
    let mut idle = Vec::new();
    for input in &device.inputs {
        let mut group = (vec![input.clone()], moved_by(device, input)?);
        if group.1.is_empty() {
            idle.push(input.clone());
            continue;
        }
        let moved = group.1.clone();
        for other in groups.extract_if(.., |other| other.1.iter().any(|p| moved.contains(p))) {
            group.0.extend(other.0);
            let unseen = other.1.into_iter().filter(|port| !moved.contains(port));
            group.1.extend(unseen);
        }
        groups.push(group);
    }
    // Check bits without effect belong to the word, and are a fault that must show.
    if groups.len() < 2 && (groups.is_empty() || idle.iter().all(|p| p.hints().holds_check_bits()))
    {
        return Ok(whole);
    }
    // Outputs that nothing moves go with the last group, or with idle inputs, whose half is dead.
    let is_still = |port: &&UserPort| groups.iter().all(|group| !group.1.contains(port));
    let still: Vec<UserPort> = device.outputs.iter().filter(is_still).cloned().collect();
    groups.sort_by_key(|group| total_width(&group.0));
    let is_dead_half = Side::BOTH.map(|side| has_shape(side, &idle, &still));
    match groups.last_mut() {
        Some(last) if idle.is_empty() || is_dead_half == [false; 2] => last.1.extend(still),
        _ => groups.push((idle, still)),
    }
    for (inputs, outputs) in &mut groups {
        inputs.sort_by_key(|port| port.offset);
        outputs.sort_by_key(|port| port.offset);
    }
    Ok(groups)
}

/// The outputs that change when `input` alone does.
fn moved_by(device: &Device, input: &UserPort) -> Result<Vec<UserPort>, Halt> {
    let mut words = random_words(5, FEW_WORDS, input.width);
    // A decoder may give one fixed output for all uncorrectable words, so try single errors too.
    words.extend((0..input.width.min(8)).map(|bit| Word::with_ones(input.width, [bit])));
    let samples = device.apply(&input.bus(), &words)?;
    let moves = |port: &&UserPort| samples.iter().any(|s| s.of(port) != samples[0].of(port));
    Ok(device.outputs.iter().filter(moves).cloned().collect())
}

/// For each bit, its value in each of `words`.
fn transposed<'a>(words: impl IntoIterator<Item = &'a Word>, width: usize) -> Vec<Trace> {
    let mut traces = vec![[0; SURVEY_WORDS / 64]; width];
    for (index, word) in words.into_iter().enumerate() {
        word.ones()
            .for_each(|bit| traces[bit][index / 64] |= 1 << (index % 64));
    }
    traces
}

/// One bit's value in each word of the survey.
type Trace = [u64; SURVEY_WORDS / 64];

fn port_behaviours(
    values: &[Sample],
    inputs: &[Trace],
    input: &Bus,
) -> Vec<(Behaviour, Option<usize>)> {
    let width = values[0].value.width();
    let known: Vec<Word> = (0..values.len()).map(|at| known_bits(values, at)).collect();
    let traces = transposed(values.iter().map(|sample| &sample.value), width);
    let unknown = transposed(values.iter().map(|sample| &sample.unknown), width);
    let telling = transposed(&known, width);
    let behaviour = |bit: usize| {
        let (trace, unknown) = (&traces[bit], &unknown[bit]);
        let (ones, unknowns) = (weight(|i| trace[i]), weight(|i| unknown[i]));
        if ones == 0 || ones + unknowns == SURVEY_WORDS {
            return (Behaviour::Constant, None);
        }
        if let Some(source) = inputs.iter().position(|input| input == trace) {
            return (Behaviour::Copies, Some(input.bits[source]));
        }
        let count = weight(|i| telling[bit][i]);
        let misses = |input: &Trace| weight(|i| (input[i] ^ trace[i]) & telling[bit][i]);
        // In the shortest codes, a bit is corrected in every fourth word, and from (7,4) on in at
        // most every eighth. The limits leave room for chance.
        let allowed = count * if inputs.len() < 7 { 32 } else { 20 } / 100;
        let best = (0..inputs.len()).min_by_key(|&source| misses(&inputs[source]));
        let best = best.filter(|&s| count >= FEWEST_TELLING_WORDS && misses(&inputs[s]) <= allowed);
        let parities = |limb: u64| (limb ^ limb >> 1 ^ limb >> 2 ^ limb >> 3) & (u64::MAX / 15);
        let behaviour = match best {
            Some(_) => Behaviour::Follows,
            None if inputs.iter().any(|input| misses(input) + allowed >= count) => {
                Behaviour::Inverts
            }
            None if weight(|i| parities(trace[i])) == 0 => Behaviour::Xor,
            None => Behaviour::Other,
        };
        (behaviour, best.map(|source| input.bits[source]))
    };
    (0..width).map(behaviour).collect()
}

/// The bits of a sample that say something. On an uncorrectable word, a decoder may give X, zeros,
/// ones or its last data.
fn known_bits(values: &[Sample], at: usize) -> Word {
    let width = values[at].value.width();
    let weight = values[at].value.ones().count();
    let is_repeated = at > 0 && values[at] == values[at - 1];
    if width >= 3 && (weight == 0 || weight == width || is_repeated) {
        return Word::zero(width);
    }
    Word::all_ones(width).flipped(values[at].unknown.ones())
}

fn weight(limb: impl Fn(usize) -> u64) -> usize {
    (0..SURVEY_WORDS / 64)
        .map(|i| limb(i).count_ones() as usize)
        .sum()
}
