//! What the tests need to know of a chip.

use embedded_graphics::{pixelcolor::BinaryColor, primitives::Rectangle};
use ssd13xx_core::{
    ControlPins, Direction, Error, Mode, Unbuffered,
    chip::{Chip, Settings},
    format::Format,
};
use ssd13xx_sim::Delay;

use super::{
    Change, Drawing, Module, Wires,
    driver::{Asynch, Blocking},
};

pub const LACKING: Result<(), Error> = Err(Error::Rule("this chip lacks the feature"));

/// A chip under test.
pub trait Subject: Chip<Format: Format<Color: From<BinaryColor>>> + 'static {
    type Wires: Wires;

    /// A panel that can be bought.
    fn preset() -> Module<Self>;

    /// The least glass that shows a fault, for tests that start thousands of displays.
    fn small() -> Module<Self> {
        Self::preset()
    }

    fn change(change: Change, settings: &mut Settings<Self>) -> Result<(), Error>;

    fn draw(_: &mut Blocking<Self, Unbuffered>, _: &Drawing) -> Result<(), Error> {
        LACKING
    }

    fn scroll_content<M: Mode, P: ControlPins>(
        _: &mut Blocking<Self, M, P>,
        _: &Rectangle,
        _: Direction,
        _: &mut Delay,
    ) -> Result<(), Error> {
        LACKING
    }

    async fn scroll_content_async<M: Mode, P: ControlPins>(
        _: &mut Asynch<Self, M, P>,
        _: &Rectangle,
        _: Direction,
        _: &mut Delay,
    ) -> Result<(), Error> {
        LACKING
    }
}

/// Makes a test for each chip of each of these functions, which are generic over a [`Subject`].
macro_rules! on_each_chip {
    ($($test:ident),* $(,)?) => {$(
        mod $test {
            $crate::support::on_each_chip!(@tests $test:
                ssd1315 Ssd1315, ssd1320 Ssd1320, ssd1320_pair Ssd1320Pair,
                ssd1322 Ssd1322, ssd1357 Ssd1357);
        }
    )*};
    (@tests $test:ident: $($name:ident $chip:ident),*) => {$(
        #[test]
        fn $name() {
            super::$test::<$crate::support::$chip>();
        }
    )*};
}
pub(crate) use on_each_chip;
