//! Random sequences of calls and faults give the picture of the plain reference.

#[path = "../support/mod.rs"]
mod support;

mod framed;
mod runner;
mod shapes;
mod unbuffered;
