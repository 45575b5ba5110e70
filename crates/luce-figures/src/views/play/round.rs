//! One round as a picture: each agent's draw against its effort, and then the budget divided.

use crate::axis::Axis;
use crate::figure::{Anchor, Figure, Ink, Marker, Style};
use crate::game::Round;
use crate::text::{grouped, share, short};
use crate::views::sheet::{FEW, Sheet};

/// Draws the part of a row from one place to another.
fn block(
    figure: &mut Figure,
    row: f64,
    [from, to]: [f64; 2],
    half_height: f64,
    ink: Ink,
    text: [&str; 2],
) {
    let (centre, half) = ([0.5 * (from + to), row], [0.5 * (to - from), half_height]);
    figure.add("", Style::Blocks(vec![half], None), ink, vec![centre]);
    figure
        .label(
            text[0],
            if ink == Ink::Grid {
                Ink::Text
            } else {
                Ink::Paper
            },
            Anchor::Inside(centre, half),
        )
        .brief = text[1].into();
}

/// The `round`, or before the first just the `efforts`. `reader` is the agent who is called "You".
pub fn picture(
    sheet: &Sheet<'_>,
    title: &str,
    efforts: &[f64],
    round: Option<&Round>,
    reader: Option<usize>,
    budget: f64,
) -> Figure {
    let name = |i: usize| {
        if Some(i) == reader {
            "You".into()
        } else if i < sheet.agents() {
            sheet.name(i)
        } else {
            format!("Agent {}", i + 1)
        }
    };
    let few = efforts.len() <= FEW;
    let listed: Vec<usize> = (0..efforts.len())
        .filter(|&i| few || Some(i) == reader)
        .collect();
    let rows = listed.len() + usize::from(!few);
    let mut x = Axis::new("", -0.01, 1.01);
    x.marks = [0.0, 1.0, 0.5].map(|part| (part, share(part))).to_vec();
    let last = -(rows as f64) - 0.15;
    let mut figure = Figure::new(
        title,
        x,
        Axis::new(
            "",
            last - 0.5 - f64::from(rows == 0),
            0.6 + f64::from(rows == 0),
        ),
    );
    figure.columns = vec!["Part of the whole".into()];
    let datum = |figure: &mut Figure,
                 name: &str,
                 tag: String,
                 look: (Style, Ink),
                 at: [f64; 2],
                 value: f64| {
        let series = figure.add(name, look.0, look.1, vec![at]);
        (series.tags, series.data) = (vec![tag], vec![value]);
    };
    for (row, &i) in listed.iter().enumerate() {
        let (y, p) = (-(row as f64), efforts[i]);
        figure.y.marks.push((y, name(i)));
        block(
            &mut figure,
            y,
            [0.0, p],
            0.2,
            sheet.ink(i),
            [&format!("{} chance", share(p)), &share(p)],
        );
        block(&mut figure, y, [p, 1.0], 0.2, Ink::Grid, ["", ""]);
        datum(
            &mut figure,
            "Chance of success",
            name(i),
            (Style::Data(false), Ink::Text),
            [p, y],
            p,
        );
        if let Some(round) = round {
            let (draw, won) = (round.draws[i], round.succeeded(i));
            figure.add(
                "",
                Style::Line(2.0, false),
                Ink::Text,
                vec![[draw, y - 0.24], [draw, y + 0.33]],
            );
            datum(
                &mut figure,
                "Draw",
                name(i),
                (
                    Style::Marks(if won { Marker::Dot } else { Marker::Ring }),
                    Ink::Text,
                ),
                [draw, y + 0.33],
                draw,
            );
            let side = if draw < 0.7 { 4.0 } else { -4.0 };
            figure.label(
                if won { "Success" } else { "Failure" },
                Ink::Text,
                Anchor::Fixed([draw, y + 0.37], [side, 0.0]),
            );
        }
    }
    if !few {
        let others = || (0..efforts.len()).filter(|&i| Some(i) != reader);
        let (y, count) = (1.0 - rows as f64, others().count());
        let won = round.map_or_else(
            || others().map(|i| efforts[i]).sum(),
            |round| others().filter(|&i| round.succeeded(i)).count() as f64,
        );
        let (part, title) = (
            won / count as f64,
            if reader.is_some() {
                "The others"
            } else {
                "The class"
            },
        );
        figure.y.marks.push((y, title.into()));
        block(&mut figure, y, [0.0, part], 0.2, Ink::Crowd, ["", ""]);
        block(&mut figure, y, [part, 1.0], 0.2, Ink::Grid, ["", ""]);
        let text = format!(
            "{} of {} {}",
            short(won),
            grouped(count),
            if round.is_some() {
                "succeed"
            } else {
                "succeed on average"
            }
        );
        figure.label(&text, Ink::Text, Anchor::Fixed([0.0, y + 0.37], [1.0, 0.0]));
        datum(
            &mut figure,
            "Successes",
            title.into(),
            (Style::Data(false), Ink::Text),
            [part, y],
            part,
        );
    }

    figure.y.marks.push((last, "Budget".into()));
    let mut parts: Vec<(String, Ink, f64)> = Vec::new();
    if let Some(round) = round {
        parts.extend(
            listed
                .iter()
                .map(|&i| (name(i), sheet.ink(i), round.shares[i])),
        );
        let others: f64 = (0..efforts.len())
            .filter(|i| !listed.contains(i))
            .map(|i| round.shares[i])
            .sum();
        parts.push((
            if reader.is_some() {
                "The others"
            } else {
                "Paid"
            }
            .into(),
            Ink::Crowd,
            others,
        ));
    }
    let rest = 1.0 - parts.iter().map(|part| part.2).sum::<f64>();
    parts.push((
        if round.is_some() { "Kept" } else { "To be won" }.into(),
        Ink::Grid,
        rest,
    ));
    let mut from = 0.0;
    for (who, ink, part) in parts.into_iter().filter(|part| part.2 > 1e-9) {
        block(
            &mut figure,
            last,
            [from, from + part],
            0.3,
            ink,
            [
                &format!("{who}: {}", short(part * budget)),
                &short(part * budget),
            ],
        );
        datum(
            &mut figure,
            "Share of the budget",
            who,
            (Style::Data(false), Ink::Text),
            [from + 0.5 * part, last],
            part,
        );
        from += part;
    }
    figure
}
