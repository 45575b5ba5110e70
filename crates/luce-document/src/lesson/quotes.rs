//! The solver's numbers in a lesson's text, such as `{p1}` and `{p1 after}`. Lessons hold their names.

use std::cell::OnceCell;

use luce::{Equilibrium, Error, Optimum, Payment, Payments};
use luce_digits::{fixed, round_to};
use strum::{EnumString, VariantNames};

use crate::Setup;
use crate::game::Alone;
use crate::refusal::suggestion;
use crate::results::{Offers, SuccessPrice, loss, price_gap, shares_if_all_succeed, success_price};

/// The most agents for whom numbers are worked out while the reader waits.
const MOST_AGENTS: usize = 300;

/// A number that a lesson can quote. Per-agent numbers are listed once, under agent 1's name: `p1` also
/// stands for `p2` and `p3`.
#[derive(Clone, Copy, Debug, PartialEq, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum Quantity {
    Budget,
    #[strum(serialize = "cost1")]
    Cost,
    #[strum(serialize = "value1")]
    SuccessValue,
    #[strum(serialize = "target1")]
    Target,
    #[strum(serialize = "split1")]
    Split,
    #[strum(serialize = "reward1")]
    Reward,
    #[strum(serialize = "price1")]
    SuccessPrice,
    #[strum(serialize = "p1")]
    Effort,
    #[strum(serialize = "pay1")]
    Pay,
    #[strum(serialize = "payoff1")]
    Payoff,
    #[strum(serialize = "V")]
    Value,
    Solutions,
    Total,
    SuccessPay,
    FailurePay,
    Kept,
    PriceGap,
    Tries,
    Z,
    Equilibria,
    Best,
    #[strum(serialize = "best-p1")]
    BestEffort,
    #[strum(serialize = "share1")]
    BestShare,
    Score,
    Gain,
    Loss,
    BudgetNeeded,
    LeastBudget,
    #[strum(serialize = "weight1")]
    TargetWeight,
    Mean,
    LuceMax,
    PieceMax,
    PoolMax,
    LuceSd,
    PieceSd,
    PoolSd,
    Finishers,
    Milestone,
    BestMilestone,
    Rounds,
    Average,
    Expected,
}

/// A setup, with its slow results kept for the next quote.
pub struct Solutions<'a> {
    setup: &'a Setup,
    /// How many attempts the reader has made in the step.
    tries: usize,
    equilibrium: OnceCell<Result<Equilibrium, Error>>,
    best: OnceCell<Result<Optimum, Error>>,
}

impl<'a> Solutions<'a> {
    pub fn new(setup: &'a Setup) -> Self {
        Self {
            setup,
            tries: 0,
            equilibrium: OnceCell::new(),
            best: OnceCell::new(),
        }
    }

    pub fn after_tries(self, tries: usize) -> Self {
        Self { tries, ..self }
    }

    fn equilibrium(&self) -> Result<Equilibrium, Error> {
        self.equilibrium
            .get_or_init(|| self.setup.equilibrium())
            .clone()
    }

    fn best(&self) -> Result<Optimum, Error> {
        let scenario = &self.setup.scenario;
        let search = || {
            scenario
                .team()?
                .optimize_without_bound(scenario.budget, scenario.goal())
        };
        self.best.get_or_init(search).clone()
    }
}

/// Which screen a quoted number comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quoted {
    /// `{p1}`: the start of the step, or in a meter, a remark, a hint or a condition, the screen as it is now.
    Usual,
    /// `{p1 start}`: the start of the step.
    Start,
    /// `{p1 change}`: the screen as it is now, minus the reader's attempt before that.
    Change,
    /// `{p1 after}`: the screen on which the reader has done the task, perhaps going further than asked.
    After,
    /// `{p1 answer}`: the screen that the task asks for, whatever the reader did.
    Answer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quote {
    quantity: Quantity,
    pub agent: usize,
    pub screen: Quoted,
    decimals: u8,
    /// Whether it is written as a whole percentage, as `{share1:%}` asks.
    is_percent: bool,
}

