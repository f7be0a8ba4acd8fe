//! The lines of a vector file, each with the answers of the reference model.

use std::fmt::Write;

use crate::bits::random::Random;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::{Word, low_mask, ones};
use crate::codes::error_model::Status;
use crate::codes::{Code, Role};
use crate::parts::codec::layout;
use crate::parts::codec::leeway::Leeway;
use crate::parts::codec::options::RtlOptions;

pub(super) struct Writer<'a> {
    pub code: &'a Code,
    pub rtl: RtlOptions,
    pub random: Random,
    pub text: String,
    pub cases: u64,
    data: Word,
    address: u64,
    codeword: Word,
}

impl<'a> Writer<'a> {
    pub fn new(code: &'a Code, rtl: RtlOptions, seed: u64) -> Self {
        Self {
            code,
            rtl,
            random: Random::new(seed),
            text: String::new(),
            cases: 0,
            data: Word::zero(code.data_bits()),
            address: 0,
            codeword: Word::zero(code.code_bits()),
        }
    }

    fn line(&mut self, cases: u64, line: std::fmt::Arguments) {
        let _ = writeln!(self.text, "{line}");
        self.cases += cases;
    }

    /// A field that only a code with an address has.
    fn address_field(&self, value: u64) -> String {
        match self.code.address_bits() {
            0 => String::new(),
            _ => format!(" {value:X}"),
        }
    }

    /// A field that only fast data has: a mask of the lanes that hold these `equations`.
    fn lanes_field(&self, equations: Syndrome) -> String {
        if !self.rtl.fast_data {
            return String::new();
        }
        let lanes = self.code.errors().lanes().iter().enumerate();
        let holding = lanes.filter(|&(_, &lane)| !(lane & equations).is_zero());
        format!(" {:X}", holding.map(|(index, _)| 1 << index).sum::<u64>())
    }

    pub fn random_address(&mut self) -> u64 {
        match self.code.address_bits() {
            0 => 0,
            bits => self.random.next_u64() & low_mask(bits),
        }
    }

    pub fn word(&mut self, data: Word, address: u64) {
        let (codeword, at) = (
            self.code.codeword_at(&data, address),
            self.address_field(address),
        );
        self.line(1, format_args!("A {data:X} {codeword:X}{at}"));
        (self.data, self.address, self.codeword) = (data, address, codeword);
    }

    pub fn random_word(&mut self) {
        let (data, address) = (
            self.random.word(self.code.data_bits()),
            self.random_address(),
        );
        self.word(data, address);
    }

    /// The last data again.
    pub fn move_to(&mut self, address: u64) {
        self.word(self.data.clone(), address);
    }

    /// A word at address 0 with a single one, as its data bit, that bit's place, and the check bits.
    pub fn lone_bit(&mut self, bit: usize) {
        let code = self.code;
        let codeword = code.codeword(&Word::with_ones(code.data_bits(), [bit]));
        let (place, checks) = (
            code.place(Role::Data(bit)),
            layout::checks_of(code, &codeword),
        );
        self.line(1, format_args!("B {bit} {place} {checks:X}"));
    }

    /// Flips codeword bits of the last word. A basic code takes no more than two.
    pub fn flip(&mut self, places: &[usize]) {
        self.error(places, 0, 0);
    }

    /// Flips the check bits that give `syndrome`.
    pub fn fail(&mut self, syndrome: Syndrome) {
        self.error(&[], self.code.checks_for(syndrome), 0);
    }

    /// Flips codeword bits, the check bits in one mask, and the decoder's address bits in another.
    pub fn error(&mut self, places: &[usize], checks: u64, wrong_address: u64) {
        let code = self.code;
        let check_places = ones(checks).map(|index| code.place(Role::Check(index)));
        let damaged = (self.codeword).flipped(places.iter().copied().chain(check_places));
        let mut decoded = code.decoded_at(&damaged, self.address ^ wrong_address);
        let syndrome = decoded.syndrome.low_u64();
        let leeway = Leeway::of(code, self.rtl, Syndrome::from_number(syndrome));
        if !leeway.loose_lanes(true).is_zero() {
            // The data may be anything whatever the flags say, and no line can say that.
            return;
        }
        let flags = match decoded.status {
            Status::Ok => "00",
            Status::Corrected => "10",
            Status::Uncorrectable if leeway.either_flag => "11",
            Status::Uncorrectable => "01",
        };
        let mut wrong_checks = String::new();
        if self.rtl.split_check {
            let mut errors = damaged.flipped(decoded.flipped.iter().copied());
            errors ^= &self.codeword;
            wrong_checks = format!(" {:X}", layout::checks_of(code, &errors));
        }
        decoded.data ^= &self.data;
        let flipped = self.bit_list(places.iter().copied(), 2);
        let (at, wrong) = (
            self.address_field(wrong_address),
            self.bit_list(decoded.data.ones(), 3),
        );
        let rest = wrong_checks + &self.lanes_field(leeway.free_lanes);
        self.line(
            1,
            format_args!("C {flipped} {checks:X}{at} {syndrome:X} {flags} {wrong}{rest}"),
        );
    }

    /// Every error of the last word that is in both of two symbols, which the code must flag.
    pub fn sweep(&mut self, [first, second]: [&[usize]; 2]) {
        let with_column =
            |&place: &usize| format!("{place} {:X}", self.code.column(place).number());
        let fields = Vec::from_iter(first.iter().chain(second).map(with_column)).join(" ");
        // All these errors are in one lane, so one of them speaks for the others.
        let syndrome = self.code.column(first[0]) ^ self.code.column(second[0]);
        let lanes = self.lanes_field(Leeway::of(self.code, self.rtl, syndrome).free_lanes);
        self.line(
            low_mask(first.len()).pow(2),
            format_args!("D {fields}{lanes}"),
        );
    }

    /// Bit numbers and then -1. A basic code has room for `most`, and pads them with -1.
    fn bit_list(&self, bits: impl Iterator<Item = usize>, most: usize) -> String {
        let mut fields = Vec::from_iter(bits.map(|bit| bit.to_string()));
        let count = if self.code.is_basic() {
            most
        } else {
            fields.len() + 1
        };
        fields.resize(count, "-1".to_owned());
        fields.join(" ")
    }
}
