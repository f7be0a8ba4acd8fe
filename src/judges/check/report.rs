//! What `check` found, as text and as JSON.

use askama::Template;
use serde::Serialize;

use super::judgement::{Finding, FoundCode, Judgement, Skipped, UncompiledModule};
use crate::bits::error::{Error, Result};
use crate::bits::text::{self, list, printable};
use crate::codes::{Code, recognize};
use crate::judges::verdict::Verdict;
use crate::parts::codec::interface::Side;

fn side_name(side: &Option<Side>) -> &'static str {
    match side {
        Some(Side::Encoder) => "encoder",
        Some(Side::Decoder) => "decoder",
        None => "module",
    }
}

#[derive(Debug, Clone, Serialize, Template)]
#[template(path = "check/report.txt")]
pub(crate) struct Report {
    pub verdict: Verdict,
    /// The first fault or refusal, or else what passed.
    pub summary: String,
    /// Those of the files as a whole.
    pub faults: Vec<Finding>,
    pub modules: Vec<Judgement>,
    pub skipped: Vec<Skipped>,
    #[serde(skip)]
    left_out: Vec<UncompiledModule>,
}

impl Report {
    pub(super) fn new(
        faults: Vec<Finding>,
        modules: Vec<Judgement>,
        skipped: Vec<Skipped>,
        left_out: Vec<UncompiledModule>,
    ) -> Self {
        let verdict = match faults.is_empty() {
            true => Verdict::worst(modules.iter().map(|module| module.verdict)),
            false => Verdict::Fail,
        };
        let mut report = Self {
            verdict,
            summary: String::new(),
            faults,
            modules,
            skipped,
            left_out,
        };
        report.summary = printable(&report.summarize());
        report
    }

    /// A submission that could not be looked at.
    pub(super) fn unjudged(reason: &str) -> Self {
        Self {
            summary: printable(reason),
            ..Self::new(Vec::new(), Vec::new(), Vec::new(), Vec::new())
        }
    }

    pub(super) fn codes(&self) -> impl Iterator<Item = &FoundCode> {
        self.modules.iter().flat_map(|module| &module.code)
    }

    /// The one code of a design that passed.
    pub fn only_code(&self) -> Result<&Code> {
        let codes = || self.codes().map(|found| &found.code);
        let is_only = |last: &&Code| codes().all(|code| recognize::have_same_codewords(code, last));
        let problem = "--save-code needs one code, and the files hold several";
        let error = Error::inapplicable(problem, "choose one with --encoder or --decoder");
        codes().last().filter(is_only).ok_or(error)
    }

    /// The worst verdict on the modules that have `side`, or may have it and do not compile.
    pub(super) fn verdict_of(&self, side: Side) -> Option<Verdict> {
        let judged = self.modules.iter().map(|m| (m.side, m.verdict));
        let left_out = self.left_out.iter().filter(|module| !module.is_foreign);
        let all = judged.chain(left_out.clone().map(|m| (m.side, m.verdict)));
        let own = all.filter(|(own, _)| *own == Some(side));
        let worst = own.map(|(_, verdict)| verdict).max()?;
        match left_out.into_iter().any(|module| module.side.is_none()) {
            true => Some(worst.max(Verdict::Unjudged)),
            false => Some(worst),
        }
    }

    fn summarize(&self) -> String {
        let trouble = |module: &Judgement| {
            let fault = module.faults.first().map(|fault| &fault.problem);
            let problem = fault.or(module.reason.as_ref())?;
            Some(format!("{}: {problem}", module.module))
        };
        let mut worst = self.modules.iter().filter(|m| m.verdict == self.verdict);
        let fault = self.faults.first().map(|fault| fault.problem.clone());
        fault
            .or_else(|| worst.find_map(trouble))
            .unwrap_or_else(|| match self.modules.is_empty() {
                true => "found no encoder or decoder; name one with --encoder or --decoder".into(),
                false => self.tally(Verdict::Pass),
            })
    }

    /// Such as `1 encoder and 2 decoders`.
    fn tally(&self, verdict: Verdict) -> String {
        let count = |side| {
            let name = side_name(&side);
            let is_counted = |m: &&Judgement| m.side == side && m.verdict == verdict;
            match self.modules.iter().filter(is_counted).count() {
                0 => None,
                1 => Some(format!("1 {name}")),
                count => Some(format!("{count} {name}s")),
            }
        };
        let sides = [Some(Side::Encoder), Some(Side::Decoder), None];
        list(sides.into_iter().filter_map(count))
    }

    fn closing(&self) -> String {
        match (self.faults.is_empty(), self.modules.is_empty()) {
            (false, _) => "the files as a whole".to_owned(),
            (true, true) => self.summary.clone(),
            (true, false) => self.tally(self.verdict),
        }
    }

    /// A line of the report: `label`, and beside it `text`, folded to the page.
    fn entry(&self, label: &str, text: &str) -> String {
        const INDENT: usize = 11;
        let text = printable(text);
        let lines = text::wrap(text.split(' '), " ", text::LINE_WIDTH - INDENT);
        let body = lines.join(&format!("\n{:INDENT$}", ""));
        format!("{:INDENT$}{body}", format!("  {label}"))
    }
}
