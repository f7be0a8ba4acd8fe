//! Integration tests, a module for each capability.

mod common;

mod check;
mod code_files;
mod datasheet;
mod families;
mod identify;
mod images;
mod info;
mod lab;
mod play;
mod presets;
mod prove;
mod ram;
mod textbook;
mod words;
