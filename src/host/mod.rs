//! The machine: the disk, image files, and other programs.

pub(crate) mod disk;

#[cfg(feature = "cli")]
pub(crate) mod archive;
#[cfg(feature = "cli")]
pub(crate) mod image;
#[cfg(feature = "cli")]
pub(crate) mod liberty;
#[cfg(feature = "cli")]
pub(crate) mod simulation;
#[cfg(feature = "cli")]
pub(crate) mod tools;
