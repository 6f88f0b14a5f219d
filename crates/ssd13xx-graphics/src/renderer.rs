//! Text on any `DrawTarget`, pixel by pixel.

use core::{ops::Range, slice};

use embedded_graphics::{
    prelude::*,
    text::{
        Baseline,
        renderer::{TextMetrics, TextRenderer},
    },
};
use ssd13xx_core::{
    ColorLevels,
    text::{Glyph, OPAQUE, blend},
};

use crate::{
    font::Layout,
    style::{FontStyle, span},
};

impl<C: ColorLevels> TextRenderer for FontStyle<'_, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let start = self.line_start(position, baseline);
        let mut line = self.font.layout(text, start);
        let filled = self.draw_background(start, || line.clone().end().x, target)?;
        let columns = filled
            .filter(|_| self.font.overhangs)
            .map(|area| start.x..start.x.saturating_add_unsigned(area.size.width));
        match self.ink {
            Some(ink) if self.font.is_smooth => {
                let paper = self.paper.unwrap_or(C::from_levels([0; 3]));
                draw_smooth(&mut line, &columns, ink, paper, target)?;
            }
            Some(ink) => line.try_for_each(|glyph| draw_dots(&glyph, &columns, ink, target))?,
            None => {}
        }
        let end_x = line.end().x;
        self.draw_decorations(start, end_x, target)?;
        Ok(Point::new(end_x, position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let start = self.line_start(position, baseline);
        let end_x = position.x.saturating_add_unsigned(width);
        self.draw_background(start, || end_x, target)?;
        self.draw_decorations(start, end_x, target)?;
        Ok(Point::new(end_x, position.y))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let start = self.line_start(position, baseline);
        let mut line = self.font.layout(text, start);
        // A glyph such as `j` may reach out of the line at either end.
        let (mut left, mut right) = (start.x, start.x);
        for glyph in line.by_ref().filter(|glyph| glyph.width != 0) {
            (left, right) = (left.min(glyph.top_left.x), right.max(right_of(&glyph)));
        }
        let (corner, right) = (Point::new(left, start.y), right.max(line.pen.x));
        TextMetrics {
            bounding_box: span(corner, right, 0, self.rows()),
            next_position: Point::new(line.pen.x, position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height.into()
    }
}

fn right_of(glyph: &Glyph<'_>) -> i32 {
    glyph.top_left.x.saturating_add(glyph.width.into())
}

/// The columns of `glyph`, from its first one, that are among the `allowed` columns of the screen.
#[inline(always)]
fn columns_of(glyph: &Glyph<'_>, allowed: &Option<Range<i32>>) -> Range<u8> {
    let inside = |x: i32| {
        x.saturating_sub(glyph.top_left.x)
            .clamp(0, glyph.width.into()) as u8
    };
    match allowed {
        Some(allowed) => inside(allowed.start)..inside(allowed.end),
        None => 0..glyph.width,
    }
}

/// Draws what a one-bit glyph has in some `columns`.
#[inline(never)]
fn draw_dots<D: DrawTarget>(
    glyph: &Glyph<'_>,
    columns: &Option<Range<i32>>,
    ink: D::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    let Range { start, end } = columns_of(glyph, columns);
    let before = glyph.top_left.x.wrapping_add(i32::from(start) - 1);
    let mut above = glyph.top_left.y.wrapping_sub(1);
    let mut strip = usize::from(start)..usize::from(end);
    for _ in 0..glyph.height.div_ceil(8) {
        let Some(columns) = glyph.pixels.get(strip.clone()) else {
            break;
        };
        let dots = Dots {
            columns: columns.iter(),
            bits: 0,
            above,
            at: Point::new(before, 0),
        };
        target.draw_iter(dots.map(|point| Pixel(point, ink)))?;
        let width = usize::from(glyph.width);
        (strip, above) = (
            strip.start + width..strip.end + width,
            above.wrapping_add(8),
        );
    }
    Ok(())
}

/// The lit pixels of a strip of eight rows.
struct Dots<'a> {
    columns: slice::Iter<'a, u8>,
    /// What is left of the present column.
    bits: u32,
    /// The row above the strip.
    above: i32,
    /// The pixel that was looked at last.
    at: Point,
}

impl Iterator for Dots<'_> {
    type Item = Point;

    #[inline(always)]
    fn next(&mut self) -> Option<Point> {
        while self.bits == 0 {
            self.bits = (*self.columns.next()?).into();
            self.at = Point::new(self.at.x.wrapping_add(1), self.above);
        }
        loop {
            let is_lit = self.bits & 1 != 0;
            (self.bits, self.at.y) = (self.bits >> 1, self.at.y.wrapping_add(1));
            if is_lit {
                return Some(self.at);
            }
        }
    }
}

/// Draws what the anti-aliased glyphs of a `line` have in some `columns`, as it would look on `paper`.
fn draw_smooth<D: DrawTarget<Color: ColorLevels>>(
    line: &mut Layout<'_>,
    columns: &Option<Range<i32>>,
    ink: D::Color,
    paper: D::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    // Neighbours may share pixels, and the target cannot say what the earlier ones left there.
    // So those are blended again: `count` glyphs from `earlier` on, which reach up to `reach`.
    let (mut earlier, mut count, mut reach) = (line.clone(), 0, i32::MIN);
    loop {
        let here = line.clone();
        let Some(glyph) = line.next() else {
            return Ok(());
        };
        if glyph.top_left.x >= reach {
            (earlier, count) = (here, 0);
        }
        let shade = |point: Point| {
            let alpha = Some(alpha_at(&glyph, point)).filter(|&alpha| alpha != 0)?;
            let neighbours = earlier
                .clone()
                .take(if point.x < reach { count } else { 0 });
            let under = neighbours.fold(paper, |under, neighbour| {
                blend(under, ink, alpha_at(&neighbour, point))
            });
            let color = blend(under, ink, alpha);
            // A faint edge that changes nothing must not paint over what is really there.
            (color != under || alpha > OPAQUE / 2).then_some(Pixel(point, color))
        };
        let Point { x: left, y: top } = glyph.top_left;
        let xs = columns_of(&glyph, columns).map(|x| left.wrapping_add(x.into()));
        for y in top..top.saturating_add(glyph.height.into()) {
            target.draw_iter(xs.clone().filter_map(|x| shade(Point::new(x, y))))?;
        }
        (count, reach) = (count + 1, reach.max(right_of(&glyph)));
    }
}

/// How much of the pixel at `point` an anti-aliased glyph covers.
fn alpha_at(glyph: &Glyph<'_>, point: Point) -> u8 {
    let x = point.x.wrapping_sub(glyph.top_left.x) as u32;
    let y = point.y.wrapping_sub(glyph.top_left.y) as u32;
    match x < glyph.width.into() && y < glyph.height.into() {
        true => glyph.alpha(x as usize, y as usize),
        false => 0,
    }
}
