//! What `check` finds about one module: its code and its ports, or its faults.

use serde::Serialize;

use super::ports::concatenation;
use crate::codes::strength::Strength;
use crate::codes::{Code, recognize};
use crate::judges::verdict::Verdict;
use crate::parts::codec::interface::Side;
use crate::parts::header::code_flags;

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub(crate) struct Finding {
    pub problem: String,
    /// An input that shows it, or the compiler's message.
    pub example: Option<String>,
    #[serde(skip)]
    pub(super) is_of_vhdl: bool,
}

impl Finding {
    pub(super) fn new(problem: impl Into<String>) -> Self {
        Self {
            problem: problem.into(),
            example: None,
            is_of_vhdl: false,
        }
    }

    /// For a fault of the files as a whole: the tool whose message is the example.
    pub(super) fn compiler(&self) -> &'static str {
        if self.is_of_vhdl { "GHDL" } else { "Icarus" }
    }

    pub(super) fn shown(problem: impl Into<String>, example: String) -> Self {
        Self {
            example: Some(example),
            ..Self::new(problem)
        }
    }
}

/// The problem of output `bits` that are X or Z.
pub(super) fn undriven(bits: &str) -> String {
    format!(
        "The output is X or Z on {bits}. Look for a bit that is not driven, is driven twice, or \
         is read out of range."
    )
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct FoundCode {
    pub data_bits: usize,
    pub code_bits: usize,
    pub description: String,
    /// The CODE options that give the same codewords.
    pub options: Option<String>,
    /// Those of a code with these codewords that corrects more, whose strength `check` does not judge.
    #[serde(skip)]
    pub stronger_options: Option<String>,
    pub corrects: usize,
    pub detects: usize,
    #[serde(skip)]
    pub code: Code,
}

impl FoundCode {
    pub(super) fn new(code: Code, description: String) -> Self {
        let named = recognize::same_codewords(&code);
        let first_if = |test: &dyn Fn(Code) -> bool| {
            let first = named.first().filter(|it| it.build().is_ok_and(test));
            first.map(code_flags)
        };
        let Strength {
            corrects, detects, ..
        } = code.strength();
        Self {
            data_bits: code.data_bits(),
            code_bits: code.code_bits(),
            description,
            options: first_if(&|other| other.is_basic() && other.corrects() == code.corrects()),
            stronger_options: first_if(&|other| !other.is_basic() || other.corrects()),
            corrects,
            detects: detects.max(1),
            code,
        }
    }

    pub(super) fn strength(&self) -> String {
        self.code.strength().to_string()
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct PortMeaning {
    /// One port, or the concatenation of `names`.
    pub port: String,
    pub meaning: String,
    #[serde(skip)]
    names: Vec<String>,
}

#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct Tried {
    pub inputs: usize,
    pub exhaustive: bool,
}

/// The judgement of one encoder or decoder.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Judgement {
    pub module: String,
    #[serde(rename = "role")]
    pub side: Option<Side>,
    pub verdict: Verdict,
    /// Set on a pass.
    pub code: Option<FoundCode>,
    pub ports: Vec<PortMeaning>,
    pub tried: Option<Tried>,
    pub faults: Vec<Finding>,
    pub advice: Vec<String>,
    /// Why it is unjudged.
    pub reason: Option<String>,
}

impl Judgement {
    pub(super) fn new(module: &str, side: Option<Side>) -> Self {
        Self {
            module: module.to_owned(),
            side,
            verdict: Verdict::Unjudged,
            code: None,
            ports: Vec::new(),
            tried: None,
            faults: Vec::new(),
            advice: Vec::new(),
            reason: None,
        }
    }

    pub(super) fn refused(module: &str, side: Option<Side>, reason: impl ToString) -> Self {
        Self {
            reason: Some(reason.to_string()),
            ..Self::new(module, side)
        }
    }

    /// Whether `port` has a meaning, alone or as a part of a word.
    pub(super) fn explains(&self, port: &String) -> bool {
        self.ports.iter().any(|known| known.names.contains(port))
    }

    /// Says what the word on the ports with these `names` is, unless that was said already.
    pub(super) fn explain<'a>(
        &mut self,
        names: impl IntoIterator<Item = &'a String>,
        meaning: impl Into<String>,
    ) {
        let names: Vec<String> = names.into_iter().cloned().collect();
        if self.ports.iter().all(|known| known.names != names) {
            self.ports.push(PortMeaning {
                port: concatenation(&names),
                meaning: meaning.into(),
                names,
            });
        }
    }

    pub(super) fn advise(&mut self, advice: impl Into<String>) {
        self.advice.push(advice.into());
    }

    /// Sets the verdict. A module passes only if its code was found.
    pub(super) fn concluded(mut self) -> Self {
        self.verdict = match (self.faults.is_empty(), &self.reason, &self.code) {
            (false, ..) => Verdict::Fail,
            (true, None, Some(_)) => Verdict::Pass,
            (true, ..) => Verdict::Unjudged,
        };
        self.code.take_if(|_| self.verdict != Verdict::Pass);
        self
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Skipped {
    pub module: String,
    pub reason: String,
}

impl Skipped {
    pub(super) fn new(module: &str, reason: impl ToString) -> Self {
        let (module, reason) = (module.to_owned(), reason.to_string());
        Self { module, reason }
    }
}

pub(super) enum CompileFailure {
    Illegal(Finding),
    /// It may be legal, or need something that is not in the files.
    Unjudged(Box<Judgement>),
}

/// A module in a file that does not compile.
#[derive(Debug, Clone)]
pub(super) struct UncompiledModule {
    pub side: Option<Side>,
    pub is_foreign: bool,
    pub verdict: Verdict,
    /// The names in it.
    pub words: Vec<String>,
}
