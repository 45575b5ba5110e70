//! The lines of a step that are lists: `Costs`, `Set`, `Show` and `Controls`.
//!
//! Each reader refuses what it cannot use. What it can use, but was probably meant otherwise, it adds
//! to `warnings`.

use luce_digits::{Mark, read_decimal, read_number};
use luce_scenario::kinds::{COSTS, SCALE, is_by_agent};
use luce_scenario::{Agent, Part, Scenario};
use luce_table::quoted;
use strum::VariantNames;

use crate::controls::{AnyGroup, Control, Scope};
use crate::layers::{Item, Layer};
use crate::options::quantities;
use crate::refusal::suggestion;
use crate::{FEW, MOST_AGENTS, Refusal, ScenarioEdit, Setup};

const MOST_CHANGES: usize = 100;
const MOST_CHANGED_AGENTS: usize = 1000;

/// An agent's target until one is set.
const FIRST_TARGET: f64 = 0.1;

fn items(list: &str, is_separator: fn(char) -> bool) -> impl Iterator<Item = &str> {
    list.split(is_separator)
        .map(str::trim)
        .filter(|item| !item.is_empty())
}

fn number(text: &str) -> Result<f64, Refusal> {
    read_number(text).ok_or_else(|| Refusal::new(format!("{} is not a number", quoted(text))))
}

/// Removes the commas between thousands from a list such as `180,000; 140,000`. In a list such as
/// `100,200, 300`, where every comma could part two costs, the commas stay.
fn without_thousands(list: &str) -> String {
    if !(list.contains([';', '=']) || list.contains(", ") && list.contains(",0")) {
        return list.into();
    }
    let is_end = |letter: char| !letter.is_ascii_digit() && !".,".contains(letter);
    let without_commas = |piece: &str| {
        let number = piece.trim_end_matches(is_end).trim_end_matches(',');
        match read_decimal(number, Mark::Point) {
            Some(_) => number.replace(',', "") + &piece[number.len()..],
            None => piece.into(),
        }
    };
    list.split_inclusive(is_end).map(without_commas).collect()
}

/// A name with an agent's number after it or not, such as "cost 2", and that agent's index.
fn named(text: &str, agents: usize) -> Result<(String, Option<usize>), Refusal> {
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = match &text[name.len()..] {
        "" => None,
        digits => match digits.parse::<usize>() {
            Ok(number) if (1..=agents).contains(&number) => Some(number - 1),
            _ => {
                return Err(Refusal::new(format!(
                    "{} names an agent who is not among the {agents}",
                    quoted(text)
                )));
            }
        },
    };
    Ok((name.trim().to_lowercase(), index))
}

/// Reads a list such as `2, 3` or `North = 2, South = 3` as agents with these quadratic costs. The
/// scenario has a budget of 1 and the equal split.
pub fn costs(list: &str, warnings: &mut Vec<String>) -> Result<Scenario, Refusal> {
    let list = &without_thousands(list);
    let quadratic = Part::initial(&COSTS[0], 1)?;
    let mut agents = Vec::new();
    for item in items(list, |c| matches!(c, ',' | ';')) {
        let within = |error: luce::Error| error.within(&format!("agents[{}].cost", agents.len()));
        let (name, scale) = match item.split_once('=') {
            Some((name, scale)) => (Some(name.trim().into()), scale.trim()),
            None => (None, item),
        };
        let cost = quadratic
            .with(SCALE.quantity, 0, number(scale)?, 1)
            .map_err(within)?;
        agents.push(Agent { name, cost });
    }
    let is_decimal_comma = |around: &[u8]| {
        around[0].is_ascii_digit() && around[1] == b',' && around[2].is_ascii_digit()
    };
    // As in 1,2,3, commas alone between three or more numbers can only part them.
    let is_plain_list = agents.len() > 2 && !list.contains([' ', ';']);
    if list.as_bytes().windows(3).any(is_decimal_comma) && !is_plain_list {
        warnings.push(format!(
            "every comma separates two costs, so {} is {} agents. Write a decimal with a point, as in 1.5.",
            quoted(list),
            agents.len()
        ));
    }
    Ok(Scenario::of(agents)?)
}

fn set_team_size(setup: &mut Setup, size: f64) -> Result<(), Refusal> {
    if size.fract() != 0.0 || !(1.0..=MOST_AGENTS as f64).contains(&size) {
        return Err(Refusal::new(
            "agents must be a whole number from 1 to 10,000",
        ));
    }
    setup.scenario = Scenario {
        budget: setup.scenario.budget,
        pay_price: setup.scenario.pay_price,
        ..Scenario::of(vec![setup.scenario.agents[0].clone(); size as usize])?
    };
    setup.options.target = None;
    Ok(())
}

