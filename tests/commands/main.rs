//! The bytes of every setting and call, against the datasheets.
//!
//! Expectations are hexadecimal. Bytes in brackets go with D/C# high, and the others with it low.

mod ssd1315;
mod ssd1320;
mod ssd1322;
mod ssd1357;
mod support;
