//! From a panel's name to the driver's preset.

use embedded_graphics::pixelcolor::{PixelColor, raw::RawData};
use ssd13xx_core::chip::{Chip, WholePixels};
use ssd13xx_core::format::{BusWidth, Format};
use ssd13xx_core::{Error, Panel};

use crate::drive::{DemoChip, Job};
use crate::options::Depth;
use crate::wiring::Controllers;

type Drive = Box<dyn Fn(&Job) -> Result<(), Error>>;

/// A preset in one pixel format, with its type erased.
pub struct Preset {
    /// The chip's module in `ssd13xx`.
    pub chip: &'static str,
    /// The emulator's name for the panel.
    pub name: &'static str,
    /// `None` on a chip that has no colours.
    pub depth: Option<Depth>,
    pub is_wide: bool,
    pub drive: Drive,
    /// The direct mode, if the chip has it.
    pub drive_directly: Option<Drive>,
}

/// Has its own `direct` only for a chip that can be drawn on. On any other, [`NoDirectMode`] steps in.
struct Typed<C: Chip>(Panel<C>);

impl<C: DemoChip + WholePixels> Typed<C> {
    fn direct(self) -> Option<Drive> {
        Some(Box::new(move |job| job.direct(self.0)))
    }
}

trait NoDirectMode: Sized {
    fn direct(self) -> Option<Drive> {
        None
    }
}

impl<C: Chip> NoDirectMode for Typed<C> {}

fn preset<C: DemoChip, N: Controllers>(
    (chip, name): (&'static str, &'static str),
    panel: Panel<C>,
    drive_directly: Option<Drive>,
) -> Preset {
    Preset {
        chip,
        name,
        depth: match <<C::Format as Format>::Color as PixelColor>::Raw::BITS_PER_PIXEL {
            ..8 => None,
            8 => Some(Depth::Colors256),
            9..=16 => Some(Depth::Colors65k),
            17.. => Some(Depth::Colors262k),
        },
        is_wide: C::Format::BUS_WIDTH == BusWidth::Word,
        drive: Box::new(move |job| job.drive(N::connect(job.oled, job.setup.bus), panel)),
        drive_directly,
    }
}

macro_rules! presets {
    ($($chip:ident { $($controller:ty [$($depth:ty),*] { $($name:literal => $preset:expr,)* })* })*) => {{
        let mut all = Vec::new();
        $($(
            {
                #[allow(unused_imports)]
                use ssd13xx::$chip::{panels::*, *};
                type Count = [(); <$controller as Chip>::CONTROLLERS];
                for (name, panel) in [$(($name, $preset)),*] {
                    let names = (stringify!($chip), name);
                    all.push(preset::<$controller, Count>(names, panel, Typed(panel).direct()));
                    $(if let Ok(panel) = panel.with_depth::<$depth>() {
                        all.push(preset::<_, Count>(names, panel, Typed(panel).direct()));
                    })*
                }
            }
        )*)*
        all
    }};
}

/// Every preset of the table, each first in its usual format and then in the others.
pub fn all() -> Vec<Preset> {
    with_panels!(presets)
}
