//! The working of an encode or a decode, as a tutor would show it.
