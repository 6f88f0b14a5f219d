//! The file that a macro names.

use std::{env, fmt::Display, fs, path::PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, LitStr, Result};

/// The most bytes that a file may have. It is in memory several times.
const MAX_LEN: u64 = 400_000_000;

pub struct File {
    name: LitStr,
    path: PathBuf,
    pub bytes: Vec<u8>,
}

impl File {
    /// Reads the file `name`, which is relative to the manifest of the crate that is being built.
    pub fn read(name: LitStr) -> Result<Self> {
        let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let mut file = Self {
            path: folder.join(name.value()),
            name,
            bytes: Vec::new(),
        };
        let len = fs::metadata(&file.path).map_or(0, |metadata| metadata.len());
        if len > MAX_LEN {
            return Err(file.error(format!("it has {len} bytes, but the limit is {MAX_LEN}")));
        }
        file.bytes = fs::read(&file.path).map_err(|cause| {
            let path = file.path.display();
            file.error(format!(
                "cannot read {path}: {cause}; the path starts at the folder of Cargo.toml"
            ))
        })?;
        Ok(file)
    }

    /// A compile error that names the file and the `cause`.
    pub fn error(&self, cause: impl Display) -> Error {
        Error::new(self.name.span(), format!("{}: {cause}", self.name.value()))
    }

    /// An item that makes Cargo rebuild when the file changes. It takes no flash.
    pub fn dependency(&self) -> TokenStream {
        let path = self.path.to_string_lossy();
        quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        )
    }
}

/// The text of a file in UTF-8 or UTF-16. What is neither becomes U+FFFD.
pub fn decode_text(bytes: &[u8]) -> String {
    let encoding = match bytes {
        [_, 0, ..] => encoding_rs::UTF_16LE,
        [0, _, ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    // A byte order mark overrules that guess.
    encoding.decode(bytes).0.into()
}
