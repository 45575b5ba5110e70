//! The reader's payoff: its average over the rounds, and its curve against effort.

use crate::axis::{Axis, round_up};
use crate::figure::{Figure, Ink, Marker, Point, Style, trace};
use crate::game::Alone;
use crate::text::{grouped, short};
use crate::views::sheet::Sheet;

/// An axis that takes in 0 and the finite `numbers`.
fn span(sheet: &mut Sheet<'_>, label: &str, numbers: impl Iterator<Item = f64>) -> Axis {
    let (low, high) = numbers
        .filter(|x| x.is_finite())
        .fold((0.0_f64, 0.0_f64), |(low, high), x| {
            (low.min(x), high.max(x))
        });
    let least = 0.1 * (high - low);
    let bottom = sheet.hold(if low < 0.0 {
        -round_up(least.max(-1.05 * low))
    } else {
        0.0
    });
    Axis::new(label, bottom, sheet.limit(high.max(least)))
}

pub fn averages(sheet: &mut Sheet<'_>, alone: &Alone<'_>) -> Figure {
    let count = alone.results.len();
    let running = |of: &dyn Fn(&crate::game::Earnings) -> f64| -> Vec<Point> {
        let totals = alone.results.iter().scan(0.0, |total, one| {
            *total += of(one);
            Some(*total)
        });
        (1..)
            .zip(totals)
            .map(|(round, total)| [f64::from(round), total / f64::from(round)])
            .collect()
    };
    let (average, expected) = (
        running(&|one| one.pay - one.cost),
        running(&|one| alone.expected_payoff(one.effort)),
    );
    let mut x = if count > 50 {
        Axis::log("Rounds played", 1.0, count as f64)
    } else {
        Axis::new("Rounds played", 0.0, count.max(5) as f64)
    };
    x.whole = true;
    let y = span(
        sheet,
        "Your average payoff",
        average.iter().chain(&expected).map(|at| at[1]),
    );
    let mut figure = Figure::new("Your average as the rounds go on", x, y);
    let (own, theory) = (average[count - 1], expected[count - 1]);
    figure.layer("expected", "Expected values");
    figure.curve("Expected", Style::Line(1.8, true), Ink::Text, expected, 0.3);
    figure.layer("average", "Your average");
    figure.curve(
        "Your average",
        Style::Line(2.2, false),
        sheet.ink(alone.agent),
        average,
        0.7,
    );
    figure.add(
        "",
        Style::Marks(Marker::Speck),
        sheet.ink(alone.agent),
        vec![own],
    );
    figure.tell(
        &["average"],
        format!(
            "After {} rounds, your pay less cost averages {}.",
            grouped(count),
            short(own[1])
        ),
    );
    figure.tell(
        &["expected"],
        format!("Luck evens out toward the expected {}.", short(theory[1])),
    );
    figure
}

pub fn curve(sheet: &mut Sheet<'_>, alone: &Alone<'_>) -> Figure {
    let (best, own) = (
        alone.equilibrium[alone.agent],
        sheet.options.play.next_effort(),
    );
    let (peak, mine) = (alone.expected_payoff(best), alone.expected_payoff(own));
    // The peak stays legible, however far a steep cost falls beyond it.
    let depth = alone
        .expected_payoff(1.0)
        .max(-3.0 * peak.max(0.02 * sheet.scenario.budget));
    let y = span(
        sheet,
        "Your expected payoff",
        [depth, mine, 1.25 * peak].into_iter(),
    );
    let [bottom, top] = y.range();
    let mut figure = Figure::new(
        "What each effort brings you on average",
        Axis::new("Your effort", 0.0, 1.0),
        y,
    );
    figure.add(
        "",
        Style::Line(1.0, false),
        Ink::Grid,
        vec![[0.0; 2], [1.0, 0.0]],
    );
    let raised = trace(
        &|p| [p, (alone.expected_payoff(p) - bottom).max(bottom - top)],
        [1.0, top - bottom],
    );
    figure.add(
        "Expected payoff",
        Style::Line(2.6, false),
        sheet.ink(alone.agent),
        raised.into_iter().map(|[p, y]| [p, y + bottom]).collect(),
    );
    figure.point(
        &format!("Best response, {}", short(best)),
        Marker::Dot,
        [best, peak],
    );
    figure.point(
        &format!("Your effort, {}", short(own)),
        Marker::Ring,
        [own, mine],
    );
    figure.tell(&[], format!("The curve peaks at your best response, {}, which brings {} a round. Your effort of {} brings {}.", short(best), short(peak), short(own), short(mine)));
    figure
}
