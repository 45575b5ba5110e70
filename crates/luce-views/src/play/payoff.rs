//! The reader's payoff: its average over the rounds, and its curve against effort.

use luce_digits::{grouped, short};
use luce_document::Layer;
use luce_document::game::Alone;
use luce_plot::{Axis, Figure, Ink, LabelAt, Marker, Point, Size, Style, Vec2, round_up, trace};

use crate::motion::AxisEnd;
use crate::sheet::Sheet;

/// An axis that takes in 0 and the finite `numbers`.
pub fn axis_for(
    sheet: &mut Sheet<'_>,
    figure: Layer,
    label: &str,
    numbers: impl IntoIterator<Item = f64>,
) -> Axis {
    let (mut low, mut high) = (0.0_f64, 0.0_f64);
    for number in numbers.into_iter().filter(|x| x.is_finite()) {
        low = low.min(number);
        high = high.max(number);
    }
    let least_room = 0.1 * (high - low);
    let bottom = -sheet.hold(
        figure,
        AxisEnd::Bottom,
        if low < 0.0 {
            round_up(least_room.max(-1.05 * low))
        } else {
            0.0
        },
    );
    Axis::new(
        label,
        bottom,
        sheet.limit(figure, AxisEnd::Top, high.max(least_room)),
    )
}

fn running_mean(payoffs: impl Iterator<Item = f64>) -> Vec<Point> {
    let mut total = 0.0;
    let mean_so_far = |(round, payoff): (u32, f64)| {
        total += payoff;
        Point::new(round.into(), total / f64::from(round))
    };
    (1..).zip(payoffs).map(mean_so_far).collect()
}

pub fn averages(sheet: &mut Sheet<'_>, alone: &Alone<'_>) -> Figure {
    let (count, ink) = (alone.results.len(), Ink::hue(alone.agent));
    let average = running_mean(alone.results.iter().map(|one| one.pay - one.cost));
    let expected = running_mean(
        alone
            .results
            .iter()
            .map(|one| alone.expected_payoff(one.effort)),
    );
    let x = if count > 50 {
        Axis::log("Rounds played", 1.0, count as f64)
    } else {
        Axis::new("Rounds played", 0.0, count.max(5) as f64)
    };
    let y = axis_for(
        sheet,
        Layer::Averages,
        "Your average payoff",
        average.iter().chain(&expected).map(|at| at.y),
    );
    let mut figure = Figure::new("Your average as the rounds go on", x.of_counts(), y);
    let (latest, theory) = (average[count - 1], expected[count - 1]);
    figure.layer(Layer::Expected, "Expected values");
    figure.curve(
        "Expected",
        Style::dashed(1.8),
        Ink::Text,
        expected,
        LabelAt(0.3),
    );
    figure.layer(Layer::Average, "Your average");
    figure.curve(
        "Your average",
        Style::solid(2.2),
        ink,
        average,
        LabelAt(0.7),
    );
    figure.decorate(Style::Marks(Marker::SmallDot), ink, [latest]);
    let so_far = format!(
        "After {} rounds, your average payoff is {}.",
        grouped(count),
        short(latest.y)
    );
    figure.caption_for(&[Layer::Average], so_far);
    figure.caption_for(
        &[Layer::Expected],
        format!(
            "As luck evens out, it approaches the expected payoff of {}.",
            short(theory.y)
        ),
    );
    figure
}

pub fn curve(sheet: &mut Sheet<'_>, alone: &Alone<'_>) -> Figure {
    let at = |effort: f64| Point::new(effort, alone.expected_payoff(effort));
    let (peak, chosen) = (
        at(alone.equilibrium[alone.agent]),
        at(sheet.options.play.next_effort()),
    );
    // The peak stays legible, however far a steep cost falls beyond it.
    let depth = at(1.0)
        .y
        .max(-3.0 * peak.y.max(0.02 * sheet.scenario.budget));
    let y = axis_for(
        sheet,
        Layer::Payoff,
        "Your expected payoff",
        [depth, chosen.y, 1.25 * peak.y],
    );
    let [bottom, top] = y.range();
    let mut figure = Figure::new(
        "What each effort brings you on average",
        Axis::new("Your effort", 0.0, 1.0),
        y,
    );
    figure.decorate(
        Style::solid(1.0),
        Ink::Grid,
        [Point::ORIGIN, Point::new(1.0, 0.0)],
    );

    // `trace` takes axes that start at 0.
    let height = top - bottom;
    let raised = trace(
        |p| Point::new(p, (at(p).y - bottom).max(-height)),
        Size::new(1.0, height),
    );
    let line = raised
        .into_iter()
        .map(|point| point + Vec2::new(0.0, bottom));
    figure.add(
        "Expected payoff",
        Style::solid(2.6),
        Ink::hue(alone.agent),
        line,
    );
    let [best_effort, best_payoff, own_effort, own_payoff] =
        [peak.x, peak.y, chosen.x, chosen.y].map(short);
    figure.point(
        &format!("Best response, {best_effort}"),
        Marker::Dot,
        peak,
        &[],
    );
    figure.point(
        &format!("Your effort, {own_effort}"),
        Marker::Ring,
        chosen,
        &[],
    );
    figure.caption(format!(
        "The curve peaks at your best response, {best_effort}, which brings {best_payoff} a round. \
         Your effort of {own_effort} brings {own_payoff}."
    ));
    figure
}
