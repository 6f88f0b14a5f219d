//! The file that a macro names.

use std::{env, fmt::Display, fs, path::PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, LitStr, Result};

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
