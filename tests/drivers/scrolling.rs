//! A hardware scroll shows the picture as drawn, also where it brings RAM beside the glass into view.

use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx_core::{
    Buffered,
    Direction::{self, Left, Right},
    Display, Error, Panel, Rotation, Setting,
    chip::Chip,
    format::Format,
    settings::StopScroll,
};
use ssd13xx_sim::{Cut, Emulator, Fault, Picture, Pin, Spi};

type Oled<C> = Display<C, SPIInterface<Spi, Pin>, Buffered<Vec<u8>>>;

trait Scrolls: Chip<Format: Format<Color: From<BinaryColor>>> {}
impl<C: Chip<Format: Format<Color: From<BinaryColor>>>> Scrolls for C {}

fn lit<C: Scrolls>(name: &str, panel: Panel<C>) -> (Emulator, Oled<C>) {
    let oled = Emulator::named(name).unwrap();
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Display::new(bus, panel, vec![0; panel.buffer_len()]);
    display.clear(BinaryColor::On.into()).unwrap();
    display.init(&mut oled.delay()).unwrap();
    (oled, display)
}

fn erase<C: Scrolls>(display: &mut Oled<C>) -> Result<(), Error> {
    display.clear(BinaryColor::Off.into())?;
    display.flush()
}

/// For longer than any scroll here takes to go once round RAM.
#[track_caller]
fn assert_stays_black(oled: &Emulator) {
    let black = Picture::from_fn(oled.panel().width(), oled.panel().height(), |_, _| [0; 3]);
    assert!(oled.registers().is_scrolling());
    for _ in 0..100 {
        oled.advance(Duration::from_millis(100));
        assert!(oled.picture() == black, "at {:?}", oled.now());
    }
    oled.assert_no_warnings();
}

fn leaves_no_ghost<C: Scrolls>(name: &str, panel: Panel<C>, scroll: impl Setting<C> + Copy) {
    let scrolled = || {
        let (oled, mut display) = lit(name, panel);
        display.set(scroll).unwrap();
        oled.advance(Duration::from_millis(300));
        (oled, display)
    };

    // The last round has no fault.
    for nth in 0.. {
        let (oled, mut display) = scrolled();
        let cut = Cut::After(1);
        oled.inject(Fault::Write {
            nth: nth * nth,
            cut,
        });
        let failed = erase(&mut display).is_err();
        oled.clear_fault();
        display.flush().unwrap();
        assert_stays_black(&oled);
        if !failed {
            break;
        }
    }

    let (oled, mut display) = scrolled();
    display.set(StopScroll).unwrap();
    erase(&mut display).unwrap();
    display.set(scroll).unwrap();
    assert_stays_black(&oled);

    let (oled, mut display) = lit(name, panel);
    display.set(Rotation::Deg180).unwrap();
    erase(&mut display).unwrap();
    display.set(scroll).unwrap();
    assert_stays_black(&oled);
}

/// The picture is white, and has mostly left the glass when the scroll is set again.
fn loses_no_pixels<C: Scrolls, S: Setting<C>>(
    name: &str,
    panel: Panel<C>,
    scroll: fn(Direction) -> S,
) {
    for (pauses, direction) in [(false, Right), (true, Right), (true, Left), (false, Left)] {
        let (oled, mut display) = lit(name, panel);
        let width = oled.panel().width();
        let mut lit_columns = std::iter::repeat_with(|| {
            oled.advance(Duration::from_millis(2));
            let glass = oled.picture();
            Vec::from_iter((0..width).filter(|&x| glass.pixel(x, 0) == Some([255; 3])))
        })
        .take(10_000);
        display.set(scroll(Left)).unwrap();
        let rest = lit_columns
            .find(|lit| lit.len() as u32 <= width - 20)
            .unwrap();
        assert_eq!(rest[0], 0, "the picture leaves on the left");
        if pauses {
            display.set(StopScroll).unwrap();
        }
        display.set(scroll(direction)).unwrap();
        let next = lit_columns.find(|lit| *lit != rest).unwrap();
        assert_eq!(next.len() > rest.len(), direction == Right);
        assert!(lit_columns.any(|lit| lit.len() as u32 == width));
        oled.assert_no_warnings();
    }
}

#[test]
fn reversing_or_resuming_a_scroll_loses_no_pixels() {
    let diagonal = |direction| ssd13xx::ssd1315::Scroll::diagonal(direction, 1).with_interval(2);
    loses_no_pixels("ssd1315-64x32", ssd13xx::ssd1315::panels::P64X32, diagonal);
    loses_no_pixels(
        "ssd1357-64x64",
        ssd13xx::ssd1357::panels::P64X64,
        ssd13xx::ssd1357::Scroll::horizontal,
    );
}

#[test]
fn ssd1315() {
    use ssd13xx::ssd1315::{Scroll, panels};
    leaves_no_ghost("ssd1315-96x16", panels::P96X16, Scroll::horizontal(Left));
    leaves_no_ghost("ssd1315-64x32", panels::P64X32, Scroll::diagonal(Left, 1));
}

#[test]
fn ssd1357() {
    use ssd13xx::ssd1357::{Color262k, Scroll, panels::P64X64};
    let scroll = Scroll::horizontal(Left);
    leaves_no_ghost("ssd1357-64x64", P64X64, scroll);
    let deep = P64X64.with_depth::<Color262k>().unwrap();
    leaves_no_ghost("ssd1357-64x64", deep, scroll);
}

#[test]
fn a_content_scroll_needs_init_whatever_its_area() {
    let oled = Emulator::named("ssd1315-96x16").unwrap();
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Display::new(bus, ssd13xx::ssd1315::panels::P96X16, [0; 192]);
    let result = display.scroll_content(&display.bounding_box(), Left, &mut oled.delay());
    assert!(matches!(result, Err(Error::NotReady)));
}
