//! A panel as the driver knows it, and as the emulator does.

use std::rc::Rc;

use embedded_graphics::prelude::Size;
use ssd13xx_core::{
    Error, Glass, Order, Orientation, Panel, Rotation,
    chip::Axes,
    format::{BusWidth, Format},
};
use ssd13xx_sim::{Chip, Emulator};

use crate::{
    Board, Change, Color, Drivable, Driver, Effort, Framing, Mode, Pins, Setup, Style, Wires,
    driver, is_sideways, turned,
};

/// A panel of any chip.
#[derive(Clone)]
pub struct Module {
    /// The chip's module in `ssd13xx`.
    pub name: &'static str,
    pub glass: ssd13xx_sim::Panel,
    pub effort: Effort,
    /// The bits of the chip's colour.
    pub bits: usize,
    /// The bytes of one row or page.
    pub line_len: usize,
    pub segments_per_pixel: u32,
    pixels_per_group: u32,
    pub bus_width: BusWidth,
    pub axes: Axes,
    pub(crate) panel: Rc<dyn AnyPanel>,
}

pub(crate) trait AnyPanel {
    fn accepts(&self, change: Change) -> bool;
    fn driver(&self, setup: &Setup, board: &Board) -> Driver;
}

impl<C: Drivable> AnyPanel for Panel<C> {
    fn accepts(&self, change: Change) -> bool {
        self.with(change).is_ok()
    }

    fn driver(&self, setup: &Setup, board: &Board) -> Driver {
        driver::build(*self, setup, board)
    }
}

macro_rules! setups {
    ($($blocking:ident, $asynch:ident: $mode:ident, $pins:ident;)*) => {$(
        pub fn $blocking(&self) -> Setup {
            self.setup(Mode::$mode, Pins::$pins, Style::Blocking)
        }

        pub fn $asynch(&self) -> Setup {
            self.setup(Mode::$mode, Pins::$pins, Style::Async)
        }
    )*};
}

impl Module {
    pub fn new<C: Drivable>(name: &'static str, Typed { panel, glass }: Typed<C>) -> Self {
        Self {
            name,
            glass,
            effort: Effort::Short,
            bits: <C::Format as Format>::Color::BITS,
            line_len: panel.band_len(1),
            segments_per_pixel: C::Format::SEGMENTS_PER_PIXEL.into(),
            pixels_per_group: C::Format::PIXELS_PER_GROUP.into(),
            bus_width: C::Format::BUS_WIDTH,
            axes: C::AXES,
            panel: Rc::new(panel),
        }
    }

    setups! {
        buffered, buffered_async: Buffered, None;
        diff, diff_async: Diff, None;
        mono, mono_async: Mono, None;
        unbuffered, unbuffered_async: Unbuffered, None;
        with_pins, with_pins_async: Buffered, ResetAndVcc;
    }

    pub fn every_mode(&self) -> [Setup; 4] {
        [self.buffered(), self.diff(), self.mono(), self.unbuffered()]
    }

    fn setup(&self, mode: Mode, pins: Pins, style: Style) -> Setup {
        Setup {
            module: self.clone(),
            mode,
            pins,
            style,
            framing: match self.bus_width {
                BusWidth::Word => Framing::Wide8080,
                _ => Framing::Spi,
            },
            skew: 0,
            reset_timing: None,
            has_stable_supply: false,
            own_driver: None,
        }
    }

    pub fn chip(&self) -> Chip {
        self.glass.chip()
    }

    pub fn size(&self) -> Size {
        Size::new(self.glass.width(), self.glass.height())
    }

    /// The upright pixels that share an address, or that go to the bus together.
    pub fn grid(&self) -> Size {
        let (dots, rows) = self.chip().address_size();
        Size::new(dots / self.segments_per_pixel * self.pixels_per_group, rows)
    }

    /// The segments and the commons of one controller.
    pub fn ram_size(&self) -> Size {
        turned(self.chip().ram_size().into(), self.along_rows())
    }

