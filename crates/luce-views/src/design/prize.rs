//! How large a prize? The net value against the budget, where pay has a price.

use luce::{Contract, Error, Optimum};
use luce_digits::{number, rounded};
use luce_document::results::loss;
use luce_document::{Edit, Layer, ScenarioEdit};
use luce_plot::{Axis, Figure, Ink, LabelAt, Marker, Point, Style};

use crate::motion::AxisEnd;
use crate::report::{Block, Slot};
use crate::shared::adopt::adopt;
use crate::shared::branches::stage_steps;
use crate::shared::optimum::is_best;
use crate::shared::unpaid::as_piece_rate;
use crate::sheet::Sheet;

const TITLE: &str = "How large a prize?";

/// The efforts that are best when the budget is no limit, and what they need.
struct Unlimited {
    best: Optimum,
    /// The least budget that implements them.
    enough: f64,
    /// The least budget with which a piece rate does.
    piece_rate: f64,
    expected_pay: f64,
}

impl Unlimited {
    /// Solves the problem with a budget too large to bind. The present budget plays no part in that.
    ///
    /// Returns `None` if the search failed: it did not converge, or `present`, the optimum at the
    /// present budget, shows that it missed something better.
    fn find(sheet: &Sheet<'_>, present: &Optimum) -> Result<Option<Self>, Error> {
        /// Nobody is worth more pay than the whole value, and there are far fewer agents than this.
        const AMPLE: f64 = 1e6;
        /// Two searches for the same optimum agree to this part of its value.
        const AGREEMENT: f64 = 1e-7;
        let (price, objective) = (sheet.scenario.pay_price, sheet.scenario.goal());
        let [half, all] = [0.5, 1.0].map(|p| objective.value(&vec![p; sheet.agents()]));
        let whole_value = all.abs().max(all - half);
        let ample = (AMPLE * whole_value / price).min(1e300 / price.max(1.0));
        let best = match sheet.team.optimize_without_bound(ample, objective) {
            Ok(best) if loss(best.value, present.value) <= AGREEMENT => best,
            _ => return Ok(None),
        };
        let groups = sheet.team.groups(&best.p)?;
        Ok(Some(Self {
            enough: sheet.team.least_budget(&best.p)?,
            piece_rate: (0..best.p.len())
                .map(|i| sheet.cost(i).marginal(best.p[i]))
                .sum(),
            expected_pay: groups.last().map_or(0.0, |everyone| everyone.owed),
            best,
        }))
    }

    fn is_worth_paying(&self) -> bool {
        self.enough > 0.0
    }

    fn advice(&self) -> String {
        if !self.is_worth_paying() {
            return "The search found no prize that brings you more value than it costs.".into();
        }
        let more = if is_best(&self.best) {
            "With a larger one, the best you can do is to leave the extra money unspent"
        } else {
            "The search found no gain from a larger budget"
        };
        format!(
            "A budget of {} is enough. {more}. A piece rate would need {} for the same efforts.",
            number(self.enough),
            number(self.piece_rate)
        )
    }

    fn numbers(&self, sheet: &Sheet<'_>) -> Result<Block, Error> {
        let mut block = Block::new(
            Layer::PrizeNumbers,
            TITLE,
            if sheet.scenario.pay_price == 1.0 {
                "All amounts are in the same money, such as dollars."
            } else {
                "Budgets and pay are money. The net value is in the units of your goal."
            },
        );
        if !self.is_worth_paying() {
            block.text = self.advice();
            return Ok(block);
        }
        block.fact("Budget that is enough", self.enough);
        block.fact("Expected pay at that budget", self.expected_pay);
        block.fact("Net value at that budget", self.best.value);
        block.fact("Budget that a piece rate needs", self.piece_rate);
        let is_in_use = (sheet.scenario.budget / self.enough - 1.0).abs() < 1e-9;
        let contract = match as_piece_rate(sheet, self.enough, &self.best.p) {
            Some(piece_rate) => Some(piece_rate),
            None => sheet.team.reach(self.enough, &self.best.p)?.contract,
        };
        let shares = contract
            .as_ref()
            .and_then(luce_document::results::shares_if_all_succeed);
        if let Some(shares) = shares.filter(|shares| (2..=3).contains(&shares.len()) && !is_in_use)
        {
            let pay = shares.iter().map(|share| share * self.enough);
            block
                .amounts("Pay at that budget if all succeed", pay)
                .texts = luce_digits::Money::new(self.enough, 4).parts(&shares);
        }
        if let Some(contract) = contract.filter(|_| !is_in_use) {
            let label = format!("Use a budget of {}", number(self.enough));
            block.action(&label, adopt(sheet, self.enough, contract, &self.best.p));
        }
        Ok(block)
    }
}

