//! The search for inputs that give a wrong output after a given run of clock edges.

use super::basis::Basis;
use super::bdd::{Bdd, Diagrams};
use super::circuit::Circuit;
use super::contract::{Contract, Edge, Expected, Stimulus, is_flag};
use super::evaluate::{Evaluator, Start, Value};
use super::fast_flags::Judge;
use super::lanes::Verdicts;
use super::netlist::Net;
use crate::bits::error::Result;
use crate::codes::Role;
use crate::host::tools::clock::Budget;
use crate::parts::codec::interface::{Pin, Side};
use crate::parts::codec::leeway::Leeway;

/// Inputs for `edges` and one more cycle that give a wrong or unknown output in that cycle. With
/// `None` there are none, whatever the registers held before.
pub(super) fn find_fault(
    circuit: &Circuit,
    contract: &Contract,
    edges: &[Edge],
    budget: Budget,
) -> Result<Option<Vec<Stimulus>>> {
    let focus = match contract.expected_after(edges) {
        Expected::Anything => return Ok(None),
        Expected::NoWord => None,
        Expected::ResultOf(cycle) => Some(cycle),
    };
    let basis = Basis::new(contract, edges, focus.unwrap_or(0));
    let mut diagrams = Diagrams::new(budget);
    let is_valid = match focus {
        None => Bdd::FALSE,
        Some(_) if !contract.is_pipelined() => Bdd::TRUE,
        Some(cycle) => {
            let [.., valid] = Basis::controls(cycle);
            let valid = diagrams.variable(valid)?;
            let [reset, ..] = Basis::controls(edges.len());
            let reset = match contract.has_async_reset {
                true => diagrams.variable(reset)?,
                false => Bdd::FALSE,
            };
            diagrams.and(valid, !reset)?
        }
    };
    let verdicts = match contract.side == Side::Decoder && focus.is_some() {
        true => Verdicts::new(&mut diagrams, &basis)?,
        false => Verdicts::default(),
    };
    let mut search = Search {
        evaluator: Evaluator::new(diagrams, &circuit.netlist, &basis, Start::Unknown),
        basis: &basis,
        is_valid,
        verdicts: &verdicts,
    };
    let fault = search.first_fault(circuit)?;
    let fault = search.simplest(fault)?;
    let high = search.diagrams().example(fault);
    Ok(high.map(|high| basis.stimuli(&high)))
}

/// A fault here is the condition on the variables under which something is wrong.
struct Search<'a> {
    evaluator: Evaluator<'a>,
    basis: &'a Basis<'a>,
    /// When the outputs show a word.
    is_valid: Bdd,
    verdicts: &'a Verdicts,
}

