//! Sprites, transparency, and images on a display with no framebuffer.

use embassy_futures::block_on;
use embedded_graphics::{
    image::{Image, ImageDrawableExt},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx::graphics::Canvas;
use ssd13xx_core::{Error, PackedImage, TransparentImage};

use rig::{Drivable, ORIENTATIONS, Typed, noise, rect};

use crate::{
    formats::on_each_format,
    scene::{Scene, check_every_mode, check_other_formats},
    sheet::{ColorOf, Screen, Shade, Sheet},
};

/// An image of noise, and a way to know its pixels that does not read it.
struct Noisy {
    seed: u32,
    size: Size,
}

impl Noisy {
    fn value<C: Shade>(&self, at: Point) -> u32 {
        let bits = C::MAX_LEVELS.map(u8::count_ones);
        let bits = if C::IS_GRAY {
            bits[0]
        } else {
            bits.iter().sum()
        };
        noise(self.seed, (at.y * 1000 + at.x) as u64) & ((1 << bits) - 1)
    }

    fn color<C: Shade>(&self, at: Point) -> C {
        C::of(self.value::<C>(at))
    }

    fn image<C: Shade>(&self) -> PackedImage<'static, C> {
        let stride = (self.size.width as usize * C::BITS).div_ceil(8);
        let mut bytes = vec![0; stride * self.size.height as usize];
        for at in Rectangle::new(Point::zero(), self.size).points() {
            for bit in 0..C::BITS {
                let place = at.y as usize * stride * 8 + at.x as usize * C::BITS + bit;
                let value = (self.value::<C>(at) >> (C::BITS - 1 - bit)) & 1;
                bytes[place / 8] |= (value as u8) << (7 - place % 8);
            }
        }
        PackedImage::new(bytes.leak(), self.size.width).unwrap()
    }
}

const SHEET: Size = Size::new(27, 21);
const COLORS: Noisy = Noisy {
    seed: 1,
    size: SHEET,
};
const OPACITY: Noisy = Noisy {
    seed: 2,
    size: SHEET,
};

struct Sprites;

impl Sprites {
    /// The part of the sheet, which may reach past its end, and the place on the screen.
    fn sprite(step: u32, screen: Size) -> (Rectangle, Point) {
        let below = |index, limit: u32| noise(step, index) % limit;
        let area = rect(
            below(0, 12) as i32,
            below(1, 9) as i32,
            below(2, 24),
            below(3, 20),
        );
        let at = Point::new(
            below(4, screen.width + 4) as i32,
            below(5, screen.height + 4) as i32,
        );
        (area, at - Point::new(8, 8))
    }

    fn transparent<C: Shade>(step: u32) -> TransparentImage<'static, C> {
        match step % 2 {
            0 => COLORS.image().with_mask(OPACITY.image()).unwrap(),
            _ => COLORS.image().with_alpha(OPACITY.image()).unwrap(),
        }
    }
}

impl Scene for Sprites {
    const STEPS: u32 = 36;

    fn draw(step: u32, target: &mut impl Canvas<Color: Shade>) {
        let (area, at) = Self::sprite(step, target.bounding_box().size);
        let (opaque, transparent) = (COLORS.image(), Self::transparent(step));
        let Ok(()) = match step % 6 {
            0 | 1 => return target.blit_transparent(&transparent.sprite(&area), at),
            2 => return target.blit(&opaque.sprite(&area), at),
            3 => Image::new(&opaque.sub_image(&area), at).draw(target),
            _ => Image::new(&transparent.sub_image(&area), at).draw(target),
        };
    }

    fn expect<C: Shade>(step: u32, sheet: &mut Sheet<C>) {
        let (area, at) = Self::sprite(step, sheet.size());
        for point in area
            .intersection(&Rectangle::new(Point::zero(), SHEET))
            .points()
        {
            let alpha = match step % 6 {
                0 | 4 => OPACITY.value::<BinaryColor>(point) * 15,
                1 => OPACITY.value::<Gray4>(point),
                5 => OPACITY.value::<Gray4>(point) / 8 * 15,
                _ => 15,
            };
            sheet.blend(at + point - area.top_left, COLORS.color(point), alpha as u8);
        }
    }
}

fn sprites_are_drawn_over_the_picture<C: Drivable>(module: &Typed<C>) {
    check_every_mode::<Sprites, C>(module);
}

fn an_image_in_rows_goes_to_a_display_with_no_framebuffer<C: Drivable>(module: &Typed<C>) {
    for orientation in ORIENTATIONS {
        let screen = Screen::new(module, orientation);
        let mut display = screen.unbuffered();
        let mut sheet = Sheet::<ColorOf<C>>::black(display.size());
        let mut expect = |seed, area: Rectangle| {
            let picture = Noisy {
                seed,
                size: area.size,
            };
            for point in area.points() {
                sheet.blend(point, picture.color(point - area.top_left), 15);
            }
            (picture.image(), sheet.clone())
        };
        let whole = display.bounding_box();
        for (seed, area) in (0..).zip([
            whole,
            rect(8, 16, 24, 8),
            rect(-8, -16, 400, 24),
            rect(999 * 8, 0, 8, 8),
        ]) {
            let (image, sheet) = expect(seed, area);
            display.write_image(&image, area.top_left).unwrap();
            screen.assert_shows(&sheet, &format!("{area:?}"));
        }
        let (image, sheet) = expect(9, rect(16, 24, 16, 400));
        if display.grid() != Size::new(1, 1) {
            let refused = display.write_image(&image, Point::new(1, 1));
            assert!(matches!(refused, Err(Error::OffGrid { .. })));
        }
        block_on(display.into_async().write_image(&image, Point::new(16, 24))).unwrap();
        screen.assert_shows(&sheet, "async");
    }
}

on_each_format!(
    sprites_are_drawn_over_the_picture,
    an_image_in_rows_goes_to_a_display_with_no_framebuffer
);

#[test]
fn sprites_are_drawn_over_the_picture_in_the_other_formats() {
    check_other_formats::<Sprites>();
}

#[test]
fn a_sprite_is_cut_to_its_sheet() {
    let sheet = COLORS.image::<Gray4>();
    for (area, size) in [
        (rect(-3, 20, 5, 5), (2, 1)),
        (rect(i32::MIN, i32::MIN, u32::MAX, u32::MAX), (27, 21)),
        (rect(i32::MAX, 0, u32::MAX, 1), (0, 1)),
    ] {
        assert_eq!(sheet.sprite(&area).size(), size.into());
    }
    let inner = sheet.sprite(&rect(3, 2, 9, 9)).sprite(&rect(2, 1, 99, 1));
    let mut drawn = Sheet::black(Size::new(8, 1));
    let Ok(()) = inner.draw(&mut drawn);
    let row = (5..12)
        .map(|x| COLORS.color(Point::new(x, 3)))
        .chain([Gray4::BLACK]);
    assert_eq!(drawn.pixels, Vec::from_iter(row));
    assert!(matches!(sheet.with_alpha(inner), Err(Error::Rule(_))));
}
