//! The class's efforts round by round, grouped by contract.

use luce_digits::short;
use luce_document::Layer;
use luce_document::game::{Game, Played, Source};
use luce_plot::{Anchor, Axis, Figure, GAP, Ink, Marker, Point, Rect, Style, Tick};

use super::contract_name;
use crate::sheet::Sheet;

/// The strip above the efforts, for the names of the contracts.
const TOP: f64 = 1.14;

pub fn mean_effort(played: &Played<'_>) -> f64 {
    played.record.mean(|seat| played.record.efforts[seat])
}

pub fn mean_equilibrium(played: &Played<'_>) -> Option<f64> {
    let p = played.equilibrium.as_ref()?;
    Some(played.record.mean(|seat| p[seat % p.len()]))
}

/// Rounds that follow one another under the same rules.
struct Spell<'a> {
    rounds: &'a [Played<'a>],
    /// Where the spell begins and ends on the axis of rounds.
    from: f64,
    to: f64,
}

fn spells<'a>(rounds: &'a [Played<'a>]) -> Vec<Spell<'a>> {
    let is_same = |a: &Played<'_>, b: &Played<'_>| {
        a.record.scenario == b.record.scenario && a.record.is_rehearsal() == b.record.is_rehearsal()
    };
    let mut to = 0.5;
    let spell = |rounds: &'a [Played<'a>]| {
        let from = to;
        to += rounds.len() as f64;
        Spell { rounds, from, to }
    };
    rounds.chunk_by(is_same).map(spell).collect()
}

fn add_students(figure: &mut Figure, game: &Game, rounds: &[Played<'_>]) {
    const GOLDEN: f64 = 0.618_034;
    let (mut dots, mut names, mut data) = (Vec::new(), Vec::new(), Vec::new());
    for (number, Played { record, .. }) in (1..).map(f64::from).zip(rounds) {
        for seat in record.players() {
            // Sideways scatter keeps equal answers apart.
            let scatter = 0.5 * ((0.5 + seat as f64 * GOLDEN).fract() - 0.5);
            let remark = if record.answers[seat] == Source::Carried {
                ", carried over"
            } else {
                ""
            };
            dots.push(Point::new(number + scatter, record.efforts[seat]));
            names.push(game.seat_name(record, seat) + remark);
            data.extend([number, record.efforts[seat]]);
        }
    }
    // Larger dots would bury the class's mean and the equilibrium.
    let marker = if dots.len() > 150 {
        Marker::TinyDot
    } else {
        Marker::SmallDot
    };
    figure.layer(Layer::Students, "Each student");
    let series = figure.add("A student", Style::Marks(marker), Ink::Crowd, dots);
    series.tags = names;
    series.data = data;
}

fn add_equilibria(figure: &mut Figure, spells: &[Spell<'_>]) {
    let (mut line, mut data) = (Vec::new(), Vec::new());
    for spell in spells {
        if let Some(effort) = mean_equilibrium(&spell.rounds[0]) {
            line.extend([
                Point::new(spell.from, effort),
                Point::new(spell.to, effort),
                GAP,
            ]);
            data.extend([
                spell.from.ceil(),
                effort,
                spell.to.floor(),
                effort,
                f64::NAN,
                f64::NAN,
            ]);
        }
    }
    figure.layer(Layer::Equilibrium, "The equilibrium");
    figure
        .add("Equilibrium", Style::dashed(3.0), Ink::Tone(0), line)
        .data = data;
    figure.key("Equilibrium");
}

pub fn figure(sheet: &Sheet<'_>, rounds: &[Played<'_>]) -> Figure {
    let (game, spells) = (&sheet.options.play, spells(rounds));
    let x = Axis::new("Round", 0.5, rounds.len() as f64 + 0.5).of_counts();
    let ticks = [0.0, 1.0, 0.5, 0.25, 0.75].map(|effort| Tick::new(effort, effort.to_string()));
    let y = Axis::new("Effort, p", -0.03, TOP).marked(ticks);
    let mut figure = Figure::new("The class’s efforts, round by round", x, y);
    figure.columns = vec!["Round".into(), "Effort".into()];
    for (index, spell) in spells.iter().enumerate() {
        if index % 2 == 1 {
            figure.blocks(
                "",
                vec![Rect::new(spell.from, -0.03, spell.to, TOP)],
                Ink::Wash,
                None,
            );
        }
        let name = contract_name(spell.rounds[0].record);
        let strip = Anchor::Inside(Rect::new(spell.from, 1.01, spell.to, TOP));
        figure.label(&name, Ink::Text, strip).brief = name.replace(", simulated", ", sim.");
    }
    add_students(&mut figure, game, rounds);

    let means: Vec<Point> = (1..)
        .zip(rounds)
        .map(|(number, round)| Point::new(f64::from(number), mean_effort(round)))
        .collect();
    figure.layer(Layer::ClassMean, "The class’s mean");
    figure.decorate(Style::solid(2.6), Ink::Text, means.clone());
    let data = means.iter().flat_map(|at| [at.x, at.y]).collect();
    figure
        .add(
            "The class’s mean",
            Style::Marks(Marker::Dot),
            Ink::Text,
            means,
        )
        .data = data;
    figure.key("The class’s mean");

    let last = &rounds[rounds.len() - 1];
    let who = if last.record.is_rehearsal() {
        "simulated students"
    } else {
        "class"
    };
    let choice = format!(
        "In round {} the {who} chose {} on average.",
        rounds.len(),
        short(mean_effort(last))
    );
    figure.caption_for(&[Layer::ClassMean], choice);
    if game.revealed {
        add_equilibria(&mut figure, &spells);
        if let Some(effort) = mean_equilibrium(last) {
            figure.caption_for(
                &[Layer::Equilibrium],
                format!("In equilibrium the mean is {}.", short(effort)),
            );
        }
    }
    figure
}
