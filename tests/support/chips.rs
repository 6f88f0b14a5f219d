//! The chips under test.

use embedded_graphics::primitives::Rectangle;
use ssd13xx_core::{
    ControlPins, Direction, Error, Glass, Mode, Order, Pair, Panel, Setting, Unbuffered,
    chip::Settings,
    format::{Format, GrayTwoSegments},
    settings::{Contrast, DisplayMode, LinearGray, StopScroll},
};
use ssd13xx_sim::{Chip, Delay};

use super::{
    Change, Drawing, Module, Subject, Wire,
    driver::{Asynch, Blocking},
    registers,
    subject::LACKING,
};

pub type Ssd1315 = ssd1315::Controller;
pub type Ssd1320 = ssd1320::Controller;
pub type Ssd1320Pair = ssd1320::Controller<ssd1320::Dual>;
pub type Ssd1322 = ssd1322::Controller;
pub type Ssd1322TwoSegments = ssd1322::Controller<GrayTwoSegments>;
pub type Ssd1357 = ssd1357::Controller;

/// Glass as a user would describe it.
#[derive(Clone, Copy, Debug)]
pub struct Bonding {
    pub width: u16,
    pub height: u16,
    pub segments: (u16, Order),
    pub commons: (u16, Order),
}

impl Bonding {
    /// Off centre, so that each orientation has offsets of its own.
    const fn small(first_common: u16) -> Self {
        Self {
            width: 40,
            height: 24,
            segments: (8, Order::Ascending),
            commons: (first_common, Order::Descending),
        }
    }

    /// The driver's panel and the emulator's, or why the driver refuses it.
    pub fn module<C: Subject<Script = [u8; N]>, const N: usize>(
        self,
        chip: Chip,
    ) -> Result<Module<C>, Error> {
        let (segments, commons) = (self.segments, self.commons);
        let glass = Glass::new(self.width, self.height)
            .with_segments(segments.0, segments.1)
            .with_commons(commons.0, commons.1);
        let panel = Panel::new(glass)?;
        let order = |order| match order {
            Order::Ascending => ssd13xx_sim::Order::Ascending,
            Order::Descending => ssd13xx_sim::Order::Descending,
        };
        let glass = ssd13xx_sim::Panel::builder(chip, self.width.into(), self.height.into())
            .first_segment(segments.0.into())
            .segment_order(order(segments.1))
            .first_common(commons.0.into())
            .common_order(order(commons.1))
            .segments_per_pixel(C::Format::SEGMENTS_PER_PIXEL.into())
            .build()
            .unwrap_or_else(|cause| panic!("the driver takes {self:?}, but {cause}"));
        Ok(Module { panel, glass })
    }
}

/// The `change` of a chip: the settings that all have, and then its own.
macro_rules! changes {
    ($registers:ident, gray $table:ty $(, $($more:tt)*)?) => {
        changes! {
            $registers,
            Change::Gamma(true) => <$table>::from_gamma(2.2, 120)?,
            Change::Gamma(false) => LinearGray,
            $($($more)*)?
        }
    };
    ($registers:ident, $($pattern:pat => $setting:expr),* $(,)?) => {
        fn change(change: Change, settings: &mut Settings<Self>) -> Result<(), Error> {
            match change {
                Change::Contrast(level) => Contrast(level).apply(settings),
                Change::Invert(true) => DisplayMode::Inverted.apply(settings),
                Change::Invert(false) => DisplayMode::Normal.apply(settings),
                Change::Register(command) => registers::$registers(command, settings),
                $($pattern => $setting.apply(settings),)*
                _ => LACKING,
            }
        }
    };
}

impl Subject for Ssd1315 {
    type Wires = Wire;

    fn preset() -> Module<Self> {
        Module::named("ssd1315-128x64", ssd1315::panels::P128X64)
    }

    fn small() -> Module<Self> {
        Bonding::small(5).module(Chip::Ssd1315).unwrap()
    }

    changes! {
        ssd1315,
        Change::Scroll(Direction::Left) => ssd1315::Scroll::diagonal(Direction::Left, 1),
        Change::Scroll(direction) => ssd1315::Scroll::horizontal(direction),
        Change::StopScroll => StopScroll,
    }

    fn scroll_content<M: Mode, P: ControlPins>(
        display: &mut Blocking<Self, M, P>,
        area: &Rectangle,
        direction: Direction,
        delay: &mut Delay,
    ) -> Result<(), Error> {
        display.scroll_content(area, direction, delay)
    }

    async fn scroll_content_async<M: Mode, P: ControlPins>(
        display: &mut Asynch<Self, M, P>,
        area: &Rectangle,
        direction: Direction,
        delay: &mut Delay,
    ) -> Result<(), Error> {
        display.scroll_content(area, direction, delay).await
    }
}

impl Subject for Ssd1320 {
    type Wires = Wire;

    fn preset() -> Module<Self> {
        Module::named("ssd1320-128x72", ssd1320::panels::P128X72)
    }

    fn small() -> Module<Self> {
        Bonding::small(5).module(Chip::Ssd1320).unwrap()
    }

    changes!(ssd1320, gray ssd1320::GrayTable);
}

impl Subject for Ssd1320Pair {
    type Wires = Pair<Wire>;

    fn preset() -> Module<Self> {
        Module::named("ssd1320-320x132", ssd1320::panels::P320X132)
    }

    changes!(ssd1320, gray ssd1320::GrayTable);
}

impl Subject for Ssd1322 {
    type Wires = Wire;

    fn preset() -> Module<Self> {
        Module::named("ssd1322-256x64-zjy", ssd1322::panels::P256X64_ZJY)
    }

    fn small() -> Module<Self> {
        Bonding::small(0).module(Chip::Ssd1322).unwrap()
    }

    changes!(ssd1322, gray ssd1322::GrayTable);
}

impl Subject for Ssd1322TwoSegments {
    type Wires = Wire;

    fn preset() -> Module<Self> {
        Module::named("ssd1322-128x64", ssd1322::panels::P128X64)
    }

    changes!(ssd1322, gray ssd1322::GrayTable);
}

/// The SSD1357 in each `$format`. It can be drawn on directly, unless two pixels share an address.
macro_rules! depths {
    ($($format:ident $($draw:ident)?),*) => {$(
        impl Subject for ssd1357::Controller<ssd1357::$format> {
            type Wires = Wire;

            fn preset() -> Module<Self> {
                Module::named("ssd1357-64x64", ssd1357::panels::P64X64.with_depth().unwrap())
            }

            fn small() -> Module<Self> {
                Bonding::small(5).module(Chip::Ssd1357).unwrap()
            }

            changes! {
                ssd1357,
                gray ssd1357::GrayTable,
                Change::Scroll(direction) => ssd1357::Scroll::horizontal(direction),
                Change::StopScroll => StopScroll,
            }

            $(fn $draw(on: &mut Blocking<Self, Unbuffered>, drawing: &Drawing) -> Result<(), Error> {
                drawing.on_target(on)
            })?
        }
    )*};
}

depths!(Color256 draw, Color65k draw, Color262k draw);
depths!(Color65kWide draw, Color262kWide draw, Color262kWidePairs);
