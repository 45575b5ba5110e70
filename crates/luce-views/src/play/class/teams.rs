//! One round as a card for each team: who succeeded, and how the prize was split.

use std::cmp::Reverse;

use luce_document::game::{Game, Played};
use luce_plot::text::{for_label, grouped, listing, short};
use luce_plot::{Anchor, Figure, Ink, Rect, Style};

use super::contract_name;
use crate::play::round::Scene;
use crate::sheet::FEW;

/// More teams than this are too small to see, and more seats slow to paint.
const MOST_SEATS: usize = 1200;

/// Names and amounts are written on the cards of up to so many seats.
const MOST_LABELLED: usize = 64;

/// The figure's width over its height on a projector, and the same for one seat of a card.
const SCREEN_SHAPE: f64 = 2.0;
const SEAT_SHAPE: f64 = 1.6;

/// Parts of a card: the gap around it, and the height of its prize.
const MARGIN: f64 = 0.07;
const PRIZE_HEIGHT: f64 = 0.46;

fn caption(played: &Played<'_>) -> String {
    let paid = short(played.seats.iter().map(|seat| seat.pay).sum());
    let size = played.record.team_size();
    if let [team] = &played.teams[..] {
        return format!(
            "Of the {}, {} succeeded. Their pay came to {paid} in all.",
            grouped(size),
            grouped(team.successes())
        );
    }
    let count = |test: &dyn Fn(usize) -> bool| {
        played
            .teams
            .iter()
            .filter(|team| test(team.successes()))
            .count()
    };
    let words = match size {
        1 => ["the student succeeded", "", "failed"],
        2 => ["both succeeded", "one succeeded", "neither did"],
        _ => ["all succeeded", "some succeeded", "none did"],
    };
    let counts = [
        count(&|own| own == size),
        count(&|own| own > 0 && own < size),
        count(&|own| own == 0),
    ];
    let parts = words
        .into_iter()
        .zip(counts)
        .filter(|&(_, count)| count > 0);
    let parts = parts.map(|(words, count)| format!("{words} in {}", grouped(count)));
    format!(
        "Of {} teams, {}. Pay came to {paid} in all.",
        grouped(played.teams.len()),
        listing(parts.collect())
    )
}

/// The blocks of all cards, by their ink.
struct Cards<'a> {
    game: &'a Game,
    played: &'a Played<'a>,
    is_labelled: bool,
    /// For each role, or for all as one.
    coloured: Vec<Vec<Rect>>,
    failed: Vec<Rect>,
    kept: Vec<Rect>,
    /// One for each seat, in order.
    seats: Vec<Rect>,
}

impl Cards<'_> {
    fn add(&mut self, figure: &mut Figure, number: usize, card: Rect) {
        let (record, team) = (self.played.record, &self.played.teams[number]);
        let size = record.team_size();
        let divide = card.y0 + PRIZE_HEIGHT * card.height();
        let across = |from: f64, part: f64| {
            (
                card.x0 + from * card.width(),
                card.x0 + (from + part) * card.width(),
            )
        };
        let bar = |from: f64, part: f64| {
            let (x0, x1) = across(from, part);
            Rect {
                x0,
                x1,
                y1: divide,
                ..card
            }
        };
        let (mut filled, mut unpaid) = (0.0, 1.0 - team.shares.iter().sum::<f64>());
        for role in 0..size {
            let (x0, x1) = across(role as f64 / size as f64, 1.0 / size as f64);
            let seat = Rect {
                x0,
                x1,
                y0: divide,
                ..card
            };
            // What is not paid goes where it brings each one's pay under their own name.
            let gap = (role as f64 / size as f64 - filled).min(unpaid);
            if gap > 1e-9 && team.shares[role] > 0.0 {
                self.kept.push(bar(filled, gap));
                (filled, unpaid) = (filled + gap, unpaid - gap);
            }
            let prize = bar(filled, team.shares[role]);
            let colours = self.coloured.len();
            if team.succeeded(role) {
                self.coloured[role % colours].push(seat);
            } else {
                self.failed.push(seat);
            }
            self.coloured[role % colours].extend((team.shares[role] > 0.0).then_some(prize));
            if self.is_labelled {
                let name = for_label(&self.game.seat_name(record, number * size + role));
                let ink = if team.succeeded(role) {
                    Ink::Paper
                } else {
                    Ink::Text
                };
                figure.label(&name, ink, Anchor::Inside(seat)).brief = abridged(&name);
                figure.label(
                    &short(team.shares[role] * record.scenario.budget),
                    Ink::Paper,
                    Anchor::Inside(prize),
                );
            }
            self.seats[number * size + role] = seat;
            filled += team.shares[role];
        }
        self.kept
            .extend((unpaid > 1e-9).then(|| bar(filled, unpaid)));
    }
}

