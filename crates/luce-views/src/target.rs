//! The Target view: from the efforts wanted to their contract, which has a reserve if a group blocks them.

use luce::{Contract, Error, Implementation};
use luce_document::{Edit, Layer};
use luce_plot::text::{number, short};
use luce_plot::{Anchor, Figure, Ink, LabelAt, Marker, Point, Size, Style, trace};

use crate::motion::AxisEnd;
use crate::report::{Block, Slot};
use crate::shared::adopt::adopt;
use crate::shared::bars::MARKED;
use crate::shared::ladder::{SCALED, add_terms, how_to_read, ladder};
use crate::shared::region::points;
use crate::shared::wanted::{blockage, offer_nearest, resolve, set_target};
use crate::shared::{largest, rounded};
use crate::sheet::{FEW, Sheet};

const VERDICT: &str = "Whether the target is within reach";

/// Adds the numbers, and returns the verdict in a sentence. `contract` is the one at the least budget.
fn numbers(
    sheet: &mut Sheet<'_>,
    target: &[f64],
    answer: &Implementation,
    contract: &Contract,
) -> String {
    let mut block = Block::new(Layer::Numbers, "Contract for the target", SCALED);
    block.column("Target p", 4, target.to_vec());
    let budget = if answer.contract.is_some() {
        answer.luce_budget
    } else {
        answer.least_budget
    };
    block.action(
        "Use this contract",
        adopt(sheet, budget, contract.clone(), target),
    );
    let verdict = if answer.contract.is_some() {
        block.fact("Least budget, B*", budget);
        let is_unique =
            !target.contains(&1.0) && (0..sheet.agents()).all(|i| sheet.cost(i).is_certain());
        let how_many = if is_unique { "Exactly one" } else { "A" };
        format!(
            "{how_many} Luce contract gets this target, with a budget of {}. No contract can get it with a smaller budget.",
            number(budget)
        )
    } else {
        block.fact("Least budget, if you keep some of it", budget);
        block.fact("Budget if it were all paid out, B*", answer.luce_budget);
        offer_nearest(sheet, &mut block, answer, target);
        format!(
            "{} If you keep part of the money, a budget of {} gets the target, and no smaller budget can.",
            blockage(sheet, answer),
            number(budget)
        )
    };
    add_terms(&mut block, contract);
    sheet.add_block(block);
    verdict
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (target, note) = resolve(sheet)?;
    let answer = sheet.team.implement(&target)?;
    let contract = match answer.contract.clone() {
        Some(plain) => plain,
        None => (sheet.team.reach(answer.least_budget, &target)?.contract).ok_or(
            Error::NotConverged {
                goal: "the weights",
            },
        )?,
    };
    let verdict = numbers(sheet, &target, &answer, &contract);
    if let Some(note) = note {
        sheet.add_block(note);
    }
    // The colour would give away a verdict that is hidden.
    let is_blocked = sheet.offer(Layer::Verdict, VERDICT) && answer.contract.is_none();
    let mut figure = match target[..] {
        [first, second] => plane(sheet, Point::new(first, second), is_blocked)?,
        _ => bars(sheet, &target, &answer),
    };
    figure.caption_for(&[Layer::Verdict], verdict);
    sheet.add_figure(Layer::Target, Slot::Main, figure);
    if sheet.agents() > 2 || is_blocked {
        let mut figure = ladder(sheet, "The contract that gets the target", &contract);
        figure.caption_for(&[Layer::ContractFound], how_to_read(&contract));
        sheet.add_figure(Layer::Ladder, Slot::Side, figure);
    }
    if sheet.agents() > 1 {
        needs(sheet, &target, &answer)?;
    }
    if sheet.visible.lead == Some(Layer::Needs) && (2..=3).contains(&target.len()) {
        crate::shared::needs::show(sheet, &target, Slot::Side);
    }
    sheet.frame.report.target = target;
    Ok(())
}

/// Two agents: the efforts that lie between the two orders of priority, as the budget grows.
fn plane(sheet: &Sheet<'_>, target: Point, is_blocked: bool) -> Result<Figure, Error> {
    const WHOLE: Size = Size::new(1.0, 1.0);
    let follower = |first: usize, p: f64| {
        let p = p.min(1.0 - 1e-12);
        sheet
            .cost(1 - first)
            .effort(sheet.cost(first).marginal(p) * (1.0 - p))
    };
    let edges = [
        trace(|p| Point::new(p, follower(0, p)), WHOLE),
        trace(|p| Point::new(follower(1, p), p), WHOLE),
    ];
    let mut outline = edges[0].clone();
    outline.push(Point::new(1.0, 1.0));
    outline.extend(edges[1].iter().rev());

    let mut figure = sheet.effort_plane("The efforts wanted", [0, 1], WHOLE);
    figure.layer(Layer::Reach, "What Luce contracts reach");
    figure.decorate(Style::Area, Ink::Wash, outline);
    let inside = Anchor::Within {
        series: figure.last_series(),
        near: Point::new(0.74, 0.76),
    };
    figure
        .label(
            "Reached by paying out\nthe whole budget",
            Ink::Muted,
            inside,
        )
        .brief = "All paid out".into();
    figure.caption_for(
        &[Layer::Reach],
        "With the right budget, a Luce contract that pays out everything can get any of the shaded efforts.",
    );
    for (i, edge) in edges.into_iter().enumerate() {
        figure.curve(
            &format!("{} first", sheet.name(i)),
            Style::solid(2.4),
            Ink::hue(i),
            edge,
            LabelAt(0.75),
        );
    }

    let budget = sheet.scenario.budget;
    let frontier = points(sheet.team.slice(budget, &[0.0; 2], [0, 1])?.frontier(60));
    figure.layer(Layer::Frontier, "Maximal frontier");
    figure.curve(
        &format!("Frontier at B = {}", short(budget)),
        Style::dashed(1.5),
        Ink::Muted,
        frontier,
        LabelAt(0.8),
    );

    let (text, ink) = if is_blocked {
        ("Target: some money is kept", Ink::Alarm)
    } else {
        ("Target", Ink::Text)
    };
    figure.layer(Layer::Target, "The target");
    figure.add("Target", Style::Marks(Marker::Dot), ink, [target]);
    figure.label(text, ink, Anchor::Near(target));
    figure.handle("Target: move to set the efforts wanted", target);
    Ok(figure)
}

