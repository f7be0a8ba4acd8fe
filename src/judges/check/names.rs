//! What the name of a module or port suggests. Behaviour decides wherever it can.

use crate::parts::codec::interface::Side;

/// A name split into lower-case words: `dataInN2` is `data`, `in`, `n`, `2`.
#[derive(Debug)]
pub(super) struct NameHints {
    words: Vec<String>,
    joined: String,
}

/// An input that is no part of the word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Control {
    Clock,
    Reset,
    Enable,
    /// Injects errors or bypasses the code, and is held inactive. A tied input counts as this too.
    Inactive,
    /// Chooses between behaviours, and is held at 0.
    Mode,
    /// A lone bit beside a word, whose name says nothing. It is held at 0 until more is known.
    Spare,
}

/// The errors that a flag's name says it reports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum FlagClaim {
    Single,
    Double,
    /// The name does not say which errors.
    SomeError,
}

impl NameHints {
    pub fn new(name: &str) -> Self {
        let mut spaced = String::new();
        let mut previous = ' ';
        for c in name.chars() {
            let is_new_word = (previous.is_lowercase() && c.is_uppercase())
                || previous.is_ascii_digit() != c.is_ascii_digit();
            spaced.extend(is_new_word.then_some(' '));
            spaced.push(if c.is_alphanumeric() { c } else { ' ' });
            previous = c;
        }
        let words = spaced.split_whitespace().map(str::to_lowercase);
        let words: Vec<String> = words.collect();
        Self {
            joined: words.concat(),
            words,
        }
    }

    /// Whether one of its words is in the list.
    fn is(&self, list: &str) -> bool {
        list.split(' ')
            .any(|word| self.words.iter().any(|own| own == word))
    }

    /// Whether it has a fragment of the list anywhere.
    fn has(&self, list: &str) -> bool {
        list.split(' ').any(|part| self.joined.contains(part))
    }

    pub fn side(&self) -> Option<Side> {
        let ends = |suffix| self.words.iter().any(|word| word.ends_with(suffix));
        let encodes = self.has("encod") || ends("enc");
        let decodes = self.has("decod") || ends("dec");
        let (encodes, decodes) = match encodes || decodes {
            true => (encodes, decodes),
            false => (
                self.has("generat transmit") || self.is("gen tx"),
                self.has("correct detect checker receiv syndrom") || self.is("rx fix cor chk"),
            ),
        };
        match (encodes, decodes) {
            (true, false) => Some(Side::Encoder),
            (false, true) => Some(Side::Decoder),
            _ => None,
        }
    }

    pub fn mentions_code(&self) -> bool {
        self.has("hamm secded hsiao panchenko edac") || self.is("ham ecc sec ded parity")
    }

    /// Whether it clearly names a codec. `tx` and `gen` do not, since many other modules use them.
    pub fn claims_coding(&self) -> bool {
        self.mentions_code() || self.has("encod decod correct") || self.is("enc dec")
    }

    pub fn claims_correction(&self) -> bool {
        self.has("hamm secded hsiao correct") || self.is("ham sec fix")
    }

    pub fn claims_detection_only(&self) -> bool {
        self.has("detect check") && !self.has("correct decod")
    }

    pub fn claims_double_detection(&self) -> bool {
        self.has("secded hsiao extended") || self.is("ded")
    }

    /// A display, a board's pins, a noisy channel, or another thing that stands beside a codec.
    pub fn is_foreign(&self) -> bool {
        let is_codec = self.mentions_code() && self.side().is_some();
        let is_near = self.has("seg disp hex bcd uart priority gray onehot debounc")
            || self.is("led leds ledr ledg sw key line spi clk clock baud pulse edge ssd lfsr");
        self.is_test_gear() || (is_near && !is_codec)
    }

    /// Steps a codec through its work, and is often named after it.
    pub fn is_sequencer(&self) -> bool {
        self.has("control ctrl fsm counter")
    }

    /// Makes errors, or looks for them in a bench.
    pub fn is_test_gear(&self) -> bool {
        self.has("inject nois bench")
            || self.is("tb")
            || (self.is("channel") && self.side().is_none())
    }

