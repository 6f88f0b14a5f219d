//! `include_image!`: from its arguments to its output.

mod colors;
mod load;

use colors::{Colors, Rounding};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Error, LitInt, LitStr, Result, Token, parenthesized,
    parse::{Parse, ParseStream},
};

use crate::{
    arguments::{in_range, parse_options, unknown_option},
    bits::{narrow, pack_rows},
    file::File,
};

/// The limits of the result. They catch a photo that would fill the flash.
const MAX_SIDE: u32 = 4096;
const MAX_BYTES: usize = 1 << 20;

pub struct Arguments {
    /// The path of `ssd13xx-assets`.
    facade: TokenTree,
    file: LitStr,
    color_type: TokenStream,
    colors: Colors,
    fit: Option<[LitInt; 2]>,
    rounding: Rounding,
    is_transparent: bool,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (facade, file) = (input.parse()?, input.parse()?);
        if input.parse::<Token![,]>().is_err() || input.is_empty() {
            return Err(input.error("a colour type, such as `Gray4`, must follow the file's name"));
        }
        let (color_type, colors) = parse_color_type(input, &facade)?;
        let (mut fit, mut rounding, mut is_transparent) = (None, Rounding::Nearest, false);
        parse_options(input, |name| {
            match name.to_string().as_str() {
                "dither" => rounding = Rounding::Dithered,
                "transparent" => is_transparent = true,
                "fit" => {
                    let sides;
                    input.parse::<Token![=]>()?;
                    parenthesized!(sides in input);
                    let (width, _) = (sides.parse()?, sides.parse::<Token![,]>()?);
                    fit = Some([width, sides.parse()?]);
                }
                _ => {
                    let known = "`fit = (WIDTH, HEIGHT)`, `dither` and `transparent`";
                    return Err(unknown_option(name, known));
                }
            }
            Ok(())
        })?;
        Ok(Self {
            facade,
            file,
            color_type,
            colors,
            fit,
            rounding,
            is_transparent,
        })
    }
}

/// Reads the name of a colour type, and returns a path to it that needs no import.
fn parse_color_type(input: ParseStream<'_>, facade: &TokenTree) -> Result<(TokenStream, Colors)> {
    let path: syn::Path = input.parse()?;
    let last = path.segments.last();
    let name = last.map(|last| last.ident.to_string()).unwrap_or_default();
    let colors = Colors::named(&name).map_err(|cause| Error::new_spanned(&path, cause))?;
    // `Rgb332` belongs to a chip crate, which the facade does not know.
    let path = match path.get_ident() {
        Some(ident) if name != "Rgb332" => quote!(#facade::__private::#ident),
        _ => path.to_token_stream(),
    };
    Ok((path, colors))
}

pub fn expand(arguments: Arguments) -> Result<TokenStream> {
    let file = File::read(arguments.file.clone())?;
    let image = convert(&file.bytes, &arguments).map_err(|cause| file.error(cause))?;
    let dependency = file.dependency();
    Ok(quote!({ #dependency #image }))
}

fn convert(bytes: &[u8], arguments: &Arguments) -> std::result::Result<TokenStream, String> {
    let mut picture = load::decode(bytes)?;
    if let Some([width, height]) = &arguments.fit {
        let width = in_range(width, "the width to fit", 1..=MAX_SIDE)?;
        let height = in_range(height, "the height to fit", 1..=MAX_SIDE)?;
        picture = load::fit(picture, width, height);
    }
    let (width, height) = picture.dimensions();
    let bits = arguments.colors.bits();
    let len = (width as usize * bits).div_ceil(8) * height as usize;
    if width.max(height) > MAX_SIDE || len > MAX_BYTES {
        return Err(format!(
            "{width}x{height} pixels take {len} bytes, but the limits are {MAX_SIDE} pixels a side \
             and {MAX_BYTES} bytes; scale it down with `fit = (WIDTH, HEIGHT)`"
        ));
    }

    let facade = &arguments.facade;
    let private = quote!(#facade::__private);
    let packed = |color_type: &TokenStream, values: &[u32], bits| {
        let data = Literal::byte_string(&pack_rows(values, width as usize, bits));
        quote!(#private::checked!(#private::PackedImage::<#color_type>::new(#data, #width)))
    };
    if !arguments.is_transparent {
        load::put_on_black(&mut picture);
    }
    let values = arguments.colors.convert(&picture, arguments.rounding);
    let image = packed(&arguments.color_type, &values, bits);
    if !arguments.is_transparent {
        return Ok(image);
    }

    let alphas = |max| Vec::from_iter(picture.pixels().map(|pixel| narrow(pixel[3], max)));
    let levels = alphas(15);
    // With no partly transparent pixel, a mask does the same in a quarter of the flash.
    if levels.iter().all(|level| matches!(level, 0 | 15)) {
        let mask = packed(&quote!(#private::BinaryColor), &alphas(1), 1);
        Ok(quote!(#private::checked!(#image.with_mask(#mask))))
    } else {
        let alpha = packed(&quote!(#private::Gray4), &levels, 4);
        Ok(quote!(#private::checked!(#image.with_alpha(#alpha))))
    }
}
