//! The steps that the wrapper's tests are made of.

use crate::bits::random::Random;
use crate::bits::word::Word;
use crate::parts::memory::damage::Damage;
use crate::parts::ram::bus::interface::Wrapper;
use crate::parts::ram::bus::map::{self, Flag, Map};
use crate::parts::ram::bus::script::Script;

const SEED: u64 = 0xB05;
/// Long enough for an event to reach the interrupt.
pub(super) const SETTLING_CYCLES: usize = 4;
/// A fill of so many words outlasts a read of `STATUS` on any bus.
const VISIBLE_FILL: usize = 8;

pub(super) struct Traffic<'a> {
    pub wrapper: &'a Wrapper<'a>,
    pub map: Map<'a>,
    /// The words that the bench uses, and that the fill and the scrubber visit.
    pub tour: &'a [usize],
    pub script: Script<'a>,
    pub random: Random,
}

impl<'a> Traffic<'a> {
    pub fn new(wrapper: &'a Wrapper<'a>, tour: &'a [usize]) -> Self {
        Self {
            wrapper,
            map: wrapper.map,
            tour,
            script: Script::new(wrapper),
            random: Random::new(SEED),
        }
    }

    /// Writes anything to a word of the registers, but starts nothing.
    pub fn scribble(&mut self, word: usize) {
        let mut data = self.random.word(self.map.data_bits());
        let starters = [map::COMMAND, map::SCRUB_ENABLE].map(|each| self.map.places(each));
        for place in starters.into_iter().flatten() {
            if place / data.width() == word && data.bit(place % data.width()) {
                data.flip(place % data.width());
            }
        }
        let enables = self.some_bytes();
        (self.script).write(self.map.first_register() + word, data, enables);
    }

    pub fn fill(&mut self) {
        self.script.set_flags(map::COMMAND, &[map::FILL]);
        self.await_fill(true);
    }

    pub fn await_fill(&mut self, fills: bool) {
        if fills && self.tour.len() >= VISIBLE_FILL {
            self.script.read_register(map::STATUS);
        }
        self.script.read(0);
    }

    pub fn read_everything(&mut self) {
        self.script.read_registers();
        self.tour.iter().for_each(|&word| self.script.read(word));
        self.script.pause(SETTLING_CYCLES);
    }

    pub fn empty_the_log(&mut self) {
        self.script.set_flags(map::COMMAND, &[map::CLEAR]);
        self.script.set_flags(map::IRQ_STATUS, &self.events());
    }

    pub fn damage(&mut self, word: usize, damage: Damage) {
        let mask = damage.mask(self.map.ram.code, &mut self.random);
        self.inject(word, &mask);
    }

    pub fn inject(&mut self, word: usize, mask: &Word) {
        self.script.set(map::INJECT_MASK, mask);
        self.script.set_number(map::INJECT_ADDR, word);
        self.script.set_flags(map::COMMAND, &[map::INJECT]);
    }

    pub fn store(&mut self, word: usize) {
        let data = self.random.word(self.map.data_bits());
        self.script.write(word, data, self.every_byte());
    }

    pub fn store_bytes(&mut self, word: usize) {
        let (data, enables) = (self.random.word(self.map.data_bits()), self.some_bytes());
        self.script.write(word, data, enables);
    }

    pub fn every_byte(&self) -> Word {
        Word::all_ones(self.map.word_bytes())
    }

    fn some_bytes(&mut self) -> Word {
        match self.wrapper.has_byte_enables() {
            true => self.random.word(self.map.word_bytes()),
            false => self.every_byte(),
        }
    }

    pub fn events(&self) -> Vec<Flag> {
        self.map.flags(map::IRQ_STATUS)
    }
}
