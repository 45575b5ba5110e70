//! A figure as pgfplots source that an author can edit: colours and styles first, then each series.

use std::fmt::Write;

use super::tex::{escape, needs};
use crate::Layout;
use crate::axis::Axis;
use crate::draw::{Part, Shape, color};
use crate::figure::{Ink, Marker, Point, Series, Style};
use crate::text::trim_zeros;

/// In TeX points: a little less than the text of `article`.
const WIDTH: f64 = 335.0;

const STAR: &str = r"\pgfdeclareplotmark{luce star}{\pgfpathmoveto{\pgfpointpolar{90}{\pgfplotmarksize}}%
  \foreach \k in {1,...,9} {\pgfpathlineto{\pgfpointpolar{90+36*\k}{(1-0.54*mod(\k,2))*\pgfplotmarksize}}}%
  \pgfpathclose\pgfusepathqfillstroke}
";

fn decimal(x: f64) -> String {
    if x == 0.0 || (0.01..1e5).contains(&x.abs()) {
        trim_zeros(&format!("{x:.5}")).into()
    } else {
        format!("{x:.5e}")
    }
}

fn axis_options(name: char, axis: &Axis, ticks: &[(f64, String)]) -> String {
    let [from, to] = axis.range().map(decimal);
    let (places, texts): (Vec<String>, Vec<String>) = ticks
        .iter()
        .map(|(value, text)| (decimal(*value), format!("{{{}}}", escape(text))))
        .unzip();
    format!(
        "  {name}mode={}, {name}min={from}, {name}max={to}, {name}label={{{}}},\n  {name}tick={{{}}}, {name}ticklabels={{{}}},\n",
        if axis.is_log() { "log" } else { "normal" },
        escape(&axis.label),
        if places.is_empty() {
            "\\empty".into()
        } else {
            places.join(",")
        },
        texts.join(","),
    )
}

/// Text for a comment, which a line break would end.
fn remark(text: &str) -> String {
    text.replace(char::is_control, " ")
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    colors: String,
    /// Each style's name and options.
    styles: Vec<(String, String)>,
    /// What the present part's styles are named after.
    subject: String,
    body: String,
}

impl Writer<'_> {
    fn length(&self, pixels: f64) -> String {
        format!(
            "{}pt",
            trim_zeros(&format!(
                "{:.1}",
                pixels * WIDTH / self.layout.look.width.max(630.0)
            ))
        )
    }

    /// A colour's name. The shades of a mesh are too many to name.
    fn color(&mut self, ink: Ink) -> String {
        let [red, green, blue] = color(ink, false);
        let name = match ink {
            Ink::Rgb(_) => return format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}"),
            Ink::Agent(i) => format!("luceAgent{}", usize::from(i) + 1),
            Ink::Tone(i) => format!("luceTone{}", i + 1),
            _ => format!("luce{ink:?}"),
        };
        let line = format!("\\definecolor{{{name}}}{{RGB}}{{{red},{green},{blue}}}\n");
        if !self.colors.contains(&line) {
            self.colors += &line;
        }
        name
    }

    /// The name of a style with these options.
    fn style(&mut self, options: String) -> String {
        if options.contains("rgb,255") {
            return options;
        }
        let mut name = self.subject.clone();
        for k in 2.. {
            match self.styles.iter().find(|style| style.0 == name) {
                Some(style) if style.1 == options => break,
                Some(_) => name = format!("{} {k}", self.subject),
                None => self.styles.push((name.clone(), options.clone())),
            }
        }
        name
    }

    fn open(&mut self, title: &str) {
        let words = title
            .split(|c: char| c.is_whitespace())
            .map(|word| word.replace(|c: char| !c.is_ascii_alphanumeric(), ""));
        self.subject = words
            .filter(|word| !word.is_empty())
            .fold("luce".into(), |name, word| {
                name + " " + &word.to_ascii_lowercase()
            });
        let _ = writeln!(self.body, "\n% {}", remark(title));
    }

    /// Pixels as data coordinates, four to a line.
    fn path(&self, points: &[Point], system: &str, joint: &str) -> String {
        let mut path = String::new();
        for (k, &at) in points.iter().enumerate() {
            let before = if k == 0 { "" } else { joint };
            let wrap = if k > 0 && k % 4 == 0 { "\n " } else { "" };
            let _ = write!(
                path,
                "{wrap}{before}({system}{})",
                self.layout.data(at).map(decimal).join(",")
            );
        }
        path
    }

    /// Writes a series of markers as one plot, if pgfplots has its marker.
    fn markers(&mut self, series: &Series) -> Option<()> {
        let (mark, radius, edge, fill) = match series.style {
            Style::Marks(Marker::Dot) => ("*", 5.0, series.ink, series.ink),
            Style::Marks(Marker::Ring) => ("*", 5.0, series.ink, Ink::Paper),
            Style::Marks(Marker::Speck) => ("*", 2.8, series.ink, series.ink),
            Style::Marks(Marker::Dash) => ("-", 9.0, series.ink, series.ink),
            Style::Marks(Marker::Star) if series.ink != Ink::Ghost => {
                ("luce star", 12.0, Ink::Text, series.ink)
            }
            _ => return None,
        };
        let pixels = series.points.iter().map(|&at| self.layout.pixel(at));
        let shown: Vec<Point> = pixels.filter(|&at| self.layout.holds(at)).collect();
        let (edge, fill) = (self.color(edge), self.color(fill));
        let style = self.style(format!(
            "only marks, mark={mark}, mark size={}, semithick, draw={edge}, fill={fill}",
            self.length(radius)
        ));
        writeln!(
            self.body,
            "\\addplot[{style}] coordinates {{{}}};",
            self.path(&shown, "", " ")
        )
        .ok()
    }

    fn shapes(&mut self, shapes: &[Shape]) {
        let mut plated = false;
        for shape in shapes {
            let line = match shape {
                Shape::Plate(_) => {
                    plated = true;
                    continue;
                }
                Shape::Fill { points, .. } if points.is_empty() => continue,
                Shape::Path {
                    points,
                    ink,
                    width,
                    dashed,
                } => {
                    let (color, dashes) = (self.color(*ink), if *dashed { ", dashed" } else { "" });
                    let style = self.style(format!(
                        "draw={color}, line width={}{dashes}",
                        self.length(*width)
                    ));
                    if points.len() > 4 {
                        format!(
                            "\\addplot[{style}] coordinates {{{}}};",
                            self.path(points, "", " ")
                        )
                    } else {
                        format!("\\draw[{style}] {};", self.path(points, "axis cs:", " -- "))
                    }
                }
                Shape::Fill { points, ink } => {
                    format!(
                        "\\fill[fill={}] {} -- cycle;",
                        self.color(*ink),
                        self.path(points, "axis cs:", " -- ")
                    )
                }
                Shape::Disc { at, radius, ink } => {
                    format!(
                        "\\fill[fill={}] {} circle ({});",
                        self.color(*ink),
                        self.path(&[*at], "axis cs:", ""),
                        self.length(*radius)
                    )
                }
                Shape::Text {
                    at,
                    text,
                    ink,
                    align,
                    upright,
                    ..
                } => format!(
                    "\\node[luce label, text={}{}{}{}] at {} {{{}}};",
                    self.color(*ink),
                    [", anchor=west", "", ", anchor=east"][(align + 1) as usize],
                    if *upright { "" } else { ", rotate=90" },
                    if std::mem::take(&mut plated) {
                        ", fill=white, inner sep=1pt"
                    } else {
                        ""
                    },
                    self.path(&[*at], "axis cs:", ""),
                    escape(text)
                ),
            };
            self.body += &(line + "\n");
        }
    }
}

