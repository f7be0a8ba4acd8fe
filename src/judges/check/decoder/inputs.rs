//! Which bits of a decoder's inputs may hold the codeword.

use super::outputs;
use crate::bits::random::Random;
use crate::bits::word::Word;
use crate::judges::check::halt::Halt;
use crate::judges::check::names::Control;
use crate::judges::check::ports::Bus;
use crate::judges::check::survey::{DataPath, is_check_bit_count};

/// The words that the inputs might make: without padding, as they are, or with a spare bit.
pub(super) fn readings(path: &DataPath) -> Result<Vec<Bus>, Halt> {
    let mut inputs: Vec<Bus> = unpadded(path)?.into_iter().collect();
    inputs.push(path.input.clone());
    for spare in path.device.ports(Control::Spare) {
        inputs.push(Bus::natural(
            [&path.input.ports[..], std::slice::from_ref(spare)].concat(),
        ));
    }
    Ok(inputs)
}

/// The input without the unused bits at its ends that fill it up to whole bytes.
fn unpadded(path: &DataPath) -> Result<Option<Bus>, Halt> {
    // The words on which a bit must have no effect, to count as unused.
    const TRIES: usize = 32;
    let (input, bits) = (&path.input, path.input.width());
    if bits % 8 != 0 || path.hints().claims_double_detection() && bits == 8 {
        return Ok(None);
    }
    let mut random = Random::new(10);
    let mut is_used = |bit: usize| -> Result<bool, Halt> {
        let others = (1..TRIES).map(|_| random.word(bits));
        let bases = [Word::zero(bits)].into_iter().chain(others);
        let words: Vec<Word> = bases.flat_map(|base| [base.flipped([bit]), base]).collect();
        let samples = path.device.apply(input, &words)?;
        Ok(samples.chunks(2).any(|pair| pair[0] != pair[1]))
    };
    let (mut low, mut high) = (0, bits);
    while high + 7 > bits && !is_used(high - 1)? {
        high -= 1;
    }
    if high == bits && !is_used(0)? {
        low = 1;
    }
    let widths = outputs::data_widths(path, high - low);
    let fits = |&data: &usize| is_check_bit_count(data, high - low - data);
    let is_code = high - low < bits && widths.iter().any(fits);
    Ok(is_code.then(|| input.clone().without(|bit| !(low..high).contains(&bit))))
}
