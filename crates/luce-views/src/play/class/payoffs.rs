//! What each effort brings a student, against a few efforts of the others.

use luce::Error;
use luce_document::Layer;
use luce_document::game::are_alike;
use luce_plot::{Axis, Figure, Ink, LabelAt, Point, Style};
use luce_scenario::Scenario;

use crate::names::name;
use crate::play::payoff::axis_for;
use crate::report::{Block, Slot};
use crate::sheet::Sheet;

const OWN_EFFORTS: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
const OTHERS_EFFORTS: [f64; 3] = [0.2, 0.5, 0.8];

/// One team is described with this many students until a round has shown how many there are.
const USUAL_CLASS: usize = 30;

/// An agent's expected payoff against its effort, when all the others make one effort.
fn payoff_against(
    scenario: &Scenario,
    agent: usize,
    others: f64,
) -> Result<impl Fn(f64) -> f64, Error> {
    let p = vec![others; scenario.agents.len()];
    let accounts = scenario
        .team()?
        .accounts(scenario.budget, &scenario.contract, &p)?;
    let (pay, reward) = (accounts.pay[agent], accounts.reward[agent]);
    Ok(move |effort: f64| {
        pay + (effort - others) * reward - scenario.agents[agent].cost.model.cost(effort)
    })
}

fn whose(scenario: &Scenario) -> &'static str {
    if scenario.agents.len() == 2 {
        "Partner"
    } else {
        "Others"
    }
}

fn table(scenario: &Scenario, agent: usize, title: &str) -> Result<Block, Error> {
    let mut block = Block::new(Layer::PayoffTable, title, "");
    block.main = true;
    block.corner = "Your effort".into();
    block.rows = OWN_EFFORTS.map(|effort| effort.to_string()).into();
    for others in OTHERS_EFFORTS {
        let payoffs = OWN_EFFORTS.map(payoff_against(scenario, agent, others)?);
        block.money(
            &format!("{} at {others}", whose(scenario)),
            payoffs,
            scenario.budget / 10.0,
        );
    }
    Ok(block)
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let game = &sheet.options.play;
    let class_size = game
        .class_rounds()
        .last()
        .map_or(USUAL_CLASS, |last| last.players().count().max(1));
    let scenario = &sheet
        .setup
        .team_scenario(class_size)
        .map_err(|refusal| Error::invalid("", refusal.message))?;
    let title = match (game.one_team, are_alike(scenario)) {
        (true, _) => format!("Your expected pay minus cost, in a class of {class_size}"),
        (false, true) => "Your expected pay minus cost".into(),
        (false, false) => format!("Your expected pay minus cost, as {}", name(scenario, 0)),
    };
    sheet.add_block(table(scenario, 0, &title)?);
    if !are_alike(scenario) {
        sheet.add_block(table(scenario, 1, &format!("As {}", name(scenario, 1)))?);
    }

    let mut curves = Vec::new();
    for others in OTHERS_EFFORTS {
        let payoff = payoff_against(scenario, 0, others)?;
        let efforts = (0..50).map(|step| f64::from(step) / 50.0);
        curves.push(
            efforts
                .map(|effort| Point::new(effort, payoff(effort)))
                .collect::<Vec<Point>>(),
        );
    }
    let heights = curves.iter().flatten().map(|at| at.y.max(-scenario.budget));
    let y = axis_for(
        sheet,
        Layer::Payoff,
        "Your expected pay minus cost",
        heights,
    );
    let mut figure = Figure::new(
        "What each effort brings",
        Axis::new("Your effort", 0.0, 1.0),
        y,
    );
    for ((tone, others), curve) in (0..).zip(OTHERS_EFFORTS).zip(curves) {
        figure.curve(
            &format!("{} at {others}", whose(scenario)),
            Style::solid(2.4),
            Ink::Tone(tone),
            curve,
            LabelAt(0.6),
        );
    }
    sheet.add_figure(Layer::Payoff, Slot::Below, figure);
    Ok(())
}