impl Quote {
    /// Reads what stands between the braces: a name, then a screen and a format if wanted.
    pub fn parse(text: &str) -> Result<Self, String> {
        Self::read(text).ok_or_else(|| {
            let name = text
                .split([' ', ':'])
                .find(|word| !word.is_empty())
                .unwrap_or("");
            let hint = match suggestion(name, Quantity::VARIANTS.iter().copied()) {
                none if none.is_empty() => format!(
                    " It can quote {}. Write \\{{ for a brace.",
                    Quantity::VARIANTS.join(", ")
                ),
                _ if Self::read(name).is_some() => {
                    format!(" Write it like {{{name}}}, {{{name} after}} or {{{name}:2}}.")
                }
                hint => hint,
            };
            format!("{{{text:.40}}} is not a number that a lesson can quote.{hint}")
        })
    }

    fn read(text: &str) -> Option<Self> {
        let is_percent = text.ends_with(":%");
        let (words, decimals) = match text.split_once(':') {
            Some((words, "%")) => (words, Some(0)),
            Some((words, digit)) => (
                words,
                Some(
                    digit
                        .trim()
                        .parse()
                        .ok()
                        .filter(|&decimals| decimals < 10)?,
                ),
            ),
            None => (text, None),
        };
        let (name, screen) = match words.split_whitespace().collect::<Vec<&str>>()[..] {
            [name] => (name, Quoted::Usual),
            [name, "start"] => (name, Quoted::Start),
            [name, "change"] => (name, Quoted::Change),
            [name, "after"] => (name, Quoted::After),
            [name, "answer"] => (name, Quoted::Answer),
            _ => return None,
        };
        let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let (quantity, agent) = match &name[word.len()..] {
            "" => (word.parse().ok()?, 0),
            number => (
                format!("{word}1").parse().ok()?,
                number.parse::<usize>().ok()?.checked_sub(1)?,
            ),
        };
        let is_count = matches!(
            quantity,
            Quantity::Rounds | Quantity::Equilibria | Quantity::Tries
        );
        let decimals = decimals.unwrap_or(if is_count { 0 } else { 3 });
        Some(Self {
            quantity,
            agent,
            screen,
            decimals,
            is_percent,
        })
    }

    /// Returns the number, or `None` if the solver cannot find it or it does not exist, as for a target out of reach.
    pub fn value(&self, solutions: &Solutions<'_>) -> Option<f64> {
        let agents = solutions.setup.agents();
        if agents > MOST_AGENTS || self.agent >= agents {
            return None;
        }
        self.compute(solutions)
            .ok()
            .flatten()
            .filter(|number| !number.is_nan())
    }

