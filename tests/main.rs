//! Integration tests, a module for each capability.

mod common;

mod c;
mod check;
mod code_files;
mod datasheet;
mod families;
mod flows;
mod folders;
mod generate;
mod grade;
mod handout;
mod help;
mod identify;
mod images;
mod info;
mod lab;
mod layers;
mod machine;
mod manual;
mod memories;
mod packaging;
mod play;
mod ports;
mod presets;
mod prove;
mod quiz;
mod ram;
mod regression;
mod release;
mod sim;
mod stronger;
mod synth;
mod textbook;
mod vhdl;
mod words;
