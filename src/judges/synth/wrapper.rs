//! The module `measured`, which holds one side of a codec and is the top of every flow.

use askama::Template;

use crate::bits::error::{Error, Result};
use crate::parts::codec::interface::{Codec, Pin, Side};

/// The user I/O pins of the iCE40 HX8K in its largest package.
const MAX_PINS: usize = 206;

#[derive(Template)]
#[template(path = "synth/wrapper.v", escape = "none")]
pub(super) struct Wrapper {
    pub module: String,
    pub has_clock: bool,
    is_registered: bool,
    /// The widths of the vector of all inputs, and of that of all outputs.
    widths: [usize; 2],
    /// Each port, with the high and the low end of its slice of a vector.
    slices: Vec<(Pin, usize, usize)>,
}

impl Wrapper {
    pub fn new(codec: &Codec, side: Side, is_registered: bool) -> Self {
        let mut pins = codec.pins(side);
        let has_clock = pins.contains(&Pin::Clock);
        pins.retain(|pin| !matches!(pin, Pin::Clock | Pin::Syndrome));
        // Yosys's result depends on this order, and so do the published counts.
        pins.sort_by_key(|pin| match pin {
            _ if pin.is_payload_in() => 0,
            Pin::Reset | Pin::AsyncReset | Pin::ValidIn => 1,
            Pin::Enable => 2,
            Pin::ValidOut => 4,
            _ => 3,
        });
        let (mut widths, mut slices) = ([0; 2], Vec::new());
        for pin in pins {
            let (low, bits) = (
                &mut widths[usize::from(!pin.is_input())],
                codec.port(pin).bits(),
            );
            slices.push((pin, *low + bits - 1, *low));
            *low += bits;
        }
        Self {
            module: codec.module_name(side),
            has_clock,
            is_registered,
            widths,
            slices,
        }
    }

    /// The bits of the input vector that are the enable and the reset, each with the level at which
    /// words flow.
    pub fn controls(&self) -> Vec<(usize, u8)> {
        let control = |&(pin, bit, _): &(Pin, usize, usize)| match pin {
            Pin::Enable | Pin::AsyncReset => Some((bit, 1)),
            Pin::Reset => Some((bit, 0)),
            _ => None,
        };
        self.slices.iter().filter_map(control).collect()
    }

    /// Refuses a design that nextpnr cannot place.
    pub fn check_pins(&self) -> Result<()> {
        let pins = 1 + self.widths[0] + self.widths[1];
        if pins <= MAX_PINS {
            return Ok(());
        }
        let need = format!("this decoder needs {pins} of the iCE40 HX8K's {MAX_PINS}");
        Err(Error::inapplicable(
            format!("--fmax puts each port on a pin, and {need}"),
            "choose a width of at most 95, or 87 with --split-check, or leave out --fmax",
        ))
    }
}
