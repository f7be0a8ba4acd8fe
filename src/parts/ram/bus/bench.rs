//! The wrapper's bench, and its steps as lines of hex.

use askama::Template;

use super::interface::Wrapper;
use super::script::Step;
use super::traffic;
use crate::bits::word::Word;
use crate::modules::verilog;
use crate::parts::memory::tour::{jumps, tour};
use crate::parts::memory::vectors;
use crate::parts::ram::options::Bus;

#[derive(Template)]
#[template(path = "bus/bench/bench.v", escape = "none")]
pub(super) struct View<'a> {
    wrapper: &'a Wrapper<'a>,
    tour: Vec<usize>,
    pub steps: Vec<Step>,
}

impl<'a> View<'a> {
    pub fn new(wrapper: &'a Wrapper<'a>) -> Self {
        let tour = tour(wrapper.ram.depth);
        let steps = traffic::steps(wrapper, &tour);
        Self {
            wrapper,
            tour,
            steps,
        }
    }

    pub fn vectors(&self) -> String {
        self.steps.iter().map(|step| self.line(step)).collect()
    }

    /// The kinds are numbered as in the bench.
    fn line(&self, step: &Step) -> String {
        let no_data = &Word::zero(self.wrapper.map.data_bits());
        let no_bytes = &Word::zero(self.wrapper.map.word_bytes());
        let line = |kind: u8, detail: u8, number: usize, enables: &Word, data: &Word| {
            format!("{kind:X}_{detail:X}_{number:08X}_{enables:X}_{data:X}\n")
        };
        let control = |kind, detail, number| line(kind, detail, number, no_bytes, no_data);
        match *step {
            Step::Read {
                address,
                ref data,
                response,
            } => line(1, response as u8, address, no_bytes, data),
            Step::Write {
                address,
                ref data,
                ref enables,
                response,
            } => line(2, response as u8, address, enables, data),
            Step::Batch(pace) => control(3, pace as u8, 0),
            Step::Pause { cycles, irq } => control(4, irq.into(), cycles),
            Step::Steady { cycles } => control(4, 3, cycles),
            Step::Await { period } => control(5, 0, period.unwrap_or(0)),
            Step::Reset => control(6, 0, 0),
            Step::Preset {
                corrected,
                uncorrectable,
            } => control(
                7,
                0,
                usize::from(corrected) << 16 | usize::from(uncorrectable),
            ),
        }
    }

    /// More cycles than any one step can take.
    fn patience(&self) -> usize {
        3 * traffic::scrub_spacing(self.wrapper, &self.tour) * self.tour.len() + 500
    }

    fn enable_bits(&self) -> usize {
        self.wrapper.map.word_bytes().next_multiple_of(4)
    }

    fn jumps(&self) -> Vec<(usize, usize)> {
        jumps(&self.tour).collect()
    }

    /// A statement that sets one of the RAM's registers.
    fn poke(&self, register: &str, value: impl ToString) -> String {
        let path = format!("dut.router.ram.{register}");
        self.wrapper.style.poke(&path, value.to_string())
    }
}