    fn compute(&self, solutions: &Solutions<'_>) -> Result<Option<f64>, Error> {
        let setup = solutions.setup;
        let (scenario, agent) = (&setup.scenario, self.agent);
        let (team, budget) = (scenario.team()?, scenario.budget);
        let accounts = || team.accounts(budget, &scenario.contract, &solutions.equilibrium()?.p);
        let lost = || {
            Ok::<f64, Error>(100.0 * loss(solutions.equilibrium()?.value, solutions.best()?.value))
        };
        let implemented = || team.implement(&setup.target()?.efforts);
        let paid = || -> Result<Payments, Error> { team.payments(&setup.target()?.efforts) };
        let share =
            |contract: &luce::Contract| shares_if_all_succeed(contract).map(|shares| shares[agent]);
        let deviation = |paid: Payment| paid.variance.sqrt();
        Ok(match self.quantity {
            Quantity::Budget => Some(budget),
            Quantity::Cost => Some(scenario.agents[agent].scale()),
            Quantity::SuccessValue => scenario.get("value", agent),
            Quantity::Target => Some(setup.target()?.efforts[agent]),
            Quantity::Split => Some(scenario.contract.shares(&vec![true; setup.agents()])?[agent]),
            Quantity::Reward => Some(accounts()?.reward[agent]),
            Quantity::SuccessPrice => {
                success_price(scenario, &solutions.equilibrium()?.p, agent).map(SuccessPrice::net)
            }
            Quantity::Effort => Some(solutions.equilibrium()?.p[agent]),
            Quantity::Pay => Some(accounts()?.pay[agent]),
            Quantity::Payoff => {
                Some(accounts().map(|accounts| accounts.pay[agent] - accounts.cost[agent])?)
            }
            Quantity::Value => Some(solutions.equilibrium()?.value),
            Quantity::Solutions => Some(100.0 * solutions.equilibrium()?.p.iter().sum::<f64>()),
            Quantity::SuccessPay => Some(Offers::of(scenario)?.for_success),
            Quantity::FailurePay => Some(Offers::of(scenario)?.for_failure),
            Quantity::Kept => Some(Offers::of(scenario)?.kept),
            Quantity::PriceGap => price_gap(scenario, &solutions.equilibrium()?.p),
            Quantity::Tries => Some(solutions.tries as f64),
            Quantity::Total => Some(accounts()?.pay.iter().sum()),
            Quantity::Z => Some(setup.unspent(&solutions.equilibrium()?.p)?),
            Quantity::Equilibria => Some(scenario.equilibria()?.equilibria.len() as f64),
            Quantity::Best => Some(solutions.best()?.value),
            Quantity::BestEffort => Some(solutions.best()?.p[agent]),
            Quantity::BestShare => share(&solutions.best()?.contract),
            Quantity::Score => Some((100.0 - lost()?).max(0.0)),
            Quantity::Gain => {
                let equal_split = luce::Contract::equal_split(setup.agents());
                let floor = team
                    .equilibria(budget, &equal_split, scenario.goal())?
                    .equilibria[0]
                    .value;
                let (value, best) = (solutions.equilibrium()?.value, solutions.best()?.value);
                let part = if loss(value, best) == 0.0 {
                    1.0
                } else if value <= floor {
                    0.0
                } else {
                    (value - floor) / (best - floor)
                };
                Some(100.0 * part)
            }
            Quantity::Loss => Some(lost()?),
            Quantity::BudgetNeeded => Some(implemented()?.luce_budget),
            Quantity::LeastBudget => Some(implemented()?.least_budget),
            Quantity::TargetWeight => implemented()?.contract.as_ref().and_then(share),
            Quantity::Mean => Some(paid()?.piece_rate.mean),
            Quantity::LuceMax => paid()?.luce.map(|luce| luce.max),
            Quantity::PieceMax => Some(paid()?.piece_rate.max),
            Quantity::PoolMax => Some(paid()?.bonus_pool.max),
            Quantity::LuceSd => paid()?.luce.map(deviation),
            Quantity::PieceSd => Some(deviation(paid()?.piece_rate)),
            Quantity::PoolSd => Some(deviation(paid()?.bonus_pool)),
            Quantity::Finishers => Some(
                100.0
                    * setup
                        .under_plain_rule(setup.options.milestones.part())?
                        .p
                        .iter()
                        .sum::<f64>(),
            ),
            Quantity::Milestone => Some(budget * setup.options.milestones.part()),
            Quantity::BestMilestone => {
                Some(budget * crate::milestones::best_of(&setup.plain_rules()?).0)
            }
            Quantity::Rounds => Some(setup.options.play.rounds() as f64),
            Quantity::Average => Alone::new(setup)?.mean(|one| one.pay - one.cost),
            Quantity::Expected => {
                let alone = Alone::new(setup)?;
                alone.mean(|one| alone.expected_payoff(one.effort))
            }
        })
    }

    /// Returns the same quote for another screen.
    pub fn on(self, screen: Quoted) -> Self {
        Self { screen, ..self }
    }

    /// Rounds a number as the quote prints it.
    pub fn rounded(&self, value: f64) -> f64 {
        round_to(
            value,
            if self.is_percent {
                2
            } else {
                self.decimals.into()
            },
        )
    }

    /// Writes a number in the quote's format.
    pub fn text(&self, value: Option<f64>) -> String {
        match value {
            None => "(no number)".into(),
            Some(part) if self.is_percent => format!("{}%", fixed(100.0 * self.rounded(part), 0)),
            Some(value) => fixed(value, self.decimals),
        }
    }
}
