//! Enlarges the panel's light into the pixels of the window.

use crate::picture::Picture;

/// From this scale on, there is room for the dark line between the pixels of a real panel.
const SMALLEST_SCALE_WITH_GAPS: usize = 4;

pub(super) struct Canvas {
    pub width: usize,
    pub height: usize,
    scale: usize,
    /// The sRGB value that makes a monitor give each amount of light.
    srgb: [u8; 256],
    /// Row by row, each `0x00RRGGBB`.
    pixels: Vec<u32>,
}

impl Canvas {
    pub fn new(panel_width: u32, panel_height: u32, scale: u32) -> Self {
        let [width, height] = [panel_width, panel_height].map(|side| (side * scale) as usize);
        Self {
            width,
            height,
            scale: scale as usize,
            srgb: std::array::from_fn(|light| to_srgb(light as f32 / 255.0)),
            pixels: vec![0; width * height],
        }
    }

    /// Draws a picture of linear light that has the panel's size.
    pub fn draw(&mut self, light: &Picture) -> &[u32] {
        let dot_size = self.scale - usize::from(self.scale >= SMALLEST_SCALE_WITH_GAPS);
        for (band, y) in self.pixels.chunks_mut(self.width * self.scale).zip(0..) {
            for (square, x) in band[..self.width].chunks_mut(self.scale).zip(0..) {
                let colour = light.pixel(x, y).unwrap_or_default();
                let [red, green, blue] = colour.map(|channel| self.srgb[usize::from(channel)]);
                square[..dot_size].fill(u32::from_be_bytes([0, red, green, blue]));
            }
            for row in 1..dot_size {
                band.copy_within(..self.width, row * self.width);
            }
        }
        &self.pixels
    }
}

fn to_srgb(light: f32) -> u8 {
    let encoded = if light <= 0.003_130_8 {
        12.92 * light
    } else {
        1.055 * light.powf(1.0 / 2.4) - 0.055
    };
    (encoded * 255.0).round() as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn light_is_encoded_as_srgb_and_large_pixels_have_gaps() {
        let light = Picture::from_fn(2, 1, |x, _| [[255, 128, 0], [0, 0, 1]][x as usize]);
        let (a, b) = (0xFF_BC_00, 0x00_00_0D);
        assert_eq!(Canvas::new(2, 1, 2).draw(&light), [a, a, b, b].repeat(2));

        let row = [a, a, a, 0, b, b, b, 0];
        assert_eq!(
            Canvas::new(2, 1, 4).draw(&light),
            [row, row, row, [0; 8]].as_flattened()
        );
    }
}
