//! `include_font!`: from its arguments to its output.
//!
//! Each file is opened as a [`Face`]. `select` takes the glyphs from those, and `pack` packs them.

mod built_in;
mod chars;
mod container;
mod face;
mod open_type;
mod options;
mod pack;
mod select;
#[cfg(test)]
mod tests;
mod x11;

use face::{Depth, Face};
use open_type::{OpenType, Style, is_open_type};
use options::{Arguments, Name, Source};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Error, LitInt, Result};

use crate::{
    arguments::in_range,
    file::{File, decode_text},
};

pub fn expand(arguments: Arguments) -> Result<TokenStream> {
    let inputs: Vec<_> = (arguments.sources.iter().map(Input::read)).collect::<Result<_>>()?;
    let bytes = Literal::byte_string(&convert(&arguments, &inputs)?);
    let texts = arguments
        .selection
        .chars
        .iter()
        .flat_map(|chars| &chars.files);
    let fonts = inputs.iter().filter_map(|input| match input {
        Input::File(file) => Some(file),
        Input::BuiltIn(_) => None,
    });
    let dependencies = fonts.chain(texts).map(File::dependency);
    let facade = &arguments.facade;
    Ok(quote!({ #(#dependencies)* const { #facade::__private::Font::from_packed(#bytes) } }))
}

fn convert(arguments: &Arguments, inputs: &[Input<'_>]) -> Result<Vec<u8>> {
    let (first, depth) = (&inputs[0], arguments.depth);
    let is_sized = arguments.sources[0].size.is_some() || depth == Depth::Smooth;
    if is_sized && !inputs.iter().any(Input::is_open_type) {
        return Err(first.error(
            "a bitmap font has one size and one bit a pixel; leave `size` and `smooth` out",
        ));
    }
    let mut faces = Vec::new();
    for (index, (input, source)) in inputs.iter().zip(&arguments.sources).enumerate() {
        // The first size is also that of the fallbacks, so it is allowed on any font.
        let has_own_size = index != 0 && source.size.is_some();
        if !input.is_open_type()
            && (has_own_size || source.weight.is_some() || source.face.is_some())
        {
            return Err(
                input.error("a bitmap font has one style; leave `size`, `weight` and `face` out")
            );
        }
        let face = style(arguments, source).and_then(|style| input.open(&style));
        faces.push(face.map_err(|cause| input.error(&cause))?);
    }
    let glyphs = select::select(&faces, &arguments.selection, depth);
    let glyphs = glyphs.map_err(|failure| inputs[failure.face].error(&failure.cause))?;
    pack::pack(&glyphs, depth).map_err(|cause| first.error(&cause))
}

fn style(arguments: &Arguments, source: &Source) -> std::result::Result<Style, String> {
    let number =
        |number: Option<&LitInt>, name, legal| number.map(|n| in_range(n, name, legal)).transpose();
    let size = source.size.as_ref().or(arguments.sources[0].size.as_ref());
    Ok(Style {
        size: number(size, "the size", 4..=160)?,
        depth: arguments.depth,
        weight: number(source.weight.as_ref(), "the weight", 1..=1000)?,
        face: number(source.face.as_ref(), "the face", 0..=999)?.unwrap_or(0),
        figures: arguments.selection.figures,
    })
}

/// A font that has been found, but not yet decoded.
enum Input<'a> {
    /// Its bytes are unpacked.
    File(File),
    BuiltIn(&'a syn::Path),
}

impl<'a> Input<'a> {
    fn read(source: &'a Source) -> Result<Self> {
        match &source.name {
            Name::File(name) => {
                let mut file = File::read(name.clone())?;
                file.bytes = container::unpack(&file.bytes).map_err(|cause| file.error(cause))?;
                Ok(Self::File(file))
            }
            Name::BuiltIn(path) => Ok(Self::BuiltIn(path)),
        }
    }

    fn is_open_type(&self) -> bool {
        matches!(self, Self::File(file) if is_open_type(&file.bytes))
    }

    fn open(&self, style: &Style) -> std::result::Result<Box<dyn Face + '_>, String> {
        Ok(match self {
            Self::BuiltIn(path) => Box::new(built_in::find(&segments(path))?),
            Self::File(file) if self.is_open_type() => Box::new(OpenType::new(&file.bytes, style)?),
            Self::File(file) if file.bytes.len() > container::MAX_LEN => {
                return Err(container::too_large());
            }
            Self::File(file) => {
                let font = x11::pcf::parse(&file.bytes)
                    .or_else(|| x11::bdf::parse(&decode_text(&file.bytes)));
                Box::new(font.ok_or_else(|| other_format(&file.bytes))??)
            }
        })
    }

    /// A compile error that names the font and the `cause`.
    fn error(&self, cause: &str) -> Error {
        match self {
            Self::File(file) => file.error(cause),
            Self::BuiltIn(path) => {
                Error::new_spanned(path, format!("{}: {cause}", segments(path).join("::")))
            }
        }
    }
}

fn segments(path: &syn::Path) -> Vec<String> {
    path.segments
        .iter()
        .map(|part| part.ident.to_string())
        .collect()
}

fn other_format(bytes: &[u8]) -> String {
    let what = match bytes {
        [b'P', b'K', ..] => "a ZIP archive; unpack it",
        [b'%', b'!', ..] | [0x80, 1, ..] => "a Type 1 font; convert it to OpenType with FontForge",
        [b'M', b'Z', ..] => "a Windows FON font; convert it to BDF with FontForge",
        [0x36, 0x04, ..] | [0x72, 0xB5, 0x4A, 0x86, ..] => "a PSF console font; convert it to BDF",
        _ => "not a TrueType, OpenType, WOFF, BDF or PCF font",
    };
    format!("it is {what}")
}
