//! The Target view: from the efforts wanted to their contract, which has a reserve if a group blocks them.

use luce::{Contract, Error, Implementation};
use luce_digits::{rounded, significant};
use luce_document::{Edit, Layer};
use luce_plot::{Anchor, Figure, Ink, LabelAt, Marker, Point, Size, Style, trace};

use crate::motion::AxisEnd;
use crate::report::{Block, Slot};
use crate::shared::adopt::adopt;
use crate::shared::ladder::{SCALED, add_terms, how_to_read, ladder};
use crate::shared::largest;
use crate::shared::region::points;
use crate::shared::wanted::{blockage, offer_nearest, resolve, set_target};
use crate::sheet::{FEW, MARKED, Sheet};

const VERDICT: &str = "Whether the target is within reach";

/// How a target stands to the present budget.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    /// A Luce contract that pays out its whole prize gets the target.
    Shared,
    /// A contract gets the target only if it keeps some of the money.
    WithReserve,
    /// No contract gets the target with this budget.
    TooDear,
}

impl Verdict {
    fn of(answer: &Implementation, budget: f64) -> Self {
        const ROUNDING: f64 = 1e-9;
        match answer.contract {
            _ if answer.least_budget > budget * (1.0 + ROUNDING) => Self::TooDear,
            Some(_) => Self::Shared,
            None => Self::WithReserve,
        }
    }

    /// The figure's title. On a phone it stays in sight while the sliders scroll.
    fn title(self) -> &'static str {
        match self {
            Self::Shared => "A shared prize gets these efforts",
            Self::WithReserve => "Keep some money to get these efforts",
            Self::TooDear => "These efforts need a larger budget",
        }
    }
}

/// Says which contract gets the target, and whether the present budget is enough for it.
fn in_words(
    sheet: &Sheet<'_>,
    target: &[f64],
    answer: &Implementation,
    verdict: Verdict,
) -> String {
    let is_unique =
        !target.contains(&1.0) && (0..sheet.agents()).all(|i| sheet.cost(i).is_certain());
    let how_many = if is_unique { "Exactly one" } else { "A" };
    let with =
        |digits| [answer.least_budget, sheet.scenario.budget].map(|sum| significant(sum, digits));
    // A budget that falls just short must not read as the one that is needed.
    let is_clear = |[least, own]: &[String; 2]| verdict != Verdict::TooDear || least != own;
    let [least, own] = (5..=12)
        .map(with)
        .find(is_clear)
        .unwrap_or_else(|| with(12));
    let contract = if answer.contract.is_some() {
        format!(
            "{how_many} Luce contract gets this target by paying out its whole budget, which must be {least}."
        )
    } else {
        format!(
            "A Luce contract with a budget of {least} gets this target, if it does not always pay out all of that."
        )
    };
    if verdict == Verdict::TooDear {
        format!(
            "No contract gets this target with your budget of {own}. {contract} No smaller budget can."
        )
    } else {
        format!("{contract} Your budget of {own} is enough for it.")
    }
}

/// Adds the table of `contract`, which gets the target with the least budget.
fn numbers(sheet: &mut Sheet<'_>, target: &[f64], answer: &Implementation, contract: &Contract) {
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
    if answer.contract.is_some() {
        block.fact("Least budget, B*", budget);
    } else {
        block.text = format!("{} {SCALED}", blockage(sheet, answer));
        block.fact("Least budget, if you keep some of it", budget);
        block.fact("What the whole team alone needs, B*", answer.luce_budget);
        offer_nearest(sheet, &mut block, answer, target);
    }
    add_terms(&mut block, contract);
    sheet.add_block(block);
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
    numbers(sheet, &target, &answer, &contract);
    crate::mathematics::of_target(sheet, &target);
    if let Some(note) = note {
        sheet.add_block(note);
    }
    let verdict = Verdict::of(&answer, sheet.scenario.budget);
    // The title and the colour would give away a verdict that is hidden.
    let shown = sheet.offer(Layer::Verdict, VERDICT).then_some(verdict);
    let mut figure = match target[..] {
        [first, second] => plane(sheet, Point::new(first, second), shown)?,
        _ => bars(sheet, &target, &answer, verdict),
    };
    if shown.is_some() {
        figure.title = verdict.title().into();
    }
    figure.caption_for(
        &[Layer::Verdict],
        in_words(sheet, &target, &answer, verdict),
    );
    if target.len() == 2 {
        figure.caption_for(
            &[Layer::Reach],
            "A shared prize of the right size gets any of the shaded efforts. Your own budget reaches as far as the dashed line.",
        );
    }
    sheet.add_figure(Layer::Target, Slot::Main, figure);
    if sheet.agents() > 2 || shown.is_some() && answer.contract.is_none() {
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
fn plane(sheet: &Sheet<'_>, target: Point, verdict: Option<Verdict>) -> Result<Figure, Error> {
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
            "A shared prize of\nsome size gets these",
            Ink::Muted,
            inside,
        )
        .brief = "Shared prizes".into();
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
    let mut frontier = points(sheet.team.slice(budget, &[0.0; 2], [0, 1])?.frontier(60));
    // Beyond each end of the frontier, one agent already has the whole budget and can do no more.
    frontier.sort_by(|a, b| a.x.total_cmp(&b.x).then(b.y.total_cmp(&a.y)));
    if let (Some(&left), Some(&right)) = (frontier.first(), frontier.last()) {
        frontier.insert(0, Point::new(0.0, left.y));
        frontier.push(Point::new(right.x, 0.0));
    }
    figure.layer(Layer::Frontier, "Maximal frontier");
    figure.curve(
        "Your budget’s limit",
        Style::dashed(1.5),
        Ink::Muted,
        frontier,
        LabelAt(0.5),
    );

    let (text, ink) = match verdict {
        Some(Verdict::TooDear) => ("Target: over your budget", Ink::Alarm),
        Some(Verdict::WithReserve) => ("Target: some money is kept", Ink::Text),
        _ => ("Target", Ink::Text),
    };
    figure.layer(Layer::Target, "The target");
    figure.add("Target", Style::Marks(Marker::Dot), ink, [target]);
    figure.label(text, ink, Anchor::Near(target));
    figure.handle("Target: move to set the efforts wanted", target);
    Ok(figure)
}

fn bars(
    sheet: &mut Sheet<'_>,
    target: &[f64],
    answer: &Implementation,
    verdict: Verdict,
) -> Figure {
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
        const NAME: &str = "Group that needs the largest budget";
        let ink = if verdict == Verdict::TooDear {
            Ink::Alarm
        } else {
            Ink::Text
        };
        figure.add(NAME, Style::Marks(marker), ink, marked);
        figure.key(NAME);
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
        figure.add(
            "Needs no more than the whole team",
            Style::BARS,
            Ink::Tone(2),
            within,
        );
        figure.add(
            "Needs more than the whole team",
            Style::BARS,
            Ink::Tone(0),
            over,
        );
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