/// Applies one change of a `Set` line. A change without an agent's number applies to every agent.
fn set_one(setup: &mut Setup, change: &str, warnings: &mut Vec<String>) -> Result<(), Refusal> {
    let mut sides = change.split('=').map(str::trim);
    let (left, value) = (sides.next().unwrap_or(""), sides.next().unwrap_or(""));
    if sides.next().is_some() {
        warnings.push(format!(
            "{} has a second =, so only “{left} = {value}” is used. Separate changes with a semicolon.",
            quoted(change)
        ));
    }
    let count = setup.agents();
    let (name, index) = named(left, count)?;
    let parameter = quantities()
        .into_iter()
        .find(|parameter| parameter.quantity == name);
    let is_for_each = name == "target" || parameter.is_some_and(is_by_agent);
    if index.is_some() && !is_for_each {
        warnings.push(format!(
            "no agent has a “{name}” of its own, so {} is read as “{name}”.",
            quoted(left)
        ));
    }
    let agents = index.map_or(0..if is_for_each { count } else { 1 }, |index| {
        index..index + 1
    });
    match name.as_str() {
        "contract" => setup.edit_scenario(ScenarioEdit::ContractKind { kind: value.into() })?,
        "agents" => set_team_size(setup, number(value)?)?,
        "target" => {
            let target = setup
                .options
                .target
                .get_or_insert_with(|| vec![FIRST_TARGET; count]);
            target.resize(count, FIRST_TARGET);
            target[agents].fill(number(value)?);
        }
        _ if agents.len() > MOST_CHANGED_AGENTS => {
            return Err(Refusal::new(
                "a change to more than 1,000 agents belongs in “Scenario”",
            ));
        }
        _ => {
            for agent in agents {
                if setup.scenario.get(&name, agent).is_none() {
                    let known = quantities()
                        .into_iter()
                        .map(|parameter| parameter.quantity)
                        .chain(["contract", "agents", "target"]);
                    let hint = if parameter.is_none() {
                        suggestion(&name, known)
                    } else {
                        String::new()
                    };
                    return Err(Refusal::new(format!(
                        "this scenario has no {} to set.{hint}",
                        quoted(&name)
                    )));
                }
                let (quantity, number) = (name.clone(), number(value)?);
                setup.edit_scenario(ScenarioEdit::Number {
                    quantity,
                    agent,
                    number,
                })?;
            }
        }
    }
    Ok(())
}

pub fn set(setup: &mut Setup, list: &str, warnings: &mut Vec<String>) -> Result<(), Refusal> {
    let mut changes = items(list, |c| matches!(c, ';' | '\n'));
    for change in changes.by_ref().take(MOST_CHANGES) {
        set_one(setup, change, warnings)?;
    }
    if changes.next().is_some() {
        warnings.push(format!("only the first {MOST_CHANGES} changes are made."));
    }
    Ok(())
}

/// The layer or control with this name. Any other does nothing.
pub fn item(name: &str, warnings: &mut Vec<String>) -> Option<Item> {
    let item = Item::from_name(name);
    if item.is_none() {
        let hint = match Control::from_key(name) {
            Some(_) => " A control belongs under “Controls”.".into(),
            None => suggestion(name, <Layer as VariantNames>::VARIANTS.iter().copied()),
        };
        warnings.push(format!(
            "{} is not the name of a layer, so it does nothing.{hint}",
            quoted(name)
        ));
    }
    item
}

pub fn layers(list: &str, warnings: &mut Vec<String>) -> Vec<Item> {
    let names = items(list, |c| c == ',' || c.is_whitespace());
    names
        .filter_map(|name| item(&name.to_lowercase(), warnings))
        .collect()
}

/// A group of controls, one agent's control in it, or as in "all costs" the one for all agents.
fn control(text: &str, agents: usize, warnings: &mut Vec<String>) -> Result<Control, Refusal> {
    let (name, index) = named(text, agents)?;
    let (word, found, scope) = match name.strip_prefix("all ").map(str::trim) {
        Some(plural) => {
            let singular = plural
                .char_indices()
                .last()
                .map_or("", |(last, _)| &plural[..last]);
            (
                plural,
                AnyGroup::named(plural).or_else(|| AnyGroup::named(singular)),
                Scope::AllAgents,
            )
        }
        None => (
            name.as_str(),
            AnyGroup::named(&name),
            index.map_or(Scope::Whole, Scope::Agent),
        ),
    };
    let Some(found) = found else {
        let names: Vec<&str> = AnyGroup::all().map(AnyGroup::name).collect();
        let hint = match suggestion(word, names.iter().copied()) {
            none if none.is_empty() => format!(" The controls are {}.", names.join(", ")),
            hint => hint,
        };
        return Err(Refusal::new(format!(
            "{} is not the name of a control.{hint}",
            quoted(word)
        )));
    };
    if scope != Scope::Whole && !found.is_by_agent() {
        warnings.push(format!(
            "{} shows nothing. Did you mean “{}”?",
            quoted(text),
            found.name()
        ));
    }
    if scope == Scope::AllAgents && agents <= FEW && !found.has_control_for_all() {
        return Ok(Control::whole(found));
    }
    Ok(Control {
        group: found,
        scope,
    })
}

pub fn controls(
    list: &str,
    agents: usize,
    warnings: &mut Vec<String>,
) -> Result<Vec<Item>, Refusal> {
    let texts = items(list, |c| c == ',');
    texts
        .map(|text| control(text, agents, warnings).map(Item::Control))
        .collect()
}

#[test]
fn commas_are_thousands_only_where_something_else_parts_the_costs() {
    let lists = [
        "180,000; 1,500",
        "A = 180,000, B = 2",
        "180,000, 140,000",
        "100,200, 300",
        "0,125; 2",
    ];
    let read = [
        "180000; 1500",
        "A = 180000, B = 2",
        "180000, 140000",
        "100,200, 300",
        "0,125; 2",
    ];
    assert_eq!(lists.map(without_thousands), read);
}
