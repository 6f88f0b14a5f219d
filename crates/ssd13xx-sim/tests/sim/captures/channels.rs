//! Finding the display's channels.

use ssd13xx_sim::capture::Pins;

use super::files::Format;
use super::scene::*;
use super::wave::{Bus, SPI, Wave, content};

fn named(bus: Bus, names: &[&str]) -> Wave {
    let mut wave = Wave::of(bus, &boot(1));
    wave.names = names.iter().map(|&name| name.into()).collect();
    wave
}

#[test]
fn the_names_on_modules_and_boards_are_known() {
    for names in [
        ["SCL", "SDA", "D/C#", "CS#", "RES#"],
        ["oled_sck", "SPI1 MOSI", "RS", "nSS", "Reset"],
        ["D0 (SCLK)", "D1 (DIN)", "D2 (DC)", "D3 (CS)", "D4 (RST)"],
    ] {
        let report = assert_clean(&named(SPI, &names), 1);
        assert_has(&report, "4-wire SPI");
        assert_has(&report, "(channels chosen by name)");
    }
}

#[test]
fn unnamed_channels_are_found_among_unrelated_ones() {
    let reset = events("RES 0\nWAIT 20\nRES 1\nWAIT 20");
    let mut wave = Wave::new(SPI);
    wave.add_channel("LED", false);
    wave.add_channel("BUTTON", true);
    wave.add_channel("PWM", false);
    wave.play(&[reset, boot(1)].concat());
    for (name, level) in [("LED", true), ("BUTTON", false), ("BUTTON", true)] {
        wave.hold(name, level);
        wave.now += 50;
    }
    wave.play(&frame(2));
    (0..wave.now)
        .step_by(5)
        .skip(1)
        .take(3000)
        .for_each(|time| wave.spike("PWM", time));
    assert_has(
        &assert_clean(&wave.unnamed(), 2),
        "clk=Channel 0,mosi=Channel 1,dc=Channel 2,cs=Channel 3,res=Channel 4 \
         (channels chosen by behaviour)",
    );
}

#[test]
fn dc_is_not_taken_for_cs_in_a_long_capture() {
    let mut wave = Wave::new(SPI);
    wave.half = 1;
    wave.shift([true; 16]);
    wave.play(&boot(1));
    (0..60).for_each(|seed| wave.play(&frame(seed)));
    assert_has(
        &assert_clean(&wave.unnamed(), 59),
        "dc=Channel 2,cs=Channel 3",
    );
}

#[test]
fn swapped_names_are_overruled_and_pointed_out() {
    let result = replay(&named(Bus::I2c, &["SDA", "SCL", "RES"]));
    assert_eq!(result.picture, picture(1));
    assert_has(
        &text(&result.report),
        "warning: the channel SDA behaves as scl",
    );
}

#[test]
fn pins_take_names_and_numbers_and_win_over_names() {
    let file = named(SPI, &["MOSI", "CLK", "Channel 7", "x y", "CS"]).file(Format::Saleae2);
    for pins in [
        "clk=MOSI,mosi=clk,dc=7,cs=X_Y",
        "CLK=0, MOSI=1, dc=Channel 7, cs=none",
    ] {
        assert_eq!(decode(&file, pins), Ok(content(boot(1))), "{pins}");
    }
    assert_has(
        &decode(&file, "clk=SCK").unwrap_err(),
        "no channel `SCK`. The channels are: MOSI (",
    );
    assert_has(&decode(&file, "clk=0,mosi=MOSI").unwrap_err(), "two roles");
}

#[test]
fn bad_pins_are_explained() {
    for (pins, part) in [
        ("clk", "expected ROLE=CHANNEL"),
        ("d8=1", "`d8` is not a role"),
        ("clk=none", "needs a channel"),
        ("dc=1,DC=2", "twice"),
        ("scl=1,mosi=2", "I2C and SPI"),
    ] {
        assert_has(&pins.parse::<Pins>().unwrap_err().to_string(), part);
    }
}

#[test]
fn two_displays_on_one_spi_bus_are_ambiguous_until_one_is_chosen() {
    let mut wave = Wave::of(SPI, &boot(1));
    wave.add_channel("other", true);
    wave.names.swap(3, 5);
    wave.play(&boot(2));
    let file = wave.unnamed().file(Format::Sigrok);
    let message = decode(&file, "").unwrap_err();
    for part in [
        "ambiguous",
        "cs=Channel 3",
        "cs=Channel 5",
        "Channel 4 (always high)",
    ] {
        assert_has(&message, part);
    }
    assert_eq!(decode(&file, "cs=5"), Ok(content(boot(2))));
}

#[test]
fn two_i2c_buses_are_ambiguous() {
    let mut wave = Wave::of(Bus::I2c, &boot(1));
    wave.add_channel("SCL2", true);
    wave.add_channel("SDA2", true);
    wave.names.swap(0, 3);
    wave.names.swap(1, 4);
    wave.play(&boot(2));
    assert_has(
        &decode(&wave.file(Format::DsView), "").unwrap_err(),
        "ambiguous",
    );
}

#[test]
fn noise_and_counters_are_no_display_traffic() {
    let noise = Vec::from_iter((0..30).flat_map(pixels).map(u64::from));
    for levels in [noise, Vec::from_iter(0..30_000)] {
        let mut wave = Wave::new(Bus::Intel8080).unnamed();
        wave.rows = (0..).zip(levels).collect();
        wave.now = wave.rows.len() as u64;
        let message = decode(&wave.file(Format::Sigrok), "").unwrap_err();
        assert_has(&message, "no choice of channels gives display commands");
    }
}

#[test]
fn other_devices_alone_are_no_display_traffic() {
    let mut sensor = Wave::new(Bus::I2c);
    sensor.i2c(0x68, &pixels(1));
    let flash = Wave::of(SPI, &[ssd13xx_sim::trace::Event::Data(pixels(1))]).unnamed();
    for (wave, part) in [
        (sensor, "other devices at 68"),
        (flash, "Channel 2 (1 edge)"),
    ] {
        let message = decode(&wave.file(Format::Sigrok), "").unwrap_err();
        assert_has(&message, "no display traffic");
        assert_has(&message, part);
    }
}
