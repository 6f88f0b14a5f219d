//! Copies one frame onto another.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::Frame;
use crate::pixels::{
    area::{Area, transpose_point},
    damage::Tracker,
    format::Format,
    kernel::{
        Kernel,
        planes::{SourcePlane, copy_plane, is_same_layout},
    },
};

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Frame<F, B, T> {
    /// Copies the pixels that `source` holds to those in `bounds`.
    pub(super) fn blit_frame_within<G: Format<Color = F::Color>>(
        &mut self,
        bounds: &Area,
        source: &Frame<G, impl AsRef<[u8]>>,
        top_left: Point,
    ) -> Option<()> {
        let Rectangle {
            top_left: start,
            size,
        } = source.held_area();
        let (x, y) = (
            top_left.x.checked_add(start.x)?,
            top_left.y.checked_add(start.y)?,
        );
        let visible = bounds.clip(&Rectangle::new(Point::new(x, y), size), self.transposed);
        let area = self.touch(visible)?;
        let corner = transpose_point(Point::new(x, y), self.transposed);
        let from = SourcePlane {
            bytes: source.buffer.as_ref(),
            stride: source.stride(),
            left: visible.left.wrapping_sub(corner.x as usize),
            top: visible.top.wrapping_sub(corner.y as usize),
        };
        let is_turned = source.transposed != self.transposed;
        let mut plane = self.plane();
        if F::KEEPS_RAW && G::KEEPS_RAW && is_same_layout::<F::Layout, G::Layout>() && !is_turned {
            return copy_plane::<F::Layout>(&mut plane, &area, &from);
        }
        for (y, row) in (area.top..area.bottom).zip(from.top..) {
            for (x, column) in (area.left..area.right).zip(from.left..) {
                let (column, row) = if is_turned {
                    (row, column)
                } else {
                    (column, row)
                };
                let value = G::Layout::get(from.bytes, from.stride, column, row)?;
                F::Layout::set(&mut plane, x, y, F::encode(G::decode(value)))?;
            }
        }
        Some(())
    }
}
