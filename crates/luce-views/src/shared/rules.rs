//! What is being played, in three plain steps with the present numbers.

use luce::Contract;
use luce_digits::{percentages, share, short, significant};
use luce_document::game::{Screen, are_alike};
use luce_document::results::shares_if_all_succeed;
use luce_document::{Layer, View};
use luce_formula::mathml;
use luce_plot::text::listing;
use luce_plot::{Ink, Style};
use luce_scenario::kinds::SCALE;
use luce_scenario::{Agent, Scenario, Value};

use super::ladder::what_is_kept;
use crate::names::names;
use crate::report::{Piece, Rule};
use crate::sheet::{FEW, Sheet};

fn text(text: impl Into<String>) -> Piece {
    Piece::Text { text: text.into() }
}

fn math(lead: &str, formula: &str, agent: Option<usize>) -> Piece {
    Piece::Math {
        markup: lead.to_owned() + &mathml(formula).unwrap_or_default(),
        agent,
    }
}

/// The cost that all agents share, with C for each one's scale, if they differ in nothing else.
fn common_cost(agents: &[Agent]) -> Option<String> {
    let shape = |agent: &Agent| {
        let others = &agent.cost.kind.parameters[1..];
        let values = others
            .iter()
            .map(|parameter| agent.cost.value(parameter.quantity).cloned());
        (agent.cost.kind.name, values.collect::<Vec<Option<Value>>>())
    };
    let first = shape(&agents[0]);
    if agents.iter().any(|agent| shape(agent) != first) {
        return None;
    }
    let unit = agents[0].cost.with(SCALE.quantity, 0, 1.0, 1).ok()?;
    // The typesetter knows no C, so p0 stands in for it.
    let markup = mathml(&format!("p0 ({})", unit.formula(1))).ok()?;
    Some(markup.replacen("<msub><mi>p</mi><mn>0</mn></msub>", "<mi>C</mi>", 1))
}

/// `has_sliders` says that each agent's C is in sight beside the words.
fn choice(scenario: &Scenario, has_sliders: bool) -> Vec<Piece> {
    let agents = &scenario.agents;
    let who = if agents.len() == 1 {
        "The agent"
    } else {
        "Each agent"
    };
    let cost_of = |i: usize| math("", &agents[i].cost.formula(1), Some(i));
    let mut pieces = vec![text(format!(
        "{who} chooses an effort p, its probability of success. That effort has "
    ))];
    // Three fractions with long numbers do not fit a line.
    let is_long = agents.iter().any(|agent| agent.scale() >= 1000.0);
    if let Some(markup) = common_cost(agents).filter(|_| has_sliders) {
        pieces.extend([
            text("the cost "),
            Piece::Math {
                markup,
                agent: None,
            },
            text(", so a larger C makes it more expensive."),
        ]);
    } else if agents.len() <= if is_long { 2 } else { 3 } {
        pieces.push(text("a cost: "));
        pieces.extend((0..agents.len()).map(cost_of));
    } else if let Some(markup) = common_cost(agents) {
        let low = agents.iter().map(Agent::scale).fold(f64::MAX, f64::min);
        let high = agents.iter().map(Agent::scale).fold(0.0, f64::max);
        let range = if low == high {
            format!("= {}", significant(low, 6))
        } else {
            format!("from {} to {}", short(low), short(high))
        };
        let cost = Piece::Math {
            markup,
            agent: None,
        };
        pieces.extend([text("the cost "), cost, text(format!(" for C {range}."))]);
    } else {
        pieces.extend([
            text("a different cost for each agent, such as "),
            cost_of(0),
        ]);
    }
    pieces
}

