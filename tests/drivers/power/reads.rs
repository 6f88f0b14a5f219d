//! RAM and status reads on the two parallel buses, on a microcontroller of unlimited speed.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
    time::Duration,
};

use rig::{Call::*, *};
use ssd13xx_core::{Increment, Lock, RamWindow, chip::Axes};
use ssd13xx_sim::{Fault, Line};

const BYTES: [u8; 12] = [1, 2, 3, 4, 0x55, 0xAA, 0xFF, 0, 0x80, 0x7F, 0x12, 0xED];

fn is_off(rig: &mut Rig) -> bool {
    let status = Rc::new(Cell::new(0));
    rig.run(&[ReadStatus(status.clone())]);
    // Not every datasheet documents the status. Those that do agree on this bit.
    status.get() & 0x40 != 0
}

fn read_back(setup: &Setup) {
    let mut rig = Rig::new(setup);
    rig.oled.set_gpio_time(Duration::ZERO);
    // A read has to get past the lock, on the chips that have one.
    let lock = Change::Lock(Lock::Locked);
    rig.run(setup.offers(lock).then_some(Set(lock)).as_slice());
    rig.run(&[Draw(Drawing::noise(1)), Init]);
    let (registers, picture) = (rig.oled.registers(), rig.oled.picture());

    // Both windows are on the glass, and hold 12 addresses.
    let window = match setup.axes {
        Axes::Usual => RamWindow::new(9..=11, 1..=4),
        Axes::Exchanged => RamWindow::new(2..=4, 1..=4),
    };
    let read = Rc::new(RefCell::new(vec![]));
    for increment in setup.increments() {
        let window = window.with_increment(*increment);
        read.replace(vec![0; BYTES.len()]);
        rig.run(&[
            WriteRam(window, BYTES.into()),
            ReadRam(window, read.clone()),
        ]);
        assert_eq!(*read.borrow(), BYTES, "{setup}, {increment:?}");
    }
    assert!(!is_off(&mut rig));

    let (line, window) = (Line::Data, window.with_increment(Increment::Horizontal));
    rig.oled.inject(Fault::Pin { line, nth: 90 });
    assert!(rig.call(&ReadRam(window, read.clone())).is_err());
    read.replace(vec![0; BYTES.len()]);
    rig.run(&[ReadRam(window, read.clone()), Sleep]);
    assert_eq!(*read.borrow(), BYTES, "{setup}");
    assert!(is_off(&mut rig));

    rig.run(&[Wake]);
    assert!(rig.oled.picture() != picture);
    rig.run(&[Flush]);
    rig.check();
    assert_eq!(rig.oled.registers(), registers);
}

fn on_both_buses(chip: &Subject) {
    for setup in [chip.small().buffered(), chip.small().buffered_async()] {
        let setups = setup.on_each(&[Framing::Intel8080, Framing::Motorola6800]);
        setups.iter().filter(|it| it.can_read()).for_each(read_back);
    }
}

on_each_chip!(on_both_buses);
