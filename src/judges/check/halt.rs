//! Why the judging of a module ends early.

use std::fmt;

use super::judgement::{Finding, Judgement};
use crate::bits::error::{Error, Result};

#[derive(Debug)]
pub(super) enum Halt {
    Fault(Finding),
    Unjudged(Reason),
    Error(Error),
}

/// Why a module cannot be judged.
#[derive(Debug)]
pub(super) enum Reason {
    NoCodec,
    Serial,
    /// Its simulation did not reach the end, through no known fault of its logic.
    Unfinished(String),
    /// It has a feature that `check` cannot handle, and may be no codec at all.
    Unsupported(String),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoCodec => "its ports and behaviour are not those of an encoder or a decoder",
            Self::Serial => "it seems to be serial, and only whole words can be judged",
            Self::Unfinished(text) | Self::Unsupported(text) => text,
        })
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Halt {
    pub fn unfinished(reason: impl ToString) -> Self {
        Self::Unjudged(Reason::Unfinished(reason.to_string()))
    }

    pub fn unsupported(reason: impl Into<String>) -> Self {
        Self::Unjudged(Reason::Unsupported(reason.into()))
    }

    pub fn recorded_in(self, mut judgement: Judgement) -> Result<Judgement> {
        match self {
            Self::Fault(fault) => judgement.faults.push(fault),
            Self::Unjudged(reason) => judgement.reason = Some(reason.to_string()),
            Self::Error(error) => return Err(error),
        }
        Ok(judgement.concluded())
    }
}