/// A name for a small card: its start, and the number or the initial of its last word.
fn abridged(name: &str) -> String {
    let (first, last) = (
        name.split(' ').next().unwrap_or(name),
        name.rsplit_once(' ').map_or("", |(_, last)| last),
    );
    let start = |letters: usize| {
        if first.chars().count() > letters + 1 {
            format!("{first:.letters$}.")
        } else {
            first.into()
        }
    };
    match last {
        "" => start(7),
        _ if last.trim_matches(['(', ')']).parse::<usize>().is_ok() => {
            format!("{} {last}", start(3))
        }
        _ => format!("{} {last:.1}", start(5)),
    }
}

fn cards(game: &Game, played: &Played<'_>, title: &str) -> Figure {
    let size = played.record.team_size();
    let mut shown: Vec<usize> = (0..played.teams.len().min(MOST_SEATS.div_ceil(size))).collect();
    shown.sort_by_key(|&team| Reverse(played.teams[team].successes()));
    let columns = (shown.len() as f64 * SCREEN_SHAPE / (SEAT_SHAPE * size as f64))
        .sqrt()
        .round()
        .max(1.0) as usize;
    let rows = shown.len().div_ceil(columns);
    let mut figure =
        Figure::without_axes(title, Rect::new(0.0, -(rows as f64), columns as f64, 0.0));
    figure.aspect = None;
    let mut cards = Cards {
        game,
        played,
        is_labelled: shown.len() * size <= MOST_LABELLED,
        coloured: vec![Vec::new(); if size <= FEW { size } else { 1 }],
        failed: Vec::new(),
        kept: Vec::new(),
        seats: vec![Rect::ZERO; shown.len() * size],
    };
    for (index, &team) in shown.iter().enumerate() {
        let (x, y) = ((index % columns) as f64, -((index / columns) as f64));
        let card = Rect::new(x, y - 1.0, x + 1.0, y).inflate(-MARGIN / size as f64, -MARGIN);
        cards.add(&mut figure, team, card);
    }
    for (role, rects) in cards.coloured.into_iter().enumerate() {
        figure.blocks(
            "",
            rects,
            if size <= FEW {
                Ink::hue(role)
            } else {
                Ink::Crowd
            },
            None,
        );
    }
    figure.blocks("", cards.failed, Ink::Wash, None);
    figure.blocks("", cards.kept, Ink::Grid, None);

    figure.columns = ["Team", "Success", "Pay"].map(str::to_owned).into();
    let centres: Vec<_> = cards.seats.iter().map(Rect::center).collect();
    let series = figure.add(
        "This round",
        Style::Regions(cards.seats),
        Ink::Text,
        centres,
    );
    for (seat, own) in played.seats.iter().enumerate().take(shown.len() * size) {
        series.tags.push(game.seat_name(played.record, seat));
        series
            .data
            .extend([(seat / size + 1) as f64, own.succeeded.into(), own.pay]);
    }
    figure.caption("Each card is a team. Colour is success, and the bar under it is the budget: grey is not paid.");
    if shown.len() < played.teams.len() {
        figure.caption(format!(
            "The first {} teams are shown.",
            grouped(shown.len())
        ));
    }
    figure
}

pub fn figure(game: &Game, played: &Played<'_>, number: usize) -> Figure {
    let record = played.record;
    let title = format!("Round {number}: {}", contract_name(record));
    let mut figure = match &played.teams[..] {
        // A bar as long as a stand-in's effort would give the equilibrium away.
        [team] if record.players().count() == record.team_size() => Scene {
            efforts: &team.efforts,
            round: Some(team),
            reader: None,
            name: &|seat| for_label(&game.seat_name(record, seat)),
            budget: record.scenario.budget,
            played: 1.0,
            totals: None,
        }
        .figure(&title),
        _ => cards(game, played, &title),
    };
    figure.caption(caption(played));
    figure
}
