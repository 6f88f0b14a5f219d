//! The displays under test.

use rig::*;
use ssd13xx_core::Order;

pub fn blocking(module: &Module) -> [Setup; 4] {
    // The diff mode's comparison has to notice a buffer that does not begin on a word.
    let mut diff = module.diff();
    diff.skew = 1;
    [module.buffered(), diff, module.mono(), module.unbuffered()]
}

pub fn asynch(module: &Module) -> [Setup; 3] {
    [
        module.with_pins_async(),
        module.diff_async(),
        module.unbuffered_async(),
    ]
}

/// The last page of this glass has only seven rows.
pub fn ssd1315_96x39() -> Module {
    let bonding = Bonding {
        width: 96,
        height: 39,
        segments: (0, Order::Descending),
        commons: (0, Order::Descending),
    };
    Subject::named("ssd1315").bonded(bonding).unwrap()
}

/// Mono frames have pages, so rows that do not fill the last one are a case of their own.
pub fn ssd1357_37x21() -> Module {
    let bonding = Bonding {
        width: 37,
        height: 21,
        segments: (91, Order::Descending),
        commons: (107, Order::Ascending),
    };
    Subject::named("ssd1357").bonded(bonding).unwrap()
}
