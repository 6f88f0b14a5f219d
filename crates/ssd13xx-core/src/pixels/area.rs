//! Rectangles in the coordinates of a frame, which cannot overflow.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use crate::error::Error;

/// Pixels of a frame: x runs along the segments, whatever the rotation. `right` and `bottom` lie
/// just outside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub(crate) left: usize,
    pub(crate) top: usize,
    pub(crate) right: usize,
    pub(crate) bottom: usize,
}

impl Area {
    pub(crate) const EMPTY: Self = Self::sized(0, 0);

    pub(crate) const fn sized(width: usize, height: usize) -> Self {
        Self {
            left: 0,
            top: 0,
            right: width,
            bottom: height,
        }
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    pub(crate) const fn width(&self) -> usize {
        self.right.saturating_sub(self.left)
    }

    pub(crate) const fn height(&self) -> usize {
        self.bottom.saturating_sub(self.top)
    }

    #[inline(always)]
    pub(crate) const fn contains(&self, Point { x, y }: Point) -> bool {
        x >= self.left as i32
            && x < self.right as i32
            && y >= self.top as i32
            && y < self.bottom as i32
    }

    /// The part of this area under `rectangle`, whose x and y are exchanged if `transposed`.
    ///
    /// `Rectangle::intersection` would overflow at the ends of `i32`.
    #[inline(always)]
    pub(crate) fn clip(&self, rectangle: &Rectangle, transposed: bool) -> Self {
        let Rectangle { top_left, size } = *rectangle;
        let (mut x, mut y) = ((top_left.x, size.width), (top_left.y, size.height));
        if transposed {
            (x, y) = (y, x);
        }
        let (left, right) = clip_span(x.0, x.1, self.left, self.right);
        let (top, bottom) = clip_span(y.0, y.1, self.top, self.bottom);
        Self {
            left,
            top,
            right,
            bottom,
        }
    }

    pub(crate) fn to_rectangle(self, transposed: bool) -> Rectangle {
        let top_left = Point::new(self.left as i32, self.top as i32);
        let size = Size::new(self.width() as u32, self.height() as u32);
        Rectangle::new(
            transpose_point(top_left, transposed),
            transpose_size(size, transposed),
        )
    }

    /// The smallest area that holds both.
    pub(crate) fn union(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self {
                left: self.left.min(other.left),
                top: self.top.min(other.top),
                right: self.right.max(other.right),
                bottom: self.bottom.max(other.bottom),
            },
        }
    }

    /// What stays inside `limit` of this area, once it has moved `by`.
    pub(crate) fn moved(self, by: Point, limit: Self) -> Self {
        let mut rectangle = self.to_rectangle(false);
        let corner = &mut rectangle.top_left;
        *corner = Point::new(corner.x.saturating_add(by.x), corner.y.saturating_add(by.y));
        limit.clip(&rectangle, false)
    }

    /// The parts of this area beside and then above or below `inner`, which shares a corner with it.
    pub(crate) fn without(self, inner: Self) -> [Self; 2] {
        if inner.is_empty() {
            return [self, Self::EMPTY];
        }
        let (mut beside, mut beyond) = (self, self);
        match inner.left == self.left {
            true => beside.left = inner.right,
            false => beside.right = inner.left,
        }
        match inner.top == self.top {
            true => beyond.top = inner.bottom,
            false => beyond.bottom = inner.top,
        }
        [beside, beyond]
    }

    /// Grows the area to whole cells of `grid`, whose sides are powers of two.
    pub(crate) const fn round_out(self, grid: Size) -> Self {
        let (x, y) = (grid.width as usize - 1, grid.height as usize - 1);
        Self {
            left: self.left & !x,
            top: self.top & !y,
            right: (self.right + x) & !x,
            bottom: (self.bottom + y) & !y,
        }
    }
}

/// The part of a span within `low..high`. If there is none, the end is the start.
#[inline(never)]
fn clip_span(start: i32, len: u32, low: usize, high: usize) -> (usize, usize) {
    let first = start.max(low as i32);
    let len = len.saturating_sub(first.wrapping_sub(start) as u32);
    let first = (first as u32).min(high as u32);
    (
        first as usize,
        (first + len.min(high as u32 - first)) as usize,
    )
}

#[inline(always)]
pub(crate) const fn transpose_point(point: Point, transposed: bool) -> Point {
    match transposed {
        true => Point::new(point.y, point.x),
        false => point,
    }
}

pub(crate) const fn transpose_size(size: Size, transposed: bool) -> Size {
    match transposed {
        true => Size::new(size.height, size.width),
        false => size,
    }
}

/// Refuses a `rectangle` of the screen whose edges are not on `grid`.
///
/// The frame is `height` rows high. Its lower edge is allowed, even if that cuts a page.
pub(crate) fn check_grid(
    rectangle: &Rectangle,
    grid: Size,
    height: u16,
    transposed: bool,
) -> Result<(), Error> {
    let Point { x, y } = transpose_point(rectangle.top_left, transposed);
    let size = transpose_size(rectangle.size, transposed);
    let reaches_bottom = i64::from(y) + i64::from(size.height) >= i64::from(height);
    let is_cut = u32::from(height) % grid.height.max(1) != 0;
    let rows = if is_cut && reaches_bottom {
        0
    } else {
        size.height
    };
    let mut names = ["the area's x and width", "the area's y and height"];
    if transposed {
        names.reverse();
    }
    let sides = [(x, size.width, grid.width), (y, rows, grid.height)];
    for (name, (start, len, step)) in names.into_iter().zip(sides) {
        if (start as u32 | len) & (step - 1) != 0 {
            return Err(Error::OffGrid { name, step });
        }
    }
    Ok(())
}
