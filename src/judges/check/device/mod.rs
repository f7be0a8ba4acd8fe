//! A module as a function from words to words, whatever its clock, reset and enables.

mod calibrate;
pub(super) mod probe;

use super::halt::Halt;
use super::judgement::{Finding, Tried};
use super::names::Control;
use super::options::Options;
use super::ports::{Bus, Sample, UserModule, UserPort, total_width};
use super::stimulus::{random_words, shuffled};
use crate::bits::word::{Word, ones};

/// A reset is held, and then released, for so many cycles, which lets it pass a synchronizer.
const RESET_CYCLES: usize = 4;
/// Long enough for a word to pass through any usual pipeline.
const SETTLE_CYCLES: usize = 10;
/// Every input is tried if that takes at most so many steps, to stay within the time limit. With
/// one step for each word, this allows 16 bits.
const MOST_EXHAUSTIVE_STEPS: usize = 100_000;

/// Gives all the outputs of a module at each step from power-up, for all its inputs at each step.
pub(super) type Simulator = Box<dyn Fn(&[Word]) -> Result<Vec<Sample>, Halt>>;

#[derive(Debug, Clone)]
enum Timing {
    Combinational,
    /// A new word in every cycle. Each output port has its latency.
    Streaming(Vec<usize>),
    /// Each word stays for so many cycles.
    Held(usize),
}

pub(super) struct Device {
    pub module: UserModule,
    /// The inputs that carry words.
    pub inputs: Vec<UserPort>,
    /// The outputs that are judged.
    pub outputs: Vec<UserPort>,
    /// Set if words that follow each other get mixed up.
    pub timing_fault: Option<Finding>,
    simulate: Simulator,
    controls: Vec<(UserPort, Control)>,
    /// All the inputs, with the controls at their working levels.
    levels: Word,
    timing: Timing,
}

impl Device {
    /// `start` makes the simulator, given the inputs that are clocks.
    pub fn new(
        module: &UserModule,
        options: &Options,
        start: impl FnOnce(&[UserPort]) -> Result<Simulator, Halt>,
    ) -> Result<Self, Halt> {
        let mut levels = Word::zero(total_width(&module.inputs));
        let (mut inputs, mut controls) = (Vec::new(), Vec::new());
        for port in &module.inputs {
            let tie = options.ties.iter().find(|(name, _)| *name == port.name);
            let control = match tie {
                Some(_) => Some(Control::Inactive),
                None if options.clock.as_ref() == Some(&port.name) => Some(Control::Clock),
                None => port.hints().control(port.width).or(spare(port, module)),
            };
            let level = match (tie, control) {
                (Some(&(_, value)), _) => value,
                (_, Some(Control::Reset | Control::Inactive)) if port.width == 1 => {
                    port.hints().is_active_low().into()
                }
                (_, Some(Control::Enable)) => (!port.hints().is_active_low()).into(),
                _ => 0,
            };
            let bits = ones(level).filter(|&bit| bit < port.width);
            levels = levels.flipped(bits.map(|bit| port.offset + bit));
            match control {
                Some(control) => controls.push((port.clone(), control)),
                None => inputs.push(port.clone()),
            }
        }
        let is_judged = |port: &&UserPort| !options.ignores(&port.name) && !port.hints().is_tally();
        let outputs: Vec<UserPort> = module.outputs.iter().filter(is_judged).cloned().collect();
        let clocks = controls.iter().filter(|(_, kind)| *kind == Control::Clock);
        let clocks: Vec<UserPort> = clocks.map(|(port, _)| port.clone()).collect();
        refuse_by_ports(module, &inputs, &outputs)?;
        let mut device = Self {
            simulate: start(&clocks)?,
            module: module.clone(),
            inputs,
            outputs,
            timing_fault: None,
            controls,
            levels,
            timing: Timing::Combinational,
        };
        if !clocks.is_empty() {
            let cycles = match device.has_handshake() {
                // It may spend a few cycles on each bit. The cap bounds the simulation.
                true => (3 * total_width(&device.inputs) + 16).min(256),
                false => SETTLE_CYCLES,
            };
            device.timing = Timing::Held(options.hold.map_or(cycles, |cycles| cycles + 1));
        }
        device.calibrate(options)?;
        Ok(device)
    }

