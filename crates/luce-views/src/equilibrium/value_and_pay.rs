//! What the principal expects to get and to pay, as two bars divided among the agents.

use luce_digits::{fixed, short, with_currency};
use luce_document::Layer;
use luce_plot::{Axis, Ink};

use super::solved::Solved;
use crate::motion::AxisEnd;
use crate::report::Slot;
use crate::shared::rows::{add_remark, add_stack, figure_of_rows};
use crate::sheet::{FEW, Sheet};

/// Adds the figure if it is asked for. It needs a few agents, each with a value for its success.
pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) {
    const TITLE: &str = "What you get, and what you pay";
    if sheet.agents() > FEW {
        return;
    }
    let value = |i: usize| Some(solved.p()[i] * sheet.scenario.objective.number("value", i)?);
    let Some(values) = (0..sheet.agents()).map(value).collect::<Option<Vec<f64>>>() else {
        return;
    };
    if !sheet.wants_figure(Layer::ValueAndPay, TITLE) {
        return;
    }
    let [gets, pays] = if sheet.options.plain_words {
        ["You get", "You pay"]
    } else {
        ["Value", "Pay"]
    };
    let rows = [(gets, values), (pays, solved.accounts.pay.clone())];
    let totals = rows
        .each_ref()
        .map(|(_, amounts)| amounts.iter().sum::<f64>());
    // The longer bar needs room for its remark.
    let x = Axis::new(
        if sheet.options.plain_words {
            "Dollars in an average contest"
        } else {
            "Expected amount"
        },
        0.0,
        sheet.limit(
            Layer::ValueAndPay,
            AxisEnd::Right,
            1.15 * totals[0].max(totals[1]),
        ),
    );
    let mut figure = figure_of_rows(TITLE, x, &rows.each_ref().map(|(name, _)| (*name).into()));
    figure.columns = vec!["Expected amount".into()];
    for agent in 0..sheet.agents() {
        figure.blocks("", Vec::new(), Ink::hue(agent), None);
        figure.key(&sheet.name(agent));
    }
    for (row, (name, amounts)) in rows.into_iter().enumerate() {
        let amounts: Vec<(usize, f64)> = amounts.into_iter().enumerate().collect();
        add_stack(&mut figure, row, name, &amounts).data = vec![totals[row]];
        let total = if sheet.options.plain_words {
            with_currency(&fixed(totals[row], 2), sheet.currency())
        } else {
            short(totals[row])
        };
        add_remark(&mut figure, row, totals[row], &total);
    }
    let [value, pay] = totals.map(short);
    figure.caption(format!(
        "On average the successes are worth {value} to you, and you pay {pay} for them."
    ));
    sheet.add_figure(Layer::ValueAndPay, Slot::Below, figure);
}
