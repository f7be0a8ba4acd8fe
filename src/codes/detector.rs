//! A code as a decoder that corrects nothing treats it.

use super::code::Code;
use super::strength::{Corrects, Strength, Symbols};

impl Code {
    /// The same codewords, with every error flagged and none corrected. Its strength counts all the
    /// flips that this always detects, which are more than a correcting decoder can tell apart.
    pub(crate) fn detector(&self) -> &Self {
        if !self.corrects() {
            return self;
        }
        self.known_detector().get_or_init(|| {
            let detector = self.clone().detect_only();
            let detects = self.distance().lower_bound() - 1;
            // An error that it missed would be the sum of two that the corrector tells apart.
            let detected_symbols = match self.errors().shape() {
                Corrects::Symbol(bits) => Some(Symbols {
                    count: 2 + usize::from(self.strength().flags_two_symbols),
                    bits,
                }),
                _ => None,
            };
            for code in [&detector, detector.lane()] {
                code.known_strength().get_or_init(|| Strength {
                    corrects: 0,
                    detects,
                    shape: Corrects::Nothing,
                    flags_two_symbols: false,
                    detected_symbols,
                    sharing: code.sharing(),
                    flags_address: code.address_bits() > 0,
                });
            }
            detector.into()
        })
    }
}
