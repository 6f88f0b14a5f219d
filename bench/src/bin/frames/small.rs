//! Small work: flushes with little or nothing to send, tiny fills, and scattered changes.

use core::{array, hint::black_box};

use bench::{
    Random,
    meter::count,
    timing::{Cost, Traffic},
};
use cortex_m_semihosting::hprintln;
use embedded_graphics::{prelude::*, primitives::Rectangle};

pub fn measure_all<T: DrawTarget>(name: &str, target: &mut T, ink: T::Color, flush: fn(&mut T)) {
    flush(target);
    hprintln!(
        "{} idle-flush {}",
        name,
        count(&mut || flush(black_box(target)))
    );
    assert!(Pixel(Point::new(1, 1), ink).draw(target).is_ok());
    hprintln!(
        "{} one-pixel-flush {}",
        name,
        count(&mut || flush(black_box(target)))
    );

    let size = target.bounding_box().size;
    for side in 1..=3 {
        let mut random = Random(7);
        let mut odd = |limit| (random.below(limit - 9) | 1) as i32;
        let areas: [_; 256] = array::from_fn(|_| {
            Rectangle::new(
                Point::new(odd(size.width), odd(size.height)),
                Size::new_equal(side),
            )
        });
        let all = count(&mut || {
            for area in black_box(&areas) {
                assert!(target.fill_solid(area, ink).is_ok());
            }
        });
        hprintln!("{} fill-{1}x{1} {2}", name, side, all / 256);
    }
}

/// Prints the time on SPI for a flush of everything, and for the slowest flush of scattered dots.
pub fn measure_scatter<T: DrawTarget>(
    name: &str,
    target: &mut T,
    ink: T::Color,
    traffic: &Traffic,
    flush: fn(&mut T),
) {
    let time = |target: &mut T| {
        traffic.take();
        let instructions = count(&mut || flush(black_box(target)));
        let (bytes, writes) = traffic.take();
        Cost {
            instructions,
            bytes,
            writes,
        }
        .spi_us()
    };
    let screen = target.bounding_box();
    assert!(target.fill_solid(&screen, ink).is_ok());
    hprintln!("{} whole-flush-spi-us {}", name, time(target));

    let (mut random, mut slowest) = (Random(5), 0);
    // Each number is half as large again as the last, up to several dots for each tile.
    let mut dots = 8;
    while dots < 10_000 {
        let mut any = |limit| random.below(limit) as i32;
        let mut dot = || {
            Pixel(
                Point::new(any(screen.size.width), any(screen.size.height)),
                ink,
            )
        };
        assert!(target.draw_iter((0..dots).map(|_| dot())).is_ok());
        slowest = slowest.max(time(target));
        dots += dots / 2;
    }
    hprintln!("{} scatter-flush-spi-us {}", name, slowest);
}
