//! What the SSD1315 driver does on an SSD1306, which many modules carry in its place.
//! docs/from-ssd1306.md reports these results.

use std::collections::BTreeSet;
use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx::ssd1315::panels::{
    P64X32, P64X32_EXTERNAL_VCC, P64X48, P72X40, P96X16, P128X32, P128X64,
};
use ssd13xx::ssd1315::{
    Buffered, Clock, ComPads, Contrast, Direction, DisplayMode, DisplayOffset, Error, Fade, Iref,
    Multiplex, Orientation, Output, Panel, Phases, Pump, Rotation, Scroll, Ssd1315, StartLine,
    StopScroll, TestCard, Vcomh, Zoom,
};
use ssd13xx_sim::{Emulator, Picture, Pin, Rule, Severity, Spi};

type Display = Ssd1315<SPIInterface<Spi, Pin>, Buffered<Vec<u8>>>;
type Action = fn(&mut Display) -> Result<(), Error>;

/// The time of one frame after reset, rounded up: 54 x 64 clocks at 370 kHz.
const FRAME: Duration = Duration::from_micros(9341);

/// Shows the test card on the emulated panel of this name.
fn start(name: &str, panel: Panel) -> (Emulator, Display) {
    let oled = Emulator::named(name).unwrap();
    let frame = vec![0; panel.buffer_len()];
    let mut display = Ssd1315::new(SPIInterface::new(oled.spi(), oled.dc()), panel, frame);
    let Ok(()) = TestCard::new().draw(&mut display);
    display.init(&mut oled.delay()).unwrap();
    (oled, display)
}

/// The same on a 128 x 64 SSD1306, with the findings of `init` taken away.
fn start_128x64() -> (Emulator, Display) {
    let (oled, display) = start("ssd1306-128x64", P128X64);
    oled.take_findings();
    (oled, display)
}

fn warnings(oled: &Emulator, rule: Rule) -> BTreeSet<String> {
    let findings = oled.findings().into_iter();
    findings
        .filter(|finding| (finding.severity(), finding.rule()) == (Severity::Warning, rule))
        .map(|finding| finding.to_string())
        .collect()
}

#[track_caller]
fn assert_lacks(oled: &Emulator, opcode: &str) {
    let unknown = warnings(oled, Rule::UnknownOpcode);
    let expected = format!("the SSD1306 has no command {opcode}");
    assert!(unknown.contains(&expected), "{unknown:?}");
}

/// `picture`, moved to the left and down, with what leaves at one edge entering at the other.
fn moved(picture: &Picture, left: u32, down: u32) -> Picture {
    Picture::from_fn(128, 64, |x, y| {
        picture
            .pixel((x + left) % 128, (y + 64 - down) % 64)
            .unwrap()
    })
}

#[test]
fn every_preset_shows_the_same_picture_on_both_chips() {
    for (size, panel) in [
        ("128x64", P128X64),
        ("128x32", P128X32),
        ("96x16", P96X16),
        ("72x40", P72X40),
        ("64x48", P64X48),
        ("64x32", P64X32),
        ("64x32", P64X32_EXTERNAL_VCC),
    ] {
        let [(old, _), (new, _)] =
            ["ssd1306", "ssd1315"].map(|chip| start(&format!("{chip}-{size}"), panel));
        assert!(old.is_on(), "{size}");
        assert_eq!(old.picture(), new.picture(), "{size}");
        assert_eq!(
            warnings(&old, Rule::ParameterRange),
            BTreeSet::new(),
            "{size}"
        );
        let expected = ["23", "AD", "D6"]
            .into_iter()
            .chain((size == "72x40").then_some("30"));
        let expected = expected.map(|opcode| format!("the SSD1306 has no command {opcode}"));
        assert_eq!(
            warnings(&old, Rule::UnknownOpcode),
            expected.collect(),
            "{size}"
        );
    }
}

#[test]
fn these_calls_have_the_same_effect_on_both_chips() {
    let actions: [Action; 19] = [
        |display| display.set(Contrast(200)),
        |display| {
            display.set(Clock {
                divider: 2,
                oscillator: 9,
            })
        },
        |display| {
            display.set(Phases {
                discharge: 2,
                precharge: 30,
            })
        },
        |display| display.set(ComPads::SequentialSwapped),
        |display| display.set(DisplayMode::Inverted),
        |display| display.set(DisplayMode::AllOn),
        |display| display.set(DisplayOffset(5)),
        |display| display.set(Multiplex(40)),
        |display| display.set(StartLine(9)),
        |display| display.set(Output::Off),
        |display| display.set(Pump::ExternalVcc),
        |display| display.set(Vcomh(0)),
        |display| display.set(Vcomh(2)),
        |display| display.set(Rotation::Deg90),
        |display| display.set(Rotation::Deg180),
        |display| display.set(Rotation::Deg270),
        |display| display.set(Orientation::default().mirrored()),
        |display| {
            display
                .fill_solid(
                    &Rectangle::new(Point::new(21, 3), Size::new(9, 20)),
                    BinaryColor::On,
                )
                .map_err(|never| match never {})
        },
        |display| {
            display.scroll_up(11, BinaryColor::Off);
            Ok(())
        },
    ];
    for (index, action) in actions.into_iter().enumerate() {
        let [old, new] = ["ssd1306-128x64", "ssd1315-128x64"].map(|name| {
            let (oled, mut display) = start(name, P128X64);
            oled.take_findings();
            action(&mut display).unwrap();
            display.flush().unwrap();
            oled
        });
        old.assert_no_warnings();
        assert_eq!(old.brightness(), new.brightness(), "call {index}");
        for opcode in [0x81, 0x8D, 0xD5, 0xD9, 0xDB] {
            assert_eq!(
                old.registers().get(opcode),
                new.registers().get(opcode),
                "call {index}"
            );
        }
    }
}

