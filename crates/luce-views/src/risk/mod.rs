//! The Risk view: the total paid for the same efforts under three contracts.

mod rival;
mod rows;

use luce::{Contract, Error};
use luce_digits::{number, short};
use luce_document::Layer;
use luce_plot::{Axis, Figure, LabelAt, Point, Size, Style, trace};

use crate::motion::AxisEnd;
use crate::report::{Block, Slot};
use crate::shared::{largest, trend, wanted};
use crate::sheet::Sheet;
use rival::{BONUS_POOL, LUCE, PIECE_RATE, Rival};

const ALL: [Layer; 3] = [Layer::Luce, Layer::PieceRate, Layer::BonusPool];

fn numbers(rivals: &[Rival<'_>]) -> Block {
    let mut block = Block::new(
        Layer::Numbers,
        "Total payment",
        "Each contract gets the same efforts, with the smallest budget that its kind allows. The table gives the mean of your total bill, its standard deviation from round to round, and the largest bill possible.",
    );
    block.corner = "Contract".into();
    block.rows = rivals.iter().map(|rival| rival.kind.name.into()).collect();
    block.amounts("Mean", rivals.iter().map(|rival| rival.paid.mean));
    let deviations = block.amounts(
        "Std. dev.",
        rivals.iter().map(|rival| rival.paid.variance.sqrt()),
    );
    deviations.texts = rivals.iter().map(Rival::deviation).collect();
    let largest = block.amounts("Largest", rivals.iter().map(|rival| rival.paid.max));
    largest.texts = rivals.iter().map(|rival| rival.max(number)).collect();
    block
}

/// What the same efforts mean for each agent's own pay.
fn own_risk(sheet: &Sheet<'_>, p: &[f64], piece_rate_budget: f64) -> Result<Block, Error> {
    let rate = |i: usize| sheet.cost(i).marginal(p[i]);
    let shares = (0..p.len()).map(|i| rate(i) / piece_rate_budget).collect();
    let piece_rate =
        sheet
            .team
            .pay_deviations(piece_rate_budget, &Contract::PieceRate { shares }, p)?;
    let mut block = Block::new(
        Layer::OwnRisk,
        "Each agent’s own risk",
        "The last two columns give the standard deviation of each agent’s pay. A piece rate pays a fixed sum for success. Under a Luce contract the sum also depends on who else succeeds, so the agent’s pay varies at least as much.",
    );
    block.amounts("Expected pay", (0..p.len()).map(|i| p[i] * rate(i)));
    let budget = sheet.team.least_budget(p)?;
    if let Some(contract) = sheet.team.reach(budget, p)?.contract {
        block.amounts("Luce", sheet.team.pay_deviations(budget, &contract, p)?);
    }
    block.amounts("Piece rate", piece_rate);
    Ok(block)
}

/// The largest of the payments, leaving out those too remote to leave the rest legible.
fn furthest(rivals: &[Rival<'_>], piece_rate: Rival<'_>) -> f64 {
    let likely_amounts = piece_rate
        .atoms()
        .filter(|atom| atom.chance > 1e-5)
        .map(|atom| atom.amount);
    let likely = likely_amounts.fold(piece_rate.paid.mean, f64::max);
    rivals
        .iter()
        .map(|rival| rival.paid.max)
        .filter(|&max| max < 3.0 * likely)
        .fold(likely, f64::max)
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (efforts, note) = wanted::resolve(sheet)?;
    let paid = sheet.team.payments(&efforts)?;
    let luce = paid.luce.as_ref().map(|paid| Rival { kind: LUCE, paid });
    let piece_rate = Rival {
        kind: PIECE_RATE,
        paid: &paid.piece_rate,
    };
    let bonus_pool = Rival {
        kind: BONUS_POOL,
        paid: &paid.bonus_pool,
    };
    let rivals: Vec<Rival<'_>> = luce.into_iter().chain([piece_rate, bonus_pool]).collect();
    sheet.add_block(numbers(&rivals));
    crate::mathematics::of_risk(sheet, &efforts, &paid);
    sheet.add_block(own_risk(sheet, &efforts, paid.piece_rate.max)?);
    if let Some(note) = note {
        sheet.add_block(note);
    }

    let reach = sheet.limit(
        Layer::Payments,
        AxisEnd::Right,
        furthest(&rivals, piece_rate),
    );
    // A contract that is switched off takes no row, unless all are.
    let mut shown = rivals.clone();
    shown.retain(|rival| sheet.offer(rival.kind.layer, rival.kind.name));
    let shown = if shown.is_empty() { &rivals } else { &shown };
    let (mut payments, mut spread) = (rows::rows(shown, reach), integrals(&rivals, reach));
    let mean = short(paid.piece_rate.mean);
    if let Some(luce) = luce {
        let [luce, piece_rate, bonus_pool] =
            [luce, piece_rate, bonus_pool].map(|rival| rival.max(short));
        let caption = format!(
            "Each row shows the totals that one contract may pay in a round, and how likely each total is. All three contracts pay {mean} on average. \
             The most that they can pay is {luce} for Luce, {piece_rate} for the piece rate and {bonus_pool} for the bonus pool."
        );
        payments.caption_for(&ALL, caption);
        spread.caption_for(&ALL, "The Luce contract’s curve is never above the others, so a principal who dislikes risk prefers it.");
    } else {
        let answer = sheet.team.implement(&efforts)?;
        let mut note = Block::note(format!(
            "The Luce contract is left out here. {} A Luce contract that sometimes keeps a part of that prize does get these efforts, and pays the same on average.",
            wanted::blockage(sheet, &answer),
        ));
        wanted::offer_nearest(sheet, &mut note, &answer, &efforts);
        sheet.add_block(note);
        payments.caption_for(
            &ALL,
            format!(
                "Both contracts pay {mean} on average. The Luce contract is not shown: if it paid out its whole budget, some agent would work harder than you asked."
            ),
        );
    }
    sheet.add_figure(Layer::Payments, Slot::Main, payments);
    sheet.add_figure(Layer::Spread, Slot::Below, spread);
    crowd(sheet);
    sheet.frame.report.target = efforts;
    Ok(())
}

fn integrals(rivals: &[Rival<'_>], reach: f64) -> Figure {
    let y = Axis::new("Money left over, on average", 0.0, reach);
    let mut figure = Figure::new(
        "Which bill is riskier?",
        Axis::new("Money that you set aside", 0.0, reach),
        y,
    );
    for rival in rivals.iter().rev() {
        let shortfall = |amount: f64| {
            rival
                .atoms()
                .map(|atom| atom.chance * (amount - atom.amount).max(0.0))
                .sum()
        };
        let line = trace(
            |part| Point::new(part * reach, shortfall(part * reach)),
            Size::new(reach, reach),
        );
        let (style, label_at) = match rival.kind.layer {
            Layer::Luce => (Style::solid(2.4), 0.3),
            Layer::PieceRate => (Style::solid(2.4), 0.5),
            _ => (Style::dashed(2.4), 0.7),
        };
        figure.layer(rival.kind.layer, rival.kind.name);
        figure.curve(
            &rival.name(rival.is_binned()),
            style,
            rival.kind.ink,
            line,
            LabelAt(label_at),
        );
    }
    figure.caption("Suppose that you set some money aside for the bill. A curve shows how much of it is left over on average, counting 0 when the bill is larger. The bills have the same mean, so a curve is higher only if its bill also overshoots by more. That makes the bill riskier, or in the paper’s words, a mean-preserving spread.");
    figure
}

/// The paper's example: `n` agents like the first, of whom one is expected to succeed.
fn crowd(sheet: &mut Sheet<'_>) {
    let sizes = || (2..=50).map(f64::from);
    let cost = sheet.cost(0);
    let reward = |n: f64| cost.marginal(1.0 / n);
    let chance_of_any = |n: f64| 1.0 - libm::pow(1.0 - 1.0 / n, n);
    let piece_rate: Vec<f64> = sizes().map(|n| n * reward(n)).collect();
    let luce: Vec<f64> = sizes().map(|n| reward(n) / chance_of_any(n)).collect();
    let x = Axis::new("Number of agents, n", 0.0, 50.0).of_counts();
    let y = Axis::new(
        "Largest payment",
        0.0,
        sheet.limit(Layer::Crowd, AxisEnd::Top, 1.1 * largest(&piece_rate)),
    );
    let mut figure = Figure::new("The largest payment in a growing crowd", x, y);
    let name = sheet.name(0);
    figure.caption(format!("Suppose that n agents all have {name}’s cost, and you ask each for an effort of 1/n, so that you expect one success."));
    for (kind, payments) in [(PIECE_RATE, piece_rate), (LUCE, luce)] {
        let line = sizes()
            .zip(&payments)
            .map(|(n, &payment)| Point::new(n, payment))
            .collect();
        figure.layer(kind.layer, kind.name);
        figure.curve(kind.name, Style::solid(2.4), kind.ink, line, LabelAt(0.8));
        figure.caption_for(
            &[kind.layer],
            format!(
                "{}: as n grows, the largest payment {}.",
                kind.name,
                trend(&payments)
            ),
        );
    }
    sheet.add_figure(Layer::Crowd, Slot::Below, figure);
}
