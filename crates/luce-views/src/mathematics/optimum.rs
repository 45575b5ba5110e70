//! The conditions that the best contract meets.

use luce::Optimum;

use super::{Page, assumptions, fill, first_order_conditions, limits, sign, tex};
use crate::sheet::{FEW, Sheet};

/// The multipliers, and the two sides of each agent's condition.
struct Conditions {
    /// One for each tier, for the limit of that tier together with those before it.
    multipliers: Vec<f64>,
    /// What a little more of each agent's effort brings, and what it takes.
    gains: Vec<f64>,
    prices: Vec<f64>,
}

/// Returns the slope of the pay `p c'(p)` that an agent's effort needs.
fn pay_slope(sheet: &Sheet<'_>, p: &[f64], agent: usize) -> f64 {
    sheet.cost(agent).marginal(p[agent]) * (1.0 + sheet.cost(agent).elasticity(p[agent]))
}

/// Finds each tier's multiplier from the condition of its hardest worker, from the last tier up.
/// The other agents' conditions are then a check. An effort of 1 leaves the multipliers open.
fn conditions(sheet: &Sheet<'_>, best: &Optimum) -> Option<Conditions> {
    let ((_, tiers, reserve), p) = (best.contract.as_luce()?, &best.p);
    let (agents, depth) = (0..p.len(), *tiers.iter().max()?);
    if p.iter().any(|&p| p >= 1.0 - 1e-9) || depth as usize > 4 * FEW {
        return None;
    }
    let mut gains = vec![0.0; p.len()];
    sheet.scenario.goal().value_and_gradient(p, &mut gains);
    let pay_slope = |i: usize| pay_slope(sheet, p, i);
    let mut prices: Vec<f64> = agents
        .clone()
        .map(|i| sheet.scenario.pay_price * pay_slope(i))
        .collect();
    let mut multipliers = vec![0.0; depth as usize];
    for tier in (1..=depth)
        .rev()
        .filter(|&tier| tier < depth || reserve == 0.0)
    {
        let group = agents.clone().filter(|&i| tiers[i] <= tier);
        let all_fail: f64 = group.clone().map(|i| 1.0 - p[i]).product();
        let slope = |i: usize| pay_slope(i) - sheet.scenario.budget * all_fail / (1.0 - p[i]);
        let leader = group
            .clone()
            .filter(|&i| tiers[i] == tier)
            .max_by(|&a, &b| p[a].total_cmp(&p[b]))?;
        let multiplier = (gains[leader] - prices[leader]) / slope(leader);
        group.for_each(|i| prices[i] += multiplier * slope(i));
        multipliers[tier as usize - 1] = multiplier;
    }
    (multipliers.iter().all(|one| one.is_finite())).then_some(Conditions {
        multipliers,
        gains,
        prices,
    })
}

fn write(sheet: &Sheet<'_>, page: &mut Page, best: &Optimum) {
    page.heading("The optimum’s conditions");
    page.say(if sheet.is_priced() {
        "With the price α on pay, some Luce contract with a reserve is best. That goes beyond the paper’s Corollary 2."
    } else {
        "Some Luce contract is best (Corollary 2)."
    });
    page.say(
        "So we maximise V over the efforts that keep within the limits. Let Iₖ be the agents of the first k tiers, \
         μₖ ≥ 0 the multiplier of their limit, and xᵢ = pᵢ cᵢ′(pᵢ) the pay that an effort needs.",
    );
    let price = if sheet.is_priced() {
        r"\alpha\,x_i' + "
    } else {
        ""
    };
    page.formula(format!(
        r"\frac{{\partial V}}{{\partial p_i}} = {price}\sum_{{k:\, i \in I_k}} \mu_k \Bigl(x_i' - B \prod_{{j \in I_k \setminus i}} (1 - p_j)\Bigr)"
    ));
    let Some(Conditions {
        multipliers,
        gains,
        prices,
    }) = conditions(sheet, best)
    else {
        page.say("The multipliers are not worked out where an agent is sure to succeed, where nobody is paid, or where there are very many tiers.");
        return;
    };
    for (tier, &multiplier) in (1..).zip(&multipliers).take(FEW) {
        page.formula(format!(r"\mu_{{{tier}}} = {}", tex(multiplier)));
    }
    page.for_each_agent(gains.len(), |i| {
        let (left, right) = (gains[i], prices[i]);
        // The search knows an optimum's slopes less well than its efforts.
        let relation = if tex(left) == tex(right) || (left / right - 1.0).abs() < 1e-6 {
            "="
        } else {
            sign(left, right)
        };
        let right = match multipliers[..] {
            [only] if only > 0.0 && !sheet.is_priced() => {
                let slope = pay_slope(sheet, &best.p, i);
                format!(
                    r"{} \times ({} - {})",
                    tex(only),
                    tex(slope),
                    tex(slope - right / only)
                )
            }
            _ => tex(right),
        };
        format!(
            r"\partial V / \partial p_{{{}}} = {} {relation} {right}",
            i + 1,
            tex(left)
        )
    });
    page.say(
        "The two sides may differ for an agent who does next to nothing. Every local optimum meets these conditions. \
         The paper does not state them, but solves the problem for two agents with quadratic costs (Proposition 2).",
    );
    page.say(sheet.grounds(best));
}

/// Fills the fold for the best contract.
pub fn of_optimum(sheet: &mut Sheet<'_>, best: &Optimum) {
    if !sheet.visible.shows(luce_document::Layer::Optimum) {
        return;
    }
    fill(sheet, |sheet, page| {
        first_order_conditions(sheet, page, &best.contract, &best.p)?;
        limits::write(sheet, page, &best.p)?;
        write(sheet, page, best);
        assumptions(sheet, page, &best.p);
        Ok(())
    });
}
