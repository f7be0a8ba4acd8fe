//! The flows: each one's Yosys script, the target that suits it, and what its cells are.

use super::netlist::Role;
use crate::bits::choice::choice;
use crate::logic::target::Target;

/// The name under which the `asic` flow finds its library, whatever the user's file is called.
pub(super) const LIBRARY_FILE: &str = "cells.lib";

choice! {
    pub(crate) enum Flow {
        /// Lattice iCE40
        Ice40 = "ice40",
        /// Generic 4-input LUTs
        Lut4 = "lut4",
        /// Generic 6-input LUTs
        Lut6 = "lut6",
        /// Generic two-input gates
        Gates = "gates",
        /// Lattice ECP5
        Ecp5 = "ecp5",
        /// Gowin GW1N and GW2A
        Gowin = "gowin",
        /// The Xilinx 7 series
        Xilinx = "xilinx",
        /// Intel Cyclone V
        CycloneV = "cyclonev",
        /// Intel MAX 10
        Max10 = "max10",
        /// The standard cells of --liberty, timed by OpenSTA
        Asic = "asic",
    }
}

impl Flow {
    /// The flows that run when none is named.
    pub(super) fn usual_for(target: Target) -> Vec<Self> {
        let usual = [Self::Ice40, Self::Lut4, Self::Lut6, Self::Gates];
        usual
            .into_iter()
            .filter(|flow| flow.suits(target))
            .collect()
    }

    /// The target that plans for this flow's cells.
    pub fn target(self) -> Target {
        match self {
            Self::Ice40 | Self::Lut4 | Self::Ecp5 | Self::Gowin | Self::Max10 => Target::Lut4,
            Self::Lut6 | Self::Xilinx | Self::CycloneV => Target::Lut6,
            Self::Gates | Self::Asic => Target::Gates,
        }
    }

    pub fn suits(self, target: Target) -> bool {
        target == Target::Plain || target == self.target()
    }

    /// Maps the module `measured`.
    pub(super) fn script(self) -> String {
        let vendor = |command: &str| format!("{command} -top measured");
        let generic = |mapping: &str| format!("synth -flatten -top measured; {mapping}; opt_clean");
        match self {
            Self::Ice40 => vendor("synth_ice40"),
            Self::Ecp5 => vendor("synth_ecp5"),
            Self::Gowin => vendor("synth_gowin"),
            Self::Xilinx => vendor("synth_xilinx -flatten -abc9"),
            Self::CycloneV => vendor("synth_intel_alm -family cyclonev"),
            Self::Max10 => vendor("synth_intel -family max10"),
            Self::Lut4 => generic("abc -lut 4"),
            Self::Lut6 => generic("abc -lut 6"),
            Self::Gates => generic("abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT"),
            Self::Asic => generic(&format!(
                "dfflibmap -liberty {LIBRARY_FILE}; abc -liberty {LIBRARY_FILE}"
            )),
        }
    }

    /// The multiplexers that join neighbouring LUTs into a wider one.
    pub(super) fn wide_muxes(self) -> &'static str {
        match self {
            Self::Ecp5 => "PFUMX L6MUX21",
            Self::Gowin => "MUX2_LUT5 MUX2_LUT6 MUX2_LUT7 MUX2_LUT8",
            Self::Xilinx => "MUXF7 MUXF8",
            _ => "",
        }
    }

    /// Gowin's are named as LUTs, so a count of its LUT cells includes them.
    pub(super) fn counts_wide_muxes(self) -> bool {
        self == Self::Gowin
    }

    /// `None` for a type of cell that is not known here. The `asic` flow asks its library instead.
    pub(super) fn role(self, kind: &str) -> Option<Role> {
        const GENERIC_FLIP_FLOPS: &str = "$_DFF* $_SDFF*";
        const GATES: &str =
            "$_NOT_ $_AND_ $_NAND_ $_OR_ $_NOR_ $_XOR_ $_XNOR_ $_ANDNOT_ $_ORNOT_ $_BUF_";
        let [logic, flip_flops, free] = match self {
            Self::Ice40 => ["SB_LUT4 SB_CARRY", "SB_DFF*", ""],
            Self::Lut4 | Self::Lut6 => ["$lut", GENERIC_FLIP_FLOPS, ""],
            Self::Gates => [GATES, GENERIC_FLIP_FLOPS, ""],
            Self::Ecp5 => ["LUT4", "TRELLIS_FF", "VHI VLO"],
            Self::Gowin => ["LUT1 LUT2 LUT3 LUT4", "DFF*", "IBUF OBUF GND VCC"],
            Self::Xilinx if matches(kind, "SRL16E SRLC32E") => return Some(Role::ShiftRegister),
            Self::Xilinx => [
                "INV LUT1 LUT2 LUT3 LUT4 LUT5 LUT6",
                "FDRE FDSE FDCE FDPE",
                "IBUF OBUF BUFG GND VCC",
            ],
            Self::CycloneV => [
                "MISTRAL_NOT MISTRAL_ALUT2 MISTRAL_ALUT3 MISTRAL_ALUT4 MISTRAL_ALUT5 MISTRAL_ALUT6",
                "MISTRAL_FF",
                "MISTRAL_IB MISTRAL_OB MISTRAL_CLKBUF",
            ],
            Self::Max10 => ["fiftyfivenm_lcell_comb $not", "dffeas", "GND VCC"],
            Self::Asic => return None,
        };
        let roles = [
            (logic, Role::Logic),
            (self.wide_muxes(), Role::WideMux),
            (flip_flops, Role::FlipFlop),
            (free, Role::Free),
        ];
        let found = roles.into_iter().find(|(names, _)| matches(kind, names));
        found.map(|(_, role)| role)
    }
}

/// Whether `kind` is among `names`, where a final `*` stands for any ending.
fn matches(kind: &str, names: &str) -> bool {
    names
        .split_whitespace()
        .any(|name| match name.strip_suffix('*') {
            Some(start) => kind.starts_with(start),
            None => kind == name,
        })
}
