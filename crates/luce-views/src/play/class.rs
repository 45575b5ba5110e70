//! Playing as a class: efforts against the equilibrium round by round, and a leaderboard.

use luce::Error;
use luce_document::Layer;
use luce_document::game::{Game, Played, replay};
use luce_plot::text::{for_label, grouped, short};
use luce_plot::{Axis, Figure, GAP, Ink, Marker, Point, Style};

use super::round::Scene;
use crate::report::{Block, Slot};
use crate::shared::largest;
use crate::sheet::Sheet;

fn mean(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

/// Adds a series with a key. Its points are read out under the round that they are nearest to.
fn add_by_round(figure: &mut Figure, name: &str, style: Style, ink: Ink, points: Vec<Point>) {
    let data = points.iter().flat_map(|at| [at.x.round(), at.y]).collect();
    figure.add(name, style, ink, points).data = data;
    figure.key(name);
}

/// A short level line for each round that has a number.
fn levels(numbers: impl Iterator<Item = Option<f64>>) -> Vec<Point> {
    let known = (1..)
        .map(f64::from)
        .zip(numbers)
        .filter_map(|(x, y)| Some((x, y?)));
    known
        .flat_map(|(x, y)| [Point::new(x - 0.38, y), Point::new(x + 0.38, y), GAP])
        .collect()
}

fn add_students(figure: &mut Figure, game: &Game, rounds: &[Played]) {
    const GOLDEN: f64 = 0.618_034;
    let (mut dots, mut names) = (Vec::new(), Vec::new());
    for (number, played) in (1..).zip(rounds) {
        for (&student, &effort) in played.students.iter().zip(&played.round.efforts) {
            // Sideways scatter keeps equal answers apart.
            let scatter = 0.5 * ((0.5 + student as f64 * GOLDEN).fract() - 0.5);
            dots.push(Point::new(f64::from(number) + scatter, effort));
            names.push(game.student_name(student));
        }
    }
    let marker = if dots.len() > 1500 {
        Marker::TinyDot
    } else {
        Marker::SmallDot
    };
    figure.layer(Layer::Students, "Each student");
    add_by_round(figure, "A student", Style::Marks(marker), Ink::Crowd, dots);
    let series = figure.last_series();
    figure.series[series].tags = names;
}

fn efforts(sheet: &mut Sheet<'_>, rounds: &[Played]) -> Figure {
    let all_efforts = rounds
        .iter()
        .flat_map(|one| one.equilibrium.iter().chain([&one.round.efforts]));
    let highest = all_efforts.map(|p| largest(p)).fold(0.0, f64::max);
    let x = Axis::new("Round", 0.4, rounds.len().max(3) as f64 + 0.6).of_counts();
    let y = Axis::new("Effort, p", 0.0, sheet.effort_limit(highest, 1.1));
    let mut figure = Figure::new("The class’s efforts, round by round", x, y);
    figure.columns = vec!["Round".into(), "Effort".into()];
    add_students(&mut figure, &sheet.options.play, rounds);
    let chosen = levels(rounds.iter().map(|one| Some(mean(&one.round.efforts))));
    figure.layer(Layer::ClassMean, "The class’s mean");
    add_by_round(
        &mut figure,
        "The class’s mean",
        Style::solid(3.0),
        Ink::Text,
        chosen,
    );
    let theory = levels(
        rounds
            .iter()
            .map(|one| one.equilibrium.as_deref().map(mean)),
    );
    figure.layer(Layer::Equilibrium, "The equilibrium");
    add_by_round(
        &mut figure,
        "Mean in equilibrium",
        Style::dashed(2.6),
        Ink::Tone(0),
        theory,
    );

    let last = &rounds[rounds.len() - 1];
    let choice = format!(
        "In round {} the class chose {} on average.",
        rounds.len(),
        short(mean(&last.round.efforts))
    );
    figure.caption_for(&[Layer::ClassMean], choice);
    if let Some(p) = &last.equilibrium {
        figure.caption_for(
            &[Layer::Equilibrium],
            format!("In equilibrium it would choose {}.", short(mean(p))),
        );
    }
    let (count, successes) = (grouped(last.pay.len()), grouped(last.round.successes()));
    figure.caption(format!(
        "Of the {count}, {successes} succeeded, and {} was paid.",
        short(last.pay.iter().sum())
    ));
    figure
}

#[derive(Clone, Default)]
struct Standing {
    student: usize,
    successes: f64,
    pay: f64,
    payoff: f64,
}

fn leaderboard(game: &Game, rounds: &[Played]) -> Block {
    let count = rounds
        .iter()
        .flat_map(|one| &one.students)
        .max()
        .map_or(0, |last| last + 1);
    let mut standings: Vec<Standing> = (0..count)
        .map(|student| Standing {
            student,
            ..Standing::default()
        })
        .collect();
    for played in rounds {
        for (i, &student) in played.students.iter().enumerate() {
            standings[student].successes += f64::from(played.round.succeeded(i));
            standings[student].pay += played.pay[i];
            standings[student].payoff += played.pay[i] - played.cost[i];
        }
    }
    standings.sort_by(|a, b| b.payoff.total_cmp(&a.payoff));
    let mut block = Block::new(
        Layer::Leaderboard,
        "Leaderboard",
        "By total payoff: pay less the cost of effort.",
    );
    block.corner = "Student".into();
    for own in &standings {
        let rank = 1 + standings.partition_point(|other| other.payoff > own.payoff);
        block
            .rows
            .push(format!("{rank}. {}", game.student_name(own.student)));
    }
    block.column("Successes", 0, standings.iter().map(|own| own.successes));
    block.amounts("Pay", standings.iter().map(|own| own.pay));
    block.amounts("Payoff", standings.iter().map(|own| own.payoff));
    block
}

fn by_round(sheet: &Sheet<'_>, rounds: &[Played]) -> Block {
    let mut block = Block::new(Layer::Rounds, "Rounds", "Efforts are the class’s means.");
    block.corner = "Round".into();
    block.rows = (1..=rounds.len()).map(grouped).collect();
    block.column(
        "Effort",
        3,
        rounds.iter().map(|one| mean(&one.round.efforts)),
    );
    let theory: Option<Vec<f64>> = rounds
        .iter()
        .map(|one| one.equilibrium.as_deref().map(mean))
        .collect();
    if let Some(means) = theory.filter(|_| sheet.options.shows(Layer::Equilibrium)) {
        block.column("Equilibrium", 3, means);
    }
    block.column(
        "Successes",
        0,
        rounds.iter().map(|one| one.round.successes() as f64),
    );
    block.amounts("Paid", rounds.iter().map(|one| one.pay.iter().sum()));
    block
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let game = &sheet.options.play;
    let rounds = replay(game)?;
    let last = rounds.last();
    let scene = Scene {
        efforts: last.map_or(&[], |last| &last.round.efforts),
        round: last.map(|last| &last.round),
        reader: None,
        name: &|agent| {
            for_label(&game.student_name(last.map_or(agent, |last| last.students[agent])))
        },
        budget: game
            .class_rounds()
            .last()
            .map_or(sheet.scenario, |round| &round.scenario)
            .budget,
    };
    if rounds.is_empty() {
        let mut figure = scene.figure("Before the first round");
        figure.caption(
            "Each student picks an effort from 0 to 1, and sends it with a name through any poll or form. \
             Paste those cells to play a round.",
        );
        sheet.add_figure(Layer::Round, Slot::Main, figure);
        return Ok(());
    }
    let figure = efforts(sheet, &rounds);
    sheet.add_figure(Layer::Class, Slot::Main, figure);
    sheet.add_figure(
        Layer::Round,
        Slot::Below,
        scene.figure(&format!("Round {}", rounds.len())),
    );
    sheet.add_block(leaderboard(game, &rounds));
    sheet.add_block(by_round(sheet, &rounds));
    Ok(())
}