impl Search<'_> {
    fn diagrams(&mut self) -> &mut Diagrams {
        &mut self.evaluator.diagrams
    }

    fn value(&mut self, net: Net) -> Result<Value> {
        self.evaluator.value(self.basis.edges.len(), net)
    }

    /// The codeword bit that an output bit shows, if it is one that a decoder corrects.
    fn corrected_place(&self, output: Pin, bit: usize) -> Option<usize> {
        let contract = self.basis.contract;
        match (contract.side, output) {
            (Side::Decoder, Pin::DataOut) => Some(contract.code.place(Role::Data(bit))),
            (Side::Decoder, Pin::CheckOut) => Some(self.basis.check_place(bit)),
            _ => None,
        }
    }

    /// The right value of an output bit, with exact flags.
    fn right_value(&mut self, output: Pin, bit: usize) -> Result<Bdd> {
        let (basis, verdicts) = (self.basis, self.verdicts);
        if let Some(place) = self.corrected_place(output, bit) {
            let received = basis.code_bit(self.diagrams(), basis.focus, place)?;
            let flip = verdicts.flip(self.diagrams(), place)?;
            return self.diagrams().xor(received, flip);
        }
        match output {
            Pin::ValidOut => Ok(self.is_valid),
            Pin::CodeOut => basis.code_bit(self.diagrams(), basis.focus, bit),
            Pin::CheckOut => basis.code_bit(self.diagrams(), basis.focus, basis.check_place(bit)),
            Pin::Syndrome => self.diagrams().variable(basis.syndrome(basis.focus, bit)),
            Pin::Corrected => Ok(verdicts.corrected),
            Pin::Uncorrectable => Ok(verdicts.uncorrectable),
            other => unreachable!("{other:?} is no output of this side"),
        }
    }

    /// When an output bit matters and is not surely right.
    fn is_wrong(&mut self, output: Pin, bit: usize, net: Net) -> Result<Bdd> {
        let matters = match (output, self.is_valid) {
            (Pin::ValidOut, _) => Bdd::TRUE,
            (_, Bdd::FALSE) => return Ok(Bdd::FALSE),
            (_, is_valid) => is_valid,
        };
        let (right, value) = (self.right_value(output, bit)?, self.value(net)?);
        let is_right = self.diagrams().choose(right, value.zero, value.one)?;
        self.diagrams().and(matters, !is_right)
    }

    /// When fast data excuses codeword bit `place`: its lane is one of [`Leeway::free_lanes`], and
    /// `net` is surely 0 or 1.
    fn is_free(&mut self, place: usize, net: Net) -> Result<Bdd> {
        let fails = self.verdicts.lanes[self.verdicts.lane_of(place)].fails;
        let value = self.value(net)?;
        let is_known = self.diagrams().or(value.zero, value.one)?;
        self.diagrams().and(fails, is_known)
    }

    fn first_fault(&mut self, circuit: &Circuit) -> Result<Bdd> {
        let (contract, mut fast_flags) = (self.basis.contract, Vec::new());
        let errors = contract.code.errors();
        let decodes = contract.side == Side::Decoder && self.is_valid != Bdd::FALSE;
        let has_leeway = decodes && contract.rtl.fast_flags && !errors.binds_every_syndrome();
        let may_flip = decodes && Leeway::has_loose_lanes(contract.code, contract.rtl);
        let has_fast_data = decodes && contract.rtl.fast_data;
        // For each lane, when any of its bits differs from an exact decoder's.
        let mut inexact_bits = vec![Bdd::FALSE; errors.lanes().len()];
        for (output, nets) in &circuit.outputs {
            if is_flag(*output) && has_leeway {
                fast_flags.push(nets[0]);
                continue;
            }
            for (bit, &net) in nets.iter().enumerate() {
                let mut fault = self.is_wrong(*output, bit, net)?;
                let place = self.corrected_place(*output, bit);
                if let Some(place) = place.filter(|_| has_fast_data) {
                    let is_free = self.is_free(place, net)?;
                    fault = self.diagrams().and(fault, !is_free)?;
                } else if let Some(place) = place.filter(|_| may_flip) {
                    let lane = self.verdicts.lane_of(place);
                    inexact_bits[lane] = self.diagrams().or(inexact_bits[lane], fault)?;
                    let fails = self.verdicts.lanes[lane].fails;
                    fault = self.diagrams().and(fault, !fails)?;
                }
                if fault != Bdd::FALSE {
                    return Ok(fault);
                }
            }
        }
        match fast_flags[..] {
            [corrected, uncorrectable] => {
                self.fast_flags_fault([corrected, uncorrectable], &inexact_bits)
            }
            _ => Ok(Bdd::FALSE),
        }
    }

    fn fast_flags_fault(
        &mut self,
        [corrected, uncorrectable]: [Net; 2],
        inexact_bits: &[Bdd],
    ) -> Result<Bdd> {
        let wrong_corrected = self.is_wrong(Pin::Corrected, 0, corrected)?;
        let wrong_uncorrectable = self.is_wrong(Pin::Uncorrectable, 0, uncorrectable)?;
        let inexact = self.diagrams().or(wrong_corrected, wrong_uncorrectable)?;
        let mut judge = Judge {
            corrected: self.value(corrected)?,
            uncorrectable: self.value(uncorrectable)?,
            verdicts: self.verdicts,
            code: self.basis.contract.code.lane(),
            diagrams: &mut self.evaluator.diagrams,
        };
        let mut fault = judge.flags_fault(inexact)?;
        for (lane, &inexact) in inexact_bits.iter().enumerate() {
            if fault == Bdd::FALSE {
                fault = judge.bits_fault(lane, inexact)?;
            }
        }
        Ok(fault)
    }

    /// Narrows `fault` to clean words, or else to correctable ones, if it shows on any.
    fn simplest(&mut self, fault: Bdd) -> Result<Bdd> {
        for case in [self.verdicts.no_error, self.verdicts.corrected] {
            let narrowed = self.diagrams().and(fault, case)?;
            if narrowed != Bdd::FALSE {
                return Ok(narrowed);
            }
        }
        Ok(fault)
    }
}
