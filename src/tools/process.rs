//! Running a program under limits of time and output.

use std::io::{self, Read};
use std::process::{Child, Command};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::interrupt::OnInterrupt;
use crate::error::{Error, Result};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits {
    pub time: Duration,
    pub output_bytes: u64,
}

impl Limits {
    /// This much time, and more output than any tool gives when it works.
    pub fn of(time: Duration) -> Self {
        Self {
            time,
            output_bytes: 16 << 20,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Succeeded,
    Failed,
    TimedOut,
    Flooded,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub ending: Ending,
    /// Standard output and standard error, as they came.
    pub output: String,
}

/// A running program. Dropping it kills the program and whatever that started.
#[derive(Debug)]
pub(crate) struct Running {
    pub child: Child,
    _kill: OnInterrupt,
}

impl Running {
    pub fn spawn(mut command: Command) -> Result<Self> {
        // iverilog and yosys do their work in child processes, which must die with them.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let child = command
            .spawn()
            .map_err(|cause| cannot_run(&command, &cause))?;
        let group = child.id();
        Ok(Self {
            child,
            _kill: OnInterrupt::new(move || kill_group(group)),
        })
    }

    fn wait_until(&mut self, deadline: Instant) -> Ending {
        loop {
            match self.child.try_wait() {
                Ok(Some(status)) if status.success() => return Ending::Succeeded,
                Ok(None) if Instant::now() < deadline => thread::sleep(Duration::from_millis(1)),
                Ok(None) => return Ending::TimedOut,
                _ => return Ending::Failed,
            }
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            kill_group(self.child.id());
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

pub(crate) fn run(mut command: Command, limits: Limits) -> Result<Run> {
    let pipe = io::pipe().and_then(|(reader, writer)| Ok((reader, writer.try_clone()?, writer)));
    let (reader, stdout, stderr) = pipe.map_err(|cause| cannot_run(&command, &cause))?;
    command.stdout(stdout).stderr(stderr);
    let deadline = Instant::now() + limits.time;
    let mut running = Running::spawn(command)?;

    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut output = Vec::new();
        let _ = reader
            .take(limits.output_bytes + 1)
            .read_to_end(&mut output);
        let _ = sender.send(output);
    });
    let (ending, output) = match receiver.recv_timeout(limits.time) {
        Ok(output) if output.len() as u64 > limits.output_bytes => (Ending::Flooded, output),
        Ok(output) => (running.wait_until(deadline), output),
        Err(_) => {
            drop(running);
            (
                Ending::TimedOut,
                receiver
                    .recv_timeout(Duration::from_secs(1))
                    .unwrap_or_default(),
            )
        }
    };
    Ok(Run {
        ending,
        output: String::from_utf8_lossy(&output).into_owned(),
    })
}

fn cannot_run(command: &Command, cause: &io::Error) -> Error {
    let program = command.get_program().display();
    Error::new(
        format!("cannot run {program}: {cause}"),
        "check its installation",
    )
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};

    if let Some(group) = Pid::from_raw(leader as i32) {
        let _ = kill_process_group(group, Signal::KILL);
    }
}

#[cfg(not(unix))]
fn kill_group(_leader: u32) {}
