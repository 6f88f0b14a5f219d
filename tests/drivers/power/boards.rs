//! Boards that differ from the ideal one: in their HAL, their reset line or their supply switches.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use ssd13xx::{ssd1315, ssd1322};
use ssd13xx_core::{ActiveLow, Display, Panel, ResetTiming, format::Format};
use ssd13xx_sim::{Emulator, Polling, Quirk, Rule, Severity};

use rig::{Call::*, *};

/// A module with a capacitor on RES#.
const SLOW_RESET: Quirk = Quirk::SlowReset {
    fall: Duration::from_millis(2),
    rise: Duration::from_millis(8),
};

/// The column "Use" of docs/buses.md. `CappedSpi` is its 4-wire SPI for Linux.
const RECOMMENDED: [Framing; 6] = [
    Framing::PortableI2c,
    Framing::Spi,
    Framing::CappedSpi,
    Framing::PackedThreeWire,
    Framing::Intel8080,
    Framing::Motorola6800,
];

/// Each quirk, with the least limit on a write that a HAL has for this bus.
fn quirks(framing: Framing) -> Vec<Quirk> {
    let mut quirks = vec![Quirk::I2cRestarts, Quirk::DmaRunsOn, SLOW_RESET];
    quirks.extend(match framing {
        Framing::Spi => None,
        Framing::PortableI2c => Some(Quirk::WriteLimit(255)),
        _ => Some(Quirk::WriteLimit(4096)),
    });
    quirks
}

fn on_board(setup: &Setup, quirks: &[Quirk]) -> Rig {
    let rig = Rig::new(setup);
    quirks.iter().for_each(|&quirk| rig.oled.add_quirk(quirk));
    rig.oled.cold_start();
    rig
}

fn each_recommended_bus_suits_each_board(chip: &Subject) {
    let module = chip.preset();
    let setups = [module.buffered(), module.with_pins_async()];
    for setup in setups.iter().flat_map(|setup| setup.on_each(&RECOMMENDED)) {
        let all = quirks(setup.framing);
        // A parallel bus takes the emulator long, so it meets them only all together.
        let single = all.chunks(1).filter(|_| !setup.framing.is_parallel());
        for quirks in single.chain([&all[..]]) {
            let mut rig = on_board(&setup, quirks);
            rig.run(&[Init]);
            rig.show(Drawing::noise(1));
            rig.run(&[Sleep, Wake]);
            assert_eq!(rig.verdict(), Ok(()), "{setup}, {quirks:?}");
        }
    }
}

/// On SPI, the rest of the dropped write arrives as commands.
fn a_dma_that_runs_on_does_no_lasting_harm(chip: &Subject) {
    for setup in chip.small().with_pins_async().on_each(&RECOMMENDED[..4]) {
        let mut rig = on_board(&setup, &[Quirk::DmaRunsOn]);
        rig.run(&[Init]);
        rig.oled.set_polling(Polling::PendingOnce);
        let mut drops = 0;
        for polls in 1..48 {
            rig.run(&[Draw(Drawing::noise(polls as u32))]);
            drops += usize::from(rig.attempt(&Flush, polls).is_none());
            rig.run(&[Flush]);
            assert_eq!(rig.verdict(), Ok(()), "{setup}, {polls} polls");
        }
        assert!(drops > 0);
    }
}

fn least_pulse_us(chip: &Subject) -> u32 {
    chip.chip().reset_pulse().as_nanos().div_ceil(1000) as u32
}

fn with_least_timing(chip: &Subject) -> Setup {
    let mut setup = chip.small().with_pins();
    setup.reset_timing = Some(ResetTiming {
        power_on_us: 300_000,
        pulse_us: least_pulse_us(chip),
        recovery_us: 3,
    });
    setup
}

fn a_slow_reset_line_needs_the_default_timing(chip: &Subject) {
    let start = |setup: &Setup, quirks: &[Quirk]| {
        let mut rig = on_board(setup, quirks);
        rig.run(&[Draw(Drawing::noise(1)), Init, Restore]);
        rig
    };
    start(&chip.small().with_pins(), &[SLOW_RESET]).check();
    start(&with_least_timing(chip), &[]).check();

    let findings = start(&with_least_timing(chip), &[SLOW_RESET])
        .oled
        .findings();
    let mut warnings = findings
        .iter()
        .filter(|it| it.severity() == Severity::Warning);
    assert!(warnings.any(|it| it.rule() == Rule::ResetTiming));
}

