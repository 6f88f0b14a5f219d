//! `include_image!`, and the steps that it shares with `include_animation!`.

pub mod blank;
mod colors;
pub mod format;
pub mod load;
mod markers;
pub mod options;
pub mod scale;
#[cfg(feature = "svg")]
mod svg;
#[cfg(test)]
mod tests;
pub mod tone;
mod xbm;

use image::RgbaImage;
use options::{Arguments, Options};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tone::Shape;

use crate::{
    bits::{narrow, pack_rows},
    file::File,
};

/// The alpha of a [`Pixel`] that hides what is under it.
pub const OPAQUE: u8 = 15;

/// A pixel of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pixel {
    /// The raw value of its colour.
    pub value: u32,
    pub alpha: u8,
}

/// The pixels that the `options` make of a `picture`, which has its final size.
pub fn pixels(mut picture: RgbaImage, shape: Shape, options: &Options) -> Vec<Pixel> {
    tone::apply(&mut picture, shape, options);
    let values = options.colors.convert(&picture, options.rounding);
    let alphas = (picture.pixels()).map(|pixel| narrow(pixel[3], OPAQUE.into()) as u8);
    let pairs = values.into_iter().zip(alphas);
    pairs.map(|(value, alpha)| Pixel { value, alpha }).collect()
}

pub fn expand(arguments: Arguments) -> syn::Result<TokenStream> {
    let file = File::read(arguments.file.clone())?;
    let picture =
        load::still(&file.bytes, &arguments.options).map_err(|cause| file.error(cause))?;
    let (width, shape) = (picture.width(), Shape::of(&picture));
    let pixels = pixels(picture, shape, &arguments.options);

    let dependency = file.dependency();
    let warning = blank::is_blank(&pixels).then(|| blank::warning(shape, &arguments));
    let image = constant(&pixels, width, &arguments);
    Ok(quote!({ #dependency #warning #image }))
}

fn constant(pixels: &[Pixel], width: u32, arguments: &Arguments) -> TokenStream {
    let private = &arguments.private;
    let packed = |color_type: &TokenStream, bits, value: fn(&Pixel) -> u32| {
        let values = Vec::from_iter(pixels.iter().map(value));
        let data = Literal::byte_string(&pack_rows(&values, width as usize, bits));
        quote!(#private::checked!(#private::PackedImage::<#color_type>::new(#data, #width)))
    };
    let bits = arguments.options.colors.bits();
    let image = packed(&arguments.color_type, bits, |pixel| pixel.value);
    if !arguments.options.is_transparent {
        return image;
    }
    // With no partly transparent pixel, a mask does the same in a quarter of the flash.
    if pixels.iter().all(|pixel| matches!(pixel.alpha, 0 | OPAQUE)) {
        let is_shown = |pixel: &Pixel| u32::from(pixel.alpha == OPAQUE);
        let mask = packed(&quote!(#private::BinaryColor), 1, is_shown);
        quote!(#private::checked!(#image.with_mask(#mask)))
    } else {
        let alpha = packed(&quote!(#private::Gray4), 4, |pixel| pixel.alpha.into());
        quote!(#private::checked!(#image.with_alpha(#alpha)))
    }
}
