#!/usr/bin/env python3
"""Makes the binary fonts in this folder, which are under the licence of this crate.

It needs fontTools, brotli and X11's bdftopcf. An em has 1000 units, so at `size = 10` a pixel has 100.
"""
import os
import struct
import subprocess

from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, newTable
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.DefaultTable import DefaultTable

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def box(left, bottom, right, top):
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


def font(name, glyphs, features=""):
    """`glyphs` has the character, the advance and the contours for each name."""
    glyphs = {".notdef": (None, 500, []), **glyphs}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(g[0]): n for n, g in glyphs.items() if g[0]})
    outlines = {}
    for glyph, (_, _, contours) in glyphs.items():
        pen = TTGlyphPen(None)
        for first, *rest in contours:
            pen.moveTo(first)
            for point in rest:
                pen.lineTo(point)
            pen.closePath()
        outlines[glyph] = pen.glyph()
    builder.setupGlyf(outlines)
    left = lambda contours: min((x for contour in contours for x, _ in contour), default=0)
    builder.setupHorizontalMetrics({n: (g[1], left(g[2])) for n, g in glyphs.items()})
    builder.setupHorizontalHeader(ascent=500, descent=0)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "fullName": name})
    builder.setupOS2(sTypoAscender=500, sTypoDescender=0)
    builder.setupPost()
    builder.addOpenTypeFeatures(features)
    builder.font["head"].created = builder.font["head"].modified = 3800000000
    builder.font.recalcTimestamp = False
    return builder.font


def master(stem, kern):
    return font("Variable", {
        "space": (" ", 200, []),
        "I": ("I", stem + 100, [box(0, 0, stem, 500)]),
        "L": ("L", 400, [box(0, 0, 100, 500), box(0, 0, 300, 100)]),
        "T": ("T", 400, [box(100, 0, 200, 500), box(0, 400, 300, 500)]),
        "zero": ("0", 400, [box(0, 0, 300, 300)]),
        "one": ("1", 200, [box(0, 0, 100, 300)]),
        "one.tnum": (None, 400, [box(100, 0, 200, 300), box(0, 0, 300, 100)]),
        "zwsp": ("\u200b", 400, [box(0, 0, 300, 300)]),
        "nbsp": ("\xa0", 300, [box(0, 0, 100, 100)]),
    }, f"""
        feature tnum {{ sub one by one.tnum; }} tnum;
        feature kern {{ pos L I 100; pos zero zero -100; pos [L] [T I] {kern}; }} kern;
    """)


space = DesignSpaceDocument()
space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=800)
space.addSourceDescriptor(font=master(100, -100), location={"Weight": 400})
space.addSourceDescriptor(font=master(300, -200), location={"Weight": 800})
variable = varLib.build(space)[0]
for variable.flavor in (None, "woff", "woff2"):
    variable.save(f"variable.{variable.flavor or 'ttf'}")

thin = font("Thin", {
    "space": (" ", 203, []),
    "colon": (":", 203, [box(50, 0, 150, 100), box(50, 300, 150, 400)]),
    "slash": ("/", 500, [[(30, 0), (430, 800), (450, 800), (50, 0)]]),
})
pairs = KernTable_format_0()
pairs.coverage, pairs.kernTable = 1, {("slash", "slash"): -200}
thin["kern"] = newTable("kern")
thin["kern"].version, thin["kern"].kernTables = 0, [pairs]

# Its outlines are empty. At 8 pixels it stores an F, and an E that is made of the F and a bar.
stored = font("Stored", {"F": ("F", 500, []), "bar": (None, 500, []), "E": ("E", 500, [])})
images = [
    (1, bytes([5, 3, 0, 5, 4, 0xE0, 0x80, 0xC0, 0x80, 0x80])),
    (2, bytes([1, 3, 0, 1, 4, 0xE0])),
    (8, bytes([5, 3, 0, 5, 4, 0]) + struct.pack(">HHbbHbb", 2, 1, 0, 0, 2, 0, 4)),
]
data, records, subtables = struct.pack(">I", 0x20000), b"", b""
for glyph, (kind, image) in enumerate(images, 1):
    records += struct.pack(">HHI", glyph, glyph, 8 * len(images) + len(subtables))
    subtables += struct.pack(">HHIII", 1, kind, len(data), 0, len(image))
    data += image
line = struct.pack(">bb10x", 6, -2)
strike = struct.pack(">IIII", 56, len(records + subtables), len(images), 0) + line + line
strike += struct.pack(">HHBBBb", 1, len(images), 8, 8, 1, 1)
for tag, table in ("EBDT", data), ("EBLC", struct.pack(">II", 0x20000, 1) + strike + records + subtables):
    stored[tag] = DefaultTable(tag)
    stored[tag].data = table

# 36,000 characters show one large square.
many = font("Many", {"square": ("\u4e00", 1000, [box(0, 0, 1000, 1000)])})
codes = CmapSubtable.newSubtable(13)
codes.platformID, codes.platEncID, codes.language = 3, 10, 0
codes.cmap = {code: "square" for code in range(0x20000, 0x20000 + 36000)}
many["cmap"].tables = [codes]

collection = TTCollection()
collection.fonts = [thin, stored, many]
collection.save("collection.ttc")

# PCF has no codes above 65535. The options choose the order of bits and bytes, the padding and the unit.
source = open("../tiny.bdf").read().replace("ENCODING 128274", "ENCODING 35")
for name, options in ("big", "-m -M -p4 -u1"), ("little", "-l -L -p1 -u1"), ("mixed", "-m -L -p4 -u4"):
    subprocess.run(["bdftopcf", *options.split(), "-o", f"tiny-{name}.pcf"], input=source, text=True, check=True)
