//! Lays the frames of an animated PNG over each other.
//!
//! The crate `image` does that too. But it refuses 16 bits a channel, and it brings back an erased
//! frame when the next one asks for the picture before it.

use std::{io::Cursor, time::Duration};

use image::{Rgba, RgbaImage};
use png::{BlendOp, Decoder, DisposeOp, Reader, Transformations};

use super::load::Frame;
use crate::picture::load::broken;

pub struct Apng<'a> {
    reader: Reader<Cursor<&'a [u8]>>,
    pub frames_left: u32,
    /// What the next frame is laid over.
    ground: Option<RgbaImage>,
}

impl<'a> Apng<'a> {
    /// `None` if the PNG is not animated.
    pub fn new(bytes: &'a [u8]) -> Result<Option<Self>, String> {
        let mut decoder = Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let reader = decoder.read_info().map_err(broken)?;
        let control = reader.info().animation_control;
        Ok(control.map(|control| Self {
            reader,
            frames_left: control.num_frames,
            ground: None,
        }))
    }

    fn read_frame(&mut self) -> Result<Frame, String> {
        let len = self.reader.output_buffer_size();
        let mut samples = vec![0; len.ok_or("it is too large")?];
        // The first picture may be only for programs that cannot animate.
        if self.reader.info().frame_control.is_none() {
            self.reader.next_frame(&mut samples).map_err(broken)?;
        }
        let output = self.reader.next_frame(&mut samples).map_err(broken)?;
        let info = self.reader.info();
        let control = info.frame_control.ok_or("the frame has no header")?;

        let ground = (self.ground).get_or_insert_with(|| RgbaImage::new(info.width, info.height));
        let mut picture = ground.clone();
        let pixels = samples[..output.buffer_size()].chunks_exact(output.color_type.samples());
        for (samples, index) in pixels.zip(0..) {
            let x = control.x_offset + index % output.width;
            let y = control.y_offset + index / output.width;
            let pixel = (picture.get_pixel_mut_checked(x, y)).ok_or("the frame lies outside")?;
            *pixel = match control.blend_op {
                BlendOp::Source => color(samples),
                BlendOp::Over => over(color(samples), *pixel),
            };
            match control.dispose_op {
                DisposeOp::None => ground.put_pixel(x, y, *pixel),
                DisposeOp::Background => ground.put_pixel(x, y, Rgba([0; 4])),
                DisposeOp::Previous => {}
            }
        }
        let per_second = match control.delay_den {
            0 => 100,
            parts => parts.into(),
        };
        let delay = Duration::from_secs(control.delay_num.into()) / per_second;
        Ok((picture, delay))
    }
}

impl Iterator for Apng<'_> {
    type Item = Result<Frame, String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.frames_left = self.frames_left.checked_sub(1)?;
        Some(self.read_frame())
    }
}

fn color(samples: &[u8]) -> Rgba<u8> {
    Rgba(match *samples {
        [gray] => [gray, gray, gray, u8::MAX],
        [gray, alpha] => [gray, gray, gray, alpha],
        [red, green, blue] => [red, green, blue, u8::MAX],
        [red, green, blue, alpha] => [red, green, blue, alpha],
        _ => unreachable!("a PNG has from one to four channels"),
    })
}

/// In whole numbers, so that what is opaque stays opaque.
fn over(top: Rgba<u8>, bottom: Rgba<u8>) -> Rgba<u8> {
    let top_weight = u32::from(top[3]) * 255;
    let bottom_weight = u32::from(bottom[3]) * u32::from(255 - top[3]);
    let total = top_weight + bottom_weight;
    let mix = |n: usize| {
        let sum = u32::from(top[n]) * top_weight + u32::from(bottom[n]) * bottom_weight;
        ((sum + total / 2) / total.max(1)) as u8
    };
    Rgba([mix(0), mix(1), mix(2), ((total + 127) / 255) as u8])
}