fn payment(scenario: &Scenario, is_class_of_teams: bool) -> String {
    let (budget, count) = (significant(scenario.budget, 6), scenario.agents.len());
    match &scenario.contract {
        Contract::LuceWithReserve {
            weights, reserve, ..
        } if count == 1 => format!(
            "A success is paid {} of the budget of {budget}, and the principal keeps the rest.",
            share(1.0 / (1.0 + reserve / weights[0]))
        ),
        Contract::LuceWithReserve {
            weights,
            tiers,
            reserve,
        } => {
            let rule = if tiers.iter().all(|&tier| tier == tiers[0]) {
                "The agents who succeed share"
            } else {
                "The highest tier with a success shares"
            };
            format!(
                "{rule} the budget of {budget} by weight. The principal counts as one more winner, with the weight {}. {}",
                short(*reserve),
                what_is_kept(weights, tiers, *reserve, scenario.budget)
            )
        }
        Contract::Luce { .. } if count == 1 => {
            format!("A success is paid the whole budget of {budget}, and a failure nothing.")
        }
        Contract::Luce { weights, tiers } if tiers.iter().all(|&tier| tier == tiers[0]) => {
            let shares = shares_if_all_succeed(&scenario.contract).unwrap_or_default();
            let split = match count {
                _ if weights.iter().all(|&weight| weight == weights[0]) => {
                    "by weight, here equally".to_owned()
                }
                2..=FEW => format!(
                    "by weight: {} if {} succeed",
                    listing(percentages(&shares)),
                    if count == 2 { "both" } else { "all" }
                ),
                _ => "in proportion to their weights".to_owned(),
            };
            format!(
                "Under this Luce contract, a lone winner gets the whole budget of {budget}. Several winners split it {split}."
            )
        }
        Contract::Luce { tiers, .. } => {
            let first = tiers.iter().min().copied();
            let leaders: Vec<usize> = (0..count).filter(|&i| Some(tiers[i]) == first).collect();
            let verb = if leaders.len() == 1 { "comes" } else { "come" };
            format!(
                "This Luce contract gives the whole budget of {budget} to the highest tier in which someone succeeds. {} {verb} first.",
                names(scenario, &leaders)
            )
        }
        Contract::PieceRate { shares }
            if is_class_of_teams && shares.iter().all(|&share| share == shares[0]) =>
        {
            format!(
                "This piece rate pays {} to each who succeeds, whatever the others do.",
                significant(shares[0] * scenario.budget, 4)
            )
        }
        Contract::BonusPool { shares }
            if is_class_of_teams && shares.iter().all(|&share| share == shares[0]) =>
        {
            format!(
                "This bonus pool pays {} each, but only if the whole team succeeds.",
                significant(shares[0] * scenario.budget, 4)
            )
        }
        Contract::PieceRate { .. } => format!(
            "This piece rate pays each agent who succeeds its own fixed share of the budget of {budget}."
        ),
        Contract::BonusPool { .. } => format!(
            "This bonus pool pays each agent its share of the budget of {budget}, but only if all succeed."
        ),
        _ => format!(
            "This table gives each agent a share of the budget of {budget} that depends on who succeeds."
        ),
    }
}

/// What the principal's value measures, to stand beside its number.
pub fn value_in_words(sheet: &Sheet<'_>) -> String {
    let objective = &sheet.scenario.objective;
    match (objective.value("value"), objective.number("k", 0)) {
        _ if sheet.is_priced() => "net value".into(),
        _ if counts_successes(sheet) => "expected successes".into(),
        (Some(_), _) => "expected value".into(),
        (_, Some(1.0)) => "probability that anyone succeeds".into(),
        (_, Some(k)) => format!("probability that at least {k} succeed"),
        _ => "value".into(),
    }
}

fn counts_successes(sheet: &Sheet<'_>) -> bool {
    matches!(sheet.scenario.objective.value("value"), Some(Value::Numbers(values)) if values.iter().all(|&value| value == 1.0))
}

fn aim(sheet: &Sheet<'_>) -> Vec<Piece> {
    let objective = &sheet.scenario.objective;
    let meaning = match (objective.value("value"), objective.number("k", 0)) {
        (Some(_), _) => "the expected value of the successes".to_owned(),
        (_, Some(1.0)) => "the probability that anyone succeeds".to_owned(),
        (_, Some(k)) => format!("the probability that at least {k} succeed"),
        _ => String::new(),
    };
    // In Play the reader is an agent.
    let wants = if sheet.options.view == View::Play {
        "The principal wants"
    } else {
        "You set the contract, and want"
    };
    let price = match sheet.scenario.pay_price {
        0.0 => String::new(),
        1.0 => ", minus the expected pay".into(),
        price => format!(", minus {} times the expected pay", significant(price, 6)),
    };
    let mut pieces = match objective.formula(sheet.agents()) {
        _ if counts_successes(sheet) => vec![text(format!(
            "{wants} the most successes, on average{price}. "
        ))],
        formula if formula.is_empty() => {
            vec![text(format!("{wants} the highest V, {meaning}{price}. "))]
        }
        formula => {
            let rest = if meaning.is_empty() {
                format!("{price}. ")
            } else {
                format!(" ({meaning}){price}. ")
            };
            vec![
                text(format!("{wants} the highest ")),
                math("<mi>V</mi><mo>=</mo>", &formula, None),
                text(rest),
            ]
        }
    };
    let mut series = sheet.frame.figures.iter().flat_map(|figure| &figure.series);
    if series.any(|series| series.ink == Ink::Star && matches!(series.style, Style::Marks(_))) {
        let meaning = if sheet.frame.place_of(Layer::Prize).is_some() {
            " marks the budget that is enough."
        } else {
            " marks the best contract found."
        };
        pieces.extend([Piece::Star, text(meaning)]);
    }
    pieces
}

