//! The report on a code that was recovered from samples.

use askama::Template;
use serde_json::{Value, json};

use crate::codes::file::write::equations;
use crate::codes::identify::Recovered;
use crate::codes::recognize;
use crate::parts::header::code_flags;

#[derive(Template)]
#[template(path = "explain/recovered.txt")]
pub(crate) struct Report<'a> {
    found: &'a Recovered,
    /// Those with the same codewords come first.
    matches: Vec<Match>,
    /// Whether they all correct more than the recovered equations do.
    are_stronger: bool,
}

/// A family or preset that computes the same check bits.
#[derive(serde::Serialize)]
struct Match {
    code: String,
    options: String,
    /// Whether it also stores them as `{check, data}`, in the order of the samples.
    same_codewords: bool,
}

impl<'a> Report<'a> {
    pub fn of(found: &'a Recovered) -> Self {
        let describe = |named: recognize::Match| Match {
            options: code_flags(&named.options),
            same_codewords: named.has_same_codewords,
            code: named.options.name,
        };
        let named = recognize::same_check_bits(&found.code);
        let are_stronger = !named.iter().any(|it| it.is_basic);
        let mut matches: Vec<Match> = named.into_iter().map(describe).collect();
        matches.sort_by_key(|it| !it.same_codewords);
        Self {
            found,
            matches,
            are_stronger,
        }
    }

    pub fn json(&self) -> Value {
        let code = &self.found.code;
        json!({
            "code_bits": code.code_bits(),
            "data_bits": code.data_bits(),
            "check_bits": code.check_bits(),
            "samples": self.found.samples,
            "spare_samples": self.found.spare_samples,
            "invert": code.matrix().odd.to_word(code.check_bits()).to_string(),
            "equations": equations(code),
            "matches": self.matches,
        })
    }
}
