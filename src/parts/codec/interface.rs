//! The encoder and the decoder from outside: their names, their ports, and what each port means.
//! The modules, the bench, `prove` and `synth` all read it here.

use super::options::RtlOptions;
use crate::codes::Code;
use crate::modules::module::Reset;
use crate::modules::port::{Direction, Port};

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Side {
    Encoder,
    Decoder,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Encoder, Self::Decoder];
}

/// What a port is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pin {
    Clock,
    Reset,
    AsyncReset,
    Enable,
    ValidIn,
    DataIn,
    CodeIn,
    CheckIn,
    AddressIn,
    ValidOut,
    CodeOut,
    DataOut,
    CheckOut,
    Syndrome,
    Corrected,
    Uncorrectable,
}

impl Pin {
    pub fn name(self) -> &'static str {
        self.described().0
    }

    /// Its name without the suffix that gives its direction.
    pub fn stem(self) -> &'static str {
        self.name().rsplit_once('_').unwrap_or_default().0
    }

    pub fn is_input(self) -> bool {
        self.name().ends_with("_i") || self == Self::AsyncReset
    }

    /// Whether it carries a word in, or a part of one, or the word's address.
    pub fn is_payload_in(self) -> bool {
        use Pin::*;
        matches!(self, DataIn | CodeIn | CheckIn | AddressIn)
    }

    fn described(self) -> (&'static str, &'static str) {
        match self {
            Self::Clock => ("clk_i", ""),
            Self::Reset => (
                Reset::SyncHigh.port(),
                "synchronous, active high; clears only the valid bits",
            ),
            Self::AsyncReset => (
                Reset::AsyncLow.port(),
                "asynchronous, active low; clears only the valid bits",
            ),
            Self::Enable => ("en_i", "while low, every stage holds; a reset still works"),
            Self::ValidIn => ("valid_i", "a word goes in"),
            Self::DataIn => ("data_i", "the data to protect"),
            Self::CodeIn => ("code_i", "the codeword as received"),
            Self::CheckIn => ("check_i", "the check bits as received"),
            Self::AddressIn => ("addr_i", "its address, which is checked but not stored"),
            Self::CheckOut => ("check_o", "its check bits"),
            Self::ValidOut => ("valid_o", "a result comes out"),
            Self::CodeOut => ("code_o", "its codeword"),
            Self::DataOut => ("data_o", "its data, corrected if possible"),
            Self::Syndrome => ("syndrome_o", "bit i is 1 when equation i fails"),
            Self::Corrected => ("corrected_o", "there was an error, which is corrected"),
            Self::Uncorrectable => ("uncorrectable_o", "data_o cannot be trusted"),
        }
    }
}

/// An encoder and a decoder, with a name and options that are known to go together.
#[derive(Debug, Clone)]
pub(crate) struct Codec<'a> {
    /// As the decoder treats it: with `detect_only`, this corrects nothing.
    pub code: &'a Code,
    pub name: String,
    pub rtl: RtlOptions,
}

impl<'a> Codec<'a> {
    pub fn new(code: &'a Code, name: String, rtl: RtlOptions) -> Self {
        let code = match rtl.detect_only {
            true => code.detector(),
            false => code,
        };
        Self { code, name, rtl }
    }

    /// The codec of each lane, if there are lanes. The registers at the edges are not in it.
    pub fn lane(&self) -> Option<Self> {
        Some(Self {
            code: &self.code.lanes()?.code,
            name: self.name.clone(),
            rtl: RtlOptions {
                register_inputs: false,
                register_outputs: false,
                clock_enable: self.rtl.clock_enable && self.rtl.pipeline > 0,
                is_lane: true,
                ..self.rtl
            },
        })
    }

    pub fn is_lane(&self) -> bool {
        self.rtl.is_lane
    }

    /// Whether this is a pipelined decoder in a memory. Its flags then go on through the
    /// controller in their last cycle, and that path sets the clock.
    pub(super) fn feeds_controller(&self, side: Side) -> bool {
        side == Side::Decoder && self.rtl.ram_depth.is_some() && self.rtl.pipeline > 0
    }

