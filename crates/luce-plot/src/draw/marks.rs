//! Series as shapes.

use kurbo::{Circle, PathEl, Point, Rect, flatten};

use super::marker::{block, clearance, marker};
use super::occupancy::{Content, Occupancy};
use super::thinning::{thin_cloud, thin_line};
use super::{Layout, Shape, clip};
use crate::figure::{Facet, Figure, Ink, Marker, Series, Style};

/// More bars than this are drawn as one outline, and more stems without their dots.
const MOST_BARS: usize = 150;
const MOST_DOTTED_STEMS: usize = 40;

/// The series in the order of painting: fills first, then a ghost, then lines, then markers.
pub fn painting_order(figure: &Figure) -> Vec<usize> {
    let height = |series: &Series| match series.style {
        _ if series.ink == Ink::Ghost => 1,
        Style::Marks(_) => 3,
        Style::Line { .. } if figure.shows_axes => 2,
        _ => 0,
    };
    let mut order: Vec<usize> = (0..figure.series.len()).collect();
    order.sort_by_key(|&index| height(&figure.series[index]));
    order
}

/// Makes one series' shapes, and notes the room that they take.
struct Pen<'a> {
    layout: &'a Layout<'a>,
    occupancy: &'a mut Occupancy,
    ink: Ink,
    shapes: Vec<Shape>,
}

pub fn draw(layout: &Layout<'_>, series: &Series, occupancy: &mut Occupancy) -> Vec<Shape> {
    let mut pen = Pen {
        layout,
        occupancy,
        ink: series.ink,
        shapes: Vec::new(),
    };
    let pixels = || layout.pixels(&series.points);
    match &series.style {
        Style::Bars { .. } if series.points.len() > MOST_BARS => pen.outline(pixels()),
        Style::Bars { half_width } => pen.bars(&series.points, *half_width),
        Style::Stems { base } => pen.stems(pixels(), *base),
        Style::Blocks { rects, hatch } => pen.blocks(rects, *hatch),
        Style::Rounded(rects) => pen.rounded(rects),
        Style::Dots { count, filled } => pen.dots(&pixels(), *count, *filled),
        Style::Line { width, dashed } => pen.line(pixels(), *width, *dashed),
        Style::Area => pen.area(pixels()),
        Style::Marks(Marker::TinyDot) => pen.cloud(pixels()),
        Style::Marks(kind) => pen.markers(pixels(), *kind),
        Style::Facets(facets) => pen.facets(facets, &pixels()),
        Style::Regions(_) | Style::HiddenPoints | Style::HiddenLine => {}
    }
    pen.shapes
}

