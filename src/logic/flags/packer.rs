//! Cuts the first plan of the flags into cells, and notes what each one asks so that it can be named.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::bits::word::low_mask;
use crate::logic::correction::has_value;
use crate::logic::netlist::{Expr, Netlist, Operator, Purpose, Question};

/// Packs expressions into cells.
pub(super) struct Packer<'a> {
    pub netlist: &'a mut Netlist,
    pub fan_in: usize,
    /// What the cells that it adds now are asking.
    pub question: Question,
}

impl Packer<'_> {
    pub fn is_zero(&mut self, bits: Range<usize>) -> Expr {
        has_value(self.netlist, bits, 0, self.fan_in)
    }

    fn wire(&mut self, expr: Expr) -> Expr {
        let purpose = match &expr {
            Expr::OneOf(bits, values) if values.len() == 1 => {
                Purpose::Value(bits.clone(), values[0])
            }
            Expr::Chain(Operator::Xor, _) => Purpose::Flag(Question::Odd),
            _ => Purpose::Flag(self.question.clone()),
        };
        self.netlist.wire(expr, purpose)
    }

    /// High when `bits` have one of `values`. The top `stride` bits select what the rest must be.
    /// `above` is the end and the value of the bits that have selected so far.
    pub fn one_of(
        &mut self,
        bits: Range<usize>,
        values: &[u64],
        stride: usize,
        above: (usize, u64),
    ) -> Expr {
        if values.len() as u128 == 1 << bits.len() {
            return Expr::Constant(true);
        }
        match bits.len() {
            1 => return Expr::syndrome_bit(bits.start, values[0] == 1),
            size if size <= self.fan_in => return Expr::OneOf(bits, values.to_vec()),
            _ => {}
        }
        let middle = bits.end - stride;
        let (low, high) = (bits.start..middle, middle..bits.end);
        let mut lows_by_high: BTreeMap<u64, Vec<u64>> = BTreeMap::new();
        values.iter().for_each(|value| {
            lows_by_high
                .entry(value >> low.len())
                .or_default()
                .push(value & low_mask(low.len()))
        });
        let mut highs_by_lows: BTreeMap<Vec<u64>, Vec<u64>> = BTreeMap::new();
        lows_by_high
            .into_iter()
            .for_each(|(high, lows)| highs_by_lows.entry(lows).or_default().push(high));
        let mut products = Vec::new();
        for (lows, highs) in highs_by_lows {
            let mut selector = self.one_of(high.clone(), &highs, stride, above);
            // A short selector stays in the cell that it steers, as in a multiplexer.
            if stride + (1 << stride) > self.fan_in {
                selector = self.wire(selector);
                self.netlist.explain(&selector, Question::Case);
            }
            let (end, value) = (above.0, above.1 << stride | highs[0]);
            let rest = self.one_of(low.clone(), &lows, stride, (end, value));
            let rest = self.fit(rest, 1);
            self.netlist
                .explain(&rest, Question::Fits(Some((middle..end, value))));
            products.push(Expr::chain(Operator::And, [selector, rest]));
        }
        Expr::chain(Operator::Or, products)
    }

    /// Names the wire that holds the whole match. If `corrected` is an AND, that is its only factor
    /// that is neither an AND nor a parity.
    pub fn explain_whole_match(&mut self, corrected: &Expr) {
        let Expr::Chain(Operator::And, factors) = corrected else {
            return;
        };
        for factor in factors {
            if let Expr::Signal(wire) = factor
                && let Some(cell) = self.netlist.driver(*wire)
                && !matches!(cell.expr, Expr::Chain(Operator::And, _))
            {
                self.netlist.explain(factor, Question::Fits(None));
            }
        }
    }

    /// Moves parts of `expr` into cells of their own until it reads at most `room` signals.
    pub fn fit(&mut self, expr: Expr, room: usize) -> Expr {
        if expr.inputs().len() <= room {
            return expr;
        }
        let (operator, operands) = match expr {
            Expr::Not(operand) => return !self.fit(*operand, room),
            Expr::Chain(operator, operands) => (operator, operands),
            other => return self.wire(other),
        };
        let mut operands: Vec<Expr> = operands
            .into_iter()
            .map(|operand| self.fit(operand, self.fan_in))
            .collect();
        let width = |operands: &[Expr]| Expr::Chain(operator, operands.to_vec()).inputs().len();
        while width(&operands) > room {
            // The earliest operands go first, and a lone wire gains nothing from a cell.
            operands.sort_by_key(|operand| (self.netlist.arrival(operand), operand.is_free()));
            let mut packed = Vec::new();
            let mut rest = Vec::new();
            for operand in operands {
                packed.push(operand);
                if width(&packed) > self.fan_in {
                    rest.extend(packed.pop());
                }
            }
            if packed.len() == 1 && packed[0].is_free() {
                std::mem::swap(&mut packed[0], &mut rest[0]);
            }
            rest.push(self.wire(Expr::chain(operator, packed)));
            operands = rest;
        }
        Expr::chain(operator, operands)
    }
}