    /// All the module's outputs for each of `words` on `bus`, with its other words at zero.
    pub fn apply(&self, bus: &Bus, words: &[Word]) -> Result<Vec<Sample>, Halt> {
        Ok(match &self.timing {
            Timing::Combinational => self.run(bus, words, 1, 0)?,
            Timing::Held(cycles) => {
                let samples = self.run(bus, words, *cycles, 0)?;
                let settled = samples.chunks(*cycles).map(|held| self.settled(held));
                settled.cloned().collect()
            }
            Timing::Streaming(latencies) => {
                let samples = self.run(bus, words, 1, SETTLE_CYCLES)?;
                let aligned = (0..words.len()).map(|at| self.aligned(&samples[at..], latencies));
                aligned.collect()
            }
        })
    }

    /// Resets, applies each word for `cycles`, and waits for `tail` more. Gives a sample a cycle.
    fn run(
        &self,
        bus: &Bus,
        words: &[Word],
        cycles: usize,
        tail: usize,
    ) -> Result<Vec<Sample>, Halt> {
        let resets = self.ports(Control::Reset).map(|port| port.offset);
        let mut steps = vec![self.levels.flipped(resets); RESET_CYCLES];
        steps.extend(vec![self.levels.clone(); RESET_CYCLES]);
        let start = steps.len();
        let starts = self.ports(Control::Enable);
        let starts = starts.filter(|port| cycles > 2 && port.hints().is_handshake());
        let starts: Vec<usize> = starts.map(|port| port.offset).collect();
        for word in words {
            let step = self.levels.flipped(word.ones().map(|bit| bus.bits[bit]));
            // A start signal rests for a cycle, for designs that wait for its edge.
            steps.push(step.flipped(starts.iter().copied()));
            steps.extend(std::iter::repeat_n(step, cycles - 1));
        }
        steps.extend(vec![steps[steps.len() - 1].clone(); tail]);
        Ok((self.simulate)(&steps)?.split_off(start))
    }

