//! Recovering a code from samples of data words and their check bits.

mod samples;
mod solve;
mod table;

use super::code::{Code, Origin};
use super::matrix::{Matrix, Role};
use super::notation::Notation;
use super::options::{CodeOptions, WIDTH};
use super::{recognize, warnings};
use crate::bits::error::{Error, Result};
use crate::bits::syndrome::Syndrome;
use crate::bits::word::ones;
use samples::{CHECK_BITS, Sample, Samples, Size};
use solve::System;

/// The only code that gives the samples, stored as `{check, data}`.
pub(crate) struct Recovered {
    pub code: Code,
    pub samples: usize,
    /// The distinct samples that were not needed, and so confirm the others.
    pub spare_samples: usize,
}

impl Recovered {
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let unconfirmed = "every sample was needed, so a wrong one would go unseen; add a few more";
        let unconfirmed = (self.spare_samples == 0).then(|| unconfirmed.to_owned());
        let detect_only = warnings::detect_only(&self.code, |place| self.code.label(place));
        unconfirmed.into_iter().chain(detect_only)
    }
}

/// `typed` writes the options of a named code as the user would give them, for messages.
pub(crate) fn recover(
    text: &str,
    width: usize,
    check_bits: Option<usize>,
    typed: fn(&CodeOptions) -> String,
) -> Result<Recovered> {
    let size = Size { width, check_bits };
    let rows = table::rows(text)?;
    let readings = samples::readings(&rows, size);
    let solved = |reading: Result<Samples>| {
        let samples = reading?;
        Ok((System::of(&samples)?, samples))
    };
    let (system, samples) = only_fit(readings.into_iter().map(solved).collect())?;
    let origin = Origin::Custom("recovered".to_owned());
    let spare_samples = system.spare_samples();
    let matrix = system.matrix(samples.check_bits, || known_fits(&samples, typed))?;
    if size.check_bits.is_none() && repeats_the_data(&matrix) {
        let count = samples.check_bits;
        return Err(Error::input(
            "every data bit stands among the check bits too, as in whole codewords",
            format!("give the check bits alone; if these are they, add {CHECK_BITS} {count}"),
        ));
    }
    let code = Code::from_matrix(matrix, Notation::default(), origin);
    Ok(Recovered {
        code: code.map_err(|error| error.with_cure(format!("check {WIDTH} and the samples")))?,
        samples: samples.list.len(),
        spare_samples,
    })
}

/// Says which named codes give all of the samples, for when those are too few to fix a code.
fn known_fits(samples: &Samples, typed: fn(&CodeOptions) -> String) -> String {
    let fit = |code: &Code| {
        let syndrome = |sample: &Sample| {
            let data = sample.data.ones().map(Role::Data);
            let roles = data.chain(ones(sample.checks).map(Role::Check));
            code.matrix().odd ^ roles.map(|role| code.matrix().column(role)).sum()
        };
        // Equations that fail in every sample are inverted ones.
        let mask = syndrome(&samples.list[0]);
        let options = recognize::with_inversion(code, mask)?;
        let fits = samples.list.iter().all(|sample| syndrome(sample) == mask);
        fits.then(|| format!("`{}`", typed(&options)))
    };
    // The top check bits may happen to be 0 in a few samples.
    let known = recognize::named_codes(samples.width, samples.check_bits, !samples.is_size_stated);
    match &Vec::from_iter(known.iter().filter_map(fit))[..] {
        [] => "no preset or family fits them".to_owned(),
        fits => format!("they all fit {}", fits.join(" and ")),
    }
}

/// Whether each data bit has an equation to itself. That proves nothing if there is only one data bit.
fn repeats_the_data(matrix: &Matrix) -> bool {
    let columns = &matrix.data_columns;
    let (mut seen, mut shared) = (Syndrome::ZERO, Syndrome::ZERO);
    for &column in columns {
        shared |= seen & column;
        seen |= column;
    }
    columns.len() > 1 && columns.iter().all(|&column| column & shared != column)
}

/// The one reading of the samples that is free of contradictions, or else the first one's error.
fn only_fit<T>(mut readings: Vec<Result<T>>) -> Result<T> {
    if readings.iter().filter(|reading| reading.is_ok()).count() > 1 {
        return Err(Error::input(
            "the numbers could be decimal or hex",
            "start hex words with 0x, or add samples until only one reading fits",
        ));
    }
    readings.swap_remove(readings.iter().position(Result::is_ok).unwrap_or(0))
}
