//! Hsiao's code: the lightest odd-weight columns, spread evenly over the equations.

use std::collections::BTreeSet;

use crate::code::Syndrome;
use crate::word::ones;

pub(super) fn data_columns(width: usize, check_bits: usize) -> Vec<Syndrome> {
    let mut columns = Vec::new();
    for weight in (3..).step_by(2) {
        let class = (0..1 << check_bits).filter(|column: &Syndrome| column.count_ones() == weight);
        let mut chosen: BTreeSet<Syndrome> = class.take(width - columns.len()).collect();
        balance(&mut chosen, check_bits);
        columns.extend(chosen);
        if columns.len() == width {
            break;
        }
    }
    columns
}

fn balance(chosen: &mut BTreeSet<Syndrome>, check_bits: usize) {
    let mut loads = vec![0; check_bits];
    chosen
        .iter()
        .flat_map(|&column| ones(column))
        .for_each(|row| loads[row] += 1);
    loop {
        let heavy = (0..check_bits).max_by_key(|&row| loads[row]).unwrap();
        let light = (0..check_bits).min_by_key(|&row| loads[row]).unwrap();
        if loads[heavy] - loads[light] <= 1 {
            return;
        }
        let both = 1 << heavy | 1 << light;
        let movable = |&&column: &&Syndrome| {
            column & both == 1 << heavy && !chosen.contains(&(column ^ both))
        };
        let column = *chosen.iter().find(movable).unwrap();
        chosen.remove(&column);
        chosen.insert(column ^ both);
        loads[heavy] -= 1;
        loads[light] += 1;
    }
}
