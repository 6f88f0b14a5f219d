//! The two I2C buses, and the probe.

mod bulk;
mod portable;
mod probe;
mod protocol;

pub use self::bulk::BulkI2c;
pub use self::portable::PortableI2c;
pub use self::probe::{Module, ProbedChip, probe, probe_async};
pub use self::protocol::Address;
