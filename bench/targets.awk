# Holds the figures of `run` against their targets, and fails if one is missed.

FILENAME ~ /0\.1\.0/ { if ($1 != "#") first_release[$1, $2] = $3; next }
FILENAME ~ /0\.1\.1/ { if ($1 != "#") second_release[$1, $2] = $3; next }

{ count[$1, $2] = $3 }

# The ready-built `core` of rustup's target has a larger `memcpy` and `memclr`.
function flash(bytes) { return bytes + (from_source ? 0 : 800) }

# The fastest of the drivers in `peers`, scaled by `area`.
function best(peers, scene, area,    names, i, least) {
    split(peers, names)
    for (i in names) if (!least || count[names[i], scene] < least) least = count[names[i], scene]
    return least * area
}

function hold(chip, scene, limit) {
    targets++
    if ((chip, scene) in count && count[chip, scene] <= limit) return
    missed++
    printf "Missed: %s %s %s, against %d\n", chip, scene, count[chip, scene], limit
}

function check(chip, peers, floor, area, frame, corners, redraw,    scenes, i) {
    hold(chip, "fill", best(peers, "fill", area) / 25)
    hold(chip, "disc", best(peers, "disc", 1) / 5)
    hold(chip, "clear", best(peers, "clear", area) * (chip == "ssd1357" ? 1 / 25 : 1.1))
    hold(chip, "lines", best(peers, "lines", 1) * count[floor, "lines"] / count[like[floor], "lines"] * 1.1)
    hold(chip, "text", count[floor, "text"] * 1.15)
    hold(chip, "textbg", count[floor, "textbg"] * 1.35)
    hold(chip, "image", count[floor, "image"] * 1.35)
    hold(chip, "blit", best(peers, "image", area) / 20)
    split("clear fill disc lines text textbg image", scenes)
    for (i = 1; i in scenes; i++) hold(chip, scenes[i] "-r90", count[chip, scenes[i]] * 2)
    hold(chip, "corners-bytes", corners)
    hold(chip, "redraw-bytes", redraw)
    hold(chip, "full-bytes", frame + 8)
    hold(chip, "flash-bytes", flash(5120))
}

function larger(a, b) { return a > b ? a : b }

# A frame may take 0.4 ms or 5% longer than `micros`.
function allowed(micros) { return micros + larger(400, micros * 0.05) }

function check_frames(chip, diff, mono, sprite, stars, pixel, blit, ram) {
    hold(chip "/diff", "clock-redraw-flush", diff)
    hold(chip "/diff-unaligned", "clock-redraw-flush", diff * 1.5)
    if (mono) hold(chip "/mono", "video-redraw-flush", mono)
    hold(chip, "sprite-redraw-bytes", sprite)
    hold(chip, "stars-redraw-bytes", stars)
    hold(chip, "scatter-flush-spi-us", allowed(count[chip, "whole-flush-spi-us"]))
    hold(chip, "idle-flush", 200)
    hold(chip, "one-pixel-flush", pixel)
    hold(chip, "fill-1x1", 155)
    hold(chip, "blit-r90", blit)
    hold(chip, "ram-bytes", ram)
}

function check_text(chip, font, fontbg, smooth) {
    hold(chip, "font", font)
    hold(chip, "fontbg", fontbg)
    hold(chip, "font-any", 100000)
    if (smooth) hold(chip, "font-smooth", smooth)
}

function check_canvas(chip, readings, arc, gauge, line, disc) {
    hold(chip, "readings-us", readings)
    hold(chip, "smooth-arc", arc)
    hold(chip, "gauge", gauge)
    if (line) hold(chip, "smooth-line", line)
    if (disc) hold(chip, "smooth-disc", disc)
    hold(chip, "font-view", count[chip, "font"] * 1.15)
    hold(chip, "blit-view", count[chip, "blit"] * 1.15)
}

