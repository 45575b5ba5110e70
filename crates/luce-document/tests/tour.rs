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
        .edited(DocumentEdit::Lesson { r#move, kept: None })
        .unwrap()
}

fn card_of(document: &Document) -> Card {
    card(document.lesson.as_ref().unwrap(), &document.setup).unwrap()
}

fn remark_and_hint(document: &Document) -> [String; 2] {
    let card = card_of(document);
    [card.remark, card.hint].map(|text| {
        text.into_iter()
            .flatten()
            .map(|span| span.text)
            .collect::<String>()
    })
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
        let agent = rng.usize(..3);
        ScenarioEdit::Reweigh {
            agent,
            part: f64::from(rng.u32(1..100)) / 100.0,
        }
    } else {
        let (outcome, first) = (rng.usize(..4), rng.u32(..=100));
        let dollars = match (rng.u8(..5), outcome) {
            (0, _) => [first, rng.u32(..=100 - first)],
            (1, 1) => [first, 0],
            (2, 0) => [first / 20, 0],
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
    let is_outside = new.p[0] <= start.p[0] + 1e-9 || new.p[1] <= start.p[1] + 1e-9;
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
        ("Close! But somewhere you", &|| {
            new.for_failing > 0.0 && new.solutions() >= 100.0
        }),
        ("Close! But somewhere a team", &|| {
            new.kept > 0.0 && new.solutions() >= 100.0
        }),
        ("The dot is still", &|| is_outside),
        ("The dot has not", &|| is_outside),
        ("The university works harder", &|| {
            new.p[0] > start.p[0] && new.p[1] < start.p[1]
        }),
        ("The start-up works harder", &|| {
            new.p[0] < start.p[0] && new.p[1] > start.p[1]
        }),
        ("Now both", &|| {
            new.p[0] < start.p[0] && new.p[1] < start.p[1]
        }),
        ("The garage tries harder", &|| {
            new.p[2] > old.p[2] && score_change < 0.0
        }),
        ("You are paying a team", &|| new.for_failing > 0.0),
        ("You now keep", &|| new.kept > 0.0),
        ("You favour the university", &|| !wastes && split < 0.5),
        ("The start-up now has priority", &|| {
            !wastes && split == 1.0 && new.p[0] > 0.0 && new.value < value_at_split(0.8)
        }),
        ("The university now tries too little", &|| {
            !wastes && split > 0.8 && new.value < value_at_split(split - 0.03)
        }),
        ("You now favour the start-up less", &|| {
            !wastes && split > 0.5 && new.value < old.value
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
        ("First let those", &|| new.kept > 0.0),
        ("You waste nothing", &|| {
            !wastes && new.value < value_at_split(0.5)
        }),
        ("When both teams succeed, give them", &|| !wastes),
        ("Only one column", &|| !wastes),
        ("When both teams succeed, give the start-up", &|| !wastes),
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
                // Half of the runs start from the answer, to hear what is said of near misses.
                document = step(number);
                if number == 1 && turn % 24 == 0 {
                    document.setup.scenario = moved(&document, LessonMove::Onward).setup.scenario;
                    document = moved(&document, LessonMove::NoticeAttempt);
                }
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
    // Step 2 is a hunt, and has no goal.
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
    let mut every_counts = step(4).setup.scenario;
    every_counts.objective = step(5).setup.scenario.objective;
    let shares = |scenario: &luce_scenario::Scenario| {
        scenario
            .optimize()
            .unwrap()
            .contract
            .shares(&[true; 3])
            .unwrap()
    };
    let (one, every) = (shares(&step(4).setup.scenario), shares(&every_counts));
    assert!(one[0] > 0.9 && every[2] > every[1] && every[1] > every[0]);
    let profit_at = |budget: f64| {
        let mut screen = step(STEPS);
        screen.setup.scenario.budget = budget;
        Facts::of(&screen).value
    };
    assert!(
        [35.0, 64.0, 67.0, 100.0, 150.0]
            .iter()
            .all(|&other| profit_at(other) < profit_at(65.0))
    );
}

#[test]
fn the_first_goal_is_out_of_reach_while_a_dollar_is_paid_for_failure() {
    for (outcome, shares) in [
        (0, [0.01, 0.0]),
        (0, [0.0, 0.01]),
        (1, [0.99, 0.01]),
        (2, [0.01, 0.99]),
    ] {
        for split in (40..=60).map(|dollars| f64::from(dollars) / 100.0) {
            let mut table = vec![
                vec![0.0; 2],
                vec![1.0, 0.0],
                vec![0.0, 1.0],
                vec![split, 1.0 - split],
            ];
            table[outcome] = shares.to_vec();
            let mut screen = step(1);
            screen.setup.scenario.contract = Contract::Table { shares: table };
            assert!(Facts::of(&screen).solutions() < 113.0);
        }
    }
}

#[test]
fn every_step_starts_with_a_bet_and_then_gives_its_task() {
    for number in 1..=STEPS {
        let (before, after) = (
            step(number),
            moved(&step(number), LessonMove::Guess { choice: 0 }),
        );
        let [before, after] = [card_of(&before), card_of(&after)];
        assert!(before.is_bet && before.task.is_empty() && before.choices.len() > 1);
        assert!(!after.is_bet && !after.task.is_empty() && after.verdict.is_empty());
    }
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
fn the_ending_and_the_poster_have_the_prize_that_the_reader_chose() {
    let edit = ScenarioEdit::Number {
        quantity: "budget".into(),
        agent: 0,
        number: 61.0,
    };
    let reached = moved(&step(STEPS).edited(edit).unwrap(), LessonMove::NoticeTask);
    let recap = moved(&reached, LessonMove::Onward);
    assert_eq!(card_of(&recap).poster[0][1].text, "61");
    assert!(
        card_of(&reached).explanation[0]
            .iter()
            .any(|span| span.text == "61")
    );
}
