//! The console.

use std::fmt::Write;

use embassy_futures::block_on;
use embedded_graphics::{
    mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Rgb565},
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::graphics::{Console, DEFAULT_FONT};
use ssd13xx_core::{
    BlockingDisplay, Display, DisplayOffset, Error, Orientation, PackedImage, Rotation,
};
use ssd13xx_sim::{Cut, Fault, Polling};

use rig::{
    Drivable, ORIENTATIONS, Typed,
    driver::{poll, polls},
    noise,
};

use crate::{
    formats::{self, on_each_format},
    sheet::{ColorOf, Screen, Shade, Sheet},
    text::FONTS,
};

type Log<C> = Console<'static, C, 1000>;

fn new_log<C: Shade>(size: Size) -> Log<C> {
    Console::new(&DEFAULT_FONT, size).unwrap()
}

/// The last `lines` that fit, each with its colours, as embedded-graphics draws them.
fn page<C: Shade>(size: Size, background: C, lines: &[(String, C, C)]) -> Sheet<C> {
    let mut sheet = Sheet::black(size);
    let Ok(()) = sheet.clear(background);
    let shown = &lines[lines.len().saturating_sub(size.height as usize / 10)..];
    for ((line, ink, paper), row) in shown.iter().zip(0..) {
        let style = MonoTextStyleBuilder::new()
            .font(&FONT_6X10)
            .text_color(*ink);
        let style = style.background_color(*paper).build();
        let Ok(_) = Text::with_baseline(line, Point::new(0, row * 10), style, Baseline::Top)
            .draw(&mut sheet);
    }
    sheet
}

fn plain_page<C: Shade>(size: Size, lines: &[impl AsRef<str>]) -> Sheet<C> {
    let (white, black) = (C::of(u32::MAX), C::of(0));
    let lines = lines
        .iter()
        .map(|line| (line.as_ref().into(), white, black));
    page(size, black, &Vec::from_iter(lines))
}

/// Logs lines of any length and colour. Some calls of `show` have several scrolls to make up for.
fn check_log<C: Drivable, S: Shade>(
    screen: &Screen<C>,
    size: Size,
    mut show: impl FnMut(&mut Log<S>),
) {
    let (mut console, mut lines, mut background) = (new_log(size), Vec::new(), S::of(0));
    for step in 0..48 {
        let [ink, paper] = [0, 1].map(|index| S::of(noise(step, index)));
        console.set_colors(ink, paper);
        if step == 30 {
            console.clear();
            (lines, background) = (Vec::new(), paper);
        }
        let len = noise(step, 2) as usize % (console.columns() * 3 / 2 + 1);
        let text = Vec::from_iter((0..len as u64).map(|i| b' ' + (noise(step, i + 3) % 95) as u8));
        writeln!(console, "{}", String::from_utf8_lossy(&text)).unwrap();
        let mut rows = Vec::from_iter(text.chunks(console.columns()));
        rows.resize(rows.len().max(1), b"");
        lines.extend(
            rows.iter()
                .map(|row| (String::from_utf8_lossy(row).into(), ink, paper)),
        );
        if step % 4 != 1 && !(12..21).contains(&step) {
            show(&mut console);
            screen.assert_shows(&page(size, background, &lines), &format!("step {step}"));
        }
    }
}

fn check_framed<C: Drivable>(screen: &Screen<C>, mut display: impl BlockingDisplay<Color: Shade>) {
    check_log(screen, display.bounding_box().size, |console| {
        console.draw(&mut display);
        display.flush().unwrap();
    });
}

fn a_log_is_right_in_every_mode_and_orientation<C: Drivable>(module: &Typed<C>) {
    for (index, orientation) in ORIENTATIONS.into_iter().enumerate() {
        // Small glass is off centre in RAM, and the preset may fill all of it.
        let module = if index < 4 { module } else { &module.small() };
        let screens = [(); 6].map(|()| Screen::new(module, orientation));
        let [buffered, diff, mono, bare, awaited, awaited_bare] = &screens;
        check_framed(buffered, buffered.buffered());
        check_framed(diff, diff.diff());
        check_framed(mono, mono.mono());
        let mut display = bare.unbuffered();
        check_log(bare, display.size(), |console| {
            console.send(&mut display).unwrap()
        });
        if index >= 4 {
            let mut display = awaited.buffered().into_async();
            check_log(awaited, display.size(), |console| {
                console.draw(&mut display);
                block_on(display.flush()).unwrap();
            });
            let mut display = awaited_bare.unbuffered().into_async();
            check_log(awaited_bare, display.size(), |console| {
                block_on(console.send_async(&mut display)).unwrap();
            });
        }
    }
}

/// The rotations in which the chip can scroll the console by its start line.
fn along_rows<C: Drivable>() -> [Rotation; 2] {
    match C::AXES {
        ssd13xx_core::chip::Axes::Usual => [Rotation::Deg0, Rotation::Deg180],
        ssd13xx_core::chip::Axes::Exchanged => [Rotation::Deg90, Rotation::Deg270],
    }
}

