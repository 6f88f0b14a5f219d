//! Puts pictures of the panels side by side, each on a sheet of black glass.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_sim::Picture;

/// The pixels of the poster for one of a panel. All other lengths count the panels' pixels.
const SCALE: u32 = 3;
const MARGIN: u32 = 8;
const CORNER_RADIUS: u32 = 5;
const BACKGROUND: [u8; 3] = [0x2A, 0x2F, 0x3A];

/// What a panel shows, the colour of its light, and where its glass lies on the poster.
pub struct Exhibit<'a>(pub &'a Picture, pub [u8; 3], pub Rectangle);

pub fn compose(exhibits: &[Exhibit<'_>]) -> Picture {
    let ends = exhibits
        .iter()
        .map(|Exhibit(.., glass)| glass.top_left + glass.size);
    let end = ends.fold(Point::zero(), Point::component_max);
    let length = |end: i32| (end as u32 + 2 * MARGIN) * SCALE;
    Picture::from_fn(length(end.x), length(end.y), |x, y| {
        let at = Point::new(x as i32, y as i32) - Size::new_equal(MARGIN * SCALE);
        let color = exhibits.iter().find_map(|exhibit| exhibit.color_at(at));
        color.unwrap_or(BACKGROUND)
    })
}

impl Exhibit<'_> {
    fn color_at(&self, at: Point) -> Option<[u8; 3]> {
        let &Self(picture, tint, glass) = self;
        let glass = Rectangle::new(glass.top_left * SCALE as i32, glass.size * SCALE);
        if !glass.contains(at) {
            return None;
        }
        let size = Size::new(picture.width(), picture.height()) * SCALE;
        let inside = at - (glass.top_left + (glass.size - size) / 2);
        if let Some(light) = picture.pixel(inside.x as u32 / SCALE, inside.y as u32 / SCALE) {
            return Some([0, 1, 2].map(|n| (u32::from(light[n]) * u32::from(tint[n]) / 255) as u8));
        }
        // The corners of the glass are round.
        let radius = (CORNER_RADIUS * SCALE) as i32;
        let core = glass.offset(-radius);
        let beyond = at
            - at.component_max(core.top_left)
                .component_min(core.bottom_right()?);
        let outside = ((beyond.x.pow(2) + beyond.y.pow(2)) as f32).sqrt() - radius as f32;
        Some(BACKGROUND.map(|level| (f32::from(level) * outside.clamp(0.0, 1.0)) as u8))
    }
}
