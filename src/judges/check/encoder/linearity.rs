//! Testing that each bit of a codeword is the XOR that it seemed to be.

use crate::bits::random::Random;
use crate::bits::word::Word;
use crate::codes::recognize::Xor;
use crate::judges::check::device::Device;
use crate::judges::check::halt::Halt;
use crate::judges::check::judgement::{Finding, Judgement, undriven};
use crate::judges::check::ports::{Bus, Sample};
use crate::judges::check::stimulus::walk;
use crate::judges::check::thresholds::MOST_FAULTS;

/// A sample holds about this many bits, so that it takes a similar time at any width.
const SAMPLE_BITS: usize = 1 << 18;

pub(super) fn test(
    device: &Device,
    data: &Bus,
    output: &Bus,
    xors: &[Xor],
    judgement: &mut Judgement,
) -> Result<(), Halt> {
    let (mut words, tried) = device.test_words(data.width(), || sample(data.width()));
    judgement.tried = Some(tried);
    words.extend(walk(&Word::all_ones(data.width())));
    let all = device.apply(data, &words)?;
    let seen: Vec<Sample> = all.iter().map(|all| output.read(all)).collect();
    let simplicity = |at: &usize| (words[*at].ones().count(), &words[*at]);
    let gives = |at: usize, result: String| format!("{} gives {result}", data.show(&words[at]));

    let unknown = (0..words.len()).filter(|&at| !seen[at].is_known());
    if let Some(at) = unknown.min_by_key(simplicity) {
        let problem = undriven(&output.list(seen[at].unknown.ones()));
        let example = gives(at, output.show_in(&all[at]));
        judgement.faults.push(Finding::shown(problem, example));
        return Ok(());
    }
    let misses = |place: usize, xor: &Xor| -> Vec<usize> {
        let is_wrong = |&at: &usize| seen[at].value.bit(place) != xor.at(&words[at]);
        (0..words.len()).filter(is_wrong).collect()
    };
    let wrong = (0..xors.len()).map(|place| (place, misses(place, &xors[place])));
    for (place, mut wrong) in wrong.filter(|(_, at)| !at.is_empty()).take(MOST_FAULTS) {
        let (first, count) = (wrong[0], wrong.len());
        let pair = [&words[first.saturating_sub(1)], &words[first]];
        if let Some(fault) = device.memory_fault(data, pair, output)? {
            judgement.faults.push(fault);
            break;
        }
        let mut what = format!("it differs from the nearest XOR on {count} of the inputs tried");
        let meant = xor_of_lone_ones(device, data, output.bits[place])?;
        let acts_like = |&(_, most_ones): &(&str, usize)| {
            words.iter().zip(&seen).all(|(word, seen)| {
                let ones = meant.terms.iter().filter(|&&bit| word.bit(bit)).count();
                seen.value.bit(place) == (1..=most_ones).contains(&ones)
            })
        };
        let gates = [("exactly one", 1), ("any", usize::MAX)];
        if let Some((gate, _)) = gates.into_iter().find(acts_like) {
            let terms = data.list(meant.terms.clone());
            what = format!(
                "it is 1 when {gate} of {terms} is 1, but an XOR is 1 when an odd number are"
            );
            wrong = misses(place, &meant);
        }
        let at = wrong.into_iter().min_by_key(simplicity).unwrap_or(first);
        let (name, bit) = (output.bit_name(place), u8::from(seen[at].value.bit(place)));
        let example = gives(at, format!("{name} = {bit}, not {}", 1 - bit));
        let problem = format!("{name} is not linear: {what}.");
        judgement.faults.push(Finding::shown(problem, example));
    }
    Ok(())
}

/// The XOR of the data bits that each set `output_bit` when they alone are 1.
fn xor_of_lone_ones(device: &Device, data: &Bus, output_bit: usize) -> Result<Xor, Halt> {
    let units = (0..data.width()).map(|bit| Word::with_ones(data.width(), [bit]));
    let samples = device.apply(data, &units.collect::<Vec<_>>())?;
    let is_term = |&bit: &usize| samples[bit].value.bit(output_bit);
    Ok(Xor::of((0..data.width()).filter(is_term)))
}

/// Random words, and those with very few ones or zeros, which random words never are.
fn sample(width: usize) -> Vec<Word> {
    let mut random = Random::new(7);
    let (zero, full) = (Word::zero(width), Word::all_ones(width));
    let count = (SAMPLE_BITS / width).clamp(256, 4096);
    let mut words = vec![zero.clone(), full.clone()];
    while words.len() < count {
        let few: Vec<usize> = (0..=random.below(4)).map(|_| random.below(width)).collect();
        words.push(match random.below(8) {
            0 => zero.flipped(few),
            1 => full.flipped(few),
            _ => random.word(width),
        });
    }
    words
}
