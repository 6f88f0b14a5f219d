//! The bytes that a flush puts on the bus.

use core::cell::Cell;

use bench::meter::measure;
use cortex_m_semihosting::hprintln;
use embedded_graphics::prelude::*;

use crate::scenes;

/// Prints the instructions of a full flush, and the bus bytes for `corners` and `redraw`.
pub fn measure_all<T: DrawTarget>(
    name: &'static str,
    target: &mut T,
    colors: (T::Color, T::Color),
    sent: &Cell<usize>,
    flush: fn(&mut T),
) {
    flush_and_corners(name, target, colors, sent, flush);
    let bytes = redraw(target, colors, sent, flush);
    hprintln!("{} redraw-bytes {}", name, bytes);
}

/// Expects a target on which everything has been drawn over.
pub fn flush_and_corners<T: DrawTarget>(
    name: &'static str,
    target: &mut T,
    (ink, paper): (T::Color, T::Color),
    sent: &Cell<usize>,
    flush: fn(&mut T),
) {
    measure(name.into(), "flush", &mut || flush(target));
    let bytes = full_frame(target, paper, sent, flush);
    hprintln!("{} full-bytes {}", name, bytes);

    sent.set(0);
    assert!(scenes::corners(target, ink).is_ok());
    flush(target);
    hprintln!("{} corners-bytes {}", name, sent.get());
}

/// The bytes for a screen that was filled with `color`.
pub fn full_frame<T: DrawTarget>(
    target: &mut T,
    color: T::Color,
    sent: &Cell<usize>,
    flush: fn(&mut T),
) -> usize {
    sent.set(0);
    // One peer does not count `clear` as a change.
    assert!(target.fill_solid(&target.bounding_box(), color).is_ok());
    flush(target);
    sent.get()
}

/// The bytes for a screen that was drawn from scratch, with one digit changed.
pub fn redraw<T: DrawTarget>(
    target: &mut T,
    (ink, paper): (T::Color, T::Color),
    sent: &Cell<usize>,
    flush: fn(&mut T),
) -> usize {
    for reading in ["21.5 C", "21.6 C"] {
        sent.set(0);
        assert!(scenes::dashboard(target, ink, paper, reading).is_ok());
        flush(target);
    }
    sent.get()
}
