//! One round as a picture: each agent's draw against its effort, and then the budget divided.

use luce_digits::{grouped, share, short};
use luce_document::game::Round;
use luce_plot::{Anchor, Figure, Ink, Marker, Point, Rect, Style, Tick, Vec2, round_up};

use crate::shared::dots::{add_datum, add_dots, figure_of_dots};
use crate::sheet::FEW;

/// Heights from the middle of a row, in rows.
const BAR_TOP: f64 = 0.1;
const BUDGET_TOP: f64 = 0.3;
const NEEDLE_FOOT: f64 = -0.24;
const NEEDLE_HEAD: f64 = 0.33;
const WORDS: f64 = 0.37;

/// The budget's row stands this much further down than another would.
const BUDGET_GAP: f64 = 0.15;

/// The parts of a round's showing by which the draws have landed, and the prize has been divided.
pub const DRAWN: f64 = 0.5;
const DIVIDED: f64 = 0.9;

pub struct Scene<'a> {
    pub efforts: &'a [f64],
    /// The last round, or `None` before any has been played.
    pub round: Option<&'a Round>,
    /// The agent who has a row of its own even in a crowd.
    pub reader: usize,
    pub name: &'a dyn Fn(usize) -> String,
    pub budget: f64,
    /// How much of the round has been shown, from 0 to 1.
    pub played: f64,
    /// The reader's payoff over all rounds, before this one and after it.
    pub totals: [f64; 2],
}

fn bar(y: f64, from: f64, to: f64) -> Rect {
    Rect::new(from, y - BAR_TOP, to, y + BAR_TOP)
}

fn add_rounded(figure: &mut Figure, rect: Rect, ink: Ink) {
    figure.decorate(Style::Rounded(vec![rect]), ink, [rect.center()]);
}

