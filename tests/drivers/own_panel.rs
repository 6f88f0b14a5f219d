//! Glass that a user describes is either refused with its cause, or drawn right any way up.

use embedded_graphics::prelude::*;
use rig::*;
use ssd13xx_core::{Display, Error, Frame, Order, format::Color65k};

/// What glass a chip can drive, by its datasheet.
struct Limits {
    segments: u16,
    segments_per_pixel: u16,
    /// The segments of a column address.
    column: u16,
    /// What the glass's sides along and across the chip's rows are called.
    sides: [&'static str; 2],
    rows: u16,
    fewest_rows: u16,
    has_common_offset: bool,
}

impl Limits {
    fn of(chip: &Subject) -> Self {
        let module = chip.preset();
        Self {
            segments: module.ram_size().width as u16,
            segments_per_pixel: module.segments_per_pixel as u16,
            column: turned(chip.chip().address_size().into(), module.along_rows()).width as u16,
            sides: match module.is_transposed(Default::default()) {
                false => ["width", "height"],
                true => ["height", "width"],
            },
            rows: module.ram_size().height as u16,
            fewest_rows: chip.chip().min_rows() as u16,
            has_common_offset: crate::chips::datasheet(&module).has_common_offset,
        }
    }

    /// The words that a refusal has to hold, if there is cause for one.
    fn cause(&self, glass: Bonding) -> Option<&'static str> {
        let used = u32::from(glass.width) * u32::from(self.segments_per_pixel);
        let (segments, column) = (u32::from(self.segments), u32::from(self.column));
        let (segment, common) = (u32::from(glass.segments.0), glass.commons.0);
        let height = glass.height;
        if !(1..=segments).contains(&used) || used % column != 0 {
            Some(self.sides[0])
        } else if !(self.fewest_rows..=self.rows).contains(&height) {
            Some(self.sides[1])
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
}

fn any_glass_is_drawn_right_or_refused(chip: &Subject) {
    if chip.is_pair() {
        return;
    }
    let (limits, mut legal) = (Limits::of(chip), 0);
    let stride = match chip.effort() {
        _ if is_thorough() => 1,
        Effort::Full => 3,
        Effort::Short => 11,
    };
    for glass in limits.glasses() {
        match (chip.bonded(glass), limits.cause(glass)) {
            (Ok(module), None) => {
                if legal % stride == 0 {
                    draw_any_way_up(&module.buffered(), glass);
                }
                legal += 1;
            }
            (Err(error), Some(cause)) => {
                assert!(error.to_string().contains(cause), "{glass:?}: {error}");
            }
            (module, cause) => panic!("{glass:?}: {:?}, not {cause:?}", module.err()),
        }
    }
    assert!(legal > 200, "only {legal} were legal");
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

on_each_chip!(any_glass_is_drawn_right_or_refused);

fn is_about(result: Result<(), Error>, wanted: usize, given: usize) -> bool {
    matches!(result, Err(Error::BufferSize { expected, actual, .. }) if (expected, actual) == (wanted, given))
}

#[test]
fn a_buffer_of_the_wrong_size_is_refused_before_any_traffic() {
    let Typed { panel, glass } = Typed::named("ssd1357-64x64", ssd13xx::ssd1357::panels::P64X64);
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
