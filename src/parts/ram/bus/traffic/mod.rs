//! What the wrapper's bench does. The RAM has a bench of its own, so this one is about the bus,
//! the address map and the registers.

mod steps;

use super::interface::Wrapper;
use super::map;
use super::script::{Pace, Step};
use crate::bits::word::Word;
use crate::codes::error_model::Status;
use crate::parts::memory::damage::Damage;
use crate::parts::ram::options::Bus;
use steps::{SETTLING_CYCLES, Traffic};

const RANDOM_BATCHES: usize = 40;

pub(super) fn steps(wrapper: &Wrapper, tour: &[usize]) -> Vec<Step> {
    let mut traffic = Traffic::new(wrapper, tour);
    traffic.start_up();
    traffic.scrubbing();
    traffic.streams();
    traffic.each_codeword_bit();
    traffic.lost_words();
    traffic.unmapped_addresses();
    traffic.counts();
    traffic.event_against_clearing();
    traffic.random_batches();
    traffic.abandoned_batches();
    traffic.resets();
    traffic.script.steps
}

/// Cycles for each word of a scrubbing round that leaves time to clear its interrupt.
pub(super) fn scrub_spacing(wrapper: &Wrapper, tour: &[usize]) -> usize {
    (2 * wrapper.latency() + 16).div_ceil(tour.len()).max(3)
}