#[test]
fn sleep_and_wake_keep_the_picture() {
    let (oled, mut display) = start_128x64();
    let picture = oled.picture();
    display.sleep(&mut oled.delay()).unwrap();
    assert!(!oled.is_on());
    display.wake(&mut oled.delay()).unwrap();
    assert_eq!(oled.picture(), picture);
}

#[test]
fn iref_and_zoom_do_nothing() {
    let actions: [(Action, &str); 4] = [
        (|display| display.set(Iref::External), "AD"),
        (|display| display.set(Iref::Internal), "AD"),
        (|display| display.set(Iref::InternalHigh), "AD"),
        (|display| display.set(Zoom::On), "D6"),
    ];
    for (action, opcode) in actions {
        let (oled, mut display) = start_128x64();
        let before = (oled.picture(), oled.registers());
        action(&mut display).unwrap();
        assert_lacks(&oled, opcode);
        assert_eq!((oled.picture(), oled.registers()), before);
    }
}

#[test]
fn two_values_are_outside_its_table() {
    let actions: [(Action, usize); 3] = [
        (|display| display.set(Vcomh(1)), 1),
        (|display| display.set(Pump::Volts9_0), 1),
        // The chip ignores bit 7, so this is its only voltage, 7.5 V.
        (|display| display.set(Pump::Volts8_5), 0),
    ];
    for (action, count) in actions {
        let (oled, mut display) = start_128x64();
        action(&mut display).unwrap();
        assert_eq!(warnings(&oled, Rule::ParameterRange).len(), count);
    }
}

/// The parameter of this fade is `20`, which as an opcode takes the next byte for a new
/// addressing mode.
#[test]
fn a_fade_does_not_fade_and_swallows_the_next_command() {
    let (oled, mut display) = start_128x64();
    let before = oled.brightness();
    display.set(Fade::Out { frames: 8 }).unwrap();
    display.set(Output::Off).unwrap();
    oled.advance(1000 * FRAME);
    assert_lacks(&oled, "23");
    assert_eq!(oled.brightness(), before);
}

#[test]
fn a_horizontal_scroll_has_other_intervals_and_no_columns() {
    let left = Scroll::horizontal(Direction::Left);
    let middle = Rectangle::new(Point::new(32, 0), Size::new(64, 64));
    for (asked, frames) in [
        (2, 2),
        (3, 3),
        (4, 4),
        (5, 25),
        (6, 5),
        (32, 64),
        (64, 128),
        (128, 256),
    ] {
        let (oled, mut display) = start_128x64();
        let picture = oled.picture();
        display
            .set(left.with_area(middle).with_interval(asked))
            .unwrap();
        assert_eq!(warnings(&oled, Rule::ParameterRange).len(), 2);
        oled.advance(10 * frames * FRAME);
        assert_eq!(oled.picture(), moved(&picture, 10, 0), "{asked}");

        display.set(StopScroll).unwrap();
        display.flush().unwrap();
        assert_eq!(oled.picture(), picture);
    }
}

/// The chip takes five of the seven parameters. The last, column `7F`, sets the start line to 63.
#[test]
fn vertical_and_diagonal_scrolls_jump_by_a_row_and_always_move_sideways() {
    for (scroll, left) in [
        (Scroll::vertical(1), 10),
        (Scroll::diagonal(Direction::Right, 1), 118),
    ] {
        let (oled, mut display) = start_128x64();
        let picture = oled.picture();
        display.set(scroll.with_interval(2)).unwrap();
        assert_eq!(oled.picture(), moved(&picture, 0, 1));
        oled.advance(20 * FRAME);
        assert_eq!(oled.picture(), moved(&picture, left, 64 + 1 - 10));
    }
}

/// Here too the last parameter sets the start line.
#[test]
fn a_content_scroll_moves_the_picture_down_and_not_sideways() {
    let (oled, mut display) = start_128x64();
    let (picture, area) = (oled.picture(), display.bounding_box());
    display
        .scroll_content(&area, Direction::Left, &mut oled.delay())
        .unwrap();
    assert_lacks(&oled, "2C");
    assert_eq!(oled.picture(), moved(&picture, 0, 1));
}
