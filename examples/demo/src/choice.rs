//! Finds the preset for the options, or says why no chip could do what they ask.

use clap::ValueEnum;
use ssd13xx_sim::Panel;

use crate::options::{Bus, Mode, Setup, name};
use crate::presets::{self, Preset};

pub fn choose(panel: &Panel, setup: &Setup) -> Result<Preset, String> {
    find(panel, setup).map_err(|reason| format!("{}: {reason}", panel.name()))
}

fn find(panel: &Panel, setup: &Setup) -> Result<Preset, String> {
    let chip = panel.chip();
    let lacks = |bus: &Bus| bus.needs().filter(|&(feature, _)| !chip.has(feature));
    if let Some((_, kind)) = lacks(&setup.bus) {
        let others = Bus::value_variants()
            .iter()
            .filter(|bus| lacks(bus).is_none());
        let others = Vec::from_iter(others.map(name)).join(", ");
        return Err(format!("the {chip} has no {kind} bus; use one of {others}"));
    }

    let mut formats = presets::all();
    formats.retain(|preset| preset.name == panel.name());
    let usual = formats
        .first()
        .ok_or("the drivers have no preset for this panel")?;
    if usual.depth.is_none() && setup.depth.is_some() {
        return Err(format!(
            "the {chip} has no choice of depth; leave --depth out"
        ));
    }
    let (depth, is_wide) = (setup.depth.or(usual.depth), setup.bus.is_wide());
    formats.retain(|preset| preset.is_wide == is_wide);
    let mut offered = Vec::from_iter(formats.iter().filter_map(|it| it.depth.as_ref().map(name)));
    offered.dedup();
    let Some(preset) = formats.into_iter().find(|preset| preset.depth == depth) else {
        let bits = if is_wide { "a 16" } else { "an 8" };
        return Err(
            match depth.as_ref().map(name).filter(|_| !offered.is_empty()) {
                Some(depth) => format!(
                    "the {chip} has no format for {depth} colours on {bits}-bit bus; use {}",
                    offered.join(" or ")
                ),
                None => format!("the driver has no format for {bits}-bit bus; use 8080 or 6800"),
            },
        );
    };

    match setup.mode {
        Mode::Direct if preset.drive_directly.is_none() => {
            Err("direct mode needs a chip that addresses whole pixels, as the colour chips do; use band".into())
        }
        Mode::Direct if setup.is_async => {
            Err("direct mode cannot be async, since embedded-graphics' drawing calls block; use band".into())
        }
        _ => Ok(preset),
    }
}
