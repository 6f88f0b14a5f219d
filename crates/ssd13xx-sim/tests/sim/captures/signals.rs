//! The faults of real signals.

use ssd13xx_sim::Panel;
use ssd13xx_sim::trace::Event;

use super::files::Format;
use super::scene::*;
use super::wave::{Bus, SPI, Wave, bits, content};

const SERIAL_BUSES: [Bus; 5] = [
    Bus::I2c,
    SPI,
    Bus::Spi {
        mode: 3,
        has_cs: false,
    },
    Bus::ThreeWire {
        mode: 3,
        has_cs: true,
    },
    Bus::PackedThreeWire,
];

fn with_clock(bus: Bus, half: u64, events: &[Event]) -> Wave {
    let mut wave = Wave::new(bus);
    wave.half = half;
    wave.play(events);
    wave
}

#[test]
fn spikes_on_any_line_are_ignored() {
    for bus in SERIAL_BUSES.into_iter().chain([Bus::Intel8080]) {
        let mut wave = with_clock(bus, 8, &boot(1));
        // Each spike is in the middle of a phase of the clock, and inside the pixel data.
        let clock = wave.bit_of("CLK") | wave.bit_of("SCL") | wave.bit_of("WR");
        let edges = wave
            .rows
            .windows(2)
            .filter(|pair| (pair[0].1 ^ pair[1].1) & clock != 0);
        let times = Vec::from_iter(
            edges
                .map(|pair| pair[1].0 + 4)
                .skip(1000)
                .step_by(37)
                .take(26),
        );
        for (time, name) in times.into_iter().zip(wave.names.clone().iter().cycle()) {
            wave.spike(name, time);
        }
        assert_has(&assert_clean(&wave, 1), "ignored a glitch");
    }
}

#[test]
fn spikes_on_cs_and_dc_are_ignored_with_one_sample_a_phase() {
    let mut wave = with_clock(SPI, 1, &boot(1));
    for (time, name) in (1000..9000).step_by(101).zip(["CS", "DC"].iter().cycle()) {
        wave.spike(name, time);
    }
    assert_clean(&wave, 1);
}

#[test]
fn a_dip_of_scl_at_a_start_is_no_clock() {
    let mut wave = Wave::new(Bus::I2c);
    wave.half = 2;
    for event in boot(1) {
        let bytes = match event {
            Event::Command(bytes) => [&[0x00], &bytes[..]].concat(),
            Event::Data(bytes) => [&[0x40], &bytes[..]].concat(),
            _ => continue,
        };
        wave.set("SDA", false);
        wave.set("SCL", false);
        wave.now += 1;
        wave.hold("SCL", true);
        wave.i2c_after_start(0x3C, &bytes);
    }
    assert_has(&assert_clean(&wave, 1), "(4 times, first at 0.000200 s)");
}

#[test]
fn chatter_at_power_up_is_ignored() {
    for bus in SERIAL_BUSES {
        let mut wave = Wave::new(bus);
        let idle = wave.levels_at(0);
        wave.rows = vec![(0, 0), (10, 1), (30, 3), (60, 2), (90, 3), (120, idle)];
        wave.now = 5000;
        wave.play(&boot(1));
        assert_clean(&wave, 1);
    }
}

#[test]
fn a_capture_may_start_and_end_inside_a_byte() {
    let bare = Bus::ThreeWire {
        mode: 0,
        has_cs: false,
    };
    for bus in SERIAL_BUSES.into_iter().chain([bare]) {
        for shift in [0, 7, 20, 33] {
            let mut wave = Wave::of(bus, &[boot(1), frame(2), frame(3)].concat());
            let end = wave.now;
            wave.play(&frame(3));
            wave.cut(30_000 + shift, end + 9000 + shift);
            let report = assert_clean(&wave, 3);
            assert_has(&report, "began after init");
        }
    }
}

#[test]
fn a_bus_scan_and_other_devices_are_left_out() {
    let mut wave = Wave::new(Bus::I2c);
    for address in 0..128 {
        wave.answers = matches!(address, 0x3C | 0x68);
        wave.i2c(address, &[]);
    }
    wave.answers = true;
    for event in boot(1) {
        wave.i2c(0x68, &[0x00, 0xAE, 0xFF]);
        wave.play(&[event]);
    }
    let report = assert_clean(&wave.unnamed(), 1);
    assert_has(&report, "other devices at 68, and a bus scan");
}

#[test]
fn another_device_on_the_spi_bus_is_left_out() {
    let mut wave = Wave::new(SPI);
    wave.add_channel("FLASH", true);
    for event in boot(1) {
        wave.hold("FLASH", false);
        wave.shift(pixels(9)[..99].iter().flat_map(|&byte| bits(byte)));
        wave.hold("FLASH", true);
        wave.play(&[event]);
    }
    assert_has(&assert_clean(&wave, 1), "CS# high");
    assert_has(&assert_clean(&wave.unnamed(), 1), "cs=Channel 3");
}

