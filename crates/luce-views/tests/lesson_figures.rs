//! The figures of our lessons: their axes, and the numbers in the two that carry the arguments.

use luce_document::lesson::{LessonMove, listed};
use luce_document::{Document, DocumentEdit};
use luce_plot::Figure;
use luce_views::{Motion, Slot};

fn main_figure(document: &Document) -> Figure {
    let frame = luce_views::frame(document, &Motion::default(), 0, &|_| ()).unwrap();
    let main = frame
        .report
        .panels
        .iter()
        .position(|panel| panel.slot == Slot::Main);
    frame.figures[main.unwrap()].clone()
}

fn onward(document: &Document) -> Document {
    let edit = DocumentEdit::Lesson {
        r#move: LessonMove::Onward,
        kept: None,
    };
    document.edited(edit).unwrap()
}

fn step(id: &str, number: usize) -> Document {
    Document::from_link(&format!("#lesson={id}&step={number}")).unwrap()
}

/// The data of every series with this name, one after another.
fn data(figure: &Figure, name: &str) -> Vec<f64> {
    let named = figure.series.iter().filter(|series| series.name == name);
    named.flat_map(|series| series.data.clone()).collect()
}

#[test]
fn the_axes_hold_still_from_a_steps_start_to_its_answer() {
    let mut compared = 0;
    for lesson in listed() {
        let steps = step(lesson.id, 1)
            .lesson
            .unwrap()
            .lesson()
            .unwrap()
            .steps
            .len();
        for number in 1..=steps {
            let start = step(lesson.id, number);
            let [before, after] = [&start, &onward(&start)].map(main_figure);
            if before.title == after.title {
                compared += 1;
                assert_eq!(before.x.range(), after.x.range(), "{} {number}", lesson.id);
                // The rows of the Risk view have no scale, and an answer may add some.
                if lesson.id != "risk" {
                    assert_eq!(before.y.range(), after.y.range(), "{} {number}", lesson.id);
                }
            }
        }
    }
    assert!(compared >= 30, "{compared}");
}

#[test]
fn each_groups_bar_agrees_with_listing_the_outcomes() {
    let document = step("groups", 3);
    let (scenario, p) = (
        &document.setup.scenario,
        document.setup.equilibrium().unwrap().p,
    );
    let table = scenario.contract.table(3).unwrap();
    let chance = |outcome: usize| {
        (0..3)
            .map(|i| {
                if outcome >> i & 1 == 1 {
                    p[i]
                } else {
                    1.0 - p[i]
                }
            })
            .product::<f64>()
    };
    let bars = data(&main_figure(&document), "Pay");
    assert_eq!(bars.len(), 14);
    for (bar, group) in bars.chunks(2).zip([1, 2, 4, 3, 5, 6, 7_usize]) {
        let paid = |outcome: usize| {
            (0..3)
                .filter(|i| group >> i & 1 == 1)
                .map(|i| table[outcome][i])
                .sum::<f64>()
        };
        let pay: f64 = (0..8)
            .map(|outcome| 100.0 * chance(outcome) * paid(outcome))
            .sum();
        let limit: f64 = (0..8)
            .filter(|outcome| outcome & group != 0)
            .map(|outcome| 100.0 * chance(outcome))
            .sum();
        assert!(
            (bar[0] - pay).abs() < 1e-9 && (bar[1] - limit).abs() < 1e-9,
            "{group}"
        );
    }
}

#[test]
fn the_prices_have_their_closed_forms_and_are_level_at_the_optimum() {
    let prices = |document: &Document| data(&main_figure(document), "Price");
    let two = prices(&onward(&step("favour", 1)));
    assert!(two.len() == 2 && two.iter().all(|price| (price - 100.0).abs() < 1e-9));

    let three = step("favour", 3);
    let p = three.setup.equilibrium().unwrap().p;
    for (i, price) in prices(&three).into_iter().enumerate() {
        let both_rivals_succeed = p[(i + 1) % 3] * p[(i + 2) % 3];
        assert!((price - (100.0 - 100.0 / 3.0 * both_rivals_succeed)).abs() < 1e-9);
    }

    for mut document in [three, onward(&step("favour", 4))] {
        let scenario = &mut document.setup.scenario;
        scenario.contract = scenario.optimize().unwrap().contract;
        let level = prices(&document);
        assert!(
            level.len() == 3
                && level
                    .iter()
                    .all(|price| (price / level[0] - 1.0).abs() < 1e-7)
        );
    }
}

#[test]
fn the_ends_of_every_tasks_slider_give_numbers_of_a_sensible_size() {
    for lesson in listed() {
        let steps = step(lesson.id, 1)
            .lesson
            .unwrap()
            .lesson()
            .unwrap()
            .steps
            .len();
        for start in (1..=steps).map(|number| step(lesson.id, number)) {
            let aims = start.lesson.as_ref().unwrap().screens().unwrap().aims();
            let ends = aims.iter().flat_map(|&(quantity, aim)| {
                [0.01, 0.1, 0.423, 10.0].map(|factor| (quantity, factor * aim))
            });
            for ((quantity, number), agent) in
                ends.flat_map(|end| (0..3).map(move |agent| (end, agent)))
            {
                let edit = luce_document::ScenarioEdit::Number {
                    quantity: quantity.into(),
                    agent,
                    number,
                };
                let Ok(moved) = start.edited(edit) else {
                    continue;
                };
                let figure = main_figure(&moved);
                let mut numbers = figure.series.iter().flat_map(|series| &series.data);
                assert!(
                    !numbers.any(|number| number.abs() > 1e9),
                    "{}: {quantity} {agent} = {number}",
                    lesson.id
                );
            }
        }
    }
}
