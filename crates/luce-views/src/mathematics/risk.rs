//! The mean and the variance of what three contracts pay for the same efforts.

use luce::Payments;

use super::{assumptions, fill, tex};
use crate::sheet::Sheet;

/// Fills the fold for the `payments` that get the efforts `p`.
pub fn of_risk(sheet: &mut Sheet<'_>, p: &[f64], payments: &Payments) {
    fill(sheet, |sheet, page| {
        page.heading("The same mean");
        page.say("Each agent’s first-order condition fixes its reward for success at its marginal cost. So every contract that gets these efforts, and pays nothing for failure, pays the same total X on average (Proposition 1).");
        page.for_each_agent(p.len(), |i| {
            format!(
                r"c_{{{}}}'({}) = {}",
                i + 1,
                tex(p[i]),
                tex(sheet.cost(i).marginal(p[i]))
            )
        });
        page.formula(format!(
            r"X = \sum_i p_i\,c_i'(p_i) = {}",
            tex(payments.piece_rate.mean)
        ));
        page.heading("Different variances");
        page.say(if payments.luce.is_some() {
            "Any such contract’s total is a mean-preserving spread of the Luce contract’s (Theorem 3). Here Q is the probability that all fail."
        } else {
            "Theorem 3 does not apply, because these efforts break a group’s limit at the only budget that a Luce contract could have (Proposition 3)."
        });
        let variances = [
            ("Luce", r"X^2\,Q/(1 - Q)", payments.luce.as_ref()),
            (
                "Piece rate",
                r"\sum_i p_i (1 - p_i)\,c_i'(p_i)^2",
                Some(&payments.piece_rate),
            ),
            (
                "Bonus pool",
                r"X^2\,\bigl(1/\prod_i p_i - 1\bigr)",
                Some(&payments.bonus_pool),
            ),
        ];
        for (name, formula, payment) in variances {
            match payment.map(|payment| payment.variance) {
                Some(variance) if variance.is_finite() => {
                    page.formula(format!(r"\text{{{name}:}}\; {formula} = {}", tex(variance)))
                }
                Some(_) => page.formula(format!(r"\text{{{name}:}}\; {formula} > 10^{{308}}")),
                None => {}
            }
        }
        assumptions(sheet, page, p);
        Ok(())
    });
}
