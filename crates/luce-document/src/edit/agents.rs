//! Changes to who is in a scenario, which must keep its lists in step.

use luce::{Error, MAX_TABLE_AGENTS};
use luce_scenario::kinds::{Form, Kind, OBJECTIVES, Parameter, SCALE, is_by_agent};
use luce_scenario::{Agent, Context, Part, Scenario, Value};
use luce_table::quoted;

use crate::document::check_size;
use crate::game::{Game, is_even};
use crate::refusal::suggestion;
use crate::{Options, Refusal, Setup, SweepAxis};

/// For each agent of a new team, its index in the old one, or none for a newcomer.
pub(super) type Sources = [Option<usize>];

/// Returns the sources of a team of `agents` after one of them has left, or else after a newcomer has joined.
pub(super) fn sources_after(agents: usize, leaver: Option<usize>) -> Vec<Option<usize>> {
    let stayers = (0..agents).map(Some).filter(|&agent| agent != leaver);
    stayers.chain(leaver.is_none().then_some(None)).collect()
}

pub(crate) fn kind_named<Model>(
    kinds: &'static [Kind<Model>],
    name: &str,
) -> Result<&'static Kind<Model>, Refusal> {
    kinds.iter().find(|kind| kind.name == name).ok_or_else(|| {
        let names: Vec<&str> = kinds.iter().map(|kind| kind.name).collect();
        let (list, hint) = (names.join(", "), suggestion(name, names));
        Refusal::new(format!(
            "{} is not a known kind. The kinds are {list}.{hint}",
            quoted(name)
        ))
    })
}

/// Rewrites a list of the agents' numbers for a new team. A new agent gets the last agent's number.
fn list_for(list: &[f64], sources: &Sources) -> Vec<f64> {
    let last = list.len() - 1;
    sources
        .iter()
        .map(|source| list[source.unwrap_or(last)])
        .collect()
}

/// Rewrites a table contract for a new team. An agent who leaves counts as failing, and a new one is not paid.
fn table_for(shares: &[Vec<f64>], sources: &Sources) -> Result<Vec<Vec<f64>>, Refusal> {
    if sources.len() > MAX_TABLE_AGENTS {
        return Err(Refusal::new(format!(
            "A table contract takes at most {MAX_TABLE_AGENTS} agents. Choose another contract first."
        )));
    }
    let row = |outcome: usize| {
        let winners = (0..sources.len())
            .filter(|i| outcome >> i & 1 == 1)
            .filter_map(|i| sources[i]);
        let old = &shares[winners.map(|source| 1 << source).sum::<usize>()];
        sources
            .iter()
            .map(|source| source.map_or(0.0, |source| old[source]))
            .collect()
    };
    Ok((0..1 << sources.len()).map(row).collect())
}

/// Rewrites an objective for a new team. An agent who leaves becomes 0.5, and a new agent's effort is added.
fn formula_for(formula: &str, sources: &Sources) -> String {
    let replacement = |old: usize| match sources.iter().position(|&source| source == Some(old)) {
        Some(index) => format!("p{}", index + 1),
        None => "(0.5)".into(),
    };
    let mut text = luce_formula::renumbered(formula, replacement).unwrap_or_default();
    for index in (0..sources.len()).filter(|&index| sources[index].is_none()) {
        text += &format!(" + p{}", index + 1);
    }
    text
}

fn value_for(parameter: &Parameter, value: &Value, sources: &Sources) -> Result<Value, Refusal> {
    Ok(match value {
        Value::Number(count) if parameter.whole => Value::Number(count.min(sources.len() as f64)),
        Value::Number(_) => value.clone(),
        Value::Numbers(shares) if parameter.form == Form::Shares => {
            let shares = list_for(shares, sources);
            let total = shares.iter().sum::<f64>().max(1.0);
            Value::Numbers(shares.iter().map(|share| share / total).collect())
        }
        Value::Numbers(numbers) => Value::Numbers(list_for(numbers, sources)),
        Value::Rows(shares) => Value::Rows(table_for(shares, sources)?),
        Value::Text(formula) => Value::Text(formula_for(formula, sources)),
    })
}

