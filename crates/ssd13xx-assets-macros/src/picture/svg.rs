//! Draws an SVG at the size of the result, so that its edges are sharp.

use image::RgbaImage;
use resvg::{
    tiny_skia::{Pixmap, Transform},
    usvg::{
        self, ShapeRendering, Tree,
        roxmltree::{Document, Node, ParsingOptions},
    },
};

use super::{
    load::broken,
    options::Options,
    scale::{Scaling, Target},
};

const MAX_NODES: u32 = 50_000;
/// The parser calls itself for each level, and would overflow the compiler's stack.
const MAX_DEPTH: i32 = 200;

pub fn render(text: &str, options: &Options) -> Result<RgbaImage, String> {
    let tree = parse(text, options.scaling)?;
    let size = tree.size();
    let Target { width, height, .. } = Target::new((size.width(), size.height()), options)?;
    let mut pixmap = Pixmap::new(width, height).ok_or("it has no size")?;
    let scale = Transform::from_scale(width as f32 / size.width(), height as f32 / size.height());
    resvg::render(&tree, scale, &mut pixmap.as_mut());
    Ok(RgbaImage::from_fn(width, height, |x, y| {
        let color = pixmap.pixels()[(y * width + x) as usize].demultiply();
        [color.red(), color.green(), color.blue(), color.alpha()].into()
    }))
}

fn parse(text: &str, scaling: Scaling) -> Result<Tree, String> {
    if depth(text) > MAX_DEPTH {
        return Err(format!(
            "its elements are nested more than {MAX_DEPTH} deep; export it as PNG"
        ));
    }
    let limits = ParsingOptions {
        allow_dtd: true,
        nodes_limit: MAX_NODES,
    };
    let document =
        Document::parse_with_options(text.trim_start(), limits).map_err(|cause| match cause {
            usvg::roxmltree::Error::NodesLimitReached => {
                format!("it has more than {MAX_NODES} nodes; export it as PNG")
            }
            _ => broken(cause),
        })?;
    if let Some(cause) = document.descendants().find_map(left_out) {
        return Err(cause.into());
    }
    let mut options = usvg::Options::default();
    if scaling == Scaling::Pixelated {
        options.shape_rendering = ShapeRendering::CrispEdges;
    }
    Tree::from_xmltree(&document, &options).map_err(broken)
}

/// How deep the elements are nested, by a count of the tags that open and close.
fn depth(text: &str) -> i32 {
    let steps = text.as_bytes().windows(2).map(|pair| match pair {
        b"</" | b"/>" => -1,
        b"<!" | b"<?" => 0,
        [b'<', _] => 1,
        _ => 0,
    });
    let depths = steps.scan(0, |depth, step| {
        *depth = 0.max(*depth + step);
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

/// The error for a `node` that the renderer would leave out in silence.
///
/// Text would depend on the fonts of the computer that builds, so that two builds could differ.
fn left_out(node: Node<'_, '_>) -> Option<&'static str> {
    let has_letters = || {
        let mut texts = node.descendants().filter(Node::is_text);
        texts.any(|it| !it.text().unwrap_or_default().trim().is_empty())
    };
    match node.tag_name().name() {
        "text" | "flowRoot" if has_letters() => {
            Some("the SVG holds text; convert the text to paths, or export it as PNG")
        }
        "image" | "feImage" => Some("the SVG holds another picture; export it as PNG"),
        _ => None,
    }
}