    pub fn is_board_pin(&self) -> bool {
        self.is("sw key switch switches")
    }

    pub fn control(&self, width: usize) -> Option<Control> {
        let injects = self.has("inject noise flip corrupt fault mask errpos errorpos")
            || self.is("err error inj");
        let is_word = self.has("code data word") && !self.has("inject mask");
        let enables = self.has("enable clken valid start ready")
            || self.is("en ena ce cen vld load go req we wren rden cs oe stb");
        let is_rst = self.has("rst") && !self.has("first burst");
        if width > 1 {
            let mode = self.is("mode sel select").then_some(Control::Mode);
            (injects && !is_word).then_some(Control::Inactive).or(mode)
        } else if injects || self.has("bypass disable stall") {
            Some(Control::Inactive)
        } else if enables {
            Some(Control::Enable)
        } else if self.has("clk clock") || self.is("ck") {
            Some(Control::Clock)
        } else if self.has("reset clear") || self.is("res clr aclr sclr clrn") || is_rst {
            Some(Control::Reset)
        } else {
            let is_mode = self.has("mode type") || self.is("sel select odd even test only");
            is_mode.then_some(Control::Mode)
        }
    }

    pub fn is_active_low(&self) -> bool {
        self.is("n b l ni no nb not bar low free ok") || self.has("rstn resetn nrst nreset clrn")
    }

    pub fn is_address(&self) -> bool {
        self.has("addr")
    }

    /// Starts or ends a job that takes several cycles.
    pub fn is_handshake(&self) -> bool {
        self.has("start done busy finish") || self.is("go req ack")
    }

    /// An output that says when the others count.
    pub fn is_strobe(&self) -> bool {
        self.has("valid done ready finish") || self.is("vld rdy ack")
    }

    /// An output that keeps a history, and so is no function of one word.
    pub fn is_tally(&self) -> bool {
        self.has("count cnt sticky state busy")
    }

    pub fn holds_check_bits(&self) -> bool {
        self.has("par check chk ecc overall") || self.is("p c")
    }

    /// Surer than [`Self::holds_check_bits`], whose words may also name a whole codeword.
    pub fn is_check_bits_alone(&self) -> bool {
        self.is("check chk") && !self.is_data()
    }

    pub fn is_syndrome(&self) -> bool {
        let is_letter = self.is("s") && self.joined.len() <= "sout".len();
        is_letter || (self.has("syn") && !self.has("sync"))
    }

    /// Says which bit is wrong.
    pub fn is_locator(&self) -> bool {
        self.is_syndrome() || self.has("position location") || self.is("pos loc index idx")
    }

    /// Names a flag or a syndrome.
    pub fn reports_errors(&self) -> bool {
        self.flag_claim().is_some() || self.is_syndrome()
    }

    pub fn is_data(&self) -> bool {
        self.has("data msg message dout info decoded")
    }

    /// Says something about the word, and is not the word.
    pub fn is_status(&self) -> bool {
        let is_about = self.has("err pos loc index idx stat flag mask") || self.is_syndrome();
        is_about || self.is_foreign() || (self.holds_check_bits() && !self.is_data())
    }

    pub fn flag_claim(&self) -> Option<FlagClaim> {
        let double = "double uncorr noncorr notcorr unrecov fatal multi 2bit twobit dbit";
        let is_error = self.has("err fault");
        let is_double = self.has(double) || self.is("ded dbe ue due mbe derr dbl");
        let is_single =
            self.has("single corrected fixed 1bit onebit sbit") || self.is("sec sbe ce serr");
        match (is_single, is_double) {
            (false, true) => Some(FlagClaim::Double),
            (true, true) if self.has("uncorr") => Some(FlagClaim::Double),
            (true, false) => Some(FlagClaim::Single),
            (true, true) => Some(FlagClaim::SomeError),
            (false, false) => is_error.then_some(FlagClaim::SomeError),
        }
    }

    /// Whether a flag of this name could well be 1 when all is well.
    pub fn may_rest_high(&self) -> bool {
        self.is_active_low() || self.has("noerr nerr led valid") || self.is("correctable")
    }
}
