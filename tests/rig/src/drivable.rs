//! The calls that only some chips have, in a form that compiles for all of them.
//!
//! Two rules of Rust do the work. An inner import hides an outer one, so a chip's own `Scroll` hides
//! the stand-in. And a method of [`IfOffered`] whose bounds fail gives way to that of [`Lacks`].
//! The tests ask the emulator what a chip has, so a driver that wrongly lacks a call fails them.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Async, AsyncBus, Bus, ColorLevels, ControlPins, Direction, Display, Error, Glass, Mode, Pair,
    Panel, Setting, Unbuffered,
    chip::{Chip, ContentScroll, Settings},
    format::Format,
    settings::{LinearGray, StopScroll},
};
use ssd13xx_sim::Delay;

use crate::{
    Change, Color, Drawing, Wire, Wires,
    driver::{Asynch, Blocking},
};

type Done = Result<(), Error>;

pub(crate) const LACKING: Done = Err(Error::Rule("the driver lacks the feature"));

/// A type of controller from the table of panels.
#[allow(async_fn_in_trait)]
pub trait Drivable:
    Chip<Format: Format<Color: From<BinaryColor> + ColorLevels + std::fmt::Debug>> + 'static
{
    type Wires: Wires;

    fn panel(glass: Glass) -> Result<Panel<Self>, Error>;

    fn change(change: Change, settings: &mut Settings<Self>) -> Done;

    fn draw(display: &mut Blocking<Self, Unbuffered>, drawing: &Drawing) -> Done;

    fn scroll_content<M: Mode, P: ControlPins>(
        display: &mut Blocking<Self, M, P>,
        area: &Rectangle,
        way: Direction,
        delay: &mut Delay,
    ) -> Done;

    async fn scroll_content_async<M: Mode, P: ControlPins>(
        display: &mut Asynch<Self, M, P>,
        area: &Rectangle,
        way: Direction,
        delay: &mut Delay,
    ) -> Done;
}

struct IfOffered<T>(T);

impl<C: Chip, S: Setting<C>> IfOffered<(S, &mut Settings<C>)> {
    fn set(self) -> Done {
        let (setting, settings) = self.0;
        setting.apply(settings)
    }
}

impl<D: DrawTarget<Color: Color, Error = Error>> IfOffered<&mut D> {
    fn draw_directly(self, drawing: &Drawing) -> Done {
        drawing.on_target(self.0)
    }
}

impl<C: ContentScroll, DI: Bus, M: Mode, P: ControlPins> IfOffered<&mut Display<C, DI, M, P>> {
    fn scroll(self, area: &Rectangle, way: Direction, delay: &mut Delay) -> Done {
        self.0.scroll_content(area, way, delay)
    }
}

impl<C: ContentScroll, DI: AsyncBus, M: Mode, P: ControlPins>
    IfOffered<&mut Display<C, Async<DI>, M, P>>
{
    async fn scroll_async(self, area: &Rectangle, way: Direction, delay: &mut Delay) -> Done {
        self.0.scroll_content(area, way, delay).await
    }
}

trait Lacks: Sized {
    fn set(self) -> Done {
        LACKING
    }

    fn draw_directly(self, _: &Drawing) -> Done {
        LACKING
    }

    fn scroll(self, _: &Rectangle, _: Direction, _: &mut Delay) -> Done {
        LACKING
    }

    async fn scroll_async(self, _: &Rectangle, _: Direction, _: &mut Delay) -> Done {
        LACKING
    }

    fn diagonal(_: Direction, _rows: u8) {}
}

impl<T> Lacks for T {}

/// The stand-in on a chip with no scroll engine.
struct Scroll;

impl Scroll {
    fn horizontal(_: Direction) {}
}

/// Nobody knows which way the SSD1325 scrolls, so its setting has no direction.
trait Undirected {
    fn horizontal(way: Direction) -> Self;
}

impl Undirected for ssd13xx::ssd1325::Scroll {
    fn horizontal(way: Direction) -> Self {
        let step = if way == Direction::Left { 1 } else { 63 };
        Self {
            step,
            rows: 80,
            interval: 12,
        }
    }
}

/// The stand-in on a chip with no gray table.
struct GrayTable;

impl GrayTable {
    fn from_gamma(_: f32, _longest: u8) -> Done {
        LACKING
    }
}

/// Finds the buses for a number of controllers.
pub trait Controllers {
    type Wires;
}

impl Controllers for [(); 1] {
    type Wires = Wire;
}

impl Controllers for [(); 2] {
    type Wires = Pair<Wire>;
}

// `inline` leaves a method to be compiled where the displays are.
macro_rules! drivable {
    ($controller:ty) => {
        impl Drivable for $controller {
            type Wires = <[(); <$controller as Chip>::CONTROLLERS] as Controllers>::Wires;

            #[inline]
            fn panel(glass: Glass) -> Result<ssd13xx_core::Panel<Self>, Error> {
                ssd13xx_core::Panel::new(glass)
            }

            #[inline]
            fn change(change: Change, settings: &mut Settings<Self>) -> Done {
                let rises = <<Self as Chip>::Format as Format>::Color::BITS == 1;
                macro_rules! set {
                    ($setting:expr) => {
                        IfOffered(($setting, &mut *settings)).set()
                    };
                }
                match change {
                    Change::Turn(orientation) => set!(orientation),
                    Change::Output(output) => set!(output),
                    Change::Lock(lock) => set!(lock),
                    Change::Contrast(level) => set!(Contrast(level)),
                    Change::Invert(true) => set!(DisplayMode::Inverted),
                    Change::Invert(false) => set!(DisplayMode::Normal),
                    // The longest pulse that the chip takes.
                    Change::Gamma(true) => {
                        [180, 120, 60, 28].iter().fold(LACKING, |done, &longest| {
                            done.or_else(|_| {
                                set!(GrayTable::from_gamma(2.2, longest)?)?;
                                Self::check(settings)
                            })
                        })
                    }
                    Change::Gamma(false) => set!(LinearGray),
                    Change::Scroll(way @ Direction::Left) if rises => {
                        set!(Scroll::diagonal(way, 1))
                    }
                    Change::Scroll(way) => set!(Scroll::horizontal(way)),
                    Change::StopScroll => set!(StopScroll),
                    Change::StartLine(line) => set!(StartLine(line)),
                    Change::Offset(rows) => set!(DisplayOffset(rows)),
                    Change::Multiplex(rows) => set!(Multiplex(rows)),
                    Change::Register(register) => (register.apply)(settings),
                }
            }

            #[inline]
            fn draw(display: &mut Blocking<Self, Unbuffered>, drawing: &Drawing) -> Done {
                IfOffered(display).draw_directly(drawing)
            }

            fn scroll_content<M: Mode, P: ControlPins>(
                display: &mut Blocking<Self, M, P>,
                area: &Rectangle,
                way: Direction,
                delay: &mut Delay,
            ) -> Done {
                IfOffered(display).scroll(area, way, delay)
            }

            async fn scroll_content_async<M: Mode, P: ControlPins>(
                display: &mut Asynch<Self, M, P>,
                area: &Rectangle,
                way: Direction,
                delay: &mut Delay,
            ) -> Done {
                IfOffered(display).scroll_async(area, way, delay).await
            }
        }
    };
}

macro_rules! all_drivable {
    ($($chip:ident { $($controller:ty [$($depth:ty),*] $rows:tt)* })*) => {$(
        const _: () = {
            use ssd13xx::$chip::*;
            $(
                drivable!($controller);
                $(drivable!(Controller<$depth>);)*
            )*
        };
    )*};
}

with_panels!(all_drivable);
