//! The SSD1315, against the command table in its datasheet's appendix. Parameters go with D/C# low.

mod wire;

use embedded_graphics::{draw_target::DrawTarget, pixelcolor::BinaryColor};
use embedded_hal::delay::DelayNs;
use embedded_hal_mock::eh1::{delay::NoopDelay, digital};
use ssd13xx::ssd1315::{
    ComPads, Contrast, Controller,
    Direction::{Left, Right},
    DisplayMode, DisplayOffset, Edge, Fade, Glass, Increment, Iref, Multiplex, Orientation, Output,
    Page, Panel, Pump, Rotation, Scroll, StartLine, StopScroll, Vcomh, Zoom, panels,
};
use ssd13xx_core::Lock;

use super::bench::{Bench, READ, clock, hex, phases, rect, window};
use super::datasheet::{Datasheet, registers};

pub fn datasheet() -> Datasheet {
    let registers = registers! { [Controller]
        "81 AE" => Contrast(0xAE),
        "81 01" => Contrast(0),
        "8D 95" => Pump::Volts9_0,
        "8D 14" => Pump::Volts7_5,
        "AD 30" => Iref::InternalHigh,
        "D5 F1" => clock(2, 15),
        "D9 F1" => phases(2, 30),
        "DB 30" => Vcomh(3),
        "23 20" => Fade::Out { frames: 8 },
        "23 00" => Fade::Off,
        "D6 01" => Zoom::On,
        "D6 00" => Zoom::Off,
    };
    Datasheet {
        effects: &[0x23, 0xD6],
        pump_off: Some((0x8D, 0x10)),
        ..Datasheet::like_ssd1315(registers)
    }
}

/// Full-size glass that needs no remap, so that its right is the datasheet's right.
fn plain() -> Bench<Controller> {
    Bench::new(Panel::new(Glass::new(128, 64)).unwrap())
}

// D5: the oscillator over the divider less one. D9: phase 2 over phase 1, at two clocks a step.
#[test]
fn clock_and_phases() {
    let mut oled = plain();
    oled.set(clock(1, 15)).sends("D5 F0");
    oled.set(clock(16, 0)).sends("D5 0F");
    oled.set(clock(3, 8)).sends("D5 82");
    oled.set(clock(0, 8)).outside(0, 1..=16);
    oled.set(clock(17, 8)).outside(17, 1..=16);
    oled.set(clock(1, 16)).outside(16, 0..=15);

    oled.set(phases(2, 30)).sends("D9 F1");
    oled.set(phases(30, 2)).sends("D9 1F");
    oled.set(phases(0, 4)).outside(0, 2..=30);
    oled.set(phases(32, 4)).outside(32, 2..=30);
    oled.set(phases(4, 0)).outside(0, 2..=30);
    oled.set(phases(4, 32)).outside(32, 2..=30);
    oled.set(phases(3, 4)).refuses("is 3, and must be even");
    oled.set(phases(4, 29)).refuses("is 29, and must be even");
}

// Section 6.3: Fosc is 688 kHz at step 8. A row is 99 clocks and the two nibbles of D9.
#[test]
fn frame_rate() {
    let mut oled = plain();
    oled.runs_at(688, 1, 103, 64);
    oled.set(clock(16, 8)).sends("D5 8F");
    oled.set(Multiplex(32)).sends("A8 1F");
    oled.set(phases(2, 30)).sends("D9 F1");
    oled.runs_at(688, 16, 1 + 15 + 99, 32);
    oled.set(clock(1, 9)).sends("D5 90");
    assert_eq!(oled.display.frame_rate_millihertz(), None);
}

// 81, DB, AD and 8D.
#[test]
fn currents_and_voltages() {
    let mut oled = plain();
    oled.set(Contrast(1)).sends("81 01");
    oled.set(Contrast(255)).sends("81 FF");
    oled.set(Contrast(0)).sends("81 01");

    oled.set(Vcomh(0)).sends("DB 00");
    oled.set(Vcomh(3)).sends("DB 30");
    oled.set(Vcomh(4)).outside(4, 0..=3);

    oled.set(Iref::Internal).sends("AD 10");
    oled.set(Iref::InternalHigh).sends("AD 30");
    oled.set(Iref::External).sends("AD 00");

    oled.set(Pump::ExternalVcc).sends("8D 10");
    oled.set(Pump::Volts7_5).sends("8D 14");
    oled.set(Pump::Volts8_5).sends("8D 94");
    oled.set(Pump::Volts9_0).sends("8D 95");
}