/// Names a scenario's kind of contract in a word or two, such as "Piece rate".
pub fn kind_of_contract(scenario: &Scenario) -> &'static str {
    (scenario.described_contract()).map_or("", |contract| contract.kind.label)
}

/// The rules as a class plays them.
fn class_rules(sheet: &Sheet<'_>) -> Vec<Rule> {
    let one_team = sheet.options.play.one_team;
    // With four agents, the contract is described in words that hold for any number.
    let scenario = &sheet
        .setup
        .team_scenario(4)
        .unwrap_or(sheet.scenario.clone());
    let teams = match scenario.agents.len() {
        _ if one_team => "The whole class is one team, with one budget.".into(),
        1 => "Each plays alone, with a budget of their own.".into(),
        2 => "You play in pairs, and each pair has the whole budget.".into(),
        size => format!("You play in teams of {size}, and each team has the whole budget."),
    };
    let choice = if are_alike(scenario) {
        let cost = math("", &scenario.agents[0].cost.formula(1), None);
        vec![
            text(
                "Pick an effort p from 0 to 1. It is your probability of success. Whether you succeed or not, it costs you ",
            ),
            cost,
        ]
    } else {
        choice(scenario, false)
    };
    let game = &sheet.options.play;
    // The first real round ends a rehearsal.
    let next_round = if game.is_rehearsing() {
        1
    } else {
        game.class_rounds().len() + 1
    };
    let is_announced = game.screen == Screen::Rules || game.class_rounds().is_empty();
    vec![
        Rule {
            heading: if is_announced {
                format!("Round {next_round}")
            } else {
                format!("Next: round {next_round}")
            },
            pieces: vec![text(kind_of_contract(scenario))],
        },
        Rule {
            heading: "Teams".into(),
            pieces: vec![text(teams)],
        },
        Rule {
            heading: "You choose".into(),
            pieces: choice,
        },
        Rule {
            heading: "A contract pays".into(),
            pieces: vec![text(payment(scenario, !one_team))],
        },
    ]
}

pub fn rules(sheet: &Sheet<'_>) -> Vec<Rule> {
    let game = &sheet.options.play;
    if sheet.options.view == View::Play && game.class.is_some() {
        return class_rules(sheet);
    }
    if sheet.options.view == View::Milestones {
        let rule = |heading: &str, pieces| Rule {
            heading: heading.into(),
            pieces,
        };
        let stages = " In each stage that an agent reaches it chooses anew, and that cost is multiplied by the stage’s difficulty.";
        let pay = match sheet.options.milestones.stages().len() {
            2 => {
                "Those who finish share the budget. If nobody does, those who passed the first stage share the milestone prize."
            }
            _ => {
                "Those who finish share the budget. If nobody does, those who got furthest share that stage’s prize. These prizes rise evenly from stage to stage, up to the milestone prize."
            }
        };
        return vec![
            rule(
                "Agents try",
                [
                    choice(sheet.scenario, sheet.visible.is_complete),
                    vec![text(stages)],
                ]
                .concat(),
            ),
            rule("Prizes for getting furthest", vec![text(pay)]),
            rule(
                "You are the principal",
                vec![text(
                    "Your goal counts an agent as a success only if it finishes. A stage’s value is what you gain besides, for each agent who passes it. It is in the units of your goal: if a success counts as 1, a stage might be worth 0.1.",
                )],
            ),
        ];
    }
    let is_for_target = matches!(sheet.options.view, View::Target | View::Risk);
    let is_shared = sheet.scenario.contract.as_luce().is_some() && sheet.agents() > 1;
    let (pay, aim) = if is_for_target {
        let pay = match (sheet.options.view, &sheet.options.target) {
            (View::Target, _) => {
                "A contract says who is paid what, depending on who succeeds. This view finds the contract that gets your target, and says whether your budget is enough for it."
            }
            (_, None) => {
                "This view compares three kinds of contract that get the same efforts, each with whatever budget it needs. Your own budget sets those efforts, until you move a target."
            }
            (_, Some(_)) => {
                "This view compares three kinds of contract that all get your target, each with whatever budget it needs. So your own budget has no effect here."
            }
        };
        let aim = "You name a target: the effort that you want from each agent.";
        (pay.into(), vec![text(aim)])
    } else {
        (payment(sheet.scenario, false), aim(sheet))
    };
    vec![
        Rule {
            heading: "Agents try".into(),
            pieces: choice(sheet.scenario, sheet.visible.is_complete),
        },
        Rule {
            heading: if is_shared && !is_for_target {
                "Winners share a prize"
            } else {
                "A contract pays"
            }
            .into(),
            pieces: vec![text(pay)],
        },
        Rule {
            heading: if sheet.options.view == View::Play {
                "A principal sets the rule"
            } else {
                "You are the principal"
            }
            .into(),
            pieces: aim,
        },
    ]
}