/// A filled layout as a pgfplots picture in data coordinates, to be read with `\input`.
pub fn tikz(layout: &Layout<'_>) -> String {
    let (figure, [low, high]) = (layout.figure, layout.plot);
    let label = ("luce label".into(), "inner sep=0, align=center".into());
    let mut writer = Writer {
        layout,
        colors: String::new(),
        styles: vec![label],
        subject: String::new(),
        body: String::new(),
    };
    for (part, range) in layout.parts.iter().filter(|part| !part.1.is_empty()) {
        let series = if let Part::Series(k) = part {
            Some(&figure.series[*k])
        } else {
            None
        };
        let title = series.map_or(
            if *part == Part::Keys { "Key" } else { "Labels" },
            |series| {
                let layer = series
                    .layer
                    .and_then(|k| figure.layers.get(k))
                    .map_or("Shapes", |layer| &layer.label);
                if series.name.is_empty() {
                    layer
                } else {
                    &series.name
                }
            },
        );
        writer.open(title);
        if series.and_then(|series| writer.markers(series)).is_none() {
            writer.shapes(&layout.shapes[range.clone()]);
        }
    }
    let styles = writer
        .styles
        .iter()
        .fold(String::new(), |all, (name, options)| {
            all + &format!("  {name}/.style={{{options}}},\n")
        });
    let tex = format!(
        "\\begin{{tikzpicture}}[font=\\sffamily\\scriptsize, line cap=round, line join=round]\n{}{}\\tikzset{{\n{styles}}}\n\
         \\begin{{axis}}[\n  scale only axis, width={}, height={}, clip=false, scaled ticks=false,\n  {},\n  \
         xlabel near ticks, ylabel near ticks, xticklabel style={{align=center}},\n{}{}]\n\
         % Without a plot, pgfplots would ignore the limits.\n\\addplot[draw=none] coordinates {{{}}};\n{}\
         \\end{{axis}}\n\\end{{tikzpicture}}%\n",
        writer.colors,
        if styles.contains("mark=luce star") {
            STAR
        } else {
            ""
        },
        writer.length(high[0] - low[0]),
        writer.length(high[1] - low[1]),
        if figure.bare {
            "hide axis"
        } else {
            "axis lines*=left, axis on top, tick align=outside"
        },
        axis_options('x', &figure.x, &layout.level_ticks()),
        axis_options('y', &figure.y, &figure.y.ticks(6)),
        writer.path(&[low, high], "", " "),
        writer.body,
    );
    format!("{}% {}\n{tex}", needs(&tex), remark(&figure.title))
}