fn a_new_line_costs_about_two_rows_and_no_change_nothing<C: Drivable>(module: &Typed<C>) {
    let [framed, bare] = [(); 2].map(|()| Screen::new(module, along_rows::<C>()[0].into()));
    let (mut buffered, mut unbuffered) = (framed.buffered(), bare.unbuffered());
    let size = buffered.size();
    let row = framed.panel.buffer_len() as u64 * 10 / u64::from(size.height);
    let check = |screen: &Screen<C>, show: &mut dyn FnMut(&mut Log<ColorOf<C>>)| {
        let mut console = new_log(size);
        let mut cost = |text: &str| {
            let before = screen.oled.bus_bytes();
            console.write_str(text).unwrap();
            show(&mut console);
            screen.oled.bus_bytes() - before
        };
        cost(&"old\n".repeat(20));
        let line = "W".repeat(size.width as usize / 6) + "\n";
        let most = (0..40).map(|_| cost(&line)).max().unwrap();
        // The SSD1315 takes whole pages of eight rows.
        assert!(
            most <= row * 5 / 2 + 20,
            "{most} bytes, and a row has {row}"
        );
        cost("a");
        assert!(cost("b") <= row / 2);
        assert_eq!(cost("\rab"), 0);
    };
    check(&framed, &mut |console| {
        console.draw(&mut buffered);
        buffered.flush().unwrap();
    });
    check(&bare, &mut |console| console.send(&mut unbuffered).unwrap());
}

fn a_send_that_fails_or_is_dropped_loses_no_text<C: Drivable>(module: &Typed<C>) {
    let screen = Screen::new(&module.small(), Orientation::default());
    let mut display = screen.unbuffered().into_async();
    let (mut console, mut lines) = (new_log(display.size()), Vec::new());
    screen.oled.set_polling(Polling::PendingOnce);
    let mut cut_short = 0;
    for step in 0..60 {
        lines.push(format!("n{step}"));
        writeln!(console, "n{step}").unwrap();
        let is_done = if step % 2 == 0 {
            screen.oled.inject(Fault::Write {
                nth: step / 2,
                cut: Cut::After(1),
            });
            block_on(console.send_async(&mut display)).is_ok()
        } else {
            poll(
                console.send_async(&mut display),
                &mut polls(step as usize / 2 * 3),
            )
            .is_some()
        };
        cut_short += u32::from(!is_done);
        screen.oled.clear_fault();
        block_on(console.send_async(&mut display)).unwrap();
        // The checker rightly reports the torn writes.
        screen.oled.take_findings();
        screen.assert_shows(
            &plain_page::<ColorOf<C>>(display.size(), &lines),
            &format!("{step}"),
        );
    }
    assert!(cut_short >= 6, "{cut_short}");
}

fn the_display_can_be_turned_and_taken_back<C: Drivable>(module: &Typed<C>) {
    let [upright, turned] = along_rows::<C>();
    let mut screen = Screen::new(&module.small(), upright.into());
    let mut display = screen.unbuffered();
    let (size, lines) = (
        display.size(),
        Vec::from_iter((0..15).map(|n| format!("n{n}"))),
    );
    let mut console = new_log(size);
    for line in &lines {
        writeln!(console, "{line}").unwrap();
        console.send(&mut display).unwrap();
    }
    display.set(turned).unwrap();
    screen.set_orientation(turned.into());
    console.send(&mut display).unwrap();
    screen.assert_shows(&plain_page::<ColorOf<C>>(size, &lines), "turned");

    let part = PackedImage::new(&[0; 128], 8).unwrap();
    let refused = display.write_image(&part, Point::zero());
    assert!(matches!(refused, Err(Error::Rule(rule)) if rule.contains("console")));
    let (picture, mut band) = (Sheet::noise(size), vec![0; screen.panel.band_len(8)]);
    let drawn = display.draw_bands(&mut band, |band| {
        picture.copy_to(band);
        Ok(())
    });
    drawn.unwrap();
    screen.assert_shows(&picture, "bands");
    display.write_image(&part, Point::zero()).unwrap();

    console.invalidate();
    console.send(&mut display).unwrap();
    screen.assert_shows(&plain_page::<ColorOf<C>>(size, &lines), "again");
}

on_each_format!(
    a_log_is_right_in_every_mode_and_orientation,
    a_new_line_costs_about_two_rows_and_no_change_nothing,
    a_send_that_fails_or_is_dropped_loses_no_text,
    the_display_can_be_turned_and_taken_back,
);

#[test]
fn old_lines_do_not_show_in_the_ram_around_the_picture() {
    for offset in [5, 59] {
        let [framed, bare] =
            [(); 2].map(|()| Screen::new(&formats::pages().small(), Orientation::default()));
        let mut console = new_log(Size::new(40, 24));
        let mut unbuffered = bare.unbuffered();
        for _ in 0..5 {
            writeln!(console, "gggggg").unwrap();
            console.send(&mut unbuffered).unwrap();
        }
        let mut buffered = framed.buffered();
        console.invalidate();
        console.draw(&mut buffered);
        buffered.flush().unwrap();
        buffered.set(DisplayOffset(offset)).unwrap();
        unbuffered.set(DisplayOffset(offset)).unwrap();
        assert_eq!(bare.oled.picture(), framed.oled.picture());
    }
}

