//! A figure as pgfplots source that an author can edit: colours and styles first, then each series.

use std::fmt::Write;

use kurbo::Point;

use super::tex::{escape, needs};
use crate::axis::{Axis, Tick};
use crate::draw::{Align, Shape, Subject, color, x_ticks};
use crate::figure::{Figure, Ink, Marker, Series, Style};
use crate::{Drawing, Layout};
use luce_digits::trim_zeros;

/// The picture's width in TeX points, a little less than the text width of `article`.
const WIDTH: f64 = 335.0;

const STAR: &str = r"\pgfdeclareplotmark{luce star}{\pgfpathmoveto{\pgfpointpolar{90}{\pgfplotmarksize}}%
  \foreach \k in {1,...,9} {\pgfpathlineto{\pgfpointpolar{90+36*\k}{(1-0.54*mod(\k,2))*\pgfplotmarksize}}}%
  \pgfpathclose\pgfusepathqfillstroke}
";

fn decimal(x: f64) -> String {
    if x == 0.0 || (0.009..1e5).contains(&x.abs()) {
        trim_zeros(&format!("{x:.5}")).into()
    } else {
        format!("{x:.5e}")
    }
}

fn axis_options(name: char, axis: &Axis, ticks: &[Tick]) -> String {
    let [from, to] = axis.range().map(decimal);
    let (places, texts): (Vec<String>, Vec<String>) = ticks
        .iter()
        .map(|tick| (decimal(tick.value), format!("{{{}}}", escape(&tick.text))))
        .unzip();
    format!(
        "  {name}mode={}, {name}min={from}, {name}max={to}, {name}label={{{}}},\n  {name}tick={{{}}}, {name}ticklabels={{{}}},\n",
        if axis.is_log() { "log" } else { "normal" },
        if axis.label.len() == 1 && axis.label.starts_with(char::is_alphabetic) {
            format!("${}$", axis.label)
        } else {
            escape(&axis.label)
        },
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

struct NamedStyle {
    name: String,
    options: String,
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    colors: String,
    /// Each style's options, by its name.
    styles: Vec<NamedStyle>,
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
            Ink::Hue(i) => format!("luceHue{}", usize::from(i) + 1),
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
            match self.styles.iter().find(|style| style.name == name) {
                Some(style) if style.options == options => break,
                Some(_) => name = format!("{} {k}", self.subject),
                None => self.styles.push(NamedStyle {
                    name: name.clone(),
                    options: options.clone(),
                }),
            }
        }
        name
    }

    /// Starts a part of the picture, with a comment.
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
            let Point { x, y } = self.layout.data(at);
            let _ = write!(
                path,
                "{wrap}{before}({system}{},{})",
                decimal(x),
                decimal(y)
            );
        }
        path
    }

    /// Writes a series of markers as one plot, if pgfplots has its marker.
    fn markers(&mut self, series: &Series) -> Option<()> {
        let (mark, radius, edge, fill) = match series.style {
            Style::Marks(Marker::Dot) => ("*", 5.0, series.ink, series.ink),
            Style::Marks(Marker::Ring) => ("*", 5.0, series.ink, Ink::Paper),
            Style::Marks(Marker::SmallDot) => ("*", 2.8, series.ink, series.ink),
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

    fn line(&mut self, points: &[Point], ink: Ink, width: f64, dashed: bool) -> String {
        let color = self.color(ink);
        let dashes = if dashed { ", dashed" } else { "" };
        let style = self.style(format!(
            "draw={color}, line width={}{dashes}",
            self.length(width)
        ));
        if points.len() > 4 {
            format!(
                "\\addplot[{style}] coordinates {{{}}};",
                self.path(points, "", " ")
            )
        } else {
            format!("\\draw[{style}] {};", self.outline(points))
        }
    }

    fn outline(&self, points: &[Point]) -> String {
        self.path(points, "axis cs:", " -- ")
    }

    fn shapes(&mut self, shapes: &[Shape]) {
        let mut is_backed = false;
        for shape in shapes {
            let command = match shape {
                Shape::Backing(_) => {
                    is_backed = true;
                    continue;
                }
                Shape::Fill { points, .. } if points.is_empty() => continue,
                Shape::Path {
                    points,
                    ink,
                    width,
                    dashed,
                } => self.line(points, *ink, *width, *dashed),
                Shape::Fill { points, ink } => {
                    format!(
                        "\\fill[fill={}] {} -- cycle;",
                        self.color(*ink),
                        self.outline(points)
                    )
                }
                Shape::Disc { at, radius, ink } => {
                    let (centre, radius) = (self.outline(&[*at]), self.length(*radius));
                    format!(
                        "\\fill[fill={}] {centre} circle ({radius});",
                        self.color(*ink)
                    )
                }
                Shape::Text(text) => {
                    let mut options = format!("luce label, text={}", self.color(text.ink));
                    options += match text.align {
                        Align::Start => ", anchor=west",
                        Align::Centre => "",
                        Align::End => ", anchor=east",
                    };
                    if text.rotated {
                        options += ", rotate=90";
                    }
                    if std::mem::take(&mut is_backed) {
                        options += ", fill=white, inner sep=1pt";
                    }
                    let (at, words) = (self.outline(&[text.at]), escape(&text.text));
                    format!("\\node[{options}] at {at} {{{words}}};")
                }
            };
            self.body += &(command + "\n");
        }
    }

    /// The colours, the star if it is used, and the styles.
    fn definitions(&self) -> String {
        let define =
            |NamedStyle { name, options }: &NamedStyle| format!("  {name}/.style={{{options}}},\n");
        let styles: String = self.styles.iter().map(define).collect();
        let star = if styles.contains("mark=luce star") {
            STAR
        } else {
            ""
        };
        format!("{}{star}\\tikzset{{\n{styles}}}\n", self.colors)
    }

    /// The start of the axis environment.
    fn axis(&self) -> String {
        let (figure, plot) = (self.layout.figure, self.layout.plot);
        let (width, height) = (self.length(plot.width()), self.length(plot.height()));
        let lines = if figure.shows_axes && !figure.shows_axis_lines {
            "axis lines*=left, axis line style={draw=none}, tick style={draw=none}"
        } else if figure.shows_axes {
            "axis lines*=left, axis on top, tick align=outside"
        } else {
            "hide axis"
        };
        let placed = x_ticks(figure, self.layout.look, plot);
        let ticks: Vec<Tick> = placed.into_iter().map(|(tick, _)| tick).collect();
        let x = axis_options('x', &figure.x, &ticks);
        let y = axis_options('y', &figure.y, &figure.y.ticks(6));
        let corners = self.path(&[plot.origin(), Point::new(plot.x1, plot.y1)], "", " ");
        format!(
            "\\begin{{axis}}[\n  scale only axis, width={width}, height={height}, clip=false, \
             scaled ticks=false,\n  {lines},\n  xlabel near ticks, ylabel near ticks, \
             xticklabel style={{align=center}}, yticklabel style={{align=right}},\n{x}{y}]\n\
             % Without a plot, pgfplots would ignore the limits.\n\
             \\addplot[draw=none] coordinates {{{corners}}};\n"
        )
    }
}

/// What a series is called, or else its layer.
fn title_of<'a>(figure: &'a Figure, series: &'a Series) -> &'a str {
    match series.layer {
        _ if !series.name.is_empty() => &series.name,
        Some(layer) => &figure.layers()[layer].label,
        None => "Shapes",
    }
}

/// A drawing as a pgfplots picture in data coordinates, to be read with `\input`.
pub fn tikz(drawing: &Drawing<'_>, link: &str) -> String {
    let figure = drawing.layout.figure;
    let label = NamedStyle {
        name: "luce label".into(),
        options: "inner sep=0, align=center".into(),
    };
    let mut writer = Writer {
        layout: &drawing.layout,
        colors: String::new(),
        styles: vec![label],
        subject: String::new(),
        body: String::new(),
    };
    for group in drawing
        .groups
        .iter()
        .filter(|group| !group.shapes.is_empty())
    {
        match group.subject {
            Subject::Keys => writer.open("Key"),
            Subject::Labels => writer.open("Labels"),
            Subject::Series(index) => {
                let series = &figure.series[index];
                writer.open(title_of(figure, series));
                if writer.markers(series).is_some() {
                    continue;
                }
            }
        }
        writer.shapes(&group.shapes);
    }
    let tex = format!(
        "\\noindent\\begin{{tikzpicture}}[font=\\sffamily\\scriptsize, line cap=round, line join=round]\n\
         {}{}{}\\end{{axis}}\n\\end{{tikzpicture}}%\n",
        writer.definitions(),
        writer.axis(),
        writer.body,
    );
    // TeX cannot read a line of any length, and a crowd's link is long.
    const LONGEST_LINE: usize = 10_000;
    let parts = link.as_bytes().chunks(LONGEST_LINE);
    let link: String = parts
        .map(|part| format!("% {}\n", remark(&String::from_utf8_lossy(part))))
        .collect();
    format!(
        "{}% {}\n% The figure's scenario opens at this link:\n{link}{tex}",
        needs(&tex),
        remark(&figure.title)
    )
}
