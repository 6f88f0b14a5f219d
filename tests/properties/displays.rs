//! The displays under test.

use ssd13xx_core::{Display, Order};
use ssd13xx_sim::Chip;

use crate::support::*;

/// A buffer that does not begin on a word, which the diff mode's comparison has to notice.
struct Skewed(Vec<u8>);

impl AsRef<[u8]> for Skewed {
    fn as_ref(&self) -> &[u8] {
        &self.0[1..]
    }
}

impl AsMut<[u8]> for Skewed {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0[1..]
    }
}

pub fn skewed_diff<C: Subject>(module: &Module<C>) -> Setup {
    module.setup(Mode::Diff, |panel, board| {
        let buffer = Skewed(vec![0; panel.diff_buffer_len() + 1]);
        assert_eq!(buffer.as_ref().as_ptr().addr() % 2, 1);
        let display = Display::new_diff(Wires::on(board), panel, buffer);
        driver::framed(display, board.oled.delay())
    })
}

pub fn blocking<C: Subject>(module: &Module<C>) -> [Setup; 4] {
    [
        module.buffered(),
        skewed_diff(module),
        module.mono(),
        module.unbuffered(),
    ]
}

pub fn asynch<C: Subject>(module: &Module<C>) -> [Setup; 3] {
    [
        module.with_pins_async(),
        module.diff_async(),
        module.unbuffered_async(),
    ]
}

/// The last page of this glass has only seven rows.
pub fn ssd1315_96x39() -> Module<Ssd1315> {
    let bonding = Bonding {
        width: 96,
        height: 39,
        segments: (0, Order::Descending),
        commons: (0, Order::Descending),
    };
    bonding.module(Chip::Ssd1315).unwrap()
}

/// Mono frames have pages, so rows that do not fill the last one are a case of their own.
pub fn ssd1357_37x21() -> Module<Ssd1357> {
    let bonding = Bonding {
        width: 37,
        height: 21,
        segments: (91, Order::Descending),
        commons: (107, Order::Ascending),
    };
    bonding.module(Chip::Ssd1357).unwrap()
}
