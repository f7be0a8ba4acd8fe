//! Where a decoder puts out its syndrome, a wrong equation can be named.

use super::evidence::{Evidence, those};
use crate::bits::syndrome::Syndrome;
use crate::bits::word::low_mask;
use crate::codes::recognize::Xor;
use crate::judges::check::halt::Halt;
use crate::judges::check::judgement::Finding;
use crate::judges::check::ports::Bus;
use crate::judges::check::survey::Behaviour;
use crate::judges::check::xor;

/// Every sum of the code's equations is compared, so there cannot be many.
const MOST_CHECK_BITS: usize = 11;
/// With more terms to change, the nearest equation is no explanation.
const MOST_CHANGES: usize = 2;

impl Evidence<'_> {
    pub(super) fn wrong_equations(&self) -> Result<Vec<Finding>, Halt> {
        let code = self.labelled.code;
        let mut ports = self.outputs.status.clone();
        ports.retain(|port| port.hints().reports_errors());
        let mut bus = Bus::new(ports);
        (bus.bits).retain(|&bit| self.path.behaviour(bit) == Behaviour::Xor);
        if bus.width() == 0 || code.check_bits() > MOST_CHECK_BITS {
            return Ok(Vec::new());
        }
        let sum = |equations: Syndrome| {
            Xor::of(
                (0..code.code_bits()).filter(|&p| (code.column(p) & equations).has_odd_weight()),
            )
        };
        let masks = (1..=low_mask(code.check_bits())).map(Syndrome::from_number);
        let sums: Vec<Xor> = masks.map(sum).collect();
        let finding = |(bit, is): (usize, Xor)| {
            let should = sums.iter().min_by_key(|sum| sum.distance(&is));
            let should = should.filter(|sum| (1..=MOST_CHANGES).contains(&sum.distance(&is)))?;
            let mistake = is.correction(should, |places| self.labelled.bits(places));
            let shows = |word| is.at(word) != should.at(word) ^ is.is_odd;
            let at = self.simplest(those(&self.clean, |at| shows(&self.trials[at].word)))?;
            let (name, value) = (bus.bit_name(bit), self.samples[at].value.bit(bus.bits[bit]));
            let example = format!("{} gives {name} = {}", self.show(at), u8::from(value));
            Some(Finding::shown(format!("{name} {mistake}."), example))
        };
        let xors = xor::fit(&self.path.device, self.input, &bus)?;
        Ok(xors.into_iter().enumerate().filter_map(finding).collect())
    }
}