/// Rewrites a contract or an objective for a new team. If it had its default numbers, it gets the new defaults.
pub(super) fn part_for<Model>(
    part: &Part<Model>,
    before: usize,
    sources: &Sources,
) -> Result<Part<Model>, Refusal> {
    if Part::initial(part.kind, before).is_ok_and(|initial| initial == *part) {
        return Ok(Part::initial(part.kind, sources.len())?);
    }
    let values = part
        .entries()
        .map(|(parameter, value)| value_for(parameter, value, sources));
    Ok(Part::new(
        part.kind,
        values.collect::<Result<_, _>>()?,
        &Context::new(sources.len()),
    )?)
}

/// Returns a scenario with new agents and the old budget and price. The objective stays if it has no number for each agent.
fn with_team(scenario: &Scenario, agents: Vec<Agent>) -> Result<Scenario, Refusal> {
    check_size(agents.len())?;
    let newcomers = vec![None; agents.len()];
    let fits_any_team = scenario
        .objective
        .entries()
        .all(|(parameter, _)| parameter.form == Form::Single);
    Ok(Scenario {
        budget: scenario.budget,
        pay_price: scenario.pay_price,
        objective: if fits_any_team {
            part_for(&scenario.objective, scenario.agents.len(), &newcomers)?
        } else {
            Part::initial(&OBJECTIVES[0], agents.len())?
        },
        ..Scenario::of(agents)?
    })
}

/// Returns a team of `count` agents who are spaced evenly along the present list. Each is a copy of the nearest
/// present agent, with a cost between those of its two neighbours.
pub(crate) fn resampled(scenario: &Scenario, count: usize) -> Result<Scenario, Refusal> {
    let (old, before) = (&scenario.agents, scenario.agents.len());
    check_size(count)?;
    if count == before {
        return Ok(scenario.clone());
    }
    if scenario
        .goal()
        .successes_needed()
        .is_some_and(|needed| needed > count)
    {
        return Err(Refusal::new(
            "A team needs at least as many agents as you need successes",
        ));
    }
    let place = |k: usize| (k * (before - 1)) as f64 / count.saturating_sub(1).max(1) as f64;
    let sources: Vec<Option<usize>> = (0..count)
        .map(|k| Some(place(k).round() as usize))
        .collect();
    let agent = |k: usize| {
        let (below, above) = (
            old[place(k) as usize].scale(),
            old[place(k).ceil() as usize].scale(),
        );
        let scale = below + place(k).fract() * (above - below);
        let cost = old[place(k).round() as usize]
            .cost
            .with(SCALE.quantity, 0, scale, 1)?;
        Ok(Agent { name: None, cost })
    };
    if matches!(scenario.contract, luce::Contract::Table { .. })
        || scenario.objective.value("formula").is_some()
    {
        return Err(Refusal::new(
            "A table of outcomes or a typed objective fits only its own number of agents",
        ));
    }
    Ok(Scenario {
        agents: (0..count).map(agent).collect::<Result<_, Refusal>>()?,
        contract: part_for(&scenario.described_contract()?, before, &sources)?.model,
        objective: part_for(&scenario.objective, before, &sources)?,
        ..scenario.clone()
    })
}

/// Returns a scenario with `count` copies of the first agent, and the same kind of contract on equal terms.
pub(crate) fn alike(scenario: &Scenario, count: usize) -> Result<Scenario, Refusal> {
    let agent = Agent {
        name: None,
        ..scenario.agents[0].clone()
    };
    let mut alike = with_team(scenario, vec![agent; count])?;
    let kind = scenario.described_contract()?.kind;
    if count == scenario.agents.len() && is_even(&scenario.contract) {
        alike.contract = scenario.contract.clone();
    } else if let Some((weights, _, reserve)) = scenario.contract.as_luce() {
        alike.contract =
            luce::Contract::luce(vec![1.0; count], vec![1; count], reserve / weights[0]);
    } else if kind.parameters[0].form != Form::Outcomes {
        alike.contract = Part::initial(kind, count)?.model;
    }
    Ok(alike)
}

