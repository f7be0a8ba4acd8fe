//! Hsiao's code: the lightest odd-weight columns, spread evenly over the equations.
//!
//! At 32 and 64 bits this miscorrects as few triple errors as the best public Hsiao cores, and
//! its regular choices keep the exact flags small.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::bits::syndrome::Syndrome;

/// Of the lightest column that a data bit can have.
const LEAST_WEIGHT: usize = 3;

/// With more check bits than this, some equation would hold none of the `width` bits.
pub(crate) fn most_check_bits(width: usize) -> usize {
    LEAST_WEIGHT * width
}

pub(super) fn data_columns(width: usize, check_bits: usize) -> Vec<Syndrome> {
    let mut columns = Vec::new();
    let mut weight = LEAST_WEIGHT;
    while columns.len() < width {
        let (class, count) = (class(weight, check_bits), width - columns.len());
        match count < class.len() {
            true => columns.extend(spread(&class, count, check_bits)),
            false => columns.extend(class),
        }
        weight += 2;
    }
    columns
}

/// Every column with `weight` ones among the lowest `rows` equations, in ascending order.
fn class(weight: usize, rows: usize) -> Vec<Syndrome> {
    if weight == 0 {
        return vec![Syndrome::ZERO];
    }
    let with_top = |top| {
        let below = class(weight - 1, top).into_iter();
        below.map(move |column| column | Syndrome::of(top))
    };
    (weight - 1..rows).flat_map(with_top).collect()
}

/// Takes the columns of a [`class`] one at a time. A class can hold a million, so the search skips
/// those whose upper rows already rule them out.
struct Picker {
    /// How many of the columns taken so far are in each row.
    loads: Vec<usize>,
    is_taken: Vec<bool>,
    /// At `[ones][rows]`, in how many ways that many ones fit in the lowest `rows` rows.
    ways: Vec<Vec<usize>>,
    /// Likewise, the least load that they can have there.
    least_loads: Vec<Vec<usize>>,
    /// The least load that the search has met, and the index of the first column that has it.
    best: (usize, usize),
}

impl Picker {
    fn new(weight: usize, rows: usize) -> Self {
        let mut ways = vec![vec![0; rows + 1]; weight + 1];
        ways[0].fill(1);
        for ones in 1..=weight {
            for top in 0..rows {
                ways[ones][top + 1] = ways[ones][top] + ways[ones - 1][top];
            }
        }
        Self {
            loads: vec![0; rows],
            is_taken: vec![false; ways[weight][rows]],
            ways,
            least_loads: vec![vec![0; rows + 1]; weight + 1],
            best: (usize::MAX, 0),
        }
    }

    /// The smallest of the free columns whose rows have the least load.
    fn take(&mut self, class: &[Syndrome]) -> Syndrome {
        let (weight, rows) = (self.ways.len() - 1, self.loads.len());
        for ones in 1..=weight {
            let mut least = usize::MAX;
            for top in ones - 1..rows {
                least = least.min(self.loads[top] + self.least_loads[ones - 1][top]);
                self.least_loads[ones][top + 1] = least;
            }
        }
        self.best = (usize::MAX, 0);
        self.search(weight, rows, 0, 0);
        let (_, index) = self.best;
        self.is_taken[index] = true;
        (class[index].equations()).for_each(|row| self.loads[row] += 1);
        class[index]
    }

    /// Tries the columns that add `ones` in the lowest `rows` rows to upper rows with this `load`.
    /// They start at `index` in the class.
    fn search(&mut self, ones: usize, rows: usize, load: usize, index: usize) {
        for top in ones - 1..rows {
            let load = load + self.loads[top];
            if load + self.least_loads[ones - 1][top] >= self.best.0 {
                continue;
            }
            let index = index + self.ways[ones][top];
            if ones > 1 {
                self.search(ones - 1, top, load, index);
            } else if !self.is_taken[index] {
                self.best = (load, index);
            }
        }
    }
}

/// `count` of the columns of a [`class`], with row weights within one of each other.
fn spread(class: &[Syndrome], count: usize, check_bits: usize) -> BTreeSet<Syndrome> {
    let mut picker = Picker::new(class[0].weight(), check_bits);
    let mut chosen = BTreeSet::from_iter((0..count).map(|_| picker.take(class)));
    let mut loads = picker.loads;
    loop {
        let heavy = (0..check_bits).min_by_key(|&row| Reverse(loads[row]));
        let light = (0..check_bits).min_by_key(|&row| loads[row]);
        let (heavy, light) = heavy.zip(light).expect("a code has equations");
        if loads[heavy] - loads[light] <= 1 {
            return chosen;
        }
        let both = Syndrome::of(heavy) | Syndrome::of(light);
        let can_move = |&column: &Syndrome| {
            column & both == Syndrome::of(heavy) && !chosen.contains(&(column ^ both))
        };
        let column = chosen.iter().copied().find(can_move);
        let column = column.expect("more columns are in the heavy row alone than in the light one");
        chosen.remove(&column);
        chosen.insert(column ^ both);
        loads[heavy] -= 1;
        loads[light] += 1;
    }
}