# The times are u8g2's, with a whole frame and in pages. They are known for these two chips only.
function check_text_frames(chip, clock, menu, clock_in_pages, menu_in_pages) {
    hold(chip, "clock-us", clock / 3)
    hold(chip, "menu-us", menu / 3)
    hold(chip, "clock-band-us", clock_in_pages / 2)
    hold(chip, "menu-band-us", menu_in_pages / 2)
}

function check_tiny(chip, peers,    scenes, i) {
    hold(chip, "flash-bytes", flash(1500))
    hold(chip, "flash-async-bytes", flash(2700))
    hold(chip, "flash-app-bytes", flash(5200))
    split("fill lines text", scenes)
    for (i in scenes) hold(chip, scenes[i], best(peers, scenes[i], 1))
}

# Every figure of `sister`, in every mode, is within 5% of that of `chip`.
function check_sister(sister, chip,    figure, names, relative) {
    for (figure in count) {
        split(figure, names, SUBSEP)
        relative = names[1]
        if (sub("^" sister, chip, relative) && (relative, names[2]) in count)
            hold(names[1], names[2], count[relative, names[2]] * 1.05)
    }
}

END {
    # The floor that has the peers' size. Only scenes that grow with the screen are scaled.
    like["floor-mono"] = "floor-mono"
    like["floor-gray"] = like["floor-gray160"] = "floor-gray"
    like["floor-rgb"] = "floor-rgb"
    gray = "ssd1322_di ssd1322_rs"
    check("ssd1315", "ssd1306", "floor-mono", 1, 1024, 32, 40)
    check("ssd1320", gray, "floor-gray160", 12800 / 8192, 12800, 96, 110)
    check("ssd1322", gray, "floor-gray", 1, 8192, 96, 110)
    check("ssd1357", "ssd1351", "floor-rgb", 1, 32768, 288, 260)
    hold("ssd1315", "i2c-frame-bytes", 1040)
    check_frames("ssd1315", 8000, 0, 640, 700, 1500, 40000, 256)
    check_frames("ssd1322", 25000, 110000, 2600, 1500, 1900, 250000, 896)
    check_frames("ssd1357", 60000, 170000, 8200, 2500, 1900, 300000, 1024)
    for (figure in first_release) {
        split(figure, names, SUBSEP)
        hold(names[1], names[2], allowed(first_release[figure]))
    }
    # A chip does not pay for its sisters. Another compiler would move these by more than 3%.
    if (is_reference) for (figure in second_release) {
        split(figure, names, SUBSEP)
        hold(names[1], names[2], second_release[figure] * 1.03)
    }
    check_sister("ssd13xx::ssd1306", "ssd1315")
    check_sister("ssd13xx::ssd1351", "ssd1357")
    hold("ssd13xx::sh1106", "full-bytes", 1056)
    hold("ssd13xx::sh1106", "corners-bytes", 32)
    hold("ssd13xx::sh1106", "redraw-bytes", 40)
    hold("ssd13xx::sh1106", "flash-bytes", flash(5120))
    hold("ssd1315", "flash-app-bytes", flash(9472))
    hold("ssd1322", "flash-app-bytes", flash(9472))
    check_tiny("ssd1315/tiny", "ssd1306")
    check_tiny("ssd1322/tiny", gray)
    check_text("ssd1315", 35000, 45000)
    check_text("ssd1320", 60000, 70000, 250000)
    check_text("ssd1322", 60000, 70000, 250000)
    check_text("ssd1357", 50000, 60000, 250000)
    check_canvas("ssd1315", 300, 92000, 140000)
    check_canvas("ssd1322", 500, 92000, 140000, 40000, 84000)
    check_canvas("ssd1357", 700, 110000, 175000, 55000, 92000)
    hold("ssd1315", "flash-hello-any-bytes", count["ssd1315", "flash-hello-mono-font-bytes"])
    hold("ssd1322", "flash-hello-any-bytes", count["ssd1322", "flash-hello-mono-font-bytes"])
    check_text_frames("ssd1315", 4600, 8900, 10400, 19100)
    check_text_frames("ssd1322", 24200, 29100, 30100, 39200)
    printf "%d of %d targets are met.\n", targets - missed, targets
    exit missed > 0
}
