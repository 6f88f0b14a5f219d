//! The fonts that the macro packs, and its errors.

use std::{env, fs};

use super::*;

/// The bytes that `include_font!` packs for its `arguments`.
fn packed(arguments: &str) -> std::result::Result<Vec<u8>, String> {
    let pack = |arguments: Arguments| {
        let inputs = arguments.sources.iter().map(Input::read);
        convert(&arguments, &inputs.collect::<Result<Vec<_>>>()?)
    };
    (syn::parse_str(&format!("assets {arguments}")).and_then(pack))
        .map_err(|error| error.to_string())
}

/// To write the file again, run this test with `UPDATE_DEFAULT_FONT=1`.
#[test]
fn the_default_font_is_up_to_date() {
    let packed = packed(r#"iso_8859_1::FONT_6X10, chars = [' '..='~', "°±µ"]"#).unwrap();
    let path = "../ssd13xx-graphics/fonts/6x10.bin";
    if env::var_os("UPDATE_DEFAULT_FONT").is_some() {
        fs::write(path, &packed).unwrap();
    }
    assert!(fs::read(path).unwrap() == packed);
}
