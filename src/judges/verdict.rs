//! What `sim`, `prove` and `check` conclude about a design, and the exit status that follows.

use serde::Serialize;

use crate::bits::error::{Error, Result};

/// From best to worst. A fault that was shown outweighs a doubt.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    Pass,
    /// The design was shown to be neither right nor wrong.
    #[default]
    Unjudged,
    Fail,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Unjudged => "unjudged",
            Self::Fail => "fail",
        }
    }

    /// The verdict on several designs together. If there are none, nothing has passed.
    pub fn worst(verdicts: impl IntoIterator<Item = Self>) -> Self {
        verdicts.into_iter().max().unwrap_or(Self::Unjudged)
    }

    /// How many passed, failed, and were not judged.
    pub fn tally(verdicts: impl Iterator<Item = Self> + Clone) -> [usize; 3] {
        let count = |wanted| verdicts.clone().filter(|&each| each == wanted).count();
        [Self::Pass, Self::Fail, Self::Unjudged].map(count)
    }

    /// How a command ends: `Ok(true)` exits with 0, `Ok(false)` with 1, and the error with 2.
    pub fn passed(self, why_unjudged: impl FnOnce() -> Error) -> Result<bool> {
        match self {
            Self::Unjudged => Err(why_unjudged()),
            judged => Ok(judged == Self::Pass),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::{self, Fail, Pass, Unjudged};

    #[test]
    fn a_fault_outweighs_a_doubt_and_nothing_is_no_pass() {
        assert_eq!(Verdict::worst([Pass, Fail, Unjudged]), Fail);
        assert_eq!(Verdict::worst([Unjudged, Pass]), Unjudged);
        assert_eq!(Verdict::worst([]), Unjudged);
    }
}
