//! What one LUT reads, as a list that the searches can copy without allocating.

use std::ops::{Deref, DerefMut};

pub(super) const MAX_FAN_IN: usize = 6;

/// The lowest bit of its truth table first.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Inputs {
    nodes: [usize; MAX_FAN_IN],
    count: usize,
}

impl Inputs {
    pub fn with(mut self, node: usize) -> Self {
        self.nodes[self.count] = node;
        self.count += 1;
        self
    }

    pub fn without(mut self, place: usize) -> Self {
        self.count -= 1;
        self.nodes[place] = self.nodes[self.count];
        self
    }
}

impl FromIterator<usize> for Inputs {
    fn from_iter<I: IntoIterator<Item = usize>>(nodes: I) -> Self {
        nodes.into_iter().fold(Self::default(), Self::with)
    }
}

impl Deref for Inputs {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.nodes[..self.count]
    }
}

impl DerefMut for Inputs {
    fn deref_mut(&mut self) -> &mut [usize] {
        &mut self.nodes[..self.count]
    }
}
