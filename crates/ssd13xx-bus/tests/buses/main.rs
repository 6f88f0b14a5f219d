//! The buses against models of the wire. Expected bytes, levels and times are the datasheets'.

mod adapters;
mod board;
mod i2c;
mod parallel;
mod support;
mod three_wire;