impl Options {
    /// Keeps each option that names an agent on that agent. If the agent has left, the option starts afresh.
    fn follow_agents(&mut self, sources: &Sources) {
        let now = |old: usize| sources.iter().position(|&source| source == Some(old));
        let axis_now = |axis: SweepAxis| match now(axis.agent) {
            Some(agent) => Some(SweepAxis { agent, ..axis }),
            None => (!is_by_agent(axis.quantity)).then_some(SweepAxis { agent: 0, ..axis }),
        };
        self.x = axis_now(self.x).unwrap_or_default();
        self.y = self.y.and_then(axis_now);
        self.pair = self
            .pair
            .and_then(|[first, second]| Some([now(first)?, now(second)?]));
        self.play.agent = now(self.play.agent).unwrap_or(0);
    }
}

impl Setup {
    fn regroup(&mut self, sources: &Sources) -> Result<(), Refusal> {
        check_size(sources.len())?;
        let (scenario, before) = (&mut self.scenario, self.options.target.take());
        let count = scenario.agents.len();
        scenario.contract = part_for(&scenario.described_contract()?, count, sources)?.model;
        scenario.objective = part_for(&scenario.objective, count, sources)?;
        let agent = |source: &Option<usize>| match *source {
            Some(index) => scenario.agents[index].clone(),
            None => Agent {
                name: None,
                ..scenario.agents[count - 1].clone()
            },
        };
        scenario.agents = sources.iter().map(agent).collect();
        self.options.target = before.map(|target| list_for(&target, sources));
        self.options.start = None;
        self.options.follow_agents(sources);
        Ok(())
    }

    pub(super) fn add_agent(&mut self) -> Result<(), Refusal> {
        self.regroup(&sources_after(self.agents(), None))
    }

    pub(super) fn remove_agent(&mut self, agent: usize) -> Result<(), Refusal> {
        if self.agents() == 1 {
            return Err(Error::invalid("agents", "must hold at least one agent").into());
        }
        self.regroup(&sources_after(self.agents(), Some(agent)))
    }

    pub(crate) fn generate(&mut self, count: usize, from: f64, to: f64) -> Result<(), Refusal> {
        check_size(count)?;
        let (first, context) = (&self.scenario.agents[0].cost, Context::new(count));
        let agent = |index: usize| {
            let scale = from + (to - from) * index as f64 / (count - 1).max(1) as f64;
            let tidy = luce_digits::rounded(scale, 6);
            let cost = first.with_value(SCALE.quantity, Value::Number(tidy), &context)?;
            Ok(Agent { name: None, cost })
        };
        let agents = (0..count).map(agent).collect::<Result<_, Error>>()?;
        self.take_scenario(with_team(&self.scenario, agents)?);
        Ok(())
    }

    /// Replaces the scenario, and resets the options that were about the old agents.
    pub(crate) fn take_scenario(&mut self, scenario: Scenario) {
        let old = std::mem::take(&mut self.options);
        self.scenario = scenario;
        self.options = Options {
            view: old.view,
            camera: old.camera,
            outcome: old.outcome,
            under: old.under,
            milestones: old.milestones,
            hidden: old.hidden,
            shown: old.shown,
            currency: old.currency,
            play: if old.play.class.is_some() {
                old.play
            } else {
                Game::default()
            },
            // Every option is listed, so that whoever adds one must decide whether it stays.
            selected: 0,
            pair: None,
            target: None,
            start: None,
            x: SweepAxis::default(),
            y: None,
            only: None,
            lead: None,
            plain_words: false,
            tailored: None,
        };
    }
}
