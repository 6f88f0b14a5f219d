//! Smooth masks, against a blend that is worked out here.

use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
use ssd13xx_core::{
    ColorLevels, PackedImage,
    format::{Color65k, Format, GrayLowFirst, MonoPages},
};
use ssd13xx_graphics::Canvas;

use crate::support::{EXTREMES, ROTATIONS, Random, picture};

fn check<F: Format<Color: ColorLevels>>() {
    let mut random = Random(7);
    let bytes = Vec::from_iter((0..300).map(|_| random.between(0, 255) as u8));
    let sheet = PackedImage::<Gray4>::new(&bytes, 29).unwrap();
    for rotation in ROTATIONS.repeat(40) {
        let mut canvas = random.sheet::<F>(Size::new(32, 24), rotation);
        let (mask, ink) = (sheet.sprite(&random.area()), random.color::<F::Color>());
        let (clip, by, at) = (random.area(), random.point(-5, 5), random.point(-9, 9));
        let blended = |point: Point| {
            let alpha = mask.pixel(point - by - at).filter(|_| clip.contains(point));
            let share = f32::from(alpha.map_or(0, |alpha| alpha.luma())) / 15.0;
            let (under, over) = (canvas.color_at(point).unwrap().levels(), ink.levels());
            let mix = |n: usize| f32::from(under[n]) * (1.0 - share) + f32::from(over[n]) * share;
            [0, 1, 2].map(|n| mix(n).round() as u8)
        };
        let expected = Vec::from_iter(canvas.bounding_box().points().map(blended));
        (canvas.clip(&clip).offset(by)).blit_smooth_mask(&mask, at, ink);
        assert_eq!(picture(&canvas), expected);

        let far = Point::new(random.pick(&EXTREMES), random.pick(&EXTREMES[..3]));
        canvas.blit_smooth_mask(&mask, far, ink);
        assert_eq!(picture(&canvas), expected);
    }
}

#[test]
fn a_mask_blends_its_ink_with_any_canvas() {
    check::<MonoPages>();
    check::<GrayLowFirst>();
    check::<Color65k>();
}
