//! The fold "The mathematics": the conditions behind a figure, first in symbols and then with the screen's numbers.
//!
//! Formulas are TeX, and know agents only by their numbers, so no name of the reader's gets into one.

mod limits;
mod optimum;
mod risk;
mod stages;

use luce::Contract;
use luce_digits::number;
use luce_document::Layer;

use crate::report::Line;
use crate::sheet::{FEW, Sheet};
pub use optimum::of_optimum;
pub use risk::of_risk;
pub use stages::of_stages;

/// Two sides of a condition are equal if they differ by less than this part, which is the solver's own test for a full group.
const EQUAL: f64 = 1e-9;

#[derive(Default)]
struct Page(Vec<Line>);

impl Page {
    fn heading(&mut self, text: &str) {
        self.0.push(Line::Heading(text.into()));
    }

    fn say(&mut self, text: impl Into<String>) {
        self.0.push(Line::Text(text.into()));
    }

    fn formula(&mut self, tex: impl Into<String>) {
        self.0.push(Line::Tex(tex.into()));
    }

    /// Adds a formula for each of the first few agents.
    fn for_each_agent(&mut self, agents: usize, formula: impl Fn(usize) -> String) {
        (0..agents.min(FEW)).for_each(|agent| self.formula(formula(agent)));
        if agents > FEW {
            self.say(format!("These are the first {FEW} agents."));
        }
    }
}

/// Writes a number as the page does, for a formula.
fn tex(x: f64) -> String {
    format!(r"\text{{{}}}", number(x))
}

/// Returns the sign that holds between two numbers.
fn sign(left: f64, right: f64) -> &'static str {
    if (left - right).abs() <= EQUAL * left.abs().min(right.abs()) || left == right {
        "="
    } else if left < right {
        "<"
    } else {
        ">"
    }
}

/// Fills the fold, if it is on. A crowd's waits for the end of a drag.
fn fill(
    sheet: &mut Sheet<'_>,
    write: impl FnOnce(&Sheet<'_>, &mut Page) -> Result<(), luce::Error>,
) {
    if !sheet.offer(Layer::Mathematics, "The mathematics") {
        return;
    }
    let mut page = Page::default();
    if sheet.request.is_dragged && sheet.agents() > FEW {
        page.say("The conditions are written out when you let go.");
    } else if let Err(error) = write(sheet, &mut page) {
        page.say(format!("The rest could not be worked out. {error}."));
    }
    sheet.frame.report.mathematics = page.0;
}

/// Says whether the paper's assumptions hold at the efforts `p`.
fn assumptions(sheet: &Sheet<'_>, page: &mut Page, p: &[f64]) {
    let budget = sheet.scenario.budget;
    let least = (0..sheet.agents())
        .map(|i| sheet.cost(i).marginal(1.0))
        .fold(f64::INFINITY, f64::min);
    page.heading("The paper’s assumptions");
    page.say(if budget < least {
        "Assumption 1 holds: the budget is too small to make any agent sure to succeed."
    } else {
        "This scenario is outside Assumption 1, because the budget could make an agent sure to succeed. The conditions above still hold, but Theorems 1 and 2 and Proposition 2 need not."
    });
    let relation = if budget < least { "<" } else { r"\ge" };
    page.formula(format!(
        r"B = {} {relation} {} = \min_i c_i'(1)",
        tex(budget),
        tex(least)
    ));
    if p.iter().any(|&p| p <= 0.0 || p >= 1.0) {
        page.say("Some effort here is 0 or 1, while Proposition 3 and Theorem 3 are stated for efforts strictly between.");
    }
    if sheet.is_priced() {
        page.say("A price on pay is outside the paper, whose principal has no other use for the budget. It comes from Remark 1 of the authors’ later draft.");
    }
}

fn first_order_conditions(
    sheet: &Sheet<'_>,
    page: &mut Page,
    contract: &Contract,
    p: &[f64],
) -> Result<(), luce::Error> {
    let budget = sheet.scenario.budget;
    let accounts = sheet.team.accounts(budget, contract, p)?;
    page.heading("Each agent’s first-order condition");
    page.say("An agent works until its marginal cost equals what success adds to its expected pay (the paper’s equation 2). Here fᵢ is its share of the budget B. An agent chooses 0 if the right side is not above 0, and 1 if it exceeds every marginal cost.");
    page.formula(r"c_i'(p_i) = B\,\bigl(\mathbb{E}[f_i \mid i \text{ succeeds}] - \mathbb{E}[f_i \mid i \text{ fails}]\bigr)");
    page.for_each_agent(p.len(), |i| {
        let (reward, marginal) = (accounts.reward[i], sheet.cost(i).marginal(p[i]));
        let if_failing = (accounts.pay[i] - p[i] * reward) / budget;
        let if_failing = if if_failing < 1e-12 { 0.0 } else { if_failing };
        let relation = if 0.0 < p[i] && p[i] < 1.0 { "=" } else { sign(marginal, reward) };
        let [effort, marginal, budget, if_succeeding, if_failing] = [p[i], marginal, budget, if_failing + reward / budget, if_failing].map(tex);
        format!(r"c_{{{}}}'({effort}) = {marginal} {relation} {budget} \times ({if_succeeding} - {if_failing})", i + 1)
    });
    Ok(())
}

/// Fills the fold for the equilibrium `p` of the scenario's contract.
pub fn of_equilibrium(sheet: &mut Sheet<'_>, p: &[f64]) {
    fill(sheet, |sheet, page| {
        first_order_conditions(sheet, page, &sheet.scenario.contract, p)?;
        limits::write(sheet, page, p)?;
        assumptions(sheet, page, p);
        Ok(())
    });
}

/// Fills the fold for the target efforts `p`.
pub fn of_target(sheet: &mut Sheet<'_>, p: &[f64]) {
    fill(sheet, |sheet, page| {
        page.heading("Each agent’s first-order condition");
        page.say("An effort needs a reward for success that equals its marginal cost. The agent collects that reward as often as it succeeds, and no contract can pay it less on average (Proposition 1).");
        page.formula(r"x_i = p_i\,c_i'(p_i)");
        page.for_each_agent(p.len(), |i| {
            let reward = sheet.cost(i).marginal(p[i]);
            format!(
                r"x_{{{}}} = {} \times {} = {}",
                i + 1,
                tex(p[i]),
                tex(reward),
                tex(p[i] * reward)
            )
        });
        limits::write(sheet, page, p)?;
        limits::write_luce_budget(sheet, page, p)?;
        assumptions(sheet, page, p);
        Ok(())
    });
}
