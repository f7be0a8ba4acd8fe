//! What an encoder or a decoder must do, cycle by cycle. The proof and the simulation share it.

use crate::bits::text::list;
use crate::bits::word::Word;
use crate::codes::Code;
use crate::codes::error_model::Status;
use crate::parts::codec::interface::{Codec, Pin, Side};
use crate::parts::codec::layout::checks_of;
use crate::parts::codec::leeway::Leeway;
use crate::parts::codec::options::RtlOptions;

pub(super) fn is_flag(pin: Pin) -> bool {
    matches!(pin, Pin::Corrected | Pin::Uncorrectable)
}

/// The reset and the enable during one cycle, and whether a rising edge of the clock ends it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge {
    pub reset: bool,
    pub enable: bool,
    pub is_clocked: bool,
}

impl Edge {
    pub const RUN: Self = Self::new(false, true);
    pub const STALL: Self = Self::new(false, false);
    pub const RESET: Self = Self::new(true, true);
    pub const STALLED_RESET: Self = Self::new(true, false);
    /// A reset that comes and goes between two edges of the clock.
    pub const PULSE: Self = Self::RESET.unclocked();
    pub const PAUSE: Self = Self::RUN.unclocked();

    pub const fn new(reset: bool, enable: bool) -> Self {
        Self {
            reset,
            enable,
            is_clocked: true,
        }
    }

    const fn unclocked(self) -> Self {
        Self {
            is_clocked: false,
            ..self
        }
    }
}

/// The inputs of one cycle, which last until its edge. Without a pipeline only the word and
/// its address count.
#[derive(Debug, Clone)]
pub(super) struct Stimulus {
    pub edge: Edge,
    pub valid: bool,
    pub word: Word,
    pub address: u64,
}

fn level(is_high: bool) -> Word {
    Word::from_u64(1, is_high.into())
}

/// What the outputs must show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Expected {
    /// Anything: there has been no reset, and too few edges to fill the pipeline.
    Anything,
    /// No word, because a reset cleared it.
    NoWord,
    /// The result for the inputs of this cycle.
    ResultOf(usize),
}

#[derive(Debug)]
pub(super) struct Contract<'a> {
    pub code: &'a Code,
    pub side: Side,
    pub module: String,
    pub stages: usize,
    pub has_enable: bool,
    pub has_async_reset: bool,
    /// They change only what a decoder must do.
    pub rtl: RtlOptions,
    /// Each input but the clock, with its width.
    pub inputs: Vec<(Pin, usize)>,
    /// Each output, with its width.
    pub outputs: Vec<(Pin, usize)>,
}

impl<'a> Contract<'a> {
    pub fn new(codec: &Codec<'a>, side: Side) -> Self {
        let mut pins = codec.pins(side);
        pins.retain(|&pin| pin != Pin::Clock);
        // The data is compared last, because a fault is cheaper to find in any other output.
        pins.sort_by_key(|&pin| pin == Pin::DataOut);
        let ports = pins.into_iter().map(|pin| (pin, codec.port(pin).bits()));
        let (inputs, outputs) = ports.partition(|(pin, _)| pin.is_input());
        Self {
            code: codec.code,
            side,
            module: codec.module_name(side),
            stages: codec.rtl.latency(),
            has_enable: codec.rtl.clock_enable,
            has_async_reset: codec.rtl.reset.is_async() && codec.rtl.latency() > 0,
            rtl: codec.rtl,
            inputs,
            outputs,
        }
    }

    pub fn is_pipelined(&self) -> bool {
        self.stages > 0
    }

    /// The inputs, the outputs and any clock.
    pub fn ports(&self) -> Vec<(Pin, usize)> {
        let clock = self.is_pipelined().then_some((Pin::Clock, 1));
        [clock.as_slice(), &self.inputs, &self.outputs].concat()
    }

    /// What `stimulus` puts on `input`. For the clock, that is whether it rises as the cycle ends.
    pub fn value(&self, stimulus: &Stimulus, input: Pin) -> Word {
        match input {
            Pin::Clock => level(stimulus.edge.is_clocked),
            Pin::Reset => level(stimulus.edge.reset),
            Pin::AsyncReset => level(!stimulus.edge.reset),
            Pin::Enable => level(stimulus.edge.enable),
            Pin::ValidIn => level(stimulus.valid),
            Pin::DataIn if self.side == Side::Decoder => self.code.data_of(&stimulus.word),
            Pin::AddressIn => Word::from_u64(self.code.address_bits(), stimulus.address),
            Pin::CheckIn => checks_of(self.code, &stimulus.word),
            _ => stimulus.word.clone(),
        }
    }

