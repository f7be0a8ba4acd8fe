//! What a code promises, and the one sentence that says so.

use std::fmt;

use crate::bits::word::ones;

/// The errors that a code corrects, in each of its lanes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Corrects {
    Nothing,
    OneBit,
    /// Any one or two bits.
    TwoBits,
    /// One bit, or two that stand side by side in the codeword.
    Neighbours,
    /// Any error within one symbol of this many bits. Symbol 0 starts at codeword bit 0.
    Symbol(usize),
}

impl Corrects {
    /// Each such error in a word of `length` bits, as its bits in ascending order.
    pub fn patterns(self, length: usize) -> Vec<Vec<usize>> {
        let singles = (0..length).map(|place| vec![place]);
        match self {
            Self::Nothing => Vec::new(),
            Self::OneBit => singles.collect(),
            Self::TwoBits => {
                let pairs = |high| (0..high).map(move |low| vec![low, high]);
                singles.chain((0..length).flat_map(pairs)).collect()
            }
            Self::Neighbours => {
                let pairs = (1..length).map(|high| vec![high - 1, high]);
                singles.chain(pairs).collect()
            }
            Self::Symbol(bits) => {
                let within = |start: usize| {
                    let pattern = move |value| ones(value).map(|bit| start + bit).collect();
                    (1..1 << bits).map(pattern)
                };
                (0..length).step_by(bits).flat_map(within).collect()
            }
        }
    }

    /// Whether any error of more than one bit is corrected.
    pub fn has_several_bits(self) -> bool {
        !matches!(self, Self::Nothing | Self::OneBit)
    }

    /// How many flips are corrected wherever they fall.
    pub fn flips(self) -> usize {
        match self {
            Self::Nothing => 0,
            Self::OneBit | Self::Neighbours | Self::Symbol(_) => 1,
            Self::TwoBits => 2,
        }
    }
}

/// How a word is shared among lanes, which are decoded apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// Each of this many lanes has a slice of the data.
    Slices(usize),
    /// The bits are dealt to this many lanes in turn.
    Interleaved(usize),
}

impl Sharing {
    pub fn lanes(self) -> usize {
        let (Self::Slices(count) | Self::Interleaved(count)) = self;
        count
    }
}

/// Any error within so many symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Symbols {
    pub count: usize,
    pub bits: usize,
}

/// What is always corrected, and what is always flagged. `Code::strength` gives it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Strength {
    /// How many flips are corrected wherever they fall.
    pub corrects: usize,
    /// How many flips are corrected or flagged wherever they fall. No more is claimed than two,
    /// or three if two are corrected, except by `Code::detector`.
    pub detects: usize,
    #[serde(skip)]
    pub shape: Corrects,
    /// Whether every error within two symbols of a lane is corrected or flagged.
    #[serde(skip)]
    pub flags_two_symbols: bool,
    /// For a symbol code that is used only to detect.
    #[serde(skip)]
    pub detected_symbols: Option<Symbols>,
    #[serde(skip)]
    pub sharing: Option<Sharing>,
    /// Whether one wrong address bit is flagged.
    #[serde(skip)]
    pub flags_address: bool,
}

impl Strength {
    /// Whether no double error is miscorrected or missed.
    pub fn flags_every_double_error(self) -> bool {
        self.detects >= 2
    }

    /// The longest run of neighbouring bits in which any error is corrected, wherever it starts.
    pub fn corrected_burst(self) -> usize {
        let in_a_lane = match self.shape {
            Corrects::Neighbours => 2,
            shape => shape.flips(),
        };
        match self.sharing {
            Some(Sharing::Interleaved(lanes)) => lanes * in_a_lane,
            _ => in_a_lane,
        }
    }

    fn in_a_lane(self) -> String {
        if let Some(Symbols { count, bits }) = self.detected_symbols {
            return format!("detects any error within {count} symbols of {bits} bits");
        }
        let (corrected, also_detected) = match self.shape {
            Corrects::Nothing if self.detects > 2 => {
                return format!("detects any error of up to {} bits", self.detects);
            }
            Corrects::Nothing if self.detects == 2 => {
                return "detects any single or double error".to_owned();
            }
            Corrects::Nothing => return "detects any single error".to_owned(),
            Corrects::OneBit => (
                "any single error".to_owned(),
                (self.detects >= 2).then_some("any double error"),
            ),
            Corrects::TwoBits => (
                "any single or double error".to_owned(),
                (self.detects >= 3).then_some("any triple error"),
            ),
            Corrects::Neighbours => (
                "any error in one bit or two neighbouring bits".to_owned(),
                (self.detects >= 2).then_some("any other double error"),
            ),
            Corrects::Symbol(bits) => (
                format!("any error within one {bits}-bit symbol"),
                (self.flags_two_symbols).then_some("any error within two symbols"),
            ),
        };
        match also_detected {
            Some(detected) => format!("corrects {corrected} and detects {detected}"),
            None => format!("corrects {corrected}"),
        }
    }
}

/// Words to follow "It" or a code's title.
impl fmt::Display for Strength {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_a_lane())?;
        match self.sharing {
            Some(Sharing::Slices(lanes)) => write!(f, " in each of {lanes} lanes")?,
            Some(Sharing::Interleaved(lanes)) => {
                write!(f, " in each of {lanes} interleaved lanes")?;
            }
            None => {}
        }
        if self.flags_address {
            f.write_str(", and flags any one wrong address bit")?;
        }
        Ok(())
    }
}
