//! The chips that are measured: the first four, and the sisters that have a peer.

/// Calls `$measure(name, panel, (ink, paper), ..)` for each chip.
///
/// The peers own the plain names of our sister chips.
#[macro_export]
macro_rules! for_each_chip {
    ($measure:ident($($rest:expr),*)) => {{
        use ssd13xx::{sh1106, ssd1306, ssd1315, ssd1320, ssd1322, ssd1351, ssd1357};
        use $crate::{GRAY, MONO, RGB};

        $measure("ssd1315", ssd1315::panels::P128X64, MONO, $($rest),*);
        $measure("ssd1320", ssd1320::panels::P160X160, GRAY, $($rest),*);
        $measure("ssd1322", ssd1322::panels::P256X64, GRAY, $($rest),*);
        $measure("ssd1357", ssd1357::panels::P128X128, RGB, $($rest),*);
        $measure("ssd13xx::ssd1306", ssd1306::panels::P128X64, MONO, $($rest),*);
        $measure("ssd13xx::sh1106", sh1106::panels::P128X64, MONO, $($rest),*);
        $measure("ssd13xx::ssd1351", ssd1351::panels::P128X128, RGB, $($rest),*);
    }};
}

/// Calls `$run(panel, buffer)` for the chip that a `size-` feature picks, and keeps the result.
#[macro_export]
macro_rules! for_featured_chip {
    ($run:ident, $memory:expr) => {
        $crate::for_featured_chip! { $run, $memory,
            "size-ssd1315" => ssd1315::P128X64,
            "size-ssd1320" => ssd1320::P160X160,
            "size-ssd1322" => ssd1322::P256X64,
            "size-ssd1357" => ssd1357::P128X128,
            "size-ssd13xx-ssd1306" => ssd1306::P128X64,
            "size-ssd13xx-sh1106" => sh1106::P128X64,
            "size-ssd13xx-ssd1351" => ssd1351::P128X128,
        }
    };
    ($run:ident, $memory:expr, $($feature:literal => $chip:ident::$panel:ident,)*) => {$(
        #[cfg(feature = $feature)]
        {
            let panel = ssd13xx::$chip::panels::$panel;
            core::hint::black_box($run(panel, &mut $memory[..panel.buffer_len()]).is_ok());
        }
    )*};
}

/// Calls `$run(fixed_panel, buffer, (ink, paper))` for the chip that a `size-...-tiny` feature picks.
#[macro_export]
macro_rules! for_featured_tiny_chip {
    ($run:ident, $memory:expr, $rotation:ident) => {
        $crate::for_featured_tiny_chip! { $run, $memory, $rotation,
            "size-ssd1315-tiny" => (ssd1315::P128X64, MONO),
            "size-ssd1322-tiny" => (ssd1322::P256X64, GRAY),
        }
    };
    ($run:ident, $memory:expr, $rotation:ident,
     $($feature:literal => ($chip:ident::$panel:ident, $colors:ident),)*) => {$(
        #[cfg(feature = $feature)]
        {
            use ssd13xx::$chip::{Panel, Rotation, fixed_panel, panels};
            fixed_panel!(Oled: Panel = panels::$panel.rotated(Rotation::$rotation));
            let buffer = $memory.first_chunk_mut().unwrap();
            core::hint::black_box($run(Oled, buffer, $crate::$colors).is_ok());
        }
    )*};
}
