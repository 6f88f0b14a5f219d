//! Turns an outline into pixels.

use std::collections::BTreeSet;

use zeno::{Command, Mask, Transform};

/// The samples across a pixel of a one-bit glyph. It is odd, so that one lies in the centre.
const FINE: i32 = 7;

/// The column, the row and the coverage of each pixel.
pub fn smooth(outline: &[Command]) -> Vec<(i32, i32, u8)> {
    render(outline, 1)
}

/// The pixels whose centre is inside the outline, which is what a font's hints are made for, and
/// those that keep thin strokes and small dots from vanishing.
pub fn one_bit(outline: &[Command]) -> Vec<(i32, i32, u8)> {
    let samples = render(outline, FINE).into_iter();
    let inside = samples.filter_map(|(x, y, coverage)| (coverage >= 128).then_some((x, y)));
    let is_centre = |place: i32| place.rem_euclid(FINE) == FINE / 2;
    let pixel = |place: i32| place.div_euclid(FINE);
    // Only the samples on the lines through the centres matter.
    let inside = BTreeSet::from_iter(inside.filter(|&(x, y)| is_centre(x) || is_centre(y)));
    let centres = inside
        .iter()
        .filter(|&&(x, y)| is_centre(x) && is_centre(y));
    let mut lit = BTreeSet::from_iter(centres.map(|&(x, y)| (pixel(x), pixel(y))));

    // A stroke that passes between two dark centres lights the nearer one.
    for (dx, dy) in [(1, 0), (0, 1)] {
        for &(x, y) in &inside {
            let along = |steps: i32| (x + dx * steps, y + dy * steps);
            if !is_centre(x * dy + y * dx) || inside.contains(&along(-1)) {
                continue;
            }
            let len = (0..).take_while(|&n| inside.contains(&along(n))).count() as i32;
            let at = |steps| (pixel(along(steps).0), pixel(along(steps).1));
            let (before, after) = (at(len / 2 - FINE / 2 - 1), at(len / 2 + FINE / 2));
            // Shorter runs are the tips of curves.
            if (FINE / 2..FINE).contains(&len) && !lit.contains(&before) && !lit.contains(&after) {
                lit.insert(at(len / 2));
            }
        }
    }

    // A dot may lie between four centres.
    for (x, y, coverage) in smooth(outline) {
        let mut around = (-1..=1).flat_map(|dx| (-1..=1).map(move |dy| (x + dx, y + dy)));
        if coverage >= 48 && !around.any(|point| lit.contains(&point)) {
            lit.insert((x, y));
        }
    }
    lit.into_iter().map(|(x, y)| (x, y, u8::MAX)).collect()
}

fn render(outline: &[Command], scale: i32) -> Vec<(i32, i32, u8)> {
    let scale = Transform::scale(scale as f32, scale as f32);
    let (coverage, place) = Mask::new(outline).transform(Some(scale)).render();
    let row = |y| (0..place.width as i32).map(move |x| (place.left + x, place.top + y));
    let pixels = (0..place.height as i32).flat_map(row).zip(coverage);
    pixels.map(|((x, y), coverage)| (x, y, coverage)).collect()
}
