//! Checks a drawing call over a picture, in every mode, orientation and pixel format.

use embedded_graphics::{image::GetPixel, prelude::*};
use ssd13xx::graphics::Canvas;
use ssd13xx::ssd1357::{Color256, Color262k, Color262kWide};
use ssd13xx_core::{
    BlockingDisplay, Frame, Rotation,
    format::{Format, GrayTwoSegments},
};

use rig::{Color, Drivable, ORIENTATIONS, Typed};

use crate::sheet::{Screen, Shade, Sheet};

/// A series of drawings.
pub trait Scene {
    const STEPS: u32;

    fn draw(step: u32, target: &mut impl Canvas<Color: Shade>);

    fn expect<C: Shade>(step: u32, sheet: &mut Sheet<C>);
}

pub fn check_every_mode<S: Scene, C: Drivable>(module: &Typed<C>) {
    for orientation in ORIENTATIONS {
        let screen = || Screen::new(&module.small(), orientation);
        let (buffered, diff, mono, banded) = (screen(), screen(), screen(), screen());
        check_framed::<S, C>(&buffered, buffered.buffered(), "buffered");
        check_framed::<S, C>(&diff, diff.diff(), "diff");
        check_framed::<S, C>(&mono, mono.mono(), "mono");

        let mut display = banded.unbuffered();
        let picture = Sheet::noise(display.size());
        let mut sheet = picture.clone();
        (0..S::STEPS).for_each(|step| S::expect(step, &mut sheet));
        let mut buffer = vec![0; banded.panel.band_len(5)];
        let drawn = display.draw_bands(&mut buffer, |band| {
            picture.copy_to(band);
            (0..S::STEPS).for_each(|step| S::draw(step, band));
            Ok(())
        });
        drawn.unwrap();
        banded.assert_shows(&sheet, "bands");
    }
}

/// A flush after each step shows that the step marks all that it changes.
fn check_framed<S: Scene, C: Drivable>(
    screen: &Screen<C>,
    mut display: impl BlockingDisplay<Color: Shade>,
    mode: &str,
) {
    let mut sheet = Sheet::noise(display.bounding_box().size);
    sheet.copy_to(&mut display);
    display.flush().unwrap();
    for step in 0..S::STEPS {
        S::draw(step, &mut display);
        S::expect(step, &mut sheet);
        display.flush().unwrap();
        screen.assert_shows(&sheet, &format!("{mode}, step {step}"));
    }
}

/// The formats that no chip has by default.
pub fn check_other_formats<S: Scene>() {
    check_frame::<S, GrayTwoSegments>(1);
    check_frame::<S, Color256>(1);
    check_frame::<S, Color262k>(3);
    check_frame::<S, Color262kWide>(4);
}

fn check_frame<S: Scene, F: Format<Color: Shade>>(bytes_a_pixel: usize) {
    let size = Size::new(37, 29);
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let buffer = vec![0; 37 * 29 * bytes_a_pixel];
        let mut frame = Frame::<F, _>::new_rotated(buffer, size, rotation).unwrap();
        let mut sheet = Sheet::noise(size);
        sheet.copy_to(&mut frame);
        for step in 0..S::STEPS {
            S::draw(step, &mut frame);
            S::expect(step, &mut sheet);
            let pixels = frame
                .bounding_box()
                .points()
                .map(|at| frame.pixel(at).unwrap());
            assert!(
                pixels.eq(sheet.pixels.clone()),
                "{} bits, step {step}",
                F::Color::BITS
            );
        }
    }
}