impl Traffic<'_> {
    fn start_up(&mut self) {
        self.script.reset();
        if self.map.ram.keep_on_reset && self.map.ram.preload.is_none() {
            self.fill();
        } else {
            self.await_fill(self.map.ram.preload.is_none());
        }
        self.read_everything();
    }

    fn scrubbing(&mut self) {
        for &word in self.tour {
            let mask = Damage::Correctable.mask(self.map.ram.code, &mut self.random);
            let mut stored = self
                .map
                .ram
                .codeword(&Word::zero(self.map.data_bits()), word);
            stored ^= &mask;
            // An uncorrectable word would be counted once in each of an uncertain number of rounds.
            if self.map.ram.decoded(&stored, word).status == Status::Corrected {
                self.inject(word, &mask);
            }
        }
        let spacing = scrub_spacing(self.wrapper, self.tour);
        let round = spacing * self.tour.len();
        self.script.set_flags(map::IRQ_ENABLE, &[map::SCRUB_DONE]);
        self.script.set_number(map::SCRUB_INTERVAL, spacing - 1);
        self.script.set_number(map::SCRUB_ENABLE, 1);
        // Repairs disturb the timing of the first round, and of the second's start.
        for period in [None, None, Some(round)] {
            self.script.steps.push(Step::Await { period });
            self.script.model.scrub(self.tour);
            self.script.set_flags(map::IRQ_STATUS, &[map::SCRUB_DONE]);
        }
        self.script.read_register(map::SCRUB_ENABLE);
        self.script.set_number(map::SCRUB_ENABLE, 0);
        self.script.pause(2 * round);
        self.read_everything();
    }

    fn streams(&mut self) {
        let length = 2 * self.wrapper.latency() + 4;
        let mut paces = vec![Pace::Stream];
        if self.wrapper.is_axi() {
            paces.extend([Pace::HoldReads, Pace::HoldWrites]);
        }
        for &pace in &paces {
            self.script.batch(pace);
            let words = self.tour.iter().cycle().take(length.max(self.tour.len()));
            words.clone().for_each(|&word| self.store(word));
            self.script.batch(pace);
            words.for_each(|&word| self.script.read(word));
        }
        // The writes store what is there already, so their order among the reads does not matter.
        for pace in paces {
            self.script.batch(pace);
            for &word in self.tour.iter().cycle().take(length) {
                let (data, _) = self.script.model.read(word);
                self.script.write(word, data, self.every_byte());
                self.script.read(word);
            }
        }
        self.script.batch(Pace::Brisk);
    }

    fn each_codeword_bit(&mut self) {
        let bits = self.map.ram.code.code_bits();
        for (bit, &word) in (0..bits).zip(self.tour.iter().cycle()) {
            self.store(word);
            self.script.set_flags(map::COMMAND, &[map::CLEAR]);
            self.inject(word, &Word::with_ones(bits, [bit]));
            self.script.read(word);
            self.script.read_register(map::ERROR_SYNDROME);
            self.script.read_register(map::SAVED_ERROR_SYNDROME);
        }
    }

    fn lost_words(&mut self) {
        for &word in self.tour {
            self.store(word);
            self.empty_the_log();
            self.damage(word, Damage::Flagged);
            self.script.read(word);
            self.script.read_register(map::IRQ_STATUS);
            self.store_bytes(word);
            self.script.read_register(map::IRQ_STATUS);
            self.script.set_flags(map::COMMAND, &[map::INJECT]);
            self.script.read(word);
            self.script.read_register(map::ERROR_ADDR);
            self.script.read_register(map::SAVED_ERROR_ADDR);
            self.store(word);
        }
        self.damage(0, Damage::Correctable);
        self.script.read(0);
        self.each_interrupt();
    }

    /// Enables each event alone, and then clears it alone.
    fn each_interrupt(&mut self) {
        for event in self.events() {
            self.script.set_flags(map::IRQ_ENABLE, &[event]);
            self.script.pause(SETTLING_CYCLES);
            self.script.set_flags(map::IRQ_STATUS, &[event]);
            self.script.pause(SETTLING_CYCLES);
            self.script.read_register(map::IRQ_STATUS);
        }
    }

    /// Tries both ends of each gap, and every address one bit away from a word or a register.
    fn unmapped_addresses(&mut self) {
        let (depth, first) = (self.map.ram.depth, self.map.first_register());
        let end = first + self.map.register_words();
        let bits = (0..self.map.address_bits()).map(|bit| 1 << bit);
        let near = bits.flat_map(|bit| [bit, first ^ bit, (end - 1) ^ bit]);
        let is_unmapped = |address: &usize| {
            (depth..first).contains(address) || (end..2 * first).contains(address)
        };
        let ends = [depth, first - 1, end, 2 * first - 1];
        for address in near.chain(ends).filter(is_unmapped) {
            self.script.read(address);
            let ones = Word::all_ones(self.map.data_bits());
            self.script.write(address, ones, self.every_byte());
        }
        if depth < 1 << self.map.ram.address_bits() {
            self.damage(depth, Damage::Correctable);
        }
        self.read_everything();
        self.each_interrupt();
    }

    fn counts(&mut self) {
        for (corrected, uncorrectable) in [(0x5554, 0xAAAA), (0xAAAA, 0x5554), (0xFFFE, 0xFFFE)] {
            self.script.preset(corrected, uncorrectable);
            self.script.pause(0);
            self.script.set_flags(map::IRQ_STATUS, &self.events());
            for damage in [Damage::Correctable, Damage::Flagged] {
                self.store(0);
                self.damage(0, damage);
                self.script.read(0);
            }
            self.script.read_register(map::IRQ_STATUS);
            self.script.set_flags(map::IRQ_STATUS, &self.events());
            self.script.read_registers();
            self.empty_the_log();
            self.script.read_registers();
        }
    }

    /// A count that has stopped is an event in every cycle, so also in that of the write.
    fn event_against_clearing(&mut self) {
        self.script.preset(u16::MAX, u16::MAX);
        self.script.set_flags(map::IRQ_ENABLE, &[map::CORRECTED]);
        self.script.pause(SETTLING_CYCLES);
        self.script.set_flags(map::IRQ_STATUS, &self.events());
        let cycles = SETTLING_CYCLES;
        self.script.steps.push(Step::Steady { cycles });
        self.empty_the_log();
    }

    fn random_batches(&mut self) {
        for _ in 0..RANDOM_BATCHES {
            let is_brisk = self.random.one_in(3);
            (self.script).batch(if is_brisk { Pace::Brisk } else { Pace::Random });
            // Runs of one kind, so that they also fill AXI's queues.
            for _ in 0..3 {
                let kind = self.random.below(8);
                (0..=self.random.below(6)).for_each(|_| self.random_access(kind));
            }
            self.script.pause(SETTLING_CYCLES);
        }
        self.read_everything();
    }

    fn random_access(&mut self, kind: usize) {
        let word = self.tour[self.random.below(self.tour.len())];
        let register = self.random.below(self.map.register_words());
        match kind {
            0 => self.store(word),
            1 => self.store_bytes(word),
            2 => self.damage(word, Damage::Correctable),
            3 => self.damage(word, Damage::Flagged),
            4 => self.scribble(register),
            5 => self.script.read(self.map.first_register() + register),
            _ => self.script.read(word),
        }
    }

    /// A Wishbone master may drop its cycle. On the other buses only a reset ends an access.
    fn abandoned_batches(&mut self) {
        if self.wrapper.bus != Bus::Wishbone {
            return;
        }
        self.tour.iter().for_each(|&word| self.store(word));
        for length in 0..=self.wrapper.latency() {
            self.script.batch(Pace::Abandon);
            let words = self.tour.iter().cycle().take(length);
            words.clone().for_each(|&word| self.store_bytes(word));
            words.clone().for_each(|&word| self.store(word));
            self.script.read(0);
            self.script.batch(Pace::Brisk);
            words.for_each(|&word| self.script.read(word));
            self.script.read_register(map::IRQ_STATUS);
        }
    }

    fn resets(&mut self) {
        for word in 0..self.map.register_words() {
            self.scribble(word);
        }
        self.script.read_registers();
        self.tour.iter().for_each(|&word| self.store(word));
        self.empty_the_log();
        self.damage(0, Damage::Correctable);
        self.script.read(0);
        self.store(0);
        self.script.set_flags(map::IRQ_ENABLE, &self.events());
        self.script.pause(self.wrapper.latency() + SETTLING_CYCLES);
        self.script.batch(Pace::Abandon);
        (0..self.map.ram.latency()).for_each(|_| self.script.read(0));
        self.script.reset();
        self.await_fill(!self.map.ram.keep_on_reset && self.map.ram.preload.is_none());
        self.read_everything();
        if self.map.ram.keep_on_reset {
            self.fill();
            self.read_everything();
            self.script.set_number(map::INJECT_MASK, 1);
            (self.script).set_flags(map::COMMAND, &[map::CLEAR, map::FILL, map::INJECT]);
            self.read_everything();
        }
    }
}
