//! The `eccgen` program.

fn main() -> std::process::ExitCode {
    eccgen::run_command_line()
}