#[test]
fn control_characters_move_the_cursor_or_do_nothing() {
    for (text, lines) in [
        ("one\r\ntwo\rT", &["one", "Two"][..]),
        ("a\tb\tc\td", &["a       b       c", "d"]),
        ("abcdefghij\r\tX", &["abcdefghXj"]),
        ("\x08ab\x08\x08\x08c12\x08 \x08", &["c1"]),
        ("123456789012345678901\nx", &["123456789012345678901", "x"]),
        ("\u{FEFF}a\0\x07\x0B\x0C\x7F\u{85}b語", &["ab?"]),
        ("\x1B[1;31mred\x1B[0m \x1B[?25l\u{9B}1mx", &["red x"]),
        (
            "\x1B]0;title\x07a\x1B]8;;url\x1B\\b\x1B(Bc\x1B7d",
            &["abcd"],
        ),
        ("a\x1B]never ends\nb\x1B[1\nc\x1B", &["a", "b", "c"]),
        ("1\n2\n3\n4\n5\n6\n", &["1", "2", "3", "4", "5", "6"]),
        ("1\n2\n3\n4\n5\n6\n\n", &["2", "3", "4", "5", "6"]),
    ] {
        let screen = Screen::new(&formats::pages(), Orientation::default());
        let mut display = screen.unbuffered();
        let mut console = new_log(display.size());
        // A sequence may be split between two writes.
        text.chars()
            .for_each(|character| console.write_char(character).unwrap());
        console.send(&mut display).unwrap();
        screen.assert_shows(
            &plain_page::<BinaryColor>(display.size(), lines),
            &format!("{text:?}"),
        );
    }
}

#[test]
fn the_cursor_can_be_read_and_placed() {
    let screen = Screen::new(&formats::two_bytes(), Orientation::default());
    let mut display = screen.unbuffered();
    let mut console = new_log(display.size());
    assert_eq!((console.columns(), console.rows()), (10, 6));
    write!(console, "old\nT = 20").unwrap();
    console.send(&mut display).unwrap();
    assert_eq!(console.cursor(), (6, 1));
    console.clear();
    console.set_cursor(4, 2).unwrap();
    for (column, row) in [(11, 0), (0, 7), (usize::MAX, 0)] {
        assert!(matches!(
            console.set_cursor(column, row),
            Err(Error::OutOfRange { .. })
        ));
    }
    write!(console, "21").unwrap();
    console.send(&mut display).unwrap();
    screen.assert_shows(
        &plain_page::<Rgb565>(display.size(), &["", "", "    21"]),
        "cursor",
    );
}

#[test]
fn a_console_that_cannot_be_is_refused() {
    let size = Size::new(128, 64);
    assert_eq!(DEFAULT_FONT.cell_count(size), 126);
    assert!(size_of::<Console<BinaryColor, 126>>() <= 4 * 126 + 80);
    let error = Console::<BinaryColor, 125>::new(&DEFAULT_FONT, size).unwrap_err();
    assert!(matches!(
        error,
        Error::OutOfRange {
            value: 125,
            min: 126,
            ..
        }
    ));
    for size in [
        Size::new(5, 64),
        Size::new(128, 9),
        Size::new(u32::MAX, u32::MAX),
    ] {
        assert!(Log::<BinaryColor>::new(&DEFAULT_FONT, size).is_err());
    }

    let screen = Screen::new(&formats::pages(), Orientation::default());
    let mut unstarted = Display::new_unbuffered(screen.bus(), screen.panel);
    assert_eq!(new_log(size).send(&mut unstarted), Err(Error::NotReady));
}

#[test]
fn any_font_gives_the_same_picture_with_and_without_a_framebuffer() {
    for (font, orientation) in FONTS.iter().zip(ORIENTATIONS) {
        let [framed, bare] =
            [(); 2].map(|()| Screen::new(&formats::high_nibble_first(), orientation));
        let (mut buffered, mut unbuffered) = (framed.buffered(), bare.unbuffered());
        let [mut at_once, mut by_letter] =
            [(); 2].map(|()| Log::new(font, buffered.size()).unwrap());
        for character in "_jW@f\rj_\nfjord /\\ 100%\n".repeat(4).chars() {
            at_once.write_char(character).unwrap();
            by_letter.write_char(character).unwrap();
            by_letter.send(&mut unbuffered).unwrap();
        }
        assert_ne!(bare.oled.picture(), framed.oled.picture());
        at_once.draw(&mut buffered);
        buffered.flush().unwrap();
        assert_eq!(bare.oled.picture(), framed.oled.picture());
    }
}
