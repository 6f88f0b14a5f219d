//! A file for each chip: the bytes of every setting and call, against its datasheet.
//!
//! Expectations are hexadecimal. Bytes in brackets go with D/C# high, and the others with it low.
//! `bench` records the bytes of single calls. `script` checks a panel's whole `init` and a flush, as
//! the pins and buses of embedded-hal-mock see them.

mod bench;
mod datasheet;
mod mocks;
mod script;

mod sh1106;
mod sh1107;
mod ssd1305;
mod ssd1306;
mod ssd1309;
mod ssd1315;
mod ssd1320;
mod ssd1322;
mod ssd1325;
mod ssd1327;
mod ssd1331;
mod ssd1351;
mod ssd1357;
mod ssd1362;

use std::sync::LazyLock;

pub use datasheet::{Datasheet, bytes_of, send};
use rig::Module;

macro_rules! find_datasheet {
    ($($chip:ident $controllers:tt)*) => {
        /// A chip in the table of panels does not compile until it has its file here.
        pub fn datasheet(module: &Module) -> &'static Datasheet {
            $(if module.name == stringify!($chip) {
                static DATASHEET: LazyLock<Datasheet> = LazyLock::new($chip::datasheet);
                return &DATASHEET;
            })*
            unreachable!("every module comes from the table")
        }
    };
}

rig::with_panels!(find_datasheet);