    /// The cycles that reset.
    pub fn resets(&self) -> Vec<Edge> {
        let stalled = self.has_enable.then_some(Edge::STALLED_RESET);
        let pulse = self.has_async_reset.then_some(Edge::PULSE);
        [Edge::RESET]
            .into_iter()
            .chain(stalled)
            .chain(pulse)
            .collect()
    }

    /// The cycles that must change nothing.
    pub fn holds(&self) -> Vec<Edge> {
        let stall = self.has_enable.then_some(Edge::STALL);
        let pulse = (!self.has_async_reset).then_some(Edge::PULSE);
        stall
            .into_iter()
            .chain(pulse)
            .chain([Edge::PAUSE])
            .collect()
    }

    /// What the outputs must show in the cycle that follows `edges`, unless an asynchronous reset
    /// is active in that cycle.
    pub fn expected_after(&self, edges: &[Edge]) -> Expected {
        if !self.is_pipelined() {
            return Expected::ResultOf(edges.len());
        }
        let mut stages_crossed = 0;
        for (cycle, edge) in edges.iter().enumerate().rev() {
            stages_crossed += usize::from(edge.enable && edge.is_clocked);
            if edge.reset && (edge.is_clocked || self.has_async_reset) {
                return Expected::NoWord;
            } else if stages_crossed == self.stages {
                return Expected::ResultOf(cycle);
            }
        }
        Expected::Anything
    }

    /// The right outputs for the word `shown`, or for none, by the reference model with exact flags.
    pub fn results(&self, shown: Option<&Stimulus>) -> Vec<(Pin, Word)> {
        let mut results = vec![(Pin::ValidOut, level(shown.is_some()))];
        match (shown, self.side) {
            (None, _) => {}
            (Some(shown), Side::Encoder) => {
                let codeword = self.code.codeword_at(&shown.word, shown.address);
                results.push((Pin::CheckOut, checks_of(self.code, &codeword)));
                results.push((Pin::CodeOut, codeword));
            }
            (Some(shown), Side::Decoder) => {
                let decoded = self.code.decoded_at(&shown.word, shown.address);
                let flag = |status| level(decoded.status == status);
                let repaired = shown.word.flipped(decoded.flipped.iter().copied());
                results.extend([
                    (Pin::CheckOut, checks_of(self.code, &repaired)),
                    (Pin::Corrected, flag(Status::Corrected)),
                    (Pin::Uncorrectable, flag(Status::Uncorrectable)),
                    (Pin::Syndrome, decoded.syndrome),
                    (Pin::DataOut, decoded.data),
                ]);
            }
        }
        results
    }

    /// How the outputs for the word `shown` may differ from [`Contract::results`].
    pub fn leeway(&self, shown: &Stimulus) -> Leeway {
        if self.side == Side::Encoder {
            return Leeway::default();
        }
        Leeway::of(
            self.code,
            self.rtl,
            self.code.syndrome_at(&shown.word, shown.address),
        )
    }

    /// The options that make it differ from that of an exact decoder that corrects, by name.
    pub fn options(&self) -> Vec<&'static str> {
        let options = self.rtl.contract_options().into_iter();
        let options = options.filter(|_| self.side == Side::Decoder);
        options.map(|option| option.0).collect()
    }

    /// What a proof of this contract shows.
    pub fn claim(&self) -> String {
        let words = self.inputs.iter().filter(|(pin, _)| pin.is_payload_in());
        let width: usize = words.clone().map(|(_, width)| width).sum();
        let names = list(words.map(|(pin, _)| pin.name()));
        let mut claim = format!("right for all 2^{width} values of {names}");
        let (is_decoder, rtl) = (self.side == Side::Decoder, self.rtl);
        claim += match (rtl.fast_flags, rtl.fast_data) {
            _ if !is_decoder => "",
            (true, true) => ", with fast flags and fast data",
            (true, false) => ", with fast flags",
            (false, true) => ", with fast data",
            (false, false) if rtl.detect_only => ", correcting nothing",
            (false, false) => "",
        };
        if self.is_pipelined() {
            let stalls = if self.has_enable { " and stalls" } else { "" };
            let kind = if self.has_async_reset {
                "asynchronous "
            } else {
                ""
            };
            claim += &format!(
                ", at latency {} under any {kind}resets{stalls}",
                self.stages
            );
        }
        if is_decoder && (rtl.detect_only || !self.code.is_basic()) {
            claim += &format!("; it {}", self.code.strength());
        }
        if is_decoder && rtl.fast_data {
            let whole = self.code.lanes().map_or("word", |_| "lane");
            claim += &format!("; a {whole} that cannot be corrected may come out as anything");
        }
        claim
    }
}