/// The net values of the best contract, the best piece rate and the equal split, at each budget that
/// gives one.
fn curves(sheet: &mut Sheet<'_>, unlimited: &Unlimited, widest: f64) -> [Vec<Point>; 3] {
    let first_steps = if sheet.agents() <= 8 { 14 } else { 6 };
    let steps = stage_steps(sheet, [first_steps, 24, 80], 30);
    // The curves bend most near no budget.
    let mut budgets: Vec<f64> = (0..=steps)
        .map(|step| widest * libm::pow(step as f64 / steps as f64, 1.5).max(1e-4))
        .collect();
    budgets.extend(
        [unlimited.enough, unlimited.piece_rate]
            .iter()
            .filter(|&&budget| 0.0 < budget && budget < widest),
    );
    budgets.sort_by(f64::total_cmp);
    let (team, objective) = (&sheet.team, sheet.scenario.goal());
    let equal_split = Contract::equal_split(sheet.agents());
    let mut curves: [Vec<Point>; 3] = Default::default();
    for (done, &budget) in budgets.iter().enumerate() {
        let unless_past = |need: f64, search: &dyn Fn() -> Result<Optimum, Error>| {
            if budget < need {
                search().map(|best| best.value)
            } else {
                Ok(unlimited.best.value)
            }
        };
        let values = [
            unless_past(unlimited.enough, &|| {
                team.optimize_without_bound(budget, objective)
            }),
            unless_past(unlimited.piece_rate, &|| {
                team.best_piece_rate(budget, objective)
            }),
            team.equilibria(budget, &equal_split, objective)
                .map(|found| found.equilibria[0].value),
        ];
        for (curve, value) in curves.iter_mut().zip(values) {
            curve.extend(
                value
                    .ok()
                    .filter(|value| value.is_finite())
                    .map(|value| Point::new(budget, value)),
            );
        }
        (sheet.request.progress)(done as f64 / budgets.len() as f64);
    }
    curves
}

/// An axis around the best value, with room below for what a poor choice of budget loses.
fn value_axis(sheet: &mut Sheet<'_>, best: f64, curves: &[Vec<Point>; 3]) -> Axis {
    let [bottom, top] = if best > 0.0 {
        [0.0, sheet.limit(Layer::Prize, AxisEnd::Top, 1.05 * best)]
    } else {
        let equal_split = curves[2].iter().map(|at| at.y).fold(0.0, f64::min);
        let depth = sheet.limit(
            Layer::Prize,
            AxisEnd::Bottom,
            if best < 0.0 {
                -3.0 * best
            } else {
                -equal_split
            },
        );
        [-depth, 0.15 * depth]
    };
    Axis::new("Net value, after pay", bottom, top)
}

/// How to ask the question where pay has no price.
pub fn invitation() -> Block {
    let mut block = Block::folded(Layer::PrizeNumbers, TITLE);
    block.text = "At present, paying costs you nothing, so a larger budget is never worse. To find out how large a prize is worth offering, \
        open “Change your goal”, give each success a value in money, and set the price of pay to 1. The example “A sponsor’s prize, in dollars” does that.".into();
    block
}

