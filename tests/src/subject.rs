//! The chips under test, from the table of panels.

use std::any::TypeId;

use ssd13xx_core::{Error, Panel};
use ssd13xx_sim::Chip;

use crate::{Bonding, Drivable, Effort, Feature, Module, Typed, is_thorough, with_panels};

/// One type of controller: a chip in one pixel format, or a pair of chips.
pub struct Subject {
    pub presets: Vec<Module>,
    /// The same chip at its other colour depths.
    pub depths: Vec<Subject>,
    engine: Engine,
    bond: fn(Bonding, &'static str, Chip) -> Result<Module, Error>,
}

/// What decides which code of the core runs. Faults are swept in full once for each of these.
#[derive(PartialEq)]
struct Engine {
    format: TypeId,
    framing: ssd13xx_core::chip::Framing,
    has_windows: bool,
    controllers: usize,
}

macro_rules! subjects {
    ($($chip:ident { $($controller:ty [$($depth:ty),*] { $($name:literal => $preset:expr,)* })* })*) => {
        vec![$($({
            #[allow(unused_imports)]
            use ssd13xx::$chip::{panels::*, *};
            let (chip, rows) = (stringify!($chip), [$(($name, $preset)),*]);
            let mut subject = Subject::new::<$controller>(chip, &rows);
            subject.depths = vec![$({
                let rows = rows.map(|(name, preset)| (name, preset.with_depth::<$depth>().unwrap()));
                Subject::new(chip, &rows)
            }),*];
            subject
        },)*)*]
    };
}

impl Subject {
    pub fn all() -> Vec<Self> {
        let mut all: Vec<Self> = with_panels!(subjects);
        for index in 0..all.len() {
            let is_first = all[..index].iter().all(|it| it.engine != all[index].engine);
            if is_first || is_thorough() {
                all[index].sweep_in_full();
            }
        }
        all
    }

    /// The subjects of the `chip` with this module in `ssd13xx`.
    pub fn of(chip: &str) -> Vec<Self> {
        let mut all = Self::all();
        all.retain(|subject| subject.presets[0].name == chip);
        assert!(!all.is_empty(), "the table of panels has no {chip}");
        all
    }

    /// The first subject of a `chip`.
    pub fn named(chip: &str) -> Self {
        Self::of(chip).swap_remove(0)
    }

    fn new<C: Drivable>(name: &'static str, rows: &[(&str, Panel<C>)]) -> Self {
        let module = |&(glass, preset): &(&str, _)| Module::new(name, Typed::named(glass, preset));
        let presets = Vec::from_iter(rows.iter().map(module));
        let engine = Engine {
            format: TypeId::of::<C::Format>(),
            framing: C::FRAMING,
            has_windows: presets[0].glass.chip().has(Feature::AddressWindow),
            controllers: C::CONTROLLERS,
        };
        Self {
            presets,
            depths: vec![],
            engine,
            bond: |glass, name, chip| Ok(Module::new(name, glass.typed::<C>(chip)?)),
        }
    }

    fn sweep_in_full(&mut self) {
        for module in &mut self.presets {
            module.effort = Effort::Full;
        }
        self.depths.iter_mut().for_each(Self::sweep_in_full);
    }

    /// The emulated chip, which says what the datasheet has.
    pub fn chip(&self) -> Chip {
        self.presets[0].glass.chip()
    }

    pub fn effort(&self) -> Effort {
        self.presets[0].effort
    }

    pub fn is_pair(&self) -> bool {
        self.engine.controllers == 2
    }

    /// A panel that can be bought: the smallest with 64 pixels each way, if there is one.
    pub fn preset(&self) -> Module {
        let rank = |module: &&Module| {
            let (width, height) = (module.glass.width(), module.glass.height());
            (width.min(height) < 64, width * height)
        };
        self.presets.iter().rev().min_by_key(rank).unwrap().clone()
    }

    /// The least glass that shows a fault, for tests that start thousands of displays.
    pub fn small(&self) -> Module {
        if self.is_pair() {
            return self.preset();
        }
        Bonding::on_small(|glass| self.bonded(glass))
    }

    /// The chip behind the user's own `glass`, or why the driver refuses that.
    pub fn bonded(&self, glass: Bonding) -> Result<Module, Error> {
        let mut module = (self.bond)(glass, self.presets[0].name, self.chip())?;
        module.effort = self.effort();
        Ok(module)
    }
}

/// Makes a test for each chip of each of these functions, which take a [`Subject`].
#[macro_export]
macro_rules! on_each_chip {
    ($($test:ident),* $(,)?) => {$(
        mod $test {
            use super::$test as check;
            use $crate::test_each_chip;

            $crate::with_panels!(test_each_chip);
        }
    )*};
}

#[doc(hidden)]
#[macro_export]
macro_rules! test_each_chip {
    ($($chip:ident $controllers:tt)*) => {$(
        #[test]
        fn $chip() {
            $crate::Subject::of(stringify!($chip)).iter().for_each(check);
        }
    )*};
}
