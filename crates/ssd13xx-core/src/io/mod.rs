//! The buses and pins that connect a chip to the microcontroller.

pub(crate) mod bus;
pub(crate) mod pins;
pub(crate) mod read;
pub(crate) mod sharing;