#[test]
fn two_displays_on_one_i2c_bus_are_kept_apart() {
    let mut wave = Wave::new(Bus::I2c);
    for (first, second) in boot(1).into_iter().zip(boot(2)) {
        match second {
            Event::Command(bytes) => wave.i2c(0x3D, &[&[0x00], &bytes[..]].concat()),
            Event::Data(bytes) => wave.i2c(0x3D, &[&[0x40], &bytes[..]].concat()),
            _ => {}
        }
        wave.play(&[first]);
    }
    assert_has(&assert_clean(&wave, 1), "--address 3D");
    let second = replay_with(&wave, |options| options.address = Some(0x3D));
    assert_eq!(second.picture, picture(2));
}

#[test]
fn lost_edges_are_filled_in_and_the_sample_rate_is_named() {
    for mode in [0, 3] {
        let mut wave = with_clock(Bus::Spi { mode, has_cs: true }, 1, &[]);
        for event in boot(1) {
            match event {
                Event::Data(bytes) => bytes
                    .iter()
                    .for_each(|&byte| wave.play(&[Event::Data(vec![byte])])),
                command => wave.play(&[command]),
            }
        }
        // Here and there, the analyser misses the idle level between two pulses.
        let (clock, cs) = (wave.bit_of("CLK"), wave.bit_of("CS"));
        let is_active = |time| (wave.levels_at(time) & clock != 0) == (mode == 0);
        let is_between = |&time: &u64| {
            is_active(time - 1) && is_active(time + 1) && wave.levels_at(time) & cs == 0
        };
        for time in Vec::from_iter((1000..15_000).filter(is_between).step_by(200)) {
            wave.spike("CLK", time);
        }
        let result = replay(&wave);
        assert_eq!(result.picture, picture(1), "mode {mode}");
        assert_has(
            &result.report.remarks()[0].to_string(),
            "sample rate of 1 MHz is too low",
        );
    }
}

#[test]
fn a_clock_that_is_too_fast_to_follow_is_named_as_the_cause() {
    for bus in [Bus::I2c, SPI] {
        let mut wave = with_clock(bus, 10, &[boot(1), frame(2), frame(3)].concat());
        wave.resample(11.3);
        let mut options = ssd13xx_sim::diagnosis::Options::default();
        options.panel = Panel::named("ssd1306-128x64").ok();
        let file = wave.file(Format::Sigrok);
        let message = match ssd13xx_sim::diagnosis::replay(&file[..], &options, |_, _| {}) {
            Ok(result) => result.report.remarks()[0].to_string(),
            Err(error) => error.to_string(),
        };
        assert_has(&message, "sample rate of 1 MHz");
    }
}

#[test]
fn a_byte_that_lacks_bits_is_counted_and_shifts_no_other() {
    for has_cs in [true, false] {
        let mut wave = Wave::of(Bus::Spi { mode: 0, has_cs }, &boot(1));
        wave.hold("CS", false);
        wave.shift([true; 5]);
        wave.hold("CS", true);
        wave.now += 50;
        wave.play(&frame(2));
        let result = replay(&wave);
        assert_eq!(result.picture, picture(2));
        assert_has(&result.report.remarks()[0].to_string(), "incomplete");
    }
}

#[test]
fn pauses_inside_bytes_do_no_harm() {
    for has_cs in [true, false] {
        let mut wave = Wave::of(Bus::Spi { mode: 0, has_cs }, &boot(1));
        // An interrupt stops a bit-banged bus at any time.
        for (index, row) in wave.rows.iter_mut().enumerate() {
            row.0 += 100 * (index as u64 / 173);
        }
        wave.now = wave.rows.last().unwrap().0 + 10;
        assert_eq!(
            decode(&wave.file(Format::Saleae2), ""),
            Ok(content(boot(1)))
        );
    }
}

#[test]
fn a_driver_that_changes_dc_too_early_is_told_so() {
    let mut wave = Wave::of(SPI, &boot(1));
    wave.hold("CS", false);
    wave.shift(bits(0xE3).take(4));
    wave.set("DC", true);
    wave.shift(bits(0xE3).skip(4));
    wave.hold("CS", true);
    assert_has(
        &text(&replay(&wave).report),
        "D/C# changed in the middle of a byte",
    );
}

#[test]
fn an_endless_i2c_write_is_split_and_loses_nothing() {
    let mut wave = with_clock(Bus::I2c, 1, &boot(1));
    wave.play(&[Event::Data([pixels(1).repeat(256), pixels(2)].concat())]);
    assert_clean(&wave, 2);
}