impl Pen<'_> {
    /// The pixel row of a height, or of the plot's nearest edge.
    fn row(&self, y: f64) -> f64 {
        let plot = self.layout.plot;
        self.layout.pixel_y(y).clamp(plot.y0, plot.y1)
    }

    fn area(&mut self, pixels: Vec<Point>) {
        let points = clip::polygon(pixels, self.layout.plot);
        self.shapes.push(Shape::Fill {
            points,
            ink: self.ink,
        });
    }

    fn outline(&mut self, tops: Vec<Point>) {
        let mut outline = thin_line(tops);
        let ends = [outline[outline.len() - 1].x, outline[0].x];
        outline.extend(ends.map(|x| Point::new(x, self.row(0.0))));
        self.area(outline);
    }

    fn bars(&mut self, tops: &[Point], half_width: f64) {
        for top in tops.iter().filter(|top| !top.y.is_nan()) {
            let [left, right] =
                [-half_width, half_width].map(|side| self.layout.pixel_x(top.x + side));
            let bar = Rect::new(left, self.row(top.y), right, self.row(0.0));
            if bar.abs().overlaps(self.layout.plot) {
                self.occupancy.fill(bar.abs(), Content::Mark);
                self.shapes.push(Shape::rectangle(bar, self.ink));
            }
        }
    }

    fn stems(&mut self, tops: Vec<Point>, base: f64) {
        const CLEARANCE: f64 = 4.0;
        let (layout, is_dotted) = (self.layout, tops.len() <= MOST_DOTTED_STEMS);
        for top in tops.into_iter().filter(|&top| layout.holds(top)) {
            let foot = Point::new(top.x, layout.pixel_y(base));
            let room = Rect::new(
                top.x - CLEARANCE,
                top.y - CLEARANCE,
                top.x + CLEARANCE,
                foot.y,
            );
            self.occupancy.fill(room, Content::Mark);
            self.shapes
                .push(Shape::line([foot, top], self.ink, 2.6 * layout.look.zoom));
            if is_dotted {
                self.shapes
                    .extend(marker(layout.look, Marker::SmallDot, top, self.ink));
            }
        }
    }

    fn blocks(&mut self, rects: &[Rect], hatch: Option<Ink>) {
        let look = self.layout.look;
        // A gap of paper parts neighbours, unless it would swallow a thin block.
        let gap = |length: f64| (0.15 * length).min(0.7 * look.zoom);
        for &rect in rects {
            let whole = self.layout.pixel_rect(rect);
            let shown = whole.inflate(-gap(whole.width()), -gap(whole.height()));
            if hatch.is_some() {
                self.occupancy.fill(shown, Content::Texture);
            }
            self.shapes.extend(block(look, shown, self.ink, hatch));
        }
    }

    fn rounded(&mut self, rects: &[Rect]) {
        let zoom = self.layout.look.zoom;
        for &rect in rects {
            let whole = self.layout.pixel_rect(rect);
            let shown = whole.inflate(-(0.15 * whole.width()).min(zoom), 0.0);
            let points = outline_of(&shown.to_rounded_rect(6.0 * zoom));
            self.shapes.push(Shape::Fill {
                points,
                ink: self.ink,
            });
        }
    }

    fn dots(&mut self, ends: &[Point], count: u32, filled: f64) {
        const LARGEST_RADIUS: f64 = 10.0;
        let &[from, to] = ends else { return };
        let pitch = (to.x - from.x) / f64::from(count);
        let radius = (0.43 * pitch).min(LARGEST_RADIUS * self.layout.look.zoom);
        let row = Rect::new(from.x, from.y - radius, to.x, from.y + radius);
        let edge = from.lerp(to, filled).x;
        self.occupancy.fill(row, Content::Mark);
        for k in 0..count {
            let at = Point::new(from.x + pitch * (f64::from(k) + 0.5), from.y);
            let ink = if at.x + radius <= edge {
                self.ink
            } else {
                Ink::Grid
            };
            self.shapes.push(Shape::Disc { at, radius, ink });
            if (at.x - edge).abs() < radius {
                let disc = outline_of(&Circle::new(at, radius));
                let points = clip::polygon(disc, Rect { x1: edge, ..row });
                self.shapes.push(Shape::Fill {
                    points,
                    ink: self.ink,
                });
            }
        }
    }

    fn line(&mut self, pixels: Vec<Point>, width: f64, dashed: bool) {
        let content = if self.ink == Ink::Grid {
            Content::Texture
        } else {
            Content::Mark
        };
        for points in clip::line(&thin_line(pixels), self.layout.plot) {
            self.occupancy.stroke(&points, content);
            self.shapes.push(Shape::Path {
                points,
                ink: self.ink,
                width: width * self.layout.look.zoom,
                dashed,
            });
        }
    }

    fn cloud(&mut self, pixels: Vec<Point>) {
        for at in thin_cloud(pixels, self.layout.plot) {
            self.shapes
                .extend(marker(self.layout.look, Marker::TinyDot, at, self.ink));
        }
    }

    fn markers(&mut self, pixels: Vec<Point>, kind: Marker) {
        let layout = self.layout;
        let side = 2.0 * clearance(kind) * layout.look.zoom;
        for at in pixels.into_iter().filter(|&at| layout.holds(at)) {
            self.occupancy
                .fill(Rect::from_center_size(at, (side, side)), Content::Mark);
            self.shapes.extend(marker(layout.look, kind, at, self.ink));
        }
    }

    fn facets(&mut self, facets: &[Facet], mut rest: &[Point]) {
        for facet in facets {
            let (points, later) = rest.split_at(facet.points);
            rest = later;
            if let Some(width) = facet.line_width {
                self.occupancy.stroke(points, Content::Mark);
                self.shapes.push(Shape::line(
                    points,
                    facet.ink,
                    width * self.layout.look.zoom,
                ));
                continue;
            }
            self.occupancy.stroke(points, Content::Texture);
            let points = grown_by_half_a_pixel(points);
            self.shapes.push(Shape::Fill {
                points,
                ink: facet.ink,
            });
        }
    }
}

/// Returns the corners of a polygon that is within a tenth of a pixel of a curved shape.
fn outline_of(shape: &impl kurbo::Shape) -> Vec<Point> {
    const TOLERANCE: f64 = 0.05;
    let mut points = Vec::new();
    flatten(shape.path_elements(TOLERANCE), TOLERANCE, |part: PathEl| {
        points.extend(part.end_point())
    });
    points
}

/// A convex polygon with each side moved out, so that no seam shows between neighbours.
fn grown_by_half_a_pixel(points: &[Point]) -> Vec<Point> {
    let count = points.len();
    let at = |k: usize| points[k % count];
    let twice_area: f64 = (0..count)
        .map(|k| at(k).to_vec2().cross(at(k + 1).to_vec2()))
        .sum();
    let outward = |k: usize| {
        let side = at(k + 1) - at(k);
        -side.turn_90() * twice_area.signum() / side.length().max(1e-9)
    };
    let corner = |k: usize| {
        let (before, after) = (outward(k + count - 1), outward(k));
        // A sharp corner would shoot far out, so its mitre is capped.
        let mitre = 0.5 / (1.0 + before.dot(after)).max(0.25);
        at(k) + mitre * (before + after)
    };
    (0..count).map(corner).collect()
}