fn own_timing_replaces_all_three_waits(chip: &Subject) {
    let mut rig = Rig::cold(&with_least_timing(chip));
    rig.oled.set_gpio_time(Duration::ZERO);
    rig.run(&[Init]);
    let pulse = u128::from(least_pulse_us(chip));
    let regulator = super::regulator_time(&rig.setup).as_micros();
    // The last 100 ms are for VCC.
    assert_eq!(
        rig.oled.now().as_micros(),
        300_000 + pulse + 3 + regulator + 100_000
    );
}

fn a_module_that_resets_itself_is_waited_for(chip: &Subject) {
    let (fall, rise) = (Duration::ZERO, Duration::from_millis(95));
    let mut rig = on_board(
        &chip.preset().buffered(),
        &[Quirk::SlowReset { fall, rise }],
    );
    rig.run(&[Draw(Drawing::noise(1)), Init]);
    rig.check();
}

fn restore_cuts_vcc_for_the_reset(chip: &Subject) {
    for setup in [chip.small().with_pins(), chip.small().with_pins_async()] {
        let mut rig = Rig::started(&setup);
        rig.oled.cold_start();
        rig.run(&[Restore]);
        rig.check();
    }
}

fn share_a_reset_line<C: Drivable>(name: &str, panel: Panel<C>) {
    let glass = ssd13xx_sim::Panel::named(name).unwrap();
    let [left, right] = [(); 2].map(|()| Emulator::new(glass.clone()));
    let display = |oled| Display::new(Typed::<C>::bus(oled), panel, vec![0; panel.buffer_len()]);
    let delay = || left.delay().joined(right.delay());
    let first = display(&left).with_reset(left.reset().joined(right.reset()));
    let mut drivers = [
        driver::framed::<C, _, _>(first, delay()),
        driver::framed::<C, _, _>(display(&right).with_stable_supply(), delay()),
    ];
    let mut drawn = Canvas::black(panel.size());
    drawn.draw(&Drawing::noise(1));
    let bits = <C::Format as Format>::Color::BITS;
    let wanted = drawn.glass(Default::default(), |color| rgb(color, bits));
    for (call, mishap) in [
        (Init, Emulator::cold_start as fn(&_)),
        (Restore, Emulator::lose_power),
    ] {
        [&left, &right].into_iter().for_each(mishap);
        for driver in &mut drivers {
            for call in [&Draw(Drawing::noise(1)), &call] {
                driver(call, &mut || true).unwrap().unwrap();
            }
        }
        for oled in [&left, &right] {
            assert_eq!(compare(&oled.picture(), &wanted), Ok(()), "{call:?}");
            oled.assert_no_warnings();
        }
    }
}

on_each_chip! {
    each_recommended_bus_suits_each_board,
    a_dma_that_runs_on_does_no_lasting_harm,
    a_slow_reset_line_needs_the_default_timing,
    own_timing_replaces_all_three_waits,
    a_module_that_resets_itself_is_waited_for,
    restore_cuts_vcc_for_the_reset,
}

#[test]
fn two_displays_share_a_reset_line() {
    share_a_reset_line("ssd1315-64x32", ssd1315::panels::P64X32);
    share_a_reset_line("ssd1322-256x64", ssd1322::panels::P256X64);
}

#[test]
fn supply_switches_can_be_active_low() {
    let setup = Subject::named("ssd1315")
        .preset()
        .buffered()
        .driven_by(|board| {
            let panel = ssd1315::panels::P128X64;
            let (mut vcc, mut vbat) = (board.oled.vcc().inverted(), board.oled.vbat().inverted());
            vcc.set_high().and(vbat.set_high()).unwrap();
            let display = Display::new(Wires::on(board), panel, vec![0; panel.buffer_len()]);
            let display = display.with_vcc(ActiveLow(vcc)).with_vbat(ActiveLow(vbat));
            driver::framed(display, board.oled.delay())
        });
    let mut rig = Rig::new(&setup);
    for call in [Init, Draw(Drawing::noise(1)), Sleep, Flush, Wake, PowerOff] {
        let is_drawing = matches!(call, Draw(_));
        rig.run(&[call]);
        assert!(is_drawing || rig.verdict() == Ok(()), "{:?}", rig.verdict());
    }
}

/// Section 6.9.2 of the SSD1315's datasheet.
#[test]
fn power_off_lets_the_pump_drain_with_no_supply_pin() {
    let module = Subject::named("ssd1315").small();
    for setup in [module.buffered(), module.buffered_async()] {
        for before in [&[][..], &[Sleep]] {
            let mut rig = Rig::started(&setup);
            rig.run(before);
            let start = rig.oled.now();
            rig.run(&[PowerOff]);
            assert_eq!(rig.oled.registers().get(0x8D), Some(&[0x10][..]));
            assert!(rig.oled.now() - start >= Duration::from_millis(100));
        }
    }
}
