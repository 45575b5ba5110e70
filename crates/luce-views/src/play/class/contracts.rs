//! The contracts that the class has played, compared by effort and by money paid.

use std::collections::BTreeSet;

use luce_digits::{short, significant};
use luce_document::Layer;
use luce_document::game::Played;
use luce_plot::{Axis, Figure, Ink, Rect, Tick};

use super::contract_name;
use super::efforts::mean_effort;
use crate::report::Block;
use crate::shared::rows::{add_remark_at, bar, figure_of_rows};
use crate::sheet::Sheet;

/// The rounds that were played under one contract.
pub struct Trial<'a> {
    name: String,
    rounds: Vec<&'a Played<'a>>,
}

impl Trial<'_> {
    fn mean(&self, of_round: impl Fn(&Played<'_>) -> f64) -> f64 {
        self.rounds.iter().map(|round| of_round(round)).sum::<f64>() / self.rounds.len() as f64
    }

    /// The mean of what one team was paid in one round.
    fn paid(&self) -> f64 {
        self.mean(|round| round.pay_on_time() / round.teams_on_time().len() as f64)
    }

    fn budget(&self) -> f64 {
        self.rounds[0].record.scenario.budget
    }
}

/// Whether two rounds had the same rules. A class that is one team changes size with every absence,
/// so there only the kind of contract and the budget are compared.
fn have_same_rules(first: &Played<'_>, second: &Played<'_>, is_one_team: bool) -> bool {
    let (first, second) = (first.record, second.record);
    contract_name(first) == contract_name(second)
        && first.scenario.budget == second.scenario.budget
        && (is_one_team || first.scenario == second.scenario)
}

/// Groups the rounds by contract, in the order in which the contracts were first played.
pub fn trials<'a>(rounds: &'a [Played<'a>], is_one_team: bool) -> Vec<Trial<'a>> {
    let mut trials: Vec<Trial<'a>> = Vec::new();
    for (number, round) in (1..).zip(rounds) {
        let is_same = |trial: &&mut Trial<'a>| have_same_rules(trial.rounds[0], round, is_one_team);
        if let Some(trial) = trials.iter_mut().find(is_same) {
            trial.rounds.push(round);
            continue;
        }
        let mut name = contract_name(round.record);
        if trials.iter().any(|trial| trial.name == name) {
            name += &format!(" of round {number}");
        }
        let rounds = vec![round];
        trials.push(Trial { name, rounds });
    }
    trials
}

/// Answers the objection that a Luce contract gets more effort only by paying more.
fn remark_on_piece_rate(trials: &[Trial<'_>]) -> Option<String> {
    let is_luce = |trial: &&Trial<'_>| trial.rounds[0].record.scenario.contract.as_luce().is_some();
    let round = trials.iter().rfind(is_luce)?.rounds[0];
    let scenario = &round.record.scenario;
    let agents = scenario.agents.iter().zip(round.equilibrium.as_ref()?);
    let rewards: f64 = agents.map(|(agent, &p)| agent.cost.model.marginal(p)).sum();
    (rewards > scenario.budget * 1.001).then(|| {
        format!(
            "A piece rate could get the Luce contract’s equilibrium effort for the same average pay. But it would need a budget of {}, \
             in case everyone in a team succeeds.",
            short(rewards)
        )
    })
}

/// Writes one number for each trial, with the fewest significant digits from 3 to 6 that tell the numbers apart.
fn told_apart(numbers: impl Iterator<Item = f64>) -> Vec<String> {
    let numbers: Vec<f64> = numbers.collect();
    let with = |digits: usize| -> Vec<String> {
        numbers
            .iter()
            .map(|&number| significant(number, digits))
            .collect()
    };
    let kinds = |texts: &Vec<String>| texts.iter().collect::<BTreeSet<&String>>().len();
    let finest = with(6);
    (3..6)
        .map(with)
        .find(|texts| kinds(texts) == kinds(&finest))
        .unwrap_or(finest)
}

fn effort_texts(trials: &[Trial<'_>]) -> Vec<String> {
    told_apart(trials.iter().map(|trial| trial.mean(mean_effort)))
}

fn paid_texts(trials: &[Trial<'_>]) -> Vec<String> {
    told_apart(trials.iter().map(Trial::paid))
}

pub fn figure(sheet: &Sheet<'_>, trials: &[Trial<'_>]) -> Figure {
    const EFFORT: &str = "Mean effort";
    const PAID: &str = "Part of the budget that was paid";
    let names: Vec<String> = (trials.iter())
        .map(|trial| trial.name.replace(", ", ",\n"))
        .collect();
    let marks = [0.0, 1.0, 0.5].map(|part| Tick::new(part, part.to_string()));
    let x = Axis::new("", 0.0, 1.25).marked(marks);
    let mut figure = figure_of_rows("The contracts compared", x, &names);
    figure.page.height += 40.0 * trials.len() as f64;
    figure.columns = vec!["Amount".into()];
    let (effort_texts, paid_texts) = (effort_texts(trials), paid_texts(trials));
    for (row, trial) in trials.iter().enumerate() {
        let (effort, paid) = (trial.mean(mean_effort), trial.paid());
        let part_paid = paid / trial.budget();
        let middle = bar(row, 0.0, 0.0).center().y;
        let upper = Rect {
            y0: middle,
            ..bar(row, 0.0, effort)
        };
        let lower = Rect {
            y1: middle,
            ..bar(row, 0.0, part_paid)
        };
        let paid_remark = format!("Paid {} of {}", paid_texts[row], short(trial.budget()));
        for (name, half, ink, remark) in [
            (
                EFFORT,
                upper,
                Ink::hue(0),
                format!("Effort {}", effort_texts[row]),
            ),
            (PAID, lower, Ink::hue(1), paid_remark),
        ] {
            let series = figure.blocks(name, vec![half], ink, None);
            (series.tags, series.data) = (vec![trial.name.clone()], vec![half.x1]);
            add_remark_at(&mut figure, half.x1, half.center().y, &remark);
        }
    }
    figure.caption("Blue is the class’s mean effort. Orange is the part of its budget that a team was paid, on average.");
    if sheet.options.play.revealed
        && let Some(remark) = remark_on_piece_rate(trials)
    {
        figure.caption_for(&[Layer::Equilibrium], remark);
    }
    figure
}

pub fn table(trials: &[Trial<'_>]) -> Block {
    let text = "“Paid” is what one team was paid in one round, on average.";
    let mut block = Block::new(Layer::ContractsTable, "Contracts compared", text);
    block.corner = "Contract".into();
    block.rows = trials.iter().map(|trial| trial.name.clone()).collect();
    let efforts = trials.iter().map(|trial| trial.mean(mean_effort));
    block.column("Effort", 3, efforts).texts = effort_texts(trials);
    block
        .column("Paid", 3, trials.iter().map(Trial::paid))
        .texts = paid_texts(trials);
    block
}

#[test]
fn close_numbers_get_the_digits_that_tell_them_apart() {
    assert_eq!(
        told_apart([0.3331, 0.3334, 0.5].into_iter()),
        ["0.3331", "0.3334", "0.5"]
    );
    assert_eq!(told_apart([0.3331, 0.3331].into_iter()), ["0.333", "0.333"]);
}
