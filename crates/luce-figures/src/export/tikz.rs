use std::fmt::Write;

use crate::Layout;
use crate::axis::Axis;
use crate::draw::{Shape, color};
use crate::figure::{Ink, Point};
use crate::text::trim_zeros;

/// TeX points to a pixel, at which a figure 640 pixels wide fits the text of an article.
const POINTS: f64 = 0.53;

fn escape(text: &str) -> String {
    const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    let mut tex = String::new();
    for c in text.chars() {
        let raised = SUPERSCRIPTS.chars().position(|digit| digit == c);
        let _ = match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => write!(tex, "\\{c}"),
            '₀'..='₉' => write!(tex, "\\textsubscript{{{}}}", c as u32 - '₀' as u32),
            '⁻' => write!(tex, "\\textsuperscript{{$-$}}"),
            _ if raised.is_some() => write!(tex, "\\textsuperscript{{{}}}", raised.unwrap_or(0)),
            '\\' => write!(tex, "\\textbackslash{{}}"),
            '^' => write!(tex, "\\textasciicircum{{}}"),
            '~' => write!(tex, "\\textasciitilde{{}}"),
            '<' => write!(tex, "\\textless{{}}"),
            '>' => write!(tex, "\\textgreater{{}}"),
            '|' => write!(tex, "\\textbar{{}}"),
            '"' => write!(tex, "\\texttt{{\"}}"),
            '-' => write!(tex, "-{{}}"),
            'λ' => write!(tex, "$\\lambda$"),
            '×' => write!(tex, "$\\times$"),
            '−' => write!(tex, "$-$"),
            '›' => write!(tex, "\\kern-.25em$\\succ$\\kern-.25em{{}}"),
            '∞' => write!(tex, "$\\infty$"),
            '…' => write!(tex, "\\dots{{}}"),
            '\n' => write!(tex, "\\\\"),
            '’' => write!(tex, "'"),
            _ => write!(tex, "{c}"),
        };
    }
    tex
}

fn decimal(x: f64) -> String {
    if x == 0.0 || (0.01..1e5).contains(&x.abs()) {
        trim_zeros(&format!("{x:.6}")).into()
    } else {
        format!("{x:.6e}")
    }
}

fn paint(ink: Ink) -> String {
    let [red, green, blue] = color(ink, false);
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn axis_options(name: char, axis: &Axis) -> String {
    let [from, to] = axis.range().map(decimal);
    let (places, texts): (Vec<String>, Vec<String>) = axis
        .ticks(6)
        .iter()
        .map(|(value, text)| (decimal(*value), format!("{{{}}}", escape(text))))
        .unzip();
    format!(
        "  {name}mode={}, {name}min={from}, {name}max={to}, {name}label={{{}}},\n  {name}tick={{{}}}, {name}ticklabels={{{}}},\n",
        if axis.is_log() { "log" } else { "normal" },
        escape(&axis.label),
        places.join(","),
        texts.join(","),
    )
}

/// A filled layout as a pgfplots picture in data coordinates, to be read with `\input`.
pub fn tikz(layout: &Layout<'_>) -> String {
    let (figure, [low, high]) = (layout.figure, layout.plot);
    let length = |pixels: f64| format!("{:.2}pt", POINTS * pixels);
    let path = |points: &[Point], system: &str, joint: &str| {
        let place = |&at: &Point| format!("({system}{})", layout.data(at).map(decimal).join(","));
        points
            .iter()
            .map(place)
            .collect::<Vec<String>>()
            .join(joint)
    };
    let mut tex = format!(
        "% {}\n% Needs \\usepackage{{pgfplots}}. Names outside the Latin alphabet need LuaLaTeX or XeLaTeX.\n\
         \\begin{{tikzpicture}}[font=\\sffamily\\fontsize{{7}}{{9}}\\selectfont, line cap=round, line join=round]\n\
         \\begin{{axis}}[\n  scale only axis, width={}, height={}, clip=false, scaled ticks=false, {},\n  \
         xlabel near ticks, ylabel near ticks,\n{}{}]\n",
        escape(&figure.title),
        length(high[0] - low[0]),
        length(high[1] - low[1]),
        if figure.bare {
            "hide axis"
        } else {
            "axis lines*=left, axis on top, tick align=outside"
        },
        axis_options('x', &figure.x),
        axis_options('y', &figure.y),
    );
    // pgfplots ignores the limits of an axis that has no plot.
    let _ = writeln!(
        tex,
        "\\addplot[draw=none] coordinates {{{}}};",
        path(&[low, high], "", " ")
    );
    for shape in &layout.shapes {
        let _ = match shape {
            Shape::Path {
                points,
                ink,
                width,
                dashed,
            } => {
                let style = format!(
                    "draw={}, line width={}{}",
                    paint(*ink),
                    length(*width),
                    if *dashed { ", dashed" } else { "" }
                );
                if points.len() > 4 {
                    writeln!(
                        tex,
                        "\\addplot[{style}] coordinates {{{}}};",
                        path(points, "", "\n  ")
                    )
                } else {
                    writeln!(tex, "\\draw[{style}] {};", path(points, "axis cs:", " -- "))
                }
            }
            Shape::Fill { points, .. } if points.is_empty() => Ok(()),
            Shape::Fill { points, ink } => {
                writeln!(
                    tex,
                    "\\fill[fill={}] {} -- cycle;",
                    paint(*ink),
                    path(points, "axis cs:", "\n  -- ")
                )
            }
            Shape::Disc { at, radius, ink } => {
                writeln!(
                    tex,
                    "\\fill[fill={}] {} circle ({});",
                    paint(*ink),
                    path(&[*at], "axis cs:", ""),
                    length(*radius)
                )
            }
            Shape::Text {
                at,
                text,
                ink,
                align,
                upright,
                ..
            } => writeln!(
                tex,
                "\\node[text={}, inner sep=0, align=center, anchor={}{}] at {} {{{}}};",
                paint(*ink),
                ["west", "center", "east"][(align + 1) as usize],
                if *upright { "" } else { ", rotate=90" },
                path(&[*at], "axis cs:", ""),
                escape(text)
            ),
        };
    }
    tex + "\\end{axis}\n\\end{tikzpicture}\n"
}
