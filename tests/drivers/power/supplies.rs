//! The order of pins, waits and commands, with the checker watching from the moment of power-on.

use std::time::Duration;

use embedded_hal::digital::{OutputPin, PinState::High};
use ssd13xx_core::Error;
use ssd13xx_sim::trace::Event;

use rig::{Call::*, *};

use super::regulator_time;

/// What `call` does to pins, clock, output and pump, in words.
fn story(rig: &mut Rig, call: Call) -> String {
    rig.oled.start_recording();
    rig.run(&[call]);
    rig.check();
    let level = |name, level| format!("{name} {}", if level == High { "high" } else { "low" });
    let words = rig
        .oled
        .recording()
        .into_iter()
        .filter_map(|event| match event {
            Event::Reset(to) => Some(level("RES#", to)),
            Event::Vcc(to) => Some(level("VCC", to)),
            Event::Vbat(to) => Some(level("VBAT", to)),
            Event::Wait(time) => Some(format!("{time:?}")),
            Event::Command(bytes) if matches!(bytes[..], [0xAE | 0xAF] | [0x8D, 0x10 | 0x14]) => {
                Some(format!("{bytes:02X?}"))
            }
            _ => None,
        });
    let mut words = Vec::from_iter(words);
    // A module has two controllers to tell.
    words.dedup();
    words.join(", ")
}

fn a_switched_vcc(chip: &Subject) {
    let has_no_pump = |module: &&Module| {
        let pump_off = crate::chips::datasheet(module).pump_off;
        let registers = Rig::started(&module.buffered()).oled.registers();
        pump_off.is_none_or(|(pump, off)| registers.get(pump) == Some(&[off]))
    };
    if let Some(module) = chip.presets.iter().rev().find(has_no_pump) {
        switch_vcc(module);
    }
}

fn switch_vcc(module: &Module) {
    for setup in [module.with_pins(), module.with_pins_async()] {
        let mut rig = Rig::cold(&setup);
        rig.oled.vcc().set_low().unwrap();
        let mut tell = |call| story(&mut rig, call).replace("[8D, 10], ", "");
        // Where the datasheet names no time, the driver takes that of the sister chips.
        let supply = setup.chip().power_on_time().max(Duration::from_millis(20));
        let regulator = if regulator_time(&setup).is_zero() {
            ""
        } else {
            "1ms, "
        };
        let on = "VCC high, 100ms, [AF]";
        let reset = format!("VCC low, RES# low, 10ms, RES# high, 10ms, {regulator}[AE], {on}");
        let start = format!("{supply:?}, {reset}");

        assert_eq!(tell(Init), start);
        assert_eq!(tell(Restore), format!("{supply:?}, [AE], {reset}"));
        assert_eq!(tell(Sleep), format!("{regulator}[AE], VCC low"));
        assert_eq!(tell(Wake), format!("{regulator}{on}"));
        assert_eq!(tell(PowerOff), format!("{regulator}[AE], VCC low, 100ms"));
        assert_eq!(tell(Init), start);
    }
}

#[test]
fn the_charge_pump() {
    let mut rig = Rig::cold(&super::with_vbat());
    rig.oled.vbat().set_low().unwrap();
    let (on, off) = ("[8D, 14], 100ms, [AF]", "[AE], [8D, 10], 100ms, VBAT low");
    let reset = "20ms, RES# low, 10ms, RES# high, 10ms";

    assert_eq!(
        story(&mut rig, Init),
        format!("VBAT high, {reset}, [AE], {on}")
    );
    assert_eq!(story(&mut rig, Sleep), off);
    assert_eq!(story(&mut rig, Wake), format!("VBAT high, {on}"));
    assert_eq!(story(&mut rig, PowerOff), format!("{off}, 100ms"));
}

fn with_no_pins_only_the_logic_supply_is_waited_for(chip: &Subject) {
    let setup = chip.preset().buffered();
    let mut rig = Rig::cold(&setup);
    rig.oled.set_gpio_time(Duration::ZERO);
    rig.run(&[Init, Sleep, Wake]);
    rig.check();
    // The module has to reset itself.
    let wait = setup.chip().power_on_time().max(Duration::from_millis(100));
    assert_eq!(rig.oled.now(), wait + 3 * regulator_time(&setup));
}

fn a_stable_supply_is_not_waited_for(chip: &Subject) {
    let mut setup = chip.preset().buffered();
    setup.has_stable_supply = true;
    let mut rig = Rig::new(&setup);
    rig.oled.set_gpio_time(Duration::ZERO);
    rig.run(&[Init, Restore]);
    rig.check();
    assert_eq!(rig.oled.now(), 2 * regulator_time(&setup));
}

fn a_sleeping_panel_takes_pixels_and_settings(chip: &Subject) {
    let mut rig = Rig::started(&chip.preset().with_pins());
    rig.run(&[Sleep, Set(Change::Invert(true))]);
    rig.show(Drawing::noise(2));
    rig.check();
    rig.run(&[Wake]);
    rig.check();
}

fn nothing_is_sent_to_a_panel_that_is_off(chip: &Subject) {
    let mut rig = Rig::new(&chip.preset().with_pins());
    for _ in ["before init", "after power_off"] {
        let writes = rig.oled.writes();
        rig.run(&[Set(Change::Invert(true)), Draw(Drawing::noise(1))]);
        for call in [Flush, Sleep, Wake] {
            assert!(matches!(rig.call(&call), Err(Error::NotReady)), "{call:?}");
        }
        assert_eq!(rig.oled.writes(), writes);

        rig.oled.cold_start();
        rig.run(&[Init]);
        rig.check();
        rig.run(&[PowerOff]);
    }
}

on_each_chip! {
    a_switched_vcc,
    with_no_pins_only_the_logic_supply_is_waited_for,
    a_stable_supply_is_not_waited_for,
    a_sleeping_panel_takes_pixels_and_settings,
    nothing_is_sent_to_a_panel_that_is_off,
}
