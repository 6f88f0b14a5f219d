//! Cuts the pixels of a strip into runs.

use std::ops::Range;

use crate::picture::{OPAQUE, Pixel};

/// What the player does with the pixels of a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Skip = 0,
    Fill = 1,
    Copy = 2,
    Blend = 3,
}

pub struct Run {
    pub kind: Kind,
    pub pixels: Range<usize>,
}

/// About what the kind and the length of a run take.
const RUN_BITS: usize = 8;
/// The most unchanged pixels in a row that a fill paints. The display has to send them too.
const MAX_GAP: usize = 16;

/// The runs that draw `pixels` over `base`, or over anything. A colour takes about `color_bits`.
pub fn cut(pixels: &[Pixel], base: Option<&[Pixel]>, color_bits: usize) -> Vec<Run> {
    let is_needless = |n: usize| pixels[n].alpha == 0 || base.is_some_and(|it| it[n] == pixels[n]);
    let len = (0..pixels.len()).rfind(|&n| !is_needless(n));
    let len = len.map_or(0, |last| last + 1);
    let mut runs = Vec::<Run>::new();
    let mut start = 0;
    while start < len {
        let pixel = pixels[start];
        // To break off a copy costs this run, and the one that takes the copy up again.
        let breaks_copy = runs.last().is_some_and(|run| run.kind == Kind::Copy);
        let pays = |saved: usize| saved * color_bits >= RUN_BITS * (1 + usize::from(breaks_copy));
        let needless = (start..len).take_while(|&n| is_needless(n)).count();
        let (kind, count) = if pixel.alpha == 0 || pays(needless) {
            (Kind::Skip, needless)
        } else if pixel.alpha != OPAQUE {
            (Kind::Blend, 1)
        } else {
            let mut last_change = start;
            for n in (start..len).take_while(|&n| pixels[n] == pixel) {
                match is_needless(n) {
                    false => last_change = n,
                    true if n - last_change > MAX_GAP => break,
                    true => {}
                }
            }
            match last_change - start {
                repeats if pays(repeats) => (Kind::Fill, 1 + repeats),
                _ => (Kind::Copy, 1),
            }
        };
        let pixels = start..start + count;
        start = pixels.end;
        match runs.last_mut() {
            Some(run) if run.kind == kind && kind != Kind::Fill => run.pixels.end = start,
            _ => runs.push(Run { kind, pixels }),
        }
    }
    runs
}
