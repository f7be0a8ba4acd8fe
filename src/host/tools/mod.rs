//! Finding and running other programs, under limits. Nothing here knows about codes.

pub(crate) mod abc;
pub(crate) mod clock;
pub(crate) mod ghdl;
pub(crate) mod icarus;
mod installed;
pub(crate) mod interrupt;
pub(crate) mod janitor;
pub(crate) mod legality;
pub(crate) mod opensta;
pub(crate) mod parallel;
pub(crate) mod process;
pub(crate) mod scratch;
mod second_parser;
mod tree;
mod worker;
pub(crate) mod yosys;

use std::process::ExitCode;

pub(crate) use installed::Tool;

/// Does a worker's job, if this process was started for one. The program calls this first.
pub(crate) fn work_if_asked() -> Option<ExitCode> {
    match &*worker::own_job()? {
        janitor::JOB => janitor::serve(),
        second_parser::JOB => second_parser::serve(),
        _ => return None,
    }
    Some(ExitCode::SUCCESS)
}