    /// An orientation in which x runs along the chip's rows.
    pub fn along_rows(&self) -> Orientation {
        Orientation::new(match self.axes {
            Axes::Usual => Rotation::Deg0,
            Axes::Exchanged => Rotation::Deg90,
        })
    }

    /// The pixels of the glass along the chip's rows, and its number of those rows.
    pub fn scan_size(&self) -> Size {
        turned(self.size(), self.along_rows())
    }

    /// Whether x runs across the chip's rows in `orientation`.
    pub fn is_transposed(&self, orientation: Orientation) -> bool {
        is_sideways(orientation) != is_sideways(self.along_rows())
    }

    /// Whether the driver lets this panel start with `change`.
    pub fn accepts(&self, change: Change) -> bool {
        self.panel.accepts(change)
    }
}

/// A panel with its type, for the few tests that make a display of their own.
pub struct Typed<C: Drivable> {
    pub panel: Panel<C>,
    pub glass: ssd13xx_sim::Panel,
}

impl<C: Drivable> Typed<C> {
    pub fn named(name: &str, panel: Panel<C>) -> Self {
        let glass = ssd13xx_sim::Panel::named(name).unwrap();
        Self { panel, glass }
    }

    /// The same chip behind small glass.
    pub fn small(&self) -> Self {
        match C::CONTROLLERS {
            1 => Bonding::on_small(|glass| glass.typed(self.glass.chip())),
            _ => Self::named(self.glass.name(), self.panel),
        }
    }

    /// The buses to `oled`, on SPI.
    pub fn bus(oled: &Emulator) -> C::Wires {
        Wires::on(&Board::new(oled.clone(), Framing::Spi))
    }
}

/// Glass as a user would describe it, but with its width along the segments on every chip.
#[derive(Clone, Copy, Debug)]
pub struct Bonding {
    pub width: u16,
    pub height: u16,
    pub segments: (u16, Order),
    pub commons: (u16, Order),
}

impl Bonding {
    /// Gives `bond` glass that is off centre, so that each orientation has offsets of its own.
    pub fn on_small<T>(bond: impl Fn(Self) -> Result<T, Error>) -> T {
        let from_common = |first| Self {
            width: 40,
            height: 24,
            segments: (8, Order::Ascending),
            commons: (first, Order::Descending),
        };
        // On some chips, glass has to start at the first common.
        let bonded = bond(from_common(5)).or_else(|_| bond(from_common(0)));
        bonded.unwrap()
    }

    /// The driver's panel and the emulator's, or why the driver refuses it.
    pub fn typed<C: Drivable>(mut self, chip: Chip) -> Result<Typed<C>, Error> {
        if C::AXES == Axes::Exchanged {
            (self.width, self.height) = (self.height, self.width);
        }
        let (segments, commons) = (self.segments, self.commons);
        let glass = Glass::new(self.width, self.height)
            .with_segments(segments.0, segments.1)
            .with_commons(commons.0, commons.1);
        let panel = C::panel(glass)?;
        let glass = self.emulated(chip, C::Format::SEGMENTS_PER_PIXEL.into());
        Ok(Typed { panel, glass })
    }

    fn emulated(self, chip: Chip, segments_per_pixel: u32) -> ssd13xx_sim::Panel {
        let order = |order| match order {
            Order::Ascending => ssd13xx_sim::Order::Ascending,
            Order::Descending => ssd13xx_sim::Order::Descending,
        };
        ssd13xx_sim::Panel::builder(chip, self.width.into(), self.height.into())
            .first_segment(self.segments.0.into())
            .segment_order(order(self.segments.1))
            .first_common(self.commons.0.into())
            .common_order(order(self.commons.1))
            .segments_per_pixel(segments_per_pixel)
            .build()
            .unwrap_or_else(|cause| panic!("the driver takes {self:?}, but {cause}"))
    }
}
