//! Hands the linker its scripts. Flags in `.cargo/config.toml` would be lost to any `RUSTFLAGS`.

fn main() {
    println!("cargo::rustc-link-arg-bins=-Tdefmt.x");
    println!("cargo::rustc-link-arg-bins=-Tlinkall.x"); // esp-hal wants this one last.
}
