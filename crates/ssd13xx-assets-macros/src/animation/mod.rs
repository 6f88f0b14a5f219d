//! `include_animation!`: from its arguments to its output.

mod apng;
mod load;
mod pack;
mod runs;
#[cfg(test)]
mod tests;

use image::RgbaImage;
use pack::Packer;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::{
    file::File,
    picture::{self, Pixel, blank, options::Arguments, scale::MAX_BYTES, tone::Shape},
};

pub fn expand(arguments: Arguments) -> syn::Result<TokenStream> {
    let file = File::read(arguments.file.clone())?;
    let animation = convert(&file.bytes, &arguments).map_err(|cause| file.error(cause))?;
    let dependency = file.dependency();
    Ok(quote!({ #dependency #animation }))
}

/// Takes one frame at a time, so that a long animation needs no more memory than a short one.
fn convert(bytes: &[u8], arguments: &Arguments) -> Result<TokenStream, String> {
    let options = &arguments.options;
    let (header, frames) = load::open(bytes, options)?;
    let (width, height) = (header.target.width, header.target.height);
    let mut packer = Packer::new(width as usize, options.colors.bits());
    let (mut shape, mut is_blank) = (None, true);
    let mut last: Option<(RgbaImage, Vec<Pixel>)> = None;
    for (frame, number) in frames.zip(1..) {
        let (picture, delay) = frame.map_err(|cause| format!("in frame {number}, {cause}"))?;
        let picture = header.finish(picture);
        let shape = *shape.get_or_insert_with(|| Shape::of(&picture));
        let mut pixels = picture::pixels(picture.clone(), shape, options);
        if let Some((last_picture, last_pixels)) = &last {
            // Dithering would flicker where nothing moves, and fill the flash.
            for (index, (old, new)) in last_picture.pixels().zip(picture.pixels()).enumerate() {
                if old == new {
                    pixels[index] = last_pixels[index];
                }
            }
        }
        is_blank = is_blank && blank::is_blank(&pixels);

        // The player cannot bring back the background, so a transparent frame has to be whole.
        let base = last.as_ref().filter(|_| !options.is_transparent);
        packer.push(&pixels, base.map(|(_, pixels)| &**pixels), delay);
        if packer.bytes().len() > MAX_BYTES {
            return Err(format!(
                "its first {number} frames take more than the limit of {MAX_BYTES} bytes; scale it \
                 down with `fit = (WIDTH, HEIGHT)`, or use fewer frames"
            ));
        }
        last = Some((picture, pixels));
    }

    let shape = shape.ok_or("it has no frames")?;
    let warning = is_blank.then(|| blank::warning(shape, arguments));
    let (private, color_type) = (&arguments.private, &arguments.color_type);
    let data = Literal::byte_string(packer.bytes());
    let (width, height) = (width as u16, height as u16);
    Ok(quote!(#warning #private::Animation::<#color_type>::from_packed(#data, #width, #height)))
}
