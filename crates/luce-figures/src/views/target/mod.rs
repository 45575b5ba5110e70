//! The Target view: from the efforts wanted to their contract, or to the group that blocks them.

use luce::{Contract, Error, Implementation};

use super::shared::adopt::adopt;
use super::shared::ladder::{SCALED, how_to_read, ladder};
use super::shared::wanted::{blockage, offer_nearest, resolve};
use super::shared::{largest, rounded};
use super::sheet::{FEW, Sheet};
use crate::figure::{Anchor, Figure, Gesture, Ink, Marker, Point, Style, trace};
use crate::report::{Block, Patch, Slot};
use crate::text::{number, short};

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (target, note) = resolve(sheet)?;
    let answer = sheet.team.implement(&target)?;
    let mut block;
    let caption = if let Some(contract @ Contract::Luce { weights, tiers }) = &answer.contract {
        block = Block::new("numbers", "Contract for the target", SCALED);
        block.column("Target p", 4, target.clone());
        block.column("Tier", 0, tiers.iter().map(|&tier| tier.into()).collect());
        block.amounts("Scaled weight", weights.clone());
        block.action(
            "Use this contract",
            adopt(sheet, answer.luce_budget, contract.clone(), &target),
        );
        let unique = if target.contains(&1.0)
            || sheet
                .scenario
                .agents
                .iter()
                .any(|agent| !agent.cost.model.is_certain())
        {
            "A"
        } else {
            "Exactly one"
        };
        format!(
            "{unique} Luce contract makes this target an equilibrium, with a budget of {}.",
            number(answer.luce_budget)
        )
    } else {
        block = Block::new("numbers", "Out of reach", blockage(sheet, &answer));
        block.column("Target p", 4, target.clone());
        offer_nearest(sheet, &mut block, &answer, &target);
        block.text.clone()
    };
    block.fact("Budget for a Luce contract, B*", answer.luce_budget);
    block.fact("Least budget for any contract", answer.least_budget);
    sheet.say(block);
    note.into_iter().for_each(|note| sheet.say(note));

    // The colour would give away a verdict that is hidden.
    let judged = sheet.layer("verdict", "Whether the target is within reach");
    let ink = if answer.contract.is_some() || !judged {
        Ink::Text
    } else {
        Ink::Alarm
    };
    let mut figure = if sheet.agents() == 2 {
        region(sheet, [target[0], target[1]], ink)?
    } else {
        bars(sheet, &target, &answer)
    };
    figure.tell(&["verdict"], caption);
    sheet.show("target", Slot::Main, figure);
    if let Some(Contract::Luce { weights, tiers }) =
        answer.contract.as_ref().filter(|_| sheet.agents() > 2)
    {
        let mut figure = ladder(sheet, "The contract that does it", weights, tiers);
        figure.tell(&["contract-found"], how_to_read(tiers));
        sheet.show("ladder", Slot::Side, figure);
    }
    if sheet.agents() > 1 {
        needs(sheet, &target, &answer)?;
    }
    sheet.frame.report.target = target;
    Ok(())
}

/// Two agents: the efforts that lie between the two orders of priority, as the budget grows.
fn region(sheet: &Sheet<'_>, target: Point, ink: Ink) -> Result<Figure, Error> {
    let follower = |first: usize, p: f64| {
        let p = p.min(1.0 - 1e-12);
        sheet
            .cost(1 - first)
            .effort(sheet.cost(first).marginal(p) * (1.0 - p))
    };
    let edges = [
        trace(&|p| [p, follower(0, p)], [1.0; 2]),
        trace(&|p| [follower(1, p), p], [1.0; 2]),
    ];
    let mut figure = sheet.effort_plane("The efforts wanted", [0, 1], [1.0; 2]);
    let outline = edges[0]
        .iter()
        .chain(&[[1.0; 2]])
        .chain(edges[1].iter().rev())
        .copied()
        .collect();
    figure.layer("reach", "What Luce contracts reach");
    figure.add("", Style::Area, Ink::Wash, outline);
    figure
        .label(
            "Within reach of\na Luce contract",
            Ink::Muted,
            Anchor::Within(0, [0.74, 0.76]),
        )
        .brief = "Within reach".into();
    figure.tell(
        &["reach"],
        "Luce contracts reach the shaded efforts, given the right budget.",
    );
    for (i, edge) in edges.into_iter().enumerate() {
        figure.curve(
            &format!("{} first", sheet.name(i)),
            Style::Line(2.4, false),
            sheet.ink(i),
            edge,
            0.75,
        );
    }
    figure.layer("frontier", "Maximal frontier");
    let frontier = sheet
        .team
        .slice(sheet.scenario.budget, &[0.0; 2], [0, 1])?
        .frontier(60);
    figure.curve(
        &format!("Frontier at B = {}", short(sheet.scenario.budget)),
        Style::Line(1.5, true),
        Ink::Muted,
        frontier,
        0.8,
    );
    figure.layer("target", "The target");
    figure.add("Target", Style::Marks(Marker::Dot), ink, vec![target]);
    figure.label(
        if ink == Ink::Alarm {
            "Target: out of reach"
        } else {
            "Target"
        },
        ink,
        Anchor::Near(target),
    );
    figure.handle(
        Gesture::Target(None),
        "Target: move to set the efforts wanted",
        target,
    );
    Ok(figure)
}

