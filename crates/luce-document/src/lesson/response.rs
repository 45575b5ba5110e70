//! The page's own words about a reader's answer: what they changed, and which way it is wrong.

use luce::Contract;
use luce_digits::{for_field, grouped, rounded};

use super::condition::Condition;
use super::controls::{Change, changed_numbers};
use super::format::{Key, Step};
use super::screens::Screens;
use super::task::{choices, is_done, reaches};
use super::words::Words;
use crate::Setup;
use crate::controls::Scope;

/// A dragged number has many more digits than this, and a typed one seldom has.
const DIGITS: usize = 8;

fn written(number: f64) -> String {
    for_field(rounded(number, DIGITS))
}

/// Names a number of an agent or of the whole scenario, such as "South’s cost" or "the budget".
fn named(setup: &Setup, scope: Scope, label: &str) -> String {
    let label = label.to_lowercase();
    let Scope::Agent(agent) = scope else {
        return format!("the {label}");
    };
    let name = setup
        .scenario
        .agents
        .get(agent)
        .and_then(|agent| agent.name.as_deref());
    match name.map(str::trim).filter(|name| !name.is_empty()) {
        Some(name) => format!("{name}’s {label}"),
        None => format!("agent {}’s {label}", agent + 1),
    }
}

/// A number that differs between two screens.
struct Moved {
    name: String,
    from: Option<f64>,
    to: f64,
}

/// Lists the scenario's numbers and the targets that differ between two screens.
fn moved(before: &Setup, after: &Setup) -> Vec<Moved> {
    let of_scenario = |change: Change| Moved {
        name: named(after, change.scope, change.parameter.label),
        from: change.start,
        to: change.aim,
    };
    let mut all: Vec<Moved> = changed_numbers(&before.scenario, &after.scenario)
        .into_iter()
        .map(of_scenario)
        .collect();
    let (old, new) = (&before.options.milestones, &after.options.milestones);
    let prize = |setup: &Setup| setup.options.milestones.part() * setup.scenario.budget;
    if old.part() != new.part() {
        all.push(Moved {
            name: "the milestone prize".into(),
            from: Some(prize(before)),
            to: prize(after),
        });
    }
    for (k, (earlier, stage)) in old.for_solver().iter().zip(new.for_solver()).enumerate() {
        for (what, from, to) in [
            ("difficulty", earlier.difficulty[0], stage.difficulty[0]),
            ("value", earlier.value, stage.value),
        ] {
            all.extend((from != to).then(|| Moved {
                name: format!("{}’s {what}", new.name(k)),
                from: Some(from),
                to,
            }));
        }
    }
    let start = before
        .target()
        .map(|target| target.efforts)
        .unwrap_or_default();
    let targets = after.options.target.as_deref().unwrap_or_default();
    let are_equal = targets.len() > 1 && targets.iter().all(|&target| target == targets[0]);
    for (agent, &to) in targets
        .iter()
        .enumerate()
        .take(if are_equal { 1 } else { crate::FEW })
    {
        let (from, scope) = (start.get(agent).copied(), Scope::Agent(agent));
        let name = if are_equal {
            "every agent’s target".into()
        } else {
            named(after, scope, "target")
        };
        if from != Some(to) || are_equal && start != targets {
            all.push(Moved { name, from, to });
        }
    }
    all
}

/// Says how the reader's screen `now` differs from the step's `start`, as in "South’s cost 2.1, the budget 4".
pub(super) fn changes_in_words(start: &Setup, now: &Setup) -> String {
    let (before, after) = (&start.scenario, &now.scenario);
    let (earlier, game) = (&start.options.play, &now.options.play);
    let mut parts = Vec::new();
    if start.agents() != now.agents() {
        parts.push(format!("{} agents", grouped(now.agents())));
    }
    if let (Ok(old), Ok(new)) = (before.described_contract(), after.described_contract())
        && old.kind.name != new.kind.name
    {
        parts.push(new.kind.label.into());
    }
    if before.objective.kind.name != after.objective.kind.name {
        parts.push(after.objective.kind.label.into());
    }
    if let Contract::Table { shares } = &after.contract
        && before.contract != after.contract
    {
        let row = |row: &Vec<f64>| {
            row.iter()
                .map(|&share| written(share))
                .collect::<Vec<String>>()
                .join(" and ")
        };
        let rows: Vec<String> = shares.iter().map(row).collect();
        parts.push(format!("the shares in each outcome {}", rows.join("; ")));
    }
    parts.extend(
        moved(start, now)
            .iter()
            .map(|one| format!("{} {}", one.name, written(one.to))),
    );
    if let Some(effort) = game.effort.filter(|_| game.effort != earlier.effort) {
        parts.push(format!("the effort {}", written(effort)));
    }
    if game.turns != earlier.turns {
        parts.push(format!("rounds played {}", game.rounds()));
    }
    if game.curve != earlier.curve {
        parts.push("the payoff curve".into());
    }
    if parts.is_empty() {
        let is_same = choices(start) == choices(now);
        return if is_same {
            "the numbers at the start"
        } else {
            "other settings"
        }
        .into();
    }
    parts.join(", ")
}

fn direction(value: f64, aim: f64) -> &'static str {
    if value > aim { "too high" } else { "too low" }
}

/// Answers a screen on which the task is not done, for a step that has no remark of its own for it.
pub(super) fn not_yet(step: &Step, now: &Setup, screens: &Screens, tries: usize) -> Option<String> {
    if is_done(step, now, screens, tries) {
        return None;
    }
    if let Some(goal) = step
        .goal_line()
        .and_then(|line| Condition::parse_goal(line).ok())
    {
        let words = Words::new(screens, now, tries).live(None);
        let score = words.value(&goal.quote)?;
        let way = direction(score, goal.aim);
        return Some(
            match step.get(Key::Meter).filter(|line| line.contains('{')) {
                Some(line) => format!(
                    "Not yet: {}. That is {way}.",
                    words.plain(line).trim_end_matches('.')
                ),
                None => format!(
                    "Not yet: your score of {} is {way}.",
                    goal.quote.text(Some(score))
                ),
            },
        );
    }
    let (aims, moves) = (
        moved(&screens.before, &screens.after),
        moved(&screens.before, now),
    );
    if choices(&screens.before) == choices(&screens.after) {
        return None;
    }
    // `Done` judges a result. The answer's number then shows the way only if nothing else has moved.
    let is_guide = !step.has_test() || aims.len() == 1 && moves.len() == 1;
    let fault = |one: &Moved| {
        let aim = aims.iter().find(|aim| is_guide && aim.name == one.name)?;
        let is_there =
            !step.has_test() && reaches(step, screens, one.to, aim.from.unwrap_or(0.0), aim.to);
        (!is_there).then(|| {
            format!(
                "{} of {} is {}",
                one.name,
                written(one.to),
                direction(one.to, aim.to)
            )
        })
    };
    let faults: Vec<String> = moves.iter().filter_map(fault).collect();
    Some(if faults.is_empty() {
        "Not yet: this is not all that the task asks for.".into()
    } else {
        format!("Not yet: {}.", faults.join(", and "))
    })
}
