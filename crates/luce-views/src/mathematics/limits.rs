//! The limits on what each group of agents can be paid.

use luce::Error;

use super::{Page, sign, tex};
use crate::sheet::{FEW, Sheet};

/// With up to this many agents, every group is listed.
const MOST_WITH_ALL_GROUPS: usize = 3;

/// A group, with the pay that its efforts need and the probability that some member succeeds.
struct Limit {
    /// The group in TeX.
    name: String,
    owed: f64,
    chance: f64,
}

fn set_of(members: &[usize]) -> String {
    if members.len() > FEW {
        return format!(r"\text{{{} agents}}", members.len());
    }
    let mut members = members.to_vec();
    members.sort_unstable();
    let numbers: Vec<String> = members.iter().map(|i| (i + 1).to_string()).collect();
    format!(r"\{{{}\}}", numbers.join(","))
}

fn all_groups(sheet: &Sheet<'_>, p: &[f64]) -> Vec<Limit> {
    let mut sets: Vec<usize> = (1..1 << p.len()).collect();
    sets.sort_unstable_by_key(|&set| (set.count_ones(), set));
    let limit = |set: usize| {
        let members: Vec<usize> = (0..p.len()).filter(|i| set >> i & 1 == 1).collect();
        Limit {
            name: set_of(&members),
            owed: members
                .iter()
                .map(|&i| p[i] * sheet.cost(i).marginal(p[i]))
                .sum(),
            chance: -members
                .iter()
                .map(|&i| (-p[i]).ln_1p())
                .sum::<f64>()
                .exp_m1(),
        }
    };
    sets.into_iter().map(limit).collect()
}

/// Lists the groups that the agents form as they join in the order of their rewards. A crowd has only
/// the first few, the one that needs the largest budget, and everyone.
fn nested_groups(sheet: &Sheet<'_>, p: &[f64]) -> Result<Vec<Limit>, Error> {
    let groups = sheet.team.groups(p)?;
    let order: Vec<usize> = groups.iter().map(|group| group.agent).collect();
    let neediest = (0..groups.len()).max_by(|&a, &b| {
        groups[a]
            .least_budget()
            .total_cmp(&groups[b].least_budget())
    });
    let shown =
        (0..groups.len()).filter(|&k| k < FEW || k + 1 == groups.len() || Some(k) == neediest);
    let limit = |k: usize| Limit {
        name: set_of(&order[..=k]),
        owed: groups[k].owed,
        chance: groups[k].chance,
    };
    Ok(shown.map(limit).collect())
}

pub(super) fn write(sheet: &Sheet<'_>, page: &mut Page, p: &[f64]) -> Result<(), Error> {
    page.heading("The limits on groups");
    page.say("A group I can be rewarded only when one of its members succeeds. So the pay that its efforts need has a limit (Proposition 3).");
    page.formula(r"\sum_{i \in I} p_i\,c_i'(p_i) \le B\,\Bigl(1 - \prod_{i \in I} (1 - p_i)\Bigr)");
    let limits = if p.len() <= MOST_WITH_ALL_GROUPS {
        all_groups(sheet, p)
    } else {
        page.say("It is enough to test the groups that form as the agents join in the order of their marginal costs, from the highest.");
        if p.len() > FEW {
            page.say(
                "Only the smallest of those groups, the neediest and the whole team are listed.",
            );
        }
        nested_groups(sheet, p)?
    };
    let (mut last, mut is_broken) = ("", false);
    for Limit { name, owed, chance } in limits {
        let limit = sheet.scenario.budget * chance;
        last = sign(owed, limit);
        is_broken |= last == ">";
        let verdict = match last {
            "=" => "met exactly",
            "<" if tex(owed) == tex(limit) => "a trace of room",
            "<" => "room to spare",
            _ => "broken",
        };
        page.formula(format!(
            r"{name}\colon\; {} {last} {} \quad \text{{{verdict}}}",
            tex(owed),
            tex(limit)
        ));
    }
    page.say(match last {
        _ if is_broken => "A limit is broken, so no contract with this budget gets these efforts.",
        _ if !sheet.team.is_small_budget(sheet.scenario.budget) => "No limit is broken. With a budget this large, the limits do not tell whether the efforts are on the maximal frontier.",
        "=" => "The limit for everyone is met exactly, so its slack, the paper’s z(p), is 0. These efforts are on the maximal frontier (Corollary 1 and Theorem 1).",
        _ => "The limit for everyone has room to spare, so its slack, the paper’s z(p), is above 0. Some contract gets more from one agent and no less from any (Theorem 1).",
    });
    Ok(())
}

pub(super) fn write_luce_budget(
    sheet: &Sheet<'_>,
    page: &mut Page,
    p: &[f64],
) -> Result<(), Error> {
    let (groups, answer) = (sheet.team.groups(p)?, sheet.team.implement(p)?);
    let everyone = groups[groups.len() - 1];
    page.heading("The budget of a Luce contract");
    page.say("The paper’s Luce contracts pay out everything whenever someone succeeds, so only one budget can fit the target (Proposition 3).");
    page.formula(format!(
        r"B^* = \frac{{\sum_i x_i}}{{1 - \prod_i (1 - p_i)}} = \frac{{{}}}{{{}}} = {}",
        tex(everyone.owed),
        tex(everyone.chance),
        tex(answer.luce_budget)
    ));
    if answer.contract.is_some() {
        page.say("With that budget no group’s limit is broken, so such a contract exists.");
        return Ok(());
    }
    page.say("With that budget, this group’s limit is broken. So a contract for the target must keep some money back, as a reserve does.");
    let neediest = nested_groups(sheet, p)?
        .into_iter()
        .max_by(|a, b| (a.owed / a.chance).total_cmp(&(b.owed / b.chance)));
    if let Some(Limit { name, owed, chance }) = neediest {
        page.formula(format!(
            r"{name}\colon\; {} > {} \times {}",
            tex(owed),
            tex(answer.luce_budget),
            tex(chance)
        ));
    }
    Ok(())
}