fn bars(sheet: &mut Sheet<'_>, target: &[f64], answer: &Implementation) -> Figure {
    let top = if sheet.agents() <= FEW {
        1.0
    } else {
        sheet.effort_limit(largest(target), 1.2)
    };
    let mut figure = sheet.agent_chart("The efforts wanted", "Target effort, p", top);
    figure.layer("target", "The target");
    let mut places = vec![0.0; target.len()];
    (1..)
        .zip(sheet.bars(&mut figure, "Target", target))
        .for_each(|(place, i)| places[i] = f64::from(place));
    let place = |i: usize| [places[i], target[i]];
    for i in (0..sheet.agents()).filter(|_| sheet.agents() <= 12) {
        figure.add("", Style::Marks(Marker::Dot), Ink::Text, vec![place(i)]);
        figure.handle(
            Gesture::Target(Some(i)),
            &format!("Target for {}: move up or down", sheet.name(i)),
            place(i),
        );
    }
    if let Some(group) = &answer.blocking_group {
        figure.layer("verdict", "Whether the target is within reach");
        let marker = if sheet.agents() <= 12 {
            Marker::Ring
        } else {
            Marker::Speck
        };
        let marked = group
            .iter()
            .step_by(group.len().div_ceil(300))
            .map(|&i| place(i));
        figure.add(
            "Blocking group",
            Style::Marks(marker),
            Ink::Alarm,
            marked.collect(),
        );
        figure.key("Blocking group");
    }
    figure
}

/// Proposition 3 as a picture: no leading group may need more than everyone together.
fn needs(sheet: &mut Sheet<'_>, target: &[f64], answer: &Implementation) -> Result<(), Error> {
    let groups = sheet.team.groups(target)?;
    let needs: Vec<Point> = groups
        .iter()
        .enumerate()
        .map(|(k, group)| [k as f64 + 1.0, group.least_budget()])
        .collect();
    let top = sheet.limit(1.1 * answer.least_budget);
    let mut figure = sheet.agent_chart("The budget that each group needs", "Budget needed", top);
    figure.x.label = "Size of the group, highest marginal costs first".into();
    figure
        .x
        .marks
        .iter_mut()
        .for_each(|mark| mark.1 = mark.0.to_string());
    let (over, within) = needs
        .iter()
        .partition(|need| answer.contract.is_none() && need[1] > answer.luce_budget);
    if needs.len() > 150 {
        figure.add(
            "Budget needed",
            Style::Line(2.4, false),
            Ink::Tone(2),
            needs,
        );
    } else {
        figure.add(
            "Within the budget",
            Style::Bars(-0.34, 0.34),
            Ink::Tone(2),
            within,
        );
        figure.add(
            "Over the budget",
            Style::Bars(-0.34, 0.34),
            Ink::Alarm,
            over,
        );
    }
    figure.add(
        "",
        Style::Line(1.5, true),
        Ink::Text,
        figure.x.range().map(|x| [x, answer.luce_budget]).to_vec(),
    );
    figure.label_line("B*", 0.02);
    let caption = "A group is paid only when one of its members succeeds. One that needs more than B* blocks the target, \
                   and one that needs exactly B* ends a tier (Proposition 3).";
    figure.tell(&[], caption);
    sheet.show("groups", Slot::Below, figure);
    Ok(())
}

/// Moves one agent's target up or down, or both of two agents' at once.
pub fn drag(sheet: &Sheet<'_>, agent: Option<usize>, at: Point) -> Result<Patch, Error> {
    let (mut target, _) = resolve(sheet)?;
    let effort = |p: f64| rounded(p.clamp(0.001, 0.999), 3);
    match agent {
        Some(i) if i < target.len() => target[i] = effort(at[1]),
        None if target.len() == 2 => target = at.map(effort).to_vec(),
        _ => {}
    }
    Ok(Patch::target(target))
}
