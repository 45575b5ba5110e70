//! The conditions behind a contest in stages.

use luce::StageEquilibrium;

use super::{fill, sign, tex};
use crate::sheet::{FEW, Sheet};

/// Fills the fold for the equilibrium `now` of the reader's own milestone prize.
pub fn of_stages(sheet: &mut Sheet<'_>, now: &StageEquilibrium) {
    fill(sheet, |sheet, page| {
        let stages = sheet.options.milestones.for_solver();
        page.heading("Each team’s choices, from the last stage back");
        page.say("Let rₖ be a team’s expected pay if it passes exactly k stages, and dₖ the difficulty of stage k. The team picks its chance qₖ of passing so that its marginal cost equals the gain gₖ from passing. With one stage, this is the paper’s equation 2.");
        page.formula(r"d_k\,c'(q_k) = g_k");
        page.formula(r"g_k = r_k - r_{k-1} + q_{k+1}\,g_{k+1} - d_{k+1}\,c(q_{k+1})");
        page.say("These are the numbers under your prize, for up to four teams in their order, where c₁ is the first team’s cost. At a chance of 1, the gain may be larger.");
        let (mut owed, mut nobody_passes) = (0.0, 1.0);
        for (team, (chances, pay)) in now.chances.iter().zip(&now.pay).enumerate() {
            let (cost, mut prospect) = (sheet.cost(team), 0.0);
            for (k, stage) in stages.iter().enumerate().rev() {
                let (step, chance, difficulty) = (
                    pay[k] - if k > 0 { pay[k - 1] } else { 0.0 },
                    chances[k],
                    stage.difficulty[0],
                );
                let (gain, marginal) = (step + prospect, difficulty * cost.marginal(chance));
                let relation = if 0.0 < chance && chance < 1.0 {
                    "="
                } else {
                    sign(marginal, gain)
                };
                if team < FEW / 2 {
                    let [difficulty, chance, step, prospect] =
                        [difficulty, chance, step, prospect].map(tex);
                    page.formula(format!(r"\text{{Stage {}:}}\; {difficulty} \times c_{{{}}}'({chance}) {relation} {step} + {prospect}", k + 1, team + 1));
                }
                prospect = chance * gain - difficulty * cost.cost(chance);
                owed += step * chances[..=k].iter().product::<f64>();
            }
            nobody_passes *= 1.0 - chances[0];
        }
        page.heading("The limits on groups");
        page.say("A group S now holds pairs of a team i and an outcome k, which has the probability pᵢₖ. The group can be paid only when one of its pairs occurs. This is Border’s condition, and with one stage it is the paper’s Proposition 3.");
        page.formula(r"\sum_{(i,k) \in S} p_{ik}\,r_{ik} \le B\,\Bigl(1 - \prod_i \bigl(1 - \sum_{k:\,(i,k) \in S} p_{ik}\bigr)\Bigr)");
        let limit = sheet.scenario.budget * (1.0 - nobody_passes);
        page.formula(format!(
            r"\text{{All pairs:}}\; {} {} {}",
            tex(owed),
            sign(owed, limit),
            tex(limit)
        ));
        page.say("Stages are outside the paper. Its Theorem 1 fails here: the best contract may hold money back from a team that stops halfway.");
        page.heading("The best pay for a milestone");
        page.say("Suppose that there are two stages with quadratic costs, that only finishing counts, that pay is free, and that no team is sure of a stage. Let the last stage cost Cq²/2, and let finishing pay R. If the money for milestones does not run out, the best pay for the milestone is as follows. It is nothing if R/C is ⅔ or more.");
        page.formula(r"R\,\frac{s}{1 + s}, \qquad s = \sqrt{1 - 1.5\,R/C}");
        Ok(())
    });
}
