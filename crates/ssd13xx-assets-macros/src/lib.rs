#![doc = include_str!("../README.md")]

mod animation;
mod arguments;
mod bits;
mod file;
mod font;
mod picture;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Does the work of `ssd13xx_assets::include_image!`, which puts its `$crate` before the arguments.
#[proc_macro]
pub fn include_image(input: TokenStream) -> TokenStream {
    finish(syn::parse(input).and_then(picture::expand))
}

/// Does the work of `ssd13xx_assets::include_animation!`, which puts its `$crate` before the arguments.
#[proc_macro]
pub fn include_animation(input: TokenStream) -> TokenStream {
    finish(syn::parse(input).and_then(animation::expand))
}

/// Does the work of `ssd13xx_assets::include_font!`, which puts its `$crate` before the arguments.
#[proc_macro]
pub fn include_font(input: TokenStream) -> TokenStream {
    finish(syn::parse(input).and_then(font::expand))
}

fn finish(output: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    output.unwrap_or_else(syn::Error::into_compile_error).into()
}
