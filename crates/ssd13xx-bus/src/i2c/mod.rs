//! The two I2C buses.

mod bulk;
mod portable;
mod protocol;

pub use self::bulk::BulkI2c;
pub use self::portable::PortableI2c;
pub use self::protocol::Address;