// The module's specification sends DB 40, but the table fixes bit 6 at 0.
#[test]
fn vcomh_replaces_a_makers_unlisted_code() {
    Bench::new(panels::P64X32).set(Vcomh(2)).sends("DB 20");
}

// A8, 40..7F, D3 and DA.
#[test]
fn rows() {
    let mut oled = plain();
    oled.set(Multiplex(16)).sends("A8 0F");
    oled.set(Multiplex(64)).sends("A8 3F");
    oled.set(Multiplex(15)).outside(15, 16..=64);
    oled.set(Multiplex(65)).outside(65, 16..=64);

    oled.set(StartLine(63)).sends("7F");
    oled.set(StartLine(0)).sends("40");
    oled.set(StartLine(64)).outside(64, 0..=63);

    oled.set(DisplayOffset(63)).sends("D3 3F");
    oled.set(DisplayOffset(0)).sends("D3 00");
    oled.set(DisplayOffset(64)).outside(64, 0..=63);

    oled.set(ComPads::Sequential).sends("DA 02");
    oled.set(ComPads::SequentialSwapped).sends("DA 22");
    oled.set(ComPads::Alternating).sends("DA 12");
    oled.set(ComPads::AlternatingSwapped).sends("DA 32");
}

// A0/A1 and C0/C8. The usual glass is upright with A1 and C8, and needs no offset either way.
#[test]
fn orientations() {
    let mut oled = Bench::new(panels::P64X32);
    oled.turn(Rotation::Deg90).sends("D3 00 A0 C8");
    oled.turn(Rotation::Deg180).sends("D3 00 A0 C0");
    oled.turn(Rotation::Deg270).sends("D3 00 A1 C0");
    oled.turn(Rotation::Deg0).sends("D3 00 A1 C8");
    let mirrored = Orientation::default().mirrored();
    oled.turn(mirrored).sends("D3 00 A0 C8");
}

// A4/A5, A6/A7 and AE/AF. The table has no all-off mode and no lock.
#[test]
fn display_modes() {
    let mut oled = plain();
    oled.set(DisplayMode::Inverted).sends("A4 A7");
    oled.set(DisplayMode::AllOn).sends("A5 A6");
    oled.set(DisplayMode::Normal).sends("A4 A6");
    oled.set(DisplayMode::AllOff).refuses("no all-off mode");
    oled.set(Lock::Locked).refuses("no command lock");
    oled.set(Output::Off).sends("AE");
    oled.set(Output::On).sends("AF");
}

// The power sequences: the pump stops after AE, and is enabled before AF.
#[test]
fn sleep_and_power_off() {
    let mut oled = Bench::new(panels::P128X64.with(Pump::Volts9_0).unwrap());
    oled.sleep().sends("AE 8D 10");
    oled.wake().ends_with("8D 95 AF");
    oled.power_off().sends("AE 8D 10");
}

// 23: the mode in bits 5:4, and 8 x (bits 3:0 + 1) frames a step.
#[test]
fn fade_and_blink() {
    let mut oled = plain();
    oled.set(Fade::Out { frames: 8 }).sends("23 20");
    oled.set(Fade::Out { frames: 128 }).sends("23 2F");
    oled.set(Fade::Blink { frames: 8 }).sends("23 30");
    oled.set(Fade::Blink { frames: 128 }).sends("23 3F");
    oled.set(Fade::Off).sends("23 00");
    oled.set(Fade::Out { frames: 0 }).outside(0, 8..=128);
    oled.set(Fade::Blink { frames: 136 }).outside(136, 8..=128);
    oled.set(Fade::Out { frames: 12 })
        .refuses("is 12, and must be a multiple of 8");
}

// D6, which needs bit 4 of DA.
#[test]
fn zoom() {
    let mut oled = plain();
    oled.set(Zoom::On).sends("D6 01");
    oled.set(ComPads::Sequential).refuses("alternating");
    oled.set(Zoom::Off).sends("D6 00");
    oled.set(ComPads::Sequential).sends("DA 02");
    oled.set(Zoom::On).refuses("alternating");
}

// 26/27: 00, first page, interval, last page, first column, last column. 2F comes after.
// Before it, 2E stops the last scroll, A3 gets its reset values, and 40 is the start line.
#[test]
fn horizontal_scroll() {
    let mut oled = plain();
    let (right, left) = (Scroll::horizontal(Right), Scroll::horizontal(Left));
    oled.set(right)
        .sends("2E A3 00 40 40 26 00 00 00 07 00 7F 2F");
    oled.set(left)
        .sends("2E A3 00 40 40 27 00 00 00 07 00 7F 2F");
    let part = right.with_area(rect(10, 16, 21, 24));
    oled.set(part)
        .sends("2E A3 00 40 40 26 00 02 00 04 0A 1E 2F");
    oled.set(StopScroll).sends("2E A3 00 40 40");

    let (between_pages, too_wide) = (rect(0, 4, 128, 8), rect(0, 0, 129, 8));
    oled.set(left.with_area(between_pages))
        .refuses("multiple of 8");
    oled.set(left.with_area(too_wide)).refuses("on the screen");
}

