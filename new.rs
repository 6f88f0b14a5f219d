#![allow(warnings)]
#[path="/work/fonts/crates/ssd13xx-assets-macros/src/arguments.rs"] mod arguments;
#[path="/work/fonts/crates/ssd13xx-assets-macros/src/bits.rs"] mod bits;
#[path="/work/fonts/crates/ssd13xx-assets-macros/src/file.rs"] mod file;
#[path="/work/fonts/crates/ssd13xx-assets-macros/src/font/mod.rs"] mod font;
use std::io::Write;
fn lit(t: proc_macro2::TokenStream)->Option<Vec<u8>>{ t.into_iter().filter_map(|t| match t { proc_macro2::TokenTree::Group(g)=>lit(g.stream()), proc_macro2::TokenTree::Literal(l)=>match syn::Lit::new(l){syn::Lit::ByteStr(b)=>Some(b.value()),_=>None}, _=>None}).next() }
fn main(){ let a=std::env::args().nth(1).unwrap();
 match syn::parse_str(&format!("x {a}")).and_then(font::expand){ Ok(t)=>std::io::stdout().write_all(&lit(t).unwrap()).unwrap(), Err(e)=>{eprintln!("{e}");std::process::exit(1)} } }
