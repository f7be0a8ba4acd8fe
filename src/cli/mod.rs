//! The command line. Each subcommand has a file that parses, calls the library and prints.

#[macro_use]
mod print;

mod check;
mod choices;
mod completions;
mod decode;
mod design;
mod encode;
mod fifo;
mod generate;
mod grade;
mod help;
mod identify;
mod images;
mod info;
mod lab;
mod list;
mod options;
mod play;
pub(crate) mod program;
mod prove;
mod quiz;
mod ram;
mod rtl;
mod sim;
mod synth;
mod words;

/// How a job that could be done came out. One that could not is an `Err`, and exits 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Success,
    /// The hardware failed, or a word is uncorrectable.
    Failure,
}

impl Outcome {
    fn success_if(all_is_well: bool) -> Self {
        if all_is_well {
            Self::Success
        } else {
            Self::Failure
        }
    }
}
