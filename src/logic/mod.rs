//! From a parity-check matrix to a netlist, planned cell by cell for a target. It knows no HDL.

mod correction;
pub(crate) mod decoder;
pub(crate) mod encoder;
mod flags;
pub(crate) mod netlist;
mod paired;
pub(crate) mod stages;
#[cfg(test)]
mod tests;
mod xor;

/// What the logic is shaped for. Every target gives the same codewords.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Target {
    /// FPGAs with 4-input LUTs, such as iCE40, MAX 10 and Cyclone IV
    #[default]
    Lut4,
    /// FPGAs with 6-input LUTs, such as Cyclone V and the Xilinx 7 series
    Lut6,
    /// Two-input gates, for an ASIC
    Gates,
    /// One readable equation for each check bit
    Plain,
}

impl Target {
    /// The most inputs that a cell may have. `plain` plans no cells.
    pub(crate) fn fan_in(self) -> Option<usize> {
        match self {
            Self::Lut4 => Some(4),
            Self::Lut6 => Some(6),
            Self::Gates => Some(2),
            Self::Plain => None,
        }
    }

    pub(crate) fn is_luts(self) -> bool {
        matches!(self, Self::Lut4 | Self::Lut6)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lut4 => "lut4",
            Self::Lut6 => "lut6",
            Self::Gates => "gates",
            Self::Plain => "plain",
        }
    }
}
