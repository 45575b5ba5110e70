//! Playing as a class: efforts against the equilibrium round by round, and a leaderboard.

use luce::Error;

use super::round::picture;
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Marker, Point, Style};
use crate::game::{Played, replay};
use crate::order::sorted;
use crate::report::{Block, Slot};
use crate::text::{grouped, short};
use crate::views::shared::largest;
use crate::views::sheet::Sheet;

fn mean(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

fn name(sheet: &Sheet<'_>, i: usize) -> String {
    sheet
        .scenario
        .agents
        .get(i)
        .and_then(|agent| agent.name.clone())
        .unwrap_or_else(|| format!("Agent {}", i + 1))
}

fn efforts(sheet: &mut Sheet<'_>, rounds: &[Played]) -> Figure {
    let mut x = Axis::new("Round", 0.4, rounds.len().max(3) as f64 + 0.6);
    x.whole = true;
    let highest = rounds
        .iter()
        .flat_map(|one| one.equilibrium.iter().chain([&one.round.efforts]))
        .map(|p| largest(p))
        .fold(0.0, f64::max);
    let y = Axis::new("Effort, p", 0.0, sheet.effort_limit(highest, 1.1));
    let mut figure = Figure::new("The class’s efforts, round by round", x, y);
    figure.columns = vec!["Round".into(), "Effort".into()];
    let add = |figure: &mut Figure, name: &str, look: (Style, Ink), points: Vec<Point>| {
        let data = points
            .iter()
            .flat_map(|at| [at[0].round(), at[1]])
            .collect();
        figure.add(name, look.0, look.1, points).data = data;
        figure.key(name);
    };
    let numbered = || (1..).map(f64::from).zip(rounds);
    let students = || {
        numbered().flat_map(|(number, one)| {
            one.round
                .efforts
                .iter()
                .enumerate()
                .map(move |(i, &p)| (number, i, p))
        })
    };
    // Sideways scatter keeps equal answers apart.
    let dots: Vec<Point> = students()
        .map(|(number, i, p)| {
            [
                number + 0.5 * ((0.5 + i as f64 * 0.618_034).fract() - 0.5),
                p,
            ]
        })
        .collect();
    figure.layer("students", "Each student");
    let marker = if dots.len() > 1500 {
        Marker::Grain
    } else {
        Marker::Speck
    };
    add(
        &mut figure,
        "A student",
        (Style::Marks(marker), Ink::Crowd),
        dots,
    );
    figure.series[0].tags = students().map(|(_, i, _)| name(sheet, i)).collect();
    let steps = |of: &dyn Fn(&Played) -> Option<f64>| -> Vec<Point> {
        numbered()
            .filter_map(|(number, one)| Some((number, of(one)?)))
            .flat_map(|(number, y)| [[number - 0.38, y], [number + 0.38, y], [f64::NAN; 2]])
            .collect()
    };
    figure.layer("class-mean", "The class’s mean");
    add(
        &mut figure,
        "The class’s mean",
        (Style::Line(3.0, false), Ink::Text),
        steps(&|one| Some(mean(&one.round.efforts))),
    );
    figure.layer("equilibrium", "The equilibrium");
    add(
        &mut figure,
        "Mean in equilibrium",
        (Style::Line(2.6, true), Ink::Tone(0)),
        steps(&|one| one.equilibrium.as_deref().map(mean)),
    );
    let last = &rounds[rounds.len() - 1];
    figure.tell(
        &["class-mean"],
        format!(
            "In round {} the class chose {} on average.",
            rounds.len(),
            short(mean(&last.round.efforts))
        ),
    );
    if let Some(p) = &last.equilibrium {
        figure.tell(
            &["equilibrium"],
            format!("In equilibrium it would choose {}.", short(mean(p))),
        );
    }
    figure
}

fn leaderboard(sheet: &Sheet<'_>, rounds: &[Played]) -> Block {
    let total = |i: usize, of: &dyn Fn(&Played) -> f64| {
        rounds
            .iter()
            .filter(|one| i < one.pay.len())
            .map(of)
            .sum::<f64>()
    };
    let students = rounds.iter().map(|one| one.pay.len()).max().unwrap_or(0);
    let ranked: Vec<(usize, f64)> = (0..students)
        .map(|i| (i, total(i, &|one| one.pay[i] - one.cost[i])))
        .collect();
    let ranked = sorted(&ranked, |one| -one.1);
    let mut block = Block::new(
        "leaderboard",
        "Leaderboard",
        "By total payoff: pay less the cost of effort.",
    );
    block.corner = "Student".into();
    let rank = |payoff: f64| 1 + ranked.partition_point(|other| other.1 > payoff);
    block.rows = ranked
        .iter()
        .map(|&(i, payoff)| format!("{}. {}", rank(payoff), name(sheet, i)))
        .collect();
    block.column(
        "Successes",
        0,
        ranked
            .iter()
            .map(|&(i, _)| total(i, &|one| one.round.succeeded(i).into()))
            .collect(),
    );
    block.amounts(
        "Pay",
        ranked
            .iter()
            .map(|&(i, _)| total(i, &|one| one.pay[i]))
            .collect(),
    );
    block.amounts("Payoff", ranked.iter().map(|one| one.1).collect());
    block
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let rounds = replay(sheet.options)?;
    let (Some(last), Some(own)) = (
        rounds.last(),
        sheet.options.play.class.iter().flatten().last(),
    ) else {
        let mut figure = picture(
            sheet,
            "Before the first round",
            &[],
            None,
            None,
            sheet.scenario.budget,
        );
        figure.tell(&[], "Each student picks an effort from 0 to 1, and sends it with a name through any poll or form. Paste those cells to play a round.");
        sheet.show("round", Slot::Main, figure);
        return Ok(());
    };
    let mut figure = efforts(sheet, &rounds);
    let (won, paid) = (last.round.successes(), last.pay.iter().sum::<f64>());
    figure.tell(
        &[],
        format!(
            "Of the {}, {} succeeded, and {} was paid.",
            grouped(last.pay.len()),
            grouped(won),
            short(paid)
        ),
    );
    sheet.show("class", Slot::Main, figure);
    let figure = picture(
        sheet,
        &format!("Round {}", rounds.len()),
        &last.round.efforts,
        Some(&last.round),
        None,
        own.scenario.budget,
    );
    sheet.show("round", Slot::Below, figure);
    sheet.say(leaderboard(sheet, &rounds));

    let mut block = Block::new("rounds", "Rounds", "Efforts are the class’s means.");
    block.corner = "Round".into();
    block.rows = (1..=rounds.len()).map(grouped).collect();
    block.column(
        "Effort",
        3,
        rounds.iter().map(|one| mean(&one.round.efforts)).collect(),
    );
    if let Some(means) = rounds
        .iter()
        .map(|one| one.equilibrium.as_deref().map(mean))
        .collect::<Option<Vec<f64>>>()
        .filter(|_| sheet.options.shows("equilibrium"))
    {
        block.column("Equilibrium", 3, means);
    }
    block.column(
        "Successes",
        0,
        rounds
            .iter()
            .map(|one| one.round.successes() as f64)
            .collect(),
    );
    block.amounts(
        "Paid",
        rounds.iter().map(|one| one.pay.iter().sum()).collect(),
    );
    sheet.say(block);
    Ok(())
}
