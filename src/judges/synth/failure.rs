//! What to say when a synthesis tool gives no result.

use crate::bits::error::{Error, Result};
use crate::host::tools::process::{Ending, Run};
use crate::host::tools::yosys;

/// The output of a run that succeeded.
pub(super) fn check(program: &str, run: Run) -> Result<String> {
    match run.ending {
        Ending::Succeeded => Ok(run.output),
        Ending::TimedOut => Err(out_of_time(program)),
        Ending::Failed | Ending::Flooded => {
            let reason = yosys::last_error(&run).unwrap_or("it gave no reason");
            let problem = format!("{program} failed: {reason}");
            Err(Error::machine(problem, "check its installation"))
        }
    }
}

pub(super) fn out_of_time(program: &str) -> Error {
    let cure = "raise --timeout, or choose a smaller width";
    Error::unsupported(format!("{program} ran out of time"), cure)
}

pub(super) fn unreadable(what: &str) -> Error {
    let cure = "use Yosys 0.23 or later, and nextpnr 0.4 or later";
    Error::machine(format!("cannot read {what}"), cure)
}