/// `present` is the optimum at the present budget.
pub fn show(sheet: &mut Sheet<'_>, present: &Optimum) -> Result<(), Error> {
    let Some(unlimited) = Unlimited::find(sheet, present)? else {
        sheet.add_block_on_optimum(Block::new(
            Layer::PrizeNumbers,
            TITLE,
            "The budget that is enough is not known for these agents, because the search for the best contract with an unlimited budget failed. \
             You can still try budgets one at a time, and compare their net values.",
        ));
        return Ok(());
    };
    let budget = sheet.scenario.budget;
    sheet.add_block_on_optimum(unlimited.numbers(sheet)?);
    // A crowd's piece rate needs so much that the rest would not show.
    let wanted = unlimited
        .piece_rate
        .clamp(1.5 * unlimited.enough, 4.0 * unlimited.enough);
    let widest = sheet.limit(
        Layer::Prize,
        AxisEnd::Right,
        if wanted > 0.0 {
            wanted.max(budget.min(2.0 * wanted))
        } else {
            budget
        },
    );
    let curves = curves(sheet, &unlimited, widest);
    let y = value_axis(sheet, unlimited.best.value, &curves);
    let mut figure = Figure::new(TITLE, Axis::new("Budget, B", 0.0, widest), y);

    let [best, piece_rate, equal_split] = curves;
    let now = Point::new(budget, present.value);
    if !sheet.visible.shows(Layer::Optimum) {
        figure.vertical_line("Your budget", budget, LabelAt(0.15));
        // The rest of the curve would give away the budget that is enough.
        let so_far = best.iter().copied().filter(|at| at.x < budget).chain([now]);
        figure.layer(Layer::BestSoFar, "The best contract, up to your budget");
        figure.curve(
            "Best contract",
            Style::solid(3.2),
            Ink::Tone(0),
            so_far.collect(),
            LabelAt(0.6),
        );
        figure.decorate(Style::Marks(Marker::Dot), Ink::Text, [now]);
    }
    figure.layer(Layer::EqualSplit, "The equal split");
    figure.curve(
        "If all of it is shared",
        Style::dashed(1.8),
        Ink::Muted,
        equal_split,
        LabelAt(0.8),
    );
    figure.layer(Layer::PieceRate, "The best piece rate");
    figure.curve(
        "Best piece rate",
        Style::solid(2.4),
        Ink::Tone(1),
        piece_rate,
        LabelAt(0.45),
    );
    figure.layer(Layer::Optimum, "The optimum");
    figure.curve(
        "Best contract",
        Style::solid(3.2),
        Ink::Tone(0),
        best,
        LabelAt(0.92),
    );
    if unlimited.is_worth_paying() {
        let at = Point::new(unlimited.enough, unlimited.best.value);
        figure.point(
            &format!("{} is enough", number(at.x)),
            Marker::Star,
            at,
            &[],
        );
    }
    if budget <= widest && (budget / unlimited.enough - 1.0).abs() > 0.01 {
        figure.point("Your budget", Marker::Dot, now, &[]);
    }
    figure.caption_for(&[Layer::Optimum], unlimited.advice());
    if !is_best(&unlimited.best) {
        figure.caption("The curves show the best contracts that the search found.");
    }
    figure.caption("Click in the figure to set the budget.");
    figure.clickable = true;
    sheet.add_figure(Layer::Prize, Slot::Main, figure);
    Ok(())
}

pub fn click(at: Point) -> Option<Edit> {
    (at.x > 0.0).then(|| {
        ScenarioEdit::Number {
            quantity: "budget".into(),
            agent: 0,
            number: rounded(at.x, 3),
        }
        .into()
    })
}

#[test]
fn the_budget_is_called_unknown_if_the_present_one_beats_the_search() {
    let setup = luce_document::Setup::from_scenario_json(
        r#"{"budget": 1, "payPrice": 1, "agents": [{"cost": {"kind": "power", "scale": 2}}]}"#,
    )
    .unwrap();
    let mut sheet = Sheet::new(&setup, crate::sheet::Request::AT_REST).unwrap();
    let mut present = sheet.optimum().unwrap();
    present.value *= 2.0;
    show(&mut sheet, &present).unwrap();
    let block = &sheet.frame.report.blocks[0];
    assert!(block.text.contains("is not known") && block.facts.is_empty());
    assert_eq!(sheet.next_slot(), Slot::Main);
}