// The interval codes, which are not those of the SSD1306.
#[test]
fn scroll_intervals() {
    let mut oled = plain();
    let every = |frames| Scroll::horizontal(Right).with_interval(frames);
    for (frames, code) in
        [(2, 7), (3, 4), (4, 5), (5, 6), (6, 0)]
            .into_iter()
            .chain([(32, 1), (64, 2), (128, 3)])
    {
        let expected = format!("2E A3 00 40 40 26 00 00 {code:02X} 07 00 7F 2F");
        oled.set(every(frames)).sends(&expected);
    }
    for frames in [0, 1, 7, 25, 255] {
        oled.set(every(frames))
            .refuses("2, 3, 4, 5, 6, 32, 64 or 128");
    }
}

// 26 moves towards the higher segments, which under A1 is to the left.
#[test]
fn scroll_on_mirrored_glass() {
    let mut oled = Bench::new(panels::P64X32);
    let left = Scroll::horizontal(Left);
    oled.set(left)
        .sends("2E A3 00 40 40 26 00 00 00 03 20 5F 2F");
    let off_centre = left.with_area(rect(0, 0, 8, 8));
    oled.set(off_centre).refuses("centred");
}

// A3: fixed rows, scrolling rows. 29/2A: sideways step, first page, interval, last page, vertical
// step, first column, last column.
#[test]
fn vertical_and_diagonal_scroll() {
    let mut oled = plain();
    oled.set(Scroll::vertical(63))
        .sends("2E A3 00 40 40 A3 00 40 29 00 00 00 07 3F 00 7F 2F");
    oled.set(Scroll::diagonal(Right, 0).with_vertical_area(63, 1))
        .sends("2E A3 00 40 40 A3 3F 01 29 01 00 00 07 00 00 7F 2F");
    let band = Scroll::diagonal(Left, 1).with_area(rect(0, 8, 128, 16));
    oled.set(band.with_vertical_area(8, 48).with_interval(2))
        .sends("2E A3 00 40 40 A3 08 30 2A 01 01 07 02 01 00 7F 2F");

    // The full width is advised for diagonal motion, also on narrow glass.
    Bench::new(panels::P64X32)
        .set(Scroll::diagonal(Right, 1))
        .sends("2E A3 00 40 40 A3 00 20 2A 01 00 00 03 01 00 7F 2F");
}

// The notes to A3: the area ends within the multiplex ratio, and exceeds step and start line.
#[test]
fn vertical_scroll_limits() {
    let mut oled = plain();
    let area = |top, rows| Scroll::vertical(1).with_vertical_area(top, rows);
    oled.set(Scroll::vertical(64)).outside(64, 0..=63);
    oled.set(area(0, 1)).outside(1, 0..=0);
    oled.set(area(0, 0)).outside(0, 1..=64);
    oled.set(area(0, 65)).outside(65, 1..=64);
    oled.set(area(64, 2)).outside(64, 0..=63);
    oled.set(area(33, 32)).refuses("within the scanned rows");

    oled.set(area(32, 32))
        .sends("2E A3 00 40 40 A3 20 20 29 00 00 00 07 01 00 7F 2F");
    oled.set(Multiplex(63)).refuses("within the scanned rows");
    oled.set(StartLine(32)).refuses("start line");
    oled.set(StartLine(31)).sends("5F");
}

// RAM is out of bounds between 2F and 2E, and has to be rewritten after 2E.
#[test]
fn ram_around_a_scroll() {
    let mut oled = plain();
    let scroll = "26 00 00 00 07 00 7F 2F";
    let frame = format!("21 00 7F 22 00 07 [{}]", hex(&[0; 1024]));
    oled.set(Scroll::horizontal(Right)).ends_with(scroll);
    oled.write(window([0, 0], [0, 0]), &[1])
        .refuses("stop the scroll");
    oled.display.invalidate();
    oled.flush()
        .sends(&format!("2E A3 00 40 {frame} 40 {scroll}"));
    oled.set(StopScroll).sends("2E A3 00 40 40");
    oled.flush().sends(&frame);
}

/// Adds up the nanoseconds that it is asked to wait.
struct Stopwatch(u64);

