//! A standard cell, as far as choosing and counting cells needs it.

#[derive(Debug, Clone, Default)]
pub(crate) struct Cell {
    pub name: String,
    /// Its name for the tools: letters, digits and underscores.
    pub identifier: String,
    pub area: Option<f64>,
    pub is_flip_flop: bool,
    /// The library marks it `dont_use`.
    pub(super) is_forbidden: bool,
    pub(super) pins: Vec<Pin>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Pin {
    pub name: String,
    pub(super) direction: String,
    pub(super) function: String,
    pub(super) is_three_state: bool,
    /// The pins from which it has a delay.
    pub(super) timed_from: Vec<String>,
}

impl Cell {
    pub fn outputs(&self) -> impl Iterator<Item = &Pin> {
        self.pins.iter().filter(|pin| pin.direction == "output")
    }

    fn inputs(&self) -> impl Iterator<Item = &Pin> {
        self.pins.iter().filter(|pin| pin.direction == "input")
    }

    /// Whether every path through it has a delay. A timer passes over the others in silence.
    pub fn is_timed(&self) -> bool {
        let is_timed = |input: &Pin| {
            self.outputs()
                .any(|pin| pin.timed_from.contains(&input.name))
        };
        match self.is_flip_flop {
            true => self.outputs().all(|pin| !pin.timed_from.is_empty()),
            false => self.inputs().all(is_timed),
        }
    }

    /// Why no measured design may hold it, in words that follow "which".
    pub fn flaw(&self) -> Option<&'static str> {
        match self {
            Self { area: None, .. } => Some("has no area"),
            Self {
                is_forbidden: true, ..
            } => Some("is marked dont_use"),
            _ => (!self.is_timed()).then_some("lacks timing"),
        }
    }

    pub fn is_buffer(&self) -> bool {
        self.inversions().is_some_and(|count| count % 2 == 0)
    }

    pub fn is_inverter(&self) -> bool {
        self.inversions().is_some_and(|count| count % 2 == 1)
    }

    pub fn is_gate(&self) -> bool {
        !self.is_flip_flop && self.inputs().count() > 1 && self.outputs().count() == 1
    }

    /// How often its only output inverts its only input.
    fn inversions(&self) -> Option<usize> {
        let (inputs, outputs) = (
            Vec::from_iter(self.inputs()),
            Vec::from_iter(self.outputs()),
        );
        let ([input], [output]) = (&inputs[..], &outputs[..]) else {
            return None;
        };
        let operand = output.function.replace(['(', ')', ' ', '!', '\''], "");
        let passes = operand == input.name && !output.is_three_state;
        passes.then(|| output.function.matches(['!', '\'']).count())
    }
}
