//! The tour, played with seeded random contracts: its words are true, and its hints lead to each goal.

use std::collections::BTreeSet;

use fastrand::Rng;
use luce::Contract;
use luce_document::lesson::{Card, LessonMove, card, meter};
use luce_document::{Document, DocumentEdit, ScenarioEdit};

const STEPS: usize = 5;

fn step(number: usize) -> Document {
    Document::from_link(&format!("#lesson=tour&step={number}")).unwrap()
}

fn moved(document: &Document, r#move: LessonMove) -> Document {
    document
        .edited(DocumentEdit::Lesson { r#move, seen: None })
        .unwrap()
}

fn card_of(document: &Document) -> Card {
    card(document.lesson.as_ref().unwrap(), &document.setup).unwrap()
}

fn remark_and_hint(document: &Document) -> [String; 2] {
    let card = card_of(document);
    [card.remark, card.hint].map(|text| text.into_iter().flatten().map(|span| span.text).collect())
}

/// A move of the kind that a reader can make in the step. Many of them waste nothing.
fn random_move(document: &Document, rng: &mut Rng) -> Document {
    let scenario = &document.setup.scenario;
    let edit = if scenario.pay_price > 0.0 {
        let number = f64::from(rng.u32(5..=180));
        ScenarioEdit::Number {
            quantity: "budget".into(),
            agent: 0,
            number,
        }
    } else if scenario.agents.len() == 3 {
        let agents = [[0, 1], [0, 2], [1, 2]][rng.usize(..3)];
        ScenarioEdit::Reweigh {
            agents,
            part: f64::from(rng.u32(1..100)) / 100.0,
        }
    } else {
        let (outcome, first) = (rng.usize(..4), rng.u32(..=100));
        let dollars = match (rng.u8(..5), outcome) {
            (0, _) => [first, rng.u32(..=100 - first)],
            (1, 1) => [first, 0],
            // A drag of a dollar changes the efforts by less than the page shows.
            (1 | 2, 3) => {
                let present = scenario.contract.table(2).unwrap()[3][0];
                let nudged = ((100.0 * present).round() as u32 + 1).min(100);
                [nudged, 100 - nudged]
            }
            (_, 3) => [first, 100 - first],
            _ => [[0, 0], [100, 0], [0, 100]][outcome],
        };
        let shares = dollars.map(|amount| f64::from(amount) / 100.0).to_vec();
        ScenarioEdit::OutcomeShares { outcome, shares }
    };
    moved(&document.edited(edit).unwrap(), LessonMove::NoticeAttempt)
}

/// What can be said of a screen, worked out from its list of outcomes.
struct Facts {
    p: Vec<f64>,
    table: Vec<Vec<f64>>,
    budget: f64,
    for_winning: f64,
    for_failing: f64,
    kept: f64,
    value: f64,
}

impl Facts {
    fn of(document: &Document) -> Self {
        let (scenario, found) = (
            &document.setup.scenario,
            document.setup.equilibrium().unwrap(),
        );
        let table = scenario.contract.table(found.p.len()).unwrap();
        let mut sums = [0.0; 2];
        for (outcome, row) in table.iter().enumerate() {
            for (i, share) in row.iter().enumerate() {
                sums[outcome >> i & 1] += share;
            }
        }
        let unpaid = table[1..].iter().map(|row| 1.0 - row.iter().sum::<f64>());
        let cents = |share: f64| (1e4 * share).round();
        Self {
            p: found.p,
            budget: scenario.budget,
            for_failing: cents(sums[0]),
            for_winning: cents(sums[1]),
            kept: cents(unpaid.sum()),
            value: found.value,
            table,
        }
    }

    fn solutions(&self) -> f64 {
        (100.0 * self.p.iter().sum::<f64>()).round()
    }

    /// How much more one of two teams is paid for winning than for failing, on average.
    fn reward(&self, team: usize) -> f64 {
        let (own, other) = (1 << team, 2 >> team);
        let gain = |outcome: usize| self.table[outcome | own][team] - self.table[outcome][team];
        (1.0 - self.p[1 - team]) * gain(0) + self.p[1 - team] * gain(other)
    }

    /// The pay that two teams with the costs 110 and 160 could still get. It is 0 just on the curve.
    fn room(&self) -> f64 {
        let [p, q] = [self.p[0], self.p[1]];
        100.0 * (1.0 - (1.0 - p) * (1.0 - q)) - 110.0 * p * p - 160.0 * q * q
    }
}

/// Whether a remark or a hint is true of the screen `now`, which followed `before`.
fn is_true(words: &str, number: usize, now: &Document, before: &Document) -> bool {
    let (start, old, new) = (Facts::of(&step(number)), Facts::of(before), Facts::of(now));
    let gain = new.solutions() - old.solutions();
    let score_change = (100.0 * new.value).round() - (100.0 * old.value).round();
    let [first, second] = [0, 1].map(|i| new.p[i] - old.p[i]);
    let (split, wastes) = (new.table[3][1], new.for_failing > 0.0 || new.kept > 0.0);
    let profit_at = |budget: f64| {
        let mut other = now.clone();
        other.setup.scenario.budget = budget;
        Facts::of(&other).value
    };
    let value_at_split = |split: f64| {
        let shares = vec![1.0 - split, split];
        Facts::of(
            &now.edited(ScenarioEdit::OutcomeShares { outcome: 3, shares })
                .unwrap(),
        )
        .value
    };
    let slope = || profit_at(new.budget + 0.5) - profit_at(new.budget - 0.5);
    let claims: &[(&str, &dyn Fn() -> bool)] = &[
        ("Now neither team", &|| {
            new.p == [0.0; 2]
                && new.table[1][0] <= new.table[0][0]
                && new.table[2][1] <= new.table[0][1]
        }),
        ("The university does not try", &|| new.reward(0) <= 1e-12),
        ("The start-up does not try", &|| new.reward(1) <= 1e-12),
        ("Nobody is paid for failure", &|| {
            new.for_failing == 0.0 && new.kept > 0.0
        }),
        ("You offer more", &|| {
            new.for_winning > old.for_winning && gain > 0.0
        }),
        ("You offer less", &|| {
            new.for_winning < old.for_winning && gain < 0.0
        }),
        ("You pay less for", &|| {
            new.for_failing < old.for_failing && gain > 0.0
        }),
        ("You pay more for", &|| {
            new.for_failing > old.for_failing && gain < 0.0
        }),
        ("The university now tries harder", &|| {
            first > 0.0 && second < 0.0
        }),
        ("The start-up now tries", &|| first < 0.0 && second > 0.0),
        ("That got you", &|| gain > 0.0),
        ("That lost you", &|| gain < 0.0),
        ("Your score has not", &|| {
            if number == 1 {
                gain == 0.0
            } else {
                score_change == 0.0
            }
        }),
        ("You pay for failure here", &|| {
            new.for_failing > 0.0 && (new.room() > 1e-9 || new.p.contains(&0.0))
        }),
        ("You keep some money", &|| {
            new.kept > 0.0 && (new.room() > 1e-9 || new.p.contains(&0.0))
        }),
        ("All the money goes", &|| !wastes && new.room().abs() < 1e-9),
        ("You are paying a team", &|| new.for_failing > 0.0),
        ("You now keep", &|| new.kept > 0.0),
        ("You favour the university", &|| !wastes && split < 0.5),
        ("The start-up now has priority", &|| {
            !wastes && split == 1.0 && new.p[0] > 0.0 && new.value < value_at_split(0.8)
        }),
        ("The university now tries too little", &|| {
            !wastes && split > 0.8 && new.value < value_at_split(split - 0.03)
        }),
        ("You favour the start-up", &|| {
            split > 0.5 && new.p[1] > start.p[1] && new.value > start.value
        }),
        ("You treat the teams alike", &|| !wastes && split == 0.5),
        ("The university tries harder", &|| {
            first > 0.0 && score_change > 0.0
        }),
        ("The university tries less", &|| {
            first < 0.0 && score_change < 0.0
        }),
        ("The problem is now solved more", &|| score_change > 0.0),
        ("The problem is now solved less", &|| score_change < 0.0),
        ("You now pay more than", &|| new.value < 0.0),
        ("A prize this large", &|| slope() < 0.0),
        ("A prize this small", &|| slope() > 0.0),
        ("Around here", &|| slope().abs() < 0.1),
        // The hints.
        ("A team works for", &|| new.for_failing > 0.0),
        ("A cross above", &|| new.for_failing > 0.0),
        ("First take away", &|| new.for_failing > 0.0),
        ("Look for grey", &|| new.kept > 0.0),
        ("Give the grey", &|| new.kept > 0.0),
        ("First let the winners", &|| new.kept > 0.0),
        ("You waste nothing", &|| !wastes && split != 0.5),
        ("Only one column", &|| !wastes),
        ("When both teams win, give", &|| !wastes),
        ("Try a smaller", &|| slope() < 0.0),
        ("Try a larger", &|| slope() > 0.0),
    ];
    let always = [
        "You lose only if",
        "Favour the university",
        "Your profit is the gap",
    ];
    match claims.iter().find(|(start, _)| words.starts_with(start)) {
        Some((_, holds)) => holds(),
        None => always.iter().any(|start| words.starts_with(start)),
    }
}

#[test]
fn every_remark_is_true_of_the_contract_on_screen() {
    let mut rng = Rng::with_seed(1);
    for number in 1..=STEPS {
        let (mut document, mut heard) = (step(number), BTreeSet::new());
        for turn in 0..1200 {
            if turn % 12 == 0 {
                document = step(number);
            }
            let next = random_move(&document, &mut rng);
            if next.setup.scenario != document.setup.scenario {
                let [remark, _] = remark_and_hint(&next);
                assert!(
                    is_true(&remark, number, &next, &document),
                    "{remark} {}",
                    next.to_json()
                );
                heard.insert(remark.chars().take(30).collect::<String>());
            }
            document = next;
        }
        let remarks = document.lesson.unwrap().lesson().unwrap().steps[number - 1]
            .remarks
            .len();
        assert_eq!(
            heard.len(),
            remarks,
            "step {number} made only these remarks: {heard:?}"
        );
    }
}

#[test]
fn from_any_contract_the_hints_are_true_and_reach_the_goal() {
    let mut rng = Rng::with_seed(2);
    // Step 2 asks a question, and has no goal.
    for number in [1, 3, 4, 5].into_iter().cycle().take(600) {
        let mut document = step(number);
        for _ in 0..rng.usize(..10) {
            document = random_move(&document, &mut rng);
        }
        for presses in 0.. {
            document = moved(&document, LessonMove::NoticeTask);
            if document.lesson.as_ref().unwrap().revealed {
                break;
            }
            assert!(presses < 9, "{}", document.to_json());
            document = moved(&document, LessonMove::Help);
            let [_, hint] = remark_and_hint(&document);
            assert!(
                hint.is_empty() || is_true(&hint, number, &document, &document),
                "{hint}"
            );
        }
        let meter = meter(document.lesson.as_ref().unwrap(), &document.setup);
        assert!(meter.unwrap().is_reached);
    }
}

#[test]
fn the_numbers_in_the_tours_words_are_the_solvers() {
    let answer = |number| moved(&step(number), LessonMove::Onward);
    let mut fixed_rewards = step(1);
    fixed_rewards.setup.scenario.contract = Contract::PieceRate {
        shares: vec![0.5; 2],
    };
    let solutions =
        [step(1), fixed_rewards, answer(1)].map(|screen| Facts::of(&screen).solutions());
    assert_eq!(solutions, [46.0, 77.0, 113.0]);

    let best = |number| step(number).setup.scenario.optimize().unwrap();
    assert_eq!((100.0 * best(1).value).round(), 113.0);
    let best_split = |value| {
        let mut scenario = step(3).setup.scenario;
        scenario.set("value", 1, value).unwrap();
        scenario
            .optimize()
            .unwrap()
            .contract
            .shares(&[true; 2])
            .unwrap()[1]
    };
    assert!((best_split(200.0) - 0.8).abs() < 0.01 && best_split(400.0) == 1.0);
    let words: String = card_of(&step(STEPS + 1))
        .text
        .into_iter()
        .flatten()
        .map(|span| span.text)
        .collect();
    assert!(
        words.contains("$44.36") && words.contains("$44.6"),
        "{words}"
    );
}

#[test]
fn the_trail_goes_on_into_the_next_step_and_through_a_link_but_is_not_shared() {
    let mut rng = Rng::with_seed(3);
    let tried = random_move(&random_move(&step(1), &mut rng), &mut rng);
    let trail = |document: &Document| document.lesson.as_ref().unwrap().attempts.trail.len();
    assert_eq!(trail(&tried), 3);
    assert_eq!(Document::from_link(&tried.link()).unwrap(), tried);
    assert_eq!(trail(&moved(&tried, LessonMove::Unmark)), 0);
    let onward =
        |document: &Document| moved(&moved(document, LessonMove::Onward), LessonMove::Onward);
    assert_eq!(trail(&onward(&tried)), 3);
    // A third team joins in step 4.
    assert_eq!(trail(&onward(&onward(&onward(&tried)))), 0);
}

#[test]
fn the_poster_and_the_readers_own_design_keep_the_prize_that_they_chose() {
    let edit = ScenarioEdit::Number {
        quantity: "budget".into(),
        agent: 0,
        number: 61.0,
    };
    let reached = moved(&step(STEPS).edited(edit).unwrap(), LessonMove::NoticeTask);
    let recap = moved(&reached, LessonMove::Onward);
    assert_eq!(card_of(&recap).poster[0][1].text, "61");
    let design = moved(&recap, LessonMove::Design);
    assert_eq!(
        (design.lesson, design.setup.scenario),
        (None, reached.setup.scenario)
    );
}
