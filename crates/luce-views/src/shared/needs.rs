//! Two or three agents: a bar for each group, with the pay that it needs and the most that it can be paid.
//!
//! This is the paper's argument as a picture. Efforts are implementable when no bar overflows, and a
//! Luce contract fills the whole team's bar.

use luce_digits::{short, significant};
use luce_document::Layer;
use luce_plot::text::listing;
use luce_plot::{Anchor, Axis, Figure, Ink, Point, Style, Tick, Vec2};

use super::rows::{add_remark, add_stack, bar, figure_of_rows};
use crate::report::Slot;
use crate::sheet::Sheet;

/// A bar this close to its limit, relatively, is full.
const FULL: f64 = 1e-9;

/// The axis runs on past the budget, so that a long bar has room for its remark.
const AXIS_IN_BUDGETS: f64 = 1.25;

/// Lists the groups of two or three agents, from the smallest to the whole team.
fn groups(agents: usize) -> &'static [&'static [usize]] {
    if agents == 2 {
        &[&[0], &[1], &[0, 1]]
    } else {
        &[&[0], &[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]]
    }
}

fn group_name(sheet: &Sheet<'_>, group: &[usize]) -> String {
    match (group, sheet.agents()) {
        ([_, _], 2) => "Both".into(),
        ([_, _, _], _) => "All three".into(),
        (&[first, second], _) => format!("{} +\n{}", sheet.name(first), sheet.name(second)),
        _ => sheet.name(group[0]),
    }
}

/// Shows the part of a bar that is past its limit in red stripes, behind a line at the limit.
fn mark_overflow(figure: &mut Figure, row: usize, need: f64, limit: f64, budget: f64) {
    let (within, past) = (bar(row, 0.0, limit), bar(row, limit, need));
    figure.blocks("", vec![past], Ink::Alarm, Some(Ink::Paper));
    let line = [past.y0 - 0.12, past.y1 + 0.12].map(|y| Point::new(limit, y));
    figure.decorate(Style::solid(2.0), Ink::Text, line);
    // A long bar leaves no room beside it, so its remark goes inside.
    if need < 0.85 * budget {
        let beside = Anchor::Beside {
            at: Point::new(need, past.center().y),
            direction: Vec2::new(1.0, 0.0),
        };
        let remark = format!("{} of {}:\noverflows", short(need), short(limit));
        figure.label(&remark, Ink::Alarm, beside);
    } else {
        figure.label("overflows", Ink::Paper, Anchor::Inside(within));
    }
}

/// Adds the figure for the efforts `p`. Where the layers are chosen one by one, as in a lesson, the
/// grey limits wait for the layer `limits`.
pub fn show(sheet: &mut Sheet<'_>, p: &[f64], slot: Slot) {
    let (budget, groups) = (sheet.scenario.budget, groups(sheet.agents()));
    let has_limits = !sheet.visible.is_chosen || sheet.visible.shows(Layer::Limits);
    let names: Vec<String> = groups
        .iter()
        .map(|group| group_name(sheet, group))
        .collect();
    let marks = [0.0, budget, 0.5 * budget].map(|amount| Tick::new(amount, significant(amount, 6)));
    let x = Axis::new("Expected pay", 0.0, AXIS_IN_BUDGETS * budget).marked(marks);
    let mut figure = figure_of_rows("The pay that each group needs", x, &names);
    figure.columns = vec!["Needs".into(), "Can be paid".into()];

    let need_of = |i: usize| p[i] * sheet.cost(i).marginal(p[i]);
    let limit_of =
        |group: &[usize]| budget * (1.0 - group.iter().map(|&i| 1.0 - p[i]).product::<f64>());
    let has_room = |group: &[usize]| {
        group.iter().map(|&i| need_of(i)).sum::<f64>() < (1.0 - FULL) * limit_of(group)
    };
    // A lesson can ask for each agent's own bar to say whether some full bar holds that agent back.
    let prospect = |group: &[usize]| match group {
        [agent] if sheet.is_asked_for(Layer::Room) => {
            let is_free = (groups.iter()).all(|other| !other.contains(agent) || has_room(other));
            if is_free {
                ", can do more"
            } else {
                ", held back"
            }
        }
        _ => "",
    };
    let mut full_groups = Vec::new();
    let mut overflows = false;
    for (row, &group) in groups.iter().enumerate() {
        let needs: Vec<(usize, f64)> = group.iter().map(|&i| (i, need_of(i))).collect();
        let need: f64 = needs.iter().map(|(_, need)| need).sum();
        let limit = limit_of(group);
        if has_limits {
            figure.blocks("", vec![bar(row, 0.0, limit)], Ink::Grid, None);
            figure.key("The most that it can be paid");
        }
        let name = names[row].replace('\n', " ");
        let series = add_stack(&mut figure, row, "Pay", &needs);
        (series.tags, series.data) = (vec![name.clone()], vec![need, limit]);
        if !has_limits {
            add_remark(&mut figure, row, need, &short(need));
        } else if need > (1.0 + FULL) * limit {
            mark_overflow(&mut figure, row, need, limit, budget);
            overflows = true;
        } else if limit > 0.0 && need >= (1.0 - FULL) * limit {
            add_remark(
                &mut figure,
                row,
                limit,
                &format!("{}: full{}", short(limit), prospect(group)),
            );
            full_groups.push(format!("“{name}”"));
        } else {
            add_remark(
                &mut figure,
                row,
                limit,
                &format!("{} of {}{}", short(need), short(limit), prospect(group)),
            );
        }
    }
    figure.caption(
        "The coloured part of each bar is the pay that a group’s efforts need, on average.",
    );
    if has_limits {
        figure.caption(
            "A group can be rewarded only when one of its members succeeds, so it can be paid at most the budget \
             times the probability of that. This limit is the grey bar.",
        );
        figure.caption(match full_groups.len() {
            _ if overflows => "A bar overflows, so no contract gets these efforts.".into(),
            0 => "No bar is full.".into(),
            1 => format!("The bar of {} is full.", full_groups[0]),
            _ => format!("The bars of {} are full.", listing(full_groups)),
        });
    }
    sheet.add_figure(Layer::Needs, slot, figure);
}
