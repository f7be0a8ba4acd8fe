//! Where each tool is on each system, and how to install it.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::bits::error::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tool {
    Iverilog,
    Vvp,
    Yosys,
    /// It comes with Yosys.
    Abc,
    NextpnrIce40,
    OpenSta,
    Ghdl,
    /// One that takes the options of GCC.
    CCompiler,
}

impl Tool {
    /// The names that it goes by, in the order of preference.
    fn programs(self) -> &'static [&'static str] {
        match self {
            Self::Iverilog => &["iverilog"],
            Self::Vvp => &["vvp"],
            Self::Yosys => &["yosys"],
            Self::Abc => &["yosys-abc", "berkeley-abc", "abc"],
            Self::NextpnrIce40 => &["nextpnr-ice40"],
            Self::OpenSta => &["sta"],
            Self::Ghdl => &["ghdl"],
            Self::CCompiler => &["cc", "gcc", "clang"],
        }
    }

    fn how_to_install(self, system: System) -> String {
        let (product, apt, on_macos, on_windows) = match self {
            Self::Iverilog | Self::Vvp => (
                "Icarus Verilog",
                "iverilog",
                "brew install icarus-verilog",
                Some("`winget install Icarus.Verilog`"),
            ),
            Self::Yosys | Self::Abc => ("Yosys", "yosys", "brew install yosys", None),
            Self::NextpnrIce40 => (
                "nextpnr",
                "nextpnr-ice40",
                "brew install nextpnr-ice40",
                None,
            ),
            Self::OpenSta => {
                return match system {
                    System::Linux => "install OpenSTA: `sudo apt install opensta`, or build it",
                    _ => "install OpenSTA: build it (github.com/The-OpenROAD-Project/OpenSTA)",
                }
                .to_owned();
            }
            Self::Ghdl => (
                "GHDL",
                "ghdl",
                "brew install ghdl",
                Some("`pacman -S mingw-w64-ucrt-x86_64-ghdl` in MSYS2"),
            ),
            Self::CCompiler => (
                "a C compiler",
                "gcc",
                "xcode-select --install",
                Some("`pacman -S mingw-w64-ucrt-x86_64-gcc` in MSYS2"),
            ),
        };
        let how = match (system, on_windows) {
            (System::Linux, _) => format!("`sudo apt install {apt}`, or the like on your system"),
            (System::MacOs, _) => format!("`{on_macos}`"),
            (System::Windows, Some(line)) => line.to_owned(),
            (System::Windows, None) => format!(r"unpack {SUITE_RELEASES} as C:\oss-cad-suite"),
        };
        format!("install {product}: {how}")
    }

    /// The path is absolute, because the tool runs in another folder.
    pub fn find(self) -> Result<PathBuf> {
        Ok(self.locate()?.program)
    }

    /// A command that runs in `folder`, keeps its temporary files there, and has no input.
    pub fn command(self, folder: &Path) -> Result<Command> {
        let found = self.locate()?;
        let mut command = Command::new(found.program);
        command.current_dir(folder).stdin(Stdio::null());
        command.env("TMPDIR", ".").env("TMP", ".");
        command.envs(found.search_path.map(|path| ("PATH", path)));
        Ok(command)
    }

    fn locate(self) -> Result<Found> {
        let names = || self.programs().iter();
        let on_path = names().find_map(|name| which::which(name).ok());
        let on_path = on_path.map(|program| Found {
            program,
            search_path: None,
        });
        let in_folder = |folder: PathBuf| {
            Some(Found {
                program: names().find_map(|name| which::which(folder.join(name)).ok())?,
                search_path: search_path_with(&folder),
            })
        };
        let found = on_path.or_else(|| System::HOST.usual_folders().find_map(in_folder));
        let absolute = |found: Found| {
            let program = std::path::absolute(found.program).ok()?;
            Some(Found { program, ..found })
        };
        found.and_then(absolute).ok_or_else(|| {
            let problem = format!("{} is not on the PATH", self.programs()[0]);
            Error::machine(problem, self.how_to_install(System::HOST))
        })
    }
}

const SUITE_RELEASES: &str = "the OSS CAD Suite (github.com/YosysHQ/oss-cad-suite-build)";

struct Found {
    program: PathBuf,
    /// The PATH that it needs, if eccgen's own does not lead to it.
    search_path: Option<OsString>,
}

/// A tool looks on the PATH for its helpers, and on Windows for its libraries too.
fn search_path_with(folder: &Path) -> Option<OsString> {
    let inherited = env::var_os("PATH").filter(|path| !path.is_empty());
    let libraries = cfg!(windows).then(|| folder.with_file_name("lib"));
    let own = [folder.to_owned()].into_iter().chain(libraries);
    env::join_paths(own.chain(inherited.iter().flat_map(env::split_paths))).ok()
}

#[derive(Debug, Clone, Copy)]
enum System {
    /// Or another Unix.
    Linux,
    MacOs,
    Windows,
}

impl System {
    const HOST: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::MacOs
    } else {
        Self::Linux
    };

    /// Where installers put the tools, often without adding them to the PATH.
    fn usual_folders(self) -> impl Iterator<Item = PathBuf> {
        let fixed: &[&str] = match self {
            Self::Linux => &["/opt/oss-cad-suite/bin"],
            Self::MacOs => &["/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"],
            Self::Windows => &[
                r"C:\iverilog\bin",
                r"C:\Program Files\iverilog\bin",
                r"C:\oss-cad-suite\bin",
                r"C:\msys64\ucrt64\bin",
                r"C:\msys64\mingw64\bin",
            ],
        };
        let suite = env::home_dir().map(|home| home.join("oss-cad-suite").join("bin"));
        let suite = suite.filter(|folder| folder.is_absolute());
        fixed.iter().map(PathBuf::from).chain(suite)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_has_the_install_line_of_each_message() {
        let manual = include_str!("../../../docs/install.md");
        for system in [System::Linux, System::MacOs, System::Windows] {
            use Tool::*;
            for tool in [Iverilog, Vvp, Yosys, NextpnrIce40, OpenSta, Ghdl, CCompiler] {
                let advice = tool.how_to_install(system);
                let line = advice.split(['`', '(', ')']).nth(1).unwrap();
                assert!(manual.contains(line), "{line}");
            }
        }
    }
}
