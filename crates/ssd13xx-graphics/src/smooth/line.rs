//! A straight line with flat ends. It reaches half a pixel past its points, to cover their pixels.

use embedded_graphics::geometry::Point;
use ssd13xx_core::text::OPAQUE;

use super::{
    area,
    pen::{Pen, alpha, seek},
    vector::{Bounds, Direction, HALF_PIXEL, PIXEL, Vector},
};

/// Up to this length and width, distances fit in 32 bits and are precise.
const MAX_QUICK: i64 = 512 * PIXEL;
/// A pixel is 2 to this power in distances from the line.
const BITS: u32 = Direction::BITS + 4;
const ONE: i32 = 1 << BITS;

pub fn draw(pen: &mut Pen<'_>, from: Vector, to: Vector, width: i64) {
    let (from, to) = if from.y <= to.y {
        (from, to)
    } else {
        (to, from)
    };
    let is_hairline = is_hairline(pen, width);
    // Hairlines run from pixel to pixel, so that those with a common point always meet.
    let centre = |at: i64| (at & -PIXEL) + HALF_PIXEL;
    let snap = |at: Vector| {
        if is_hairline {
            Vector::new(centre(at.x), centre(at.y))
        } else {
            at
        }
    };
    let (from, to) = (snap(from), snap(to));
    let (span, bounds) = (to - from, Bounds::between(from, to));
    let ahead = Direction::of(span);
    if span.extent().max(width) > MAX_QUICK {
        return draw_large(pen, [from, to], ahead, width);
    }
    let margin = |along: i32, across: i32| {
        let sum =
            along.unsigned_abs() * PIXEL as u32 / 2 + across.unsigned_abs() * (width as u32 / 2);
        i64::from(sum >> Direction::BITS)
    };
    let margin = Vector::new(margin(ahead.x, ahead.y), margin(ahead.y, ahead.x));
    let (min, max) = (bounds.min - margin, bounds.max + margin);
    let Some((columns, rows)) = pen.pixels_in(&Bounds { min, max }) else {
        return;
    };

    // In sixteenths of a pixel, from the centre of the first pixel. No shape has finer points.
    let sixteenths = |vector: Vector| Point::new(vector.x as i32 >> 4, vector.y as i32 >> 4);
    let (start, span) = (
        sixteenths(from - Vector::both(HALF_PIXEL)),
        sixteenths(span),
    );
    let half_length = (span.x * ahead.x + span.y * ahead.y + ONE) / 2;
    let step = Point::new(ahead.x * 16, ahead.y * 16);
    let half_width = match is_hairline {
        true => step.x.abs().max(step.y) / 2,
        false => (width as i32) << (BITS - PIXEL.ilog2() - 1),
    };
    let reach = half_width + if pen.is_sharp { 0 } else { ONE / 2 };
    let densest = ONE.min(2 * half_width);

    // How far the first pixel of a row lies beside the line, and ahead of its middle.
    let first = Point::new(columns.start * 16 - start.x, rows.start * 16 - start.y);
    let mut aside = first.x * ahead.y - first.y * ahead.x;
    let mut along = first.x * ahead.x + first.y * ahead.y + ONE / 2 - half_length;
    let (left, all) = (columns.start, 0..columns.end - columns.start);
    let (mut begin, mut end) = if ahead.x < 0 {
        (all.end, all.end)
    } else {
        (0, 0)
    };
    let overhang = half_length + ONE / 2;
    for y in rows {
        seek(&mut begin, &all, |x| aside + x * step.y >= -reach);
        seek(&mut end, &all, |x| aside + x * step.y >= reach);
        let along_at = |x: i32| (along + (x - left) * step.x).abs();
        let run = left + begin..left + end;
        if pen.is_sharp {
            pen.shade(run, y, |x| OPAQUE * u8::from(along_at(x) <= half_length));
        } else {
            pen.shade(run, y, |x| {
                let across = (reach - (aside + (x - left) * step.y).abs()).min(densest);
                match overhang - along_at(x) {
                    ONE.. => alpha(across, BITS),
                    lengthwise => alpha((across >> 8) * (lengthwise.max(0) >> 8), 2 * (BITS - 8)),
                }
            });
        }
        (aside, along) = (aside - step.x, along + step.y);
    }
}

/// Whether a stroke is drawn with just one pixel in each step. On a one-bit display that is neater
/// than its true width.
pub fn is_hairline(pen: &Pen<'_>, width: i64) -> bool {
    pen.is_sharp && width <= PIXEL
}

#[inline(never)]
fn draw_large(pen: &mut Pen<'_>, [from, to]: [Vector; 2], ahead: Direction, width: i64) {
    let side = match (is_hairline(pen, width), ahead.x.abs() > ahead.y.abs()) {
        (true, true) => Vector::new(0, HALF_PIXEL),
        (true, false) => Vector::new(HALF_PIXEL, 0),
        (false, _) => ahead.left().times(width / 2),
    };
    let (from, to) = (from - ahead.times(HALF_PIXEL), to + ahead.times(HALF_PIXEL));
    let bounds = Bounds::between(from, to).grown(side.extent());
    area::fill(pen, &bounds, &|path| {
        path.polygon(&[from + side, to + side, to - side, from - side]);
    });
}
