//! Hands the linker its scripts. Flags in `.cargo/config.toml` would be lost to any `RUSTFLAGS`.

fn main() {
    for argument in ["--nmagic", "-Tlink.x"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}
