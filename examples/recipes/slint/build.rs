use slint_build::{CompileError, CompilerConfiguration, EmbedResourcesKind};

fn main() -> Result<(), CompileError> {
    // This turns the font into bitmaps now, so that the firmware needs no font engine.
    let resources = EmbedResourcesKind::EmbedForSoftwareRenderer;
    let config = CompilerConfiguration::new().embed_resources(resources);
    slint_build::compile_with_config("ui/screens.slint", config)
}