    pub fn module_name(&self, side: Side) -> String {
        let lane = if self.is_lane() { "_lane" } else { "" };
        match side {
            Side::Encoder => format!("{}_enc{lane}", self.name),
            Side::Decoder => format!("{}_dec{lane}", self.name),
        }
    }

    /// The name under which the logic reads an input: that of its register, if it has one.
    pub(super) fn input(&self, pin: Pin) -> String {
        match self.rtl.register_inputs {
            true => format!("{}_q0", pin.stem()),
            false => pin.name().to_owned(),
        }
    }

    /// The name of the valid bit in a stage of the pipeline.
    pub(super) fn valid(&self, stage: usize) -> String {
        match stage {
            0 => self.input(Pin::ValidIn),
            _ => format!("valid_q{stage}"),
        }
    }

    /// In the order of the module's header.
    pub fn pins(&self, side: Side) -> Vec<Pin> {
        use Pin::*;
        let (inputs, outputs): (&[Pin], &[Pin]) = match (side, self.rtl.split_check) {
            (Side::Encoder, false) => (&[DataIn], &[CodeOut]),
            (Side::Encoder, true) => (&[DataIn], &[CheckOut]),
            (Side::Decoder, false) => (&[CodeIn], &[DataOut, Syndrome, Corrected, Uncorrectable]),
            (Side::Decoder, true) => (
                &[DataIn, CheckIn],
                &[DataOut, CheckOut, Syndrome, Corrected, Uncorrectable],
            ),
        };
        let reset = match self.rtl.reset {
            self::Reset::SyncHigh => Pin::Reset,
            self::Reset::AsyncLow => AsyncReset,
        };
        let mut pins = [
            &[Clock, reset, Enable, ValidIn],
            inputs,
            &[AddressIn, ValidOut],
            outputs,
        ]
        .concat();
        pins.retain(|pin| match pin {
            Reset | AsyncReset | ValidIn | ValidOut if self.is_lane() => false,
            Clock | Reset | AsyncReset | ValidIn | ValidOut => self.rtl.latency() > 0,
            Enable => self.rtl.clock_enable,
            AddressIn => self.code.address_bits() > 0,
            _ => true,
        });
        pins
    }

    pub fn port(&self, pin: Pin) -> Port {
        let width = match pin {
            Pin::DataIn | Pin::DataOut => Some(self.code.data_bits()),
            Pin::CodeIn | Pin::CodeOut => Some(self.code.code_bits()),
            Pin::CheckIn | Pin::CheckOut | Pin::Syndrome => Some(self.code.check_bits()),
            Pin::AddressIn => Some(self.code.address_bits()),
            _ => None,
        };
        let direction = if pin.is_input() {
            Direction::Input
        } else {
            Direction::Output
        };
        let (name, meaning) = pin.described();
        direction.port(name, width, meaning)
    }

    pub fn ports(&self, side: Side) -> Vec<Port> {
        let port = |pin| {
            let port = self.port(pin);
            // Some pins read differently in a decoder, or in a lane.
            let meaning = match (side, pin) {
                (Side::Decoder, Pin::DataIn) => "the data as received",
                (_, Pin::DataOut) if self.rtl.detect_only => "the data as received",
                (Side::Decoder, Pin::CheckOut) if self.rtl.detect_only => {
                    "the check bits as received"
                }
                (_, Pin::Corrected) if self.rtl.detect_only => "always low",
                (Side::Decoder, Pin::DataOut) if self.rtl.split_check => {
                    "the data, corrected if possible"
                }
                (Side::Decoder, Pin::AddressIn) => "the address that the word was read from",
                (_, Pin::Enable) if self.is_lane() => "while low, every stage holds",
                (Side::Decoder, Pin::CheckOut) => "the check bits, corrected likewise",
                _ => port.meaning,
            };
            Port { meaning, ..port }
        };
        self.pins(side).into_iter().map(port).collect()
    }
}