    /// The last sample, or with a handshake the last one that is marked as done.
    fn settled<'a>(&self, held: &'a [Sample]) -> &'a Sample {
        let done = self.strobe().filter(|_| self.has_handshake());
        let is_done = |sample: &&Sample| done.is_some_and(|port| sample.value.bit(port.offset));
        held.iter().rfind(is_done).unwrap_or(&held[held.len() - 1])
    }

    /// Each port from the sample that its latency points to.
    fn aligned(&self, samples: &[Sample], latencies: &[usize]) -> Sample {
        let mut aligned = samples[latencies[0]].clone();
        let ports = self.outputs.iter().zip(latencies);
        for (port, &latency) in ports.filter(|(_, latency)| **latency != latencies[0]) {
            let copy = |to: &Word, from: &Word| {
                to.flipped(port.bits().filter(|&bit| to.bit(bit) != from.bit(bit)))
            };
            aligned.value = copy(&aligned.value, &samples[latency].value);
            aligned.unknown = copy(&aligned.unknown, &samples[latency].unknown);
        }
        aligned
    }

    /// A fault if what `word` gave on `seen_on` depends on the word before it.
    pub fn memory_fault(
        &self,
        bus: &Bus,
        [before, word]: [&Word; 2],
        seen_on: &Bus,
    ) -> Result<Option<Finding>, Halt> {
        let befores = [random_words(2, 16, bus.width()), vec![before.clone()]].concat();
        // Each run starts far from `word`, so that nothing is left of the run before.
        let far = word.flipped(0..word.width());
        let runs = befores
            .iter()
            .flat_map(|other| [far.clone(), other.clone(), word.clone()]);
        let samples = self.apply(bus, &runs.collect::<Vec<_>>())?;
        let after = |index: usize| &samples[3 * index + 2];
        let differs = |&index: &usize| seen_on.read(after(index)) != seen_on.read(after(0));
        Ok((1..befores.len()).find(differs).map(|other| {
            let problem = format!(
                "{} depends on the previous input. Look for a branch that does not assign it, a \
                 signal that is read before it is assigned, or one missing from a sensitivity \
                 list.",
                seen_on.title()
            );
            let example = format!(
                "{} gives {} after {}, but {} after {}",
                bus.show(word),
                seen_on.show_in(after(0)),
                bus.show(&befores[0]),
                seen_on.show_in(after(other)),
                bus.show(&befores[other])
            );
            Finding::shown(problem, example)
        }))
    }

    /// Every word of `bits` bits in a shuffled order, or the `sample` if that would take too long.
    pub fn test_words(&self, bits: usize, sample: impl Fn() -> Vec<Word>) -> (Vec<Word>, Tried) {
        let cycles = match self.timing {
            Timing::Held(cycles) => cycles,
            _ => 1,
        };
        let exhaustive = bits <= (MOST_EXHAUSTIVE_STEPS / cycles).ilog2() as usize;
        let words = match exhaustive {
            true => shuffled((0..1 << bits).map(|n| Word::from_u64(bits, n)).collect()),
            false => sample(),
        };
        let inputs = words.len();
        (words, Tried { inputs, exhaustive })
    }

    /// Whether it is clocked, and a word could only pass its ports bit by bit.
    pub fn is_narrow(&self) -> bool {
        let is_narrow = total_width(&self.inputs) <= 2 || self.widest_output().width == 1;
        is_narrow && self.is_clocked()
    }

    /// Whether it is clocked, and takes lone bits that are too few for its widest output.
    pub fn has_serial_input(&self) -> bool {
        let is_lone = |port: &UserPort| port.width == 1;
        self.is_narrow() && self.inputs.iter().all(is_lone) && self.widest_output().width > 1
    }

    pub fn is_clocked(&self) -> bool {
        !matches!(self.timing, Timing::Combinational)
    }

    pub fn latency(&self, port: &UserPort) -> Option<usize> {
        let Timing::Streaming(latencies) = &self.timing else {
            return None;
        };
        Some(latencies[self.outputs.iter().position(|own| own == port)?])
    }

    /// The output that says when the others count.
    pub fn strobe(&self) -> Option<&UserPort> {
        let mut ports = self.outputs.iter();
        ports.find(|port| port.width == 1 && port.hints().is_strobe())
    }

    /// What was done with each control input, for the half of the module that has `outputs`.
    pub fn control_notes(&self, outputs: &[UserPort]) -> Vec<(&String, String)> {
        let widest = outputs.iter().max_by_key(|port| port.width);
        let levels = Sample::known(self.levels.clone());
        let notes = self.controls.iter().map(|(port, control)| {
            let meaning = match (control, &self.timing) {
                (Control::Clock, Timing::Held(cycles)) => {
                    format!("clock; each word was held for {} cycles", cycles - 1)
                }
                (Control::Clock, _) => {
                    let latency = widest.and_then(|port| self.latency(port)).unwrap_or(0);
                    format!("clock; a word in every cycle, with a latency of {latency}")
                }
                (Control::Reset, _) if self.levels.bit(port.offset) => "reset, active low".into(),
                (Control::Reset, _) => "reset, active high".into(),
                _ => format!("held at {}", levels.of(port)),
            };
            (&port.name, meaning)
        });
        notes.collect()
    }

    /// The outputs that are ignored, or that keep a history.
    pub fn unjudged_outputs(&self) -> impl Iterator<Item = &UserPort> {
        (self.module.outputs.iter()).filter(|port| !self.outputs.contains(port))
    }

    pub fn ports(&self, wanted: Control) -> impl Iterator<Item = &UserPort> {
        let controls = self.controls.iter();
        controls.filter_map(move |(port, control)| (*control == wanted).then_some(port))
    }

    fn has_handshake(&self) -> bool {
        let mut ports = self.module.inputs.iter().chain(&self.module.outputs);
        ports.any(|port| port.width == 1 && port.hints().is_handshake())
    }

    fn widest_output(&self) -> &UserPort {
        let widest = self.outputs.iter().max_by_key(|port| port.width);
        widest.expect("a module without outputs is refused")
    }
}

fn spare(port: &UserPort, module: &UserModule) -> Option<Control> {
    let is_word = |port: &UserPort| port.width > 2 && port.hints().control(port.width).is_none();
    let is_lone = port.width == 1 && !port.hints().holds_check_bits();
    (is_lone && module.inputs.iter().any(is_word)).then_some(Control::Spare)
}

fn refuse_by_ports(
    module: &UserModule,
    inputs: &[UserPort],
    outputs: &[UserPort],
) -> Result<(), Halt> {
    let odd_port = (module.entity.as_ref()).and_then(|entity| entity.odd_port.as_ref());
    let reason = if let Some(port) = odd_port {
        format!("its port {port}, is no plain word of bits")
    } else if let Some(port) = module.inouts.first().filter(|_| inputs.is_empty()) {
        format!("{port} is an inout, and words are applied only to ports declared as input")
    } else if inputs.is_empty() || outputs.is_empty() {
        "it has no input or no output that carries a word".to_owned()
    } else if inputs.iter().any(|port| port.hints().is_address()) {
        "it has an address, like a memory".to_owned()
    } else {
        return Ok(());
    };
    Err(Halt::unsupported(reason))
}