impl DelayNs for Stopwatch {
    fn delay_ns(&mut self, nanos: u32) {
        self.0 += u64::from(nanos);
    }
}

// 2C/2D: 00, first page, 01, last page, first column, and a greater last column.
#[test]
fn content_scroll() {
    let mut oled = plain();
    let mut shift = |area, direction| {
        oled.call(|display| display.scroll_content(&area, direction, &mut Stopwatch(0)))
    };
    shift(rect(0, 0, 128, 64), Right).sends("2C 00 00 01 07 00 7F");
    shift(rect(5, 8, 2, 16), Left).sends("2D 00 01 01 02 05 06");
    shift(rect(5, 8, 1, 16), Left).refuses("two columns");
    shift(rect(0, 0, 128, 72), Left).refuses("on the screen");
}

// The next 2C/2D is due two frames later at the earliest, and Fosc can be as low as 620 kHz.
#[test]
fn content_scroll_waits_two_frames() {
    let mut oled = plain();
    oled.set(clock(4, 8)).sends("D5 83");
    let mut waited = Stopwatch(0);
    oled.call(|display| display.scroll_content(&rect(0, 0, 2, 8), Right, &mut waited))
        .sends("2C 00 00 01 00 00 01");
    let two_frames = 2 * 4 * 103 * 64 * 1_000_000 / 620;
    assert!((two_frames..two_frames * 5 / 4).contains(&waited.0));
}

// The page that leaves at the top comes back at the bottom, once 40..7F has moved past it.
#[test]
fn scroll_by_start_line() {
    let mut oled = plain();
    oled.display.scroll_up(8, BinaryColor::On);
    let page = hex(&[0xFF; 128]);
    oled.flush()
        .sends(&format!("21 00 7F 22 00 00 [{page}] 48"));
}

// 20 00 and 20 01, with 21 and 22.
#[test]
fn horizontal_and_vertical_addressing() {
    let mut oled = plain();
    oled.write(window([0, 127], [0, 7]), &[0x12])
        .sends("21 00 7F 22 00 07 [12]");
    oled.write(window([128, 128], [0, 0]), &[])
        .outside(128, 0..=127);
    oled.write(window([9, 8], [0, 0]), &[]).outside(8, 9..=127);
    oled.write(window([0, 0], [0, 8]), &[]).outside(8, 0..=7);

    let down = window([127, 127], [6, 7]).with_increment(Increment::Vertical);
    oled.write(down, &[0x12, 0x34])
        .sends("20 01 21 7F 7F 22 06 07 [12 34]");
    oled.command(&[0xE3]).sends("20 00 E3");
}

// 20 02, with B0..B7, 00..0F and 10..17.
#[test]
fn page_addressing() {
    let mut oled = plain();
    let at = |page, column| Page { page, column };
    oled.write(at(8, 0), &[1]).outside(8, 0..=7);
    oled.write(at(0, 128), &[1]).outside(128, 0..=127);
    oled.write(at(0, 127), &[1, 2]).outside(2, 0..=1);

    oled.write(at(0, 0), &[0x12]).sends("20 02 B0 00 10 [12]");
    oled.command(&[0xE3]).sends("20 00 E3");
    oled.write(at(7, 127), &[0x34]).sends("20 02 B7 0F 17 [34]");
}

// There is no read opcode: a read strobe gives RAM or the status.
#[test]
fn reads() {
    let mut oled = plain();
    oled.read(window([2, 5], [1, 1]))
        .sends("21 02 05 22 01 01 read");
    oled.call(|display| display.read_status().map(|byte| assert_eq!(byte, READ)))
        .sends("status");
}

// Section 6.4: a fast bus starts to write after FR rises, and a slow one after it falls.
#[test]
fn frame_sync() {
    use digital::State::{High, Low};

    for (edge, levels) in [
        (Edge::Rising, [High, Low, High]),
        (Edge::Falling, [Low, High, Low]),
    ] {
        let mut oled = plain();
        let mut fr = digital::Mock::new(&levels.map(digital::Transaction::get));
        let Ok(()) = oled.display.clear(BinaryColor::On);
        oled.call(|display| display.flush_synced(&mut fr, edge, &mut NoopDelay, 10))
            .ends_with(&format!("[{}]", hex(&[0xFF; 1024])));
        fr.done();
    }
}

#[test]
fn raw_command() {
    let mut oled = plain();
    oled.command(&[0xDB, 0x40]).sends("DB 40");
    oled.command(&[0xE3; 96]).sends(&hex(&[0xE3; 96]));
    oled.command(&[0xE3; 97]).outside(97, 1..=96);
    oled.command(&[]).outside(0, 1..=96);
}
