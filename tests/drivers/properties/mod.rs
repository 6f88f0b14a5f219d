//! After every call, the glass and the registers are as the manual says.
//!
//! The model in `model`, `glass` and `registers` is written from the manual and the datasheets.
//! `random` plays seeded calls and faults against it, and `cases` plays sequences that once went wrong.

mod calls;
mod cases;
mod displays;
mod glass;
mod model;
mod random;
mod registers;
mod session;
mod shapes;
