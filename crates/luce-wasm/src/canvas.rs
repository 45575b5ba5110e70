//! plotters' canvas backend, made sharp at any pixel ratio.

use std::cell::RefCell;

use luce_figures::SUBPIXELS;
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontTransform,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

/// Reports a size in subpixels and scales the context to match. It keeps track of the pen, and
/// gives text a halo.
pub struct SharpCanvas {
    inner: CanvasBackend,
    context: CanvasRenderingContext2d,
    size: (u32, u32),
    /// The colour that the canvas was last cleared with.
    paper: BackendColor,
    pen: Pen,
}

/// What the context is set to. Setting it again costs as much as drawing.
struct Pen {
    fill: u32,
    stroke: u32,
    width: f64,
    font_size: f64,
    align: &'static str,
}

const UNKNOWN: Pen = Pen { fill: u32::MAX, stroke: u32::MAX, width: 0.0, font_size: 0.0, align: "" };

fn css(color: BackendColor) -> String {
    let (red, green, blue) = color.rgb;
    let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
    std::iter::once('#')
        .chain([red, green, blue].into_iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]))
        .collect()
}

thread_local! {
    /// Colours that JavaScript already holds as strings, each in the slot that its hash picks.
    static COLORS: RefCell<Vec<(u32, JsValue)>> = RefCell::new(vec![(u32::MAX, JsValue::NULL); 1 << 14]);
}

/// A surface has a thousand polygons, and handing a new string across for each is slow.
fn with_css(color: BackendColor, last: &mut u32, set: &dyn Fn(&JsValue)) {
    let key = u32::from_be_bytes([0, color.rgb.0, color.rgb.1, color.rgb.2]);
    if std::mem::replace(last, key) == key {
        return;
    }
    COLORS.with_borrow_mut(|colors| {
        let slot = &mut colors[(key.wrapping_mul(0x9e37_79b1) >> 18) as usize];
        if slot.0 != key {
            *slot = (key, css(color).into());
        }
        set(&slot.1);
    });
}

#[expect(deprecated, reason = "the successors of the style setters take a Rust string, and would convert it again")]
impl SharpCanvas {
    fn set_fill(&mut self, color: BackendColor) {
        with_css(color, &mut self.pen.fill, &|css| self.context.set_fill_style(css));
    }

    fn set_stroke(&mut self, color: BackendColor, width: f64) {
        with_css(color, &mut self.pen.stroke, &|css| self.context.set_stroke_style(css));
        if std::mem::replace(&mut self.pen.width, width) != width {
            self.context.set_line_width(width);
        }
    }

    fn trace(&self, points: impl IntoIterator<Item = BackendCoord>) {
        self.context.begin_path();
        points.into_iter().for_each(|(x, y)| self.context.line_to(x.into(), y.into()));
    }

    /// Fits a drawing of this size in CSS pixels to however many pixels the canvas has.
    pub fn new(canvas: HtmlCanvasElement, width: f64, height: f64) -> Option<Self> {
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        let size = (width * SUBPIXELS, height * SUBPIXELS);
        context
            .set_transform(f64::from(canvas.width()) / size.0, 0.0, 0.0, f64::from(canvas.height()) / size.1, 0.0, 0.0)
            .ok()?;
        context.set_line_join("round");
        context.set_line_cap("round");
        context.set_text_baseline("middle");
        let inner = CanvasBackend::with_canvas_object(canvas)?;
        let paper = BackendColor { alpha: 1.0, rgb: (255, 255, 255) };
        Some(Self { inner, context, size: (size.0 as u32, size.1 as u32), paper, pen: UNKNOWN })
    }
}

impl DrawingBackend for SharpCanvas {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.pen = UNKNOWN;
        self.inner.draw_pixel(point, color)
    }

    /// Only the paper is a rectangle. Clearing first lets the browser drop the last frame's commands.
    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        (self.paper, self.pen) = (style.color(), UNKNOWN);
        self.context.clear_rect(0.0, 0.0, self.size.0.into(), self.size.1.into());
        self.inner.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.set_stroke(style.color(), style.stroke_width().into());
        self.trace(path);
        self.context.stroke();
        Ok(())
    }

    /// Every circle of a figure is filled.
    fn draw_circle<S: BackendStyle>(&mut self, (x, y): BackendCoord, radius: u32, style: &S, _: bool) -> Drawn {
        self.set_fill(style.color());
        self.context.begin_path();
        // This fails only for a negative radius.
        let _ = self.context.arc(x.into(), y.into(), radius.into(), 0.0, std::f64::consts::TAU);
        self.context.fill();
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        self.set_fill(style.color());
        self.trace(corners);
        self.context.fill();
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.set_fill(style.color());
        self.set_stroke(self.paper, 0.22 * style.size());
        let context = &self.context;
        if std::mem::replace(&mut self.pen.font_size, style.size()) != style.size() {
            context.set_font(&format!("{}px {}", style.size() as u32, style.family().as_str()));
        }
        let align = match style.anchor().h_pos {
            HPos::Left => "left",
            HPos::Center => "center",
            HPos::Right => "right",
        };
        if std::mem::replace(&mut self.pen.align, align) != align {
            context.set_text_align(align);
        }
        let turned = matches!(style.transform(), FontTransform::Rotate270);
        let (x, y) = if turned { (-f64::from(at.1), at.0.into()) } else { (at.0.into(), at.1.into()) };
        // These calls fail only for a lost context, where there is nothing to be done.
        if turned {
            context.save();
            let _ = context.rotate(-std::f64::consts::FRAC_PI_2);
        }
        let _ = context.stroke_text(text, x, y).and_then(|()| context.fill_text(text, x, y));
        if turned {
            context.restore();
        }
        Ok(())
    }
}
