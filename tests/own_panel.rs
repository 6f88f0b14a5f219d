//! Glass that a user describes is either refused with its cause, or drawn right any way up.

mod support;

use embedded_graphics::prelude::*;
use ssd13xx_core::{Display, Error, Frame, Order, format::Color65k};
use ssd13xx_sim::Chip;
use support::*;

/// What glass a chip can drive, by its datasheet.
struct Limits {
    chip: Chip,
    segments: u16,
    segments_per_pixel: u16,
    /// The segments of a column address.
    column: u16,
    rows: u16,
    fewest_rows: u16,
    has_common_offset: bool,
}

impl Limits {
    const fn of(chip: Chip, [segments, column]: [u16; 2], rows: u16) -> Self {
        Self {
            chip,
            segments,
            segments_per_pixel: 1,
            column,
            rows,
            fewest_rows: 16,
            has_common_offset: true,
        }
    }

    /// The words that a refusal has to hold, if there is cause for one.
    fn cause(&self, glass: Bonding) -> Option<&'static str> {
        let used = u32::from(glass.width) * u32::from(self.segments_per_pixel);
        let (segments, column) = (u32::from(self.segments), u32::from(self.column));
        let (segment, common) = (u32::from(glass.segments.0), glass.commons.0);
        let height = glass.height;
        if !(1..=segments).contains(&used) || used % column != 0 {
            Some("width")
        } else if !(self.fewest_rows..=self.rows).contains(&height) {
            Some("height")
        } else if segment + used > segments || segment % column != 0 {
            Some("first segment")
        } else if common > self.rows - height || (common != 0 && !self.has_common_offset) {
            Some("first common")
        } else {
            None
        }
    }

    /// Every value of each of the four figures, with the others picked at random.
    fn glasses(&self) -> impl Iterator<Item = Bonding> {
        let ends = [
            self.segments / self.segments_per_pixel,
            self.rows,
            self.segments,
            self.rows,
        ];
        let values = move |figure: usize| (0..=ends[figure] + 4).chain([256, 257, 32768, u16::MAX]);
        let cases = (0..4).flat_map(move |figure| values(figure).map(move |value| (figure, value)));
        (0..).zip(cases).map(|(seed, (figure, value))| {
            let pick = |index, most: u16| (noise(seed, index) % (u32::from(most) + 1)) as u16;
            let mut figures = [0; 4];
            figures[figure] = value;
            // Whatever is not given fills a part of the room that is left.
            let room = |whole: u16, taken: u16| whole.saturating_sub(taken);
            let [width, height, segment, common] = &mut figures;
            if figure != 0 {
                let columns = room(self.segments, *segment) / self.column;
                *width = (pick(0, room(columns, 1)) + 1) * self.column / self.segments_per_pixel;
            }
            if figure != 1 {
                let spare = room(self.rows - self.fewest_rows, *common);
                *height = self.fewest_rows + pick(1, spare);
            }
            if figure != 2 {
                let spare = room(self.segments, width.saturating_mul(self.segments_per_pixel));
                *segment = pick(2, spare / self.column) * self.column;
            }
            if figure != 3 && self.has_common_offset {
                *common = pick(3, room(self.rows, *height));
            }
            let order = |index| [Order::Ascending, Order::Descending][usize::from(pick(index, 1))];
            Bonding {
                width: *width,
                height: *height,
                segments: (*segment, order(4)),
                commons: (*common, order(5)),
            }
        })
    }

    fn check<C: Subject>(&self, build: fn(Bonding, Chip) -> Result<Module<C>, Error>) {
        let mut drawn = 0;
        for glass in self.glasses() {
            match (build(glass, self.chip), self.cause(glass)) {
                (Ok(module), None) => {
                    draw_any_way_up(&module.buffered(), glass);
                    drawn += 1;
                }
                (Err(error), Some(cause)) => {
                    assert!(error.to_string().contains(cause), "{glass:?}: {error}");
                }
                (module, cause) => panic!("{glass:?}: {:?}, not {cause:?}", module.err()),
            }
        }
        println!("{drawn} of {} were drawn", self.glasses().count());
        assert!(drawn > 200);
    }
}

fn draw_any_way_up(setup: &Setup, glass: Bonding) {
    let mut rig = Rig::new(setup);
    rig.run(&[Call::Init]);
    for (seed, orientation) in (1..).zip(ORIENTATIONS) {
        rig.run(&[Call::turn(orientation)]);
        rig.show(Drawing::noise(seed));
        rig.show(Drawing::noise_in(rect(1, 2, 5, 7), 0));
        assert_eq!(rig.verdict(), Ok(()), "{glass:?}, {orientation:?}");
    }
}

#[test]
fn ssd1315() {
    let usual = Limits::of(Chip::Ssd1315, [128, 1], 64);
    usual.check::<Ssd1315>(Bonding::module);
}

#[test]
fn ssd1320() {
    Limits::of(Chip::Ssd1320, [160, 2], 160).check::<Ssd1320>(Bonding::module);
}

const SSD1322: Limits = Limits {
    has_common_offset: false,
    ..Limits::of(Chip::Ssd1322, [480, 4], 128)
};

#[test]
fn ssd1322() {
    SSD1322.check::<Ssd1322>(Bonding::module);
}

#[test]
fn ssd1322_with_two_segments_a_pixel() {
    let limits = Limits {
        segments_per_pixel: 2,
        ..SSD1322
    };
    limits.check::<Ssd1322TwoSegments>(Bonding::module);
}

#[test]
fn ssd1357() {
    let limits = Limits {
        fewest_rows: 4,
        ..Limits::of(Chip::Ssd1357, [128, 1], 128)
    };
    limits.check::<Ssd1357>(Bonding::module);
}

fn is_about(result: Result<(), Error>, wanted: usize, given: usize) -> bool {
    matches!(result, Err(Error::BufferSize { expected, actual, .. }) if (expected, actual) == (wanted, given))
}

#[test]
fn a_buffer_of_the_wrong_size_is_refused_before_any_traffic() {
    let Module { panel, glass } = Ssd1357::preset();
    let oled = ssd13xx_sim::Emulator::new(glass);
    macro_rules! refuses {
        ($new:ident, $wanted:literal) => {
            for given in [0, 1, $wanted / 2, $wanted - 1, $wanted + 1, $wanted * 2] {
                let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
                let mut display = Display::$new(bus, panel, vec![0; given]);
                Drawing::noise(1).on(&mut display);
                display.scroll_up(3, Color::of(1));
                assert!(is_about(display.init(&mut oled.delay()), $wanted, given));
                assert!(is_about(display.attach(), $wanted, given));
                assert!(matches!(display.flush(), Err(Error::NotReady)));
            }
        };
    }
    refuses!(new, 8192);
    refuses!(new_diff, 16384);
    refuses!(new_mono, 512);
    assert_eq!(oled.writes(), 0);

    let frame = Frame::<Color65k, _>::new([0; 11], Size::new(3, 2));
    assert!(is_about(frame.map(drop), 12, 11));
}