fn bars(sheet: &mut Sheet<'_>, target: &[f64], answer: &Implementation) -> Figure {
    const MOST_MARKS: usize = 300;
    let top = if sheet.agents() <= FEW {
        1.0
    } else {
        sheet.effort_limit(Layer::Target, AxisEnd::Top, 1.2 * largest(target))
    };
    let mut figure = sheet.agent_chart("The efforts wanted", "Target effort, p", top);
    figure.layer(Layer::Target, "The target");
    let mut tops = vec![Point::ORIGIN; target.len()];
    for (place, i) in (1..).zip(sheet.bars(&mut figure, "Target", target)) {
        tops[i] = Point::new(f64::from(place), target[i]);
    }
    let has_handles = sheet.agents() <= MARKED;
    if has_handles {
        figure.decorate(Style::Marks(Marker::Dot), Ink::Text, tops.clone());
        for (i, &top) in tops.iter().enumerate() {
            figure.handle(
                &format!("Target for {}: move up or down", sheet.name(i)),
                top,
            );
        }
    }
    if let Some(group) = &answer.blocking_group {
        let marker = if has_handles {
            Marker::Ring
        } else {
            Marker::SmallDot
        };
        let marked = group
            .iter()
            .step_by(group.len().div_ceil(MOST_MARKS))
            .map(|&i| tops[i]);
        figure.layer(Layer::Verdict, VERDICT);
        figure.add(
            "Group that needs too much",
            Style::Marks(marker),
            Ink::Alarm,
            marked,
        );
        figure.key("Group that needs too much");
    }
    figure
}

/// Proposition 3 as a picture: no leading group may need more than everyone together.
fn needs(sheet: &mut Sheet<'_>, target: &[f64], answer: &Implementation) -> Result<(), Error> {
    const MOST_BARS: usize = 150;
    let groups = (1..).zip(sheet.team.groups(target)?);
    let needs: Vec<Point> = groups
        .map(|(size, group)| Point::new(f64::from(size), group.least_budget()))
        .collect();
    let top = sheet.limit(Layer::Groups, AxisEnd::Top, 1.1 * answer.least_budget);
    let mut figure = sheet.agent_chart("The budget that each group needs", "Budget needed", top);
    figure.x.label = "Size of the group (agents needing the largest rewards join first)".into();
    for mark in &mut figure.x.marks {
        mark.text = mark.value.to_string();
    }
    if needs.len() > MOST_BARS {
        figure.add("Budget needed", Style::solid(2.4), Ink::Tone(2), needs);
    } else {
        let is_over = |need: &Point| answer.contract.is_none() && need.y > answer.luce_budget;
        let (over, within): (Vec<Point>, Vec<Point>) = needs.into_iter().partition(is_over);
        figure.add("Within the budget", Style::BARS, Ink::Tone(2), within);
        figure.add("Over the budget", Style::BARS, Ink::Alarm, over);
    }
    let level = figure.x.range().map(|x| Point::new(x, answer.luce_budget));
    figure.decorate(Style::dashed(1.5), Ink::Text, level);
    figure.label_line("B*", LabelAt(0.02));
    figure.caption(
        "Each bar is the budget that one group needs, since a group can be paid only when one of its members succeeds. The whole team \
         needs B*. If a smaller group needs more than that, you need the larger budget, and must keep some of it. If a smaller \
         group needs exactly B*, it gets priority.",
    );
    sheet.add_figure(Layer::Groups, Slot::Below, figure);
    Ok(())
}

/// Moves both of two agents' targets at once, or else one agent's up or down.
pub fn drag(sheet: &Sheet<'_>, agent: usize, at: Point) -> Result<Edit, Error> {
    let mut target = sheet.setup.target()?.efforts;
    let effort = |p: f64| rounded(p.clamp(0.001, 0.999), 3);
    if target.len() == 2 {
        target = vec![effort(at.x), effort(at.y)];
    } else if let Some(wanted) = target.get_mut(agent) {
        *wanted = effort(at.y);
    }
    Ok(set_target(target))
}