impl Scene<'_> {
    /// The round, once its draws have landed.
    pub fn decided(&self) -> Option<&Round> {
        self.round.filter(|_| self.played >= DRAWN)
    }

    fn has_own_row(&self, agent: usize) -> bool {
        self.efforts.len() <= FEW || agent == self.reader
    }

    fn crowd(&self) -> impl Iterator<Item = usize> {
        (0..self.efforts.len()).filter(|&i| !self.has_own_row(i))
    }

    fn draw_agent(&self, figure: &mut Figure, agent: usize, y: f64) {
        let (name, p) = ((self.name)(agent), self.efforts[agent]);
        let ink = Ink::hue(agent);
        add_dots(figure, y, &name, ink, p, &format!("{}\nchance", share(p)));
        add_datum(figure, "Chance of success", &name, Point::new(p, y), p);
        let Some(round) = self.round else { return };
        // The needle crosses the bar and comes back, slowing until it lands.
        let travelled =
            (2.0 - round.draws[agent]) * (1.0 - (1.0 - (self.played / DRAWN).min(1.0)).powi(2));
        let draw = if self.decided().is_some() {
            round.draws[agent]
        } else {
            1.0 - (1.0 - travelled).abs()
        };
        let (marker, outcome) = if round.succeeded(agent) {
            (Marker::Success, "Success")
        } else {
            (Marker::Failure, "Failure")
        };
        let [foot, head, words] =
            [NEEDLE_FOOT, NEEDLE_HEAD, WORDS].map(|height| Point::new(draw, y + height));
        figure.decorate(Style::solid(2.0), Ink::Text, [foot, head]);
        if self.decided().is_none() {
            return;
        }
        figure.decorate(Style::Marks(marker), ink, [head]);
        add_datum(figure, "Draw", &name, head, draw);
        let direction = Vec2::new(if draw < 0.7 { 4.0 } else { -4.0 }, 0.0);
        figure.label(
            outcome,
            Ink::Text,
            Anchor::Beside {
                at: words,
                direction,
            },
        );
    }

    fn draw_crowd(&self, figure: &mut Figure, y: f64) {
        let count = self.crowd().count();
        let (successes, verb) = match self.decided() {
            Some(round) => (
                self.crowd().filter(|&i| round.succeeded(i)).count() as f64,
                "succeed",
            ),
            None => (
                self.crowd().map(|i| self.efforts[i]).sum(),
                "succeed on average",
            ),
        };
        let part = successes / count as f64;
        let name = "The others";
        add_dots(figure, y, name, Ink::Crowd, part, &share(part));
        let above = Anchor::Beside {
            at: Point::new(0.0, y + WORDS),
            direction: Vec2::new(1.0, 0.0),
        };
        figure.label(
            &format!("{} of {} {verb}", short(successes), grouped(count)),
            Ink::Text,
            above,
        );
        add_datum(figure, "Successes", name, Point::new(part, y), part);
    }

    /// Who gets which part of the budget, with their ink.
    fn division(&self) -> Vec<(String, Ink, f64)> {
        let Some(round) = self.decided() else {
            return vec![("To be won".into(), Ink::Tone(0), 1.0)];
        };
        let listed = (0..self.efforts.len()).filter(|&i| self.has_own_row(i));
        let mut parts: Vec<(String, Ink, f64)> = listed
            .map(|i| ((self.name)(i), Ink::hue(i), round.shares[i]))
            .collect();
        parts.push((
            "The others".into(),
            Ink::Crowd,
            self.crowd().map(|i| round.shares[i]).sum(),
        ));
        parts.push((
            "Kept".into(),
            Ink::Grid,
            1.0 - round.shares.iter().sum::<f64>(),
        ));
        let handed_out = ((self.played - DRAWN) / (DIVIDED - DRAWN)).min(1.0);
        parts
            .iter_mut()
            .for_each(|(_, _, part)| *part *= handed_out);
        parts.push((String::new(), Ink::Tone(0), 1.0 - handed_out));
        parts.retain(|&(_, _, part)| part > 1e-9);
        parts
    }

    fn draw_budget(&self, figure: &mut Figure, y: f64) {
        figure.y.marks.push(Tick::new(y, "The prize"));
        let mut from = 0.0;
        for (who, ink, part) in self.division() {
            let rect = Rect::new(from, y - BUDGET_TOP, from + part, y + BUDGET_TOP);
            add_rounded(figure, rect, ink);
            if who.is_empty() {
                continue;
            }
            let amount = short(part * self.budget);
            let text_ink = if ink == Ink::Grid {
                Ink::Text
            } else {
                Ink::Paper
            };
            figure
                .label(&format!("{who}: {amount}"), text_ink, Anchor::Inside(rect))
                .brief = amount.clone();
            add_datum(figure, "Share of the budget", &who, rect.center(), part);
            from += part;
        }
    }

    /// A bar from the middle, to the right for a gain, on a scale that always has room for it.
    fn draw_total(&self, figure: &mut Figure, y: f64, [before, after]: [f64; 2]) {
        let total = if self.played < DIVIDED { before } else { after };
        let reach = round_up(before.abs().max(after.abs()).max(3.0 * self.budget));
        let end = 0.5 + 0.5 * total / reach;
        figure.y.marks.push(Tick::new(y, "Your total"));
        add_rounded(figure, bar(y, 0.0, 1.0), Ink::Wash);
        let ink = if total < 0.0 {
            Ink::Alarm
        } else {
            Ink::Tone(0)
        };
        add_rounded(figure, bar(y, end.min(0.5), end.max(0.5)), ink);
        figure.decorate(
            Style::solid(1.2),
            Ink::Text,
            [NEEDLE_FOOT, -NEEDLE_FOOT].map(|height| Point::new(0.5, y + height)),
        );
        let above = Anchor::Beside {
            at: Point::new(0.5, y - NEEDLE_FOOT),
            direction: Vec2::new(0.0, 1.0),
        };
        figure.label(
            &format!("Pay minus costs so far: {}", short(total)),
            Ink::Text,
            above,
        );
    }

    pub fn figure(&self, title: &str) -> Figure {
        let listed: Vec<usize> = (0..self.efforts.len())
            .filter(|&i| self.has_own_row(i))
            .collect();
        let has_crowd = self.crowd().next().is_some();
        let rows = (listed.len() + usize::from(has_crowd)) as f64;
        let budget_row = -rows - BUDGET_GAP;
        let spare = if rows == 0.0 { 1.0 } else { 0.0 };
        let last_row = budget_row - (1.0 + BUDGET_GAP);
        let mut figure = figure_of_dots(title, last_row - 0.5 - spare, 0.65 + spare);
        figure.columns = vec!["Part of the whole".into()];
        for (row, &agent) in listed.iter().enumerate() {
            self.draw_agent(&mut figure, agent, -(row as f64));
        }
        if has_crowd {
            self.draw_crowd(&mut figure, 1.0 - rows);
        }
        self.draw_budget(&mut figure, budget_row);
        self.draw_total(&mut figure, last_row, self.totals);
        figure
    }
}
