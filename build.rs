//! Lists the pages of the manual, so that the code of each runs as doctests.

use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    let mut modules = String::new();
    for folder in ["docs", "crates/ssd13xx/docs"] {
        println!("cargo::rerun-if-changed={folder}");
        for entry in fs::read_dir(folder).into_iter().flatten() {
            let path = Path::new(folder).join(entry?.file_name());
            if path.extension().is_some_and(|it| it == "md") {
                let name = path
                    .to_string_lossy()
                    .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                let path = std::path::absolute(path)?;
                modules += &format!("#[doc = include_str!({path:?})] mod {name} {{}}\n");
            }
        }
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join("pages.rs"), modules)
}
