//! Every combination of view, contract, cost kind and team size gives figures with data in them.

use luce::{Contract, StandardCost, StandardObjective};
use luce_figures::{Figure, Layout, Look, Options, csv, frame, rows, svg, tikz};
use luce_scenario::{Agent, Scenario};

const VIEWS: [&str; 7] = [
    "{}",
    r#"{"view":"design"}"#,
    r#"{"view":"target"}"#,
    r#"{"view":"risk"}"#,
    r#"{"view":"sweep","x":{"quantity":"weight","agent":1}}"#,
    r#"{"view":"sweep","outcome":"weights","x":{"quantity":"value","agent":0}}"#,
    r#"{"view":"sweep","outcome":"value","y":{"quantity":"cost","agent":99}}"#,
];

fn scenarios() -> impl Iterator<Item = Scenario> {
    let costs = [
        StandardCost::quadratic(1.0),
        StandardCost::Power { scale: 1.0, exponent: 1.1 },
        StandardCost::Exponential { scale: 1.0, rate: 3.0 },
        StandardCost::Barrier { scale: 1.0 },
    ];
    let teams = [1, 2, 3, 5].into_iter().flat_map(move |n| costs.map(|cost| (n, cost)));
    teams.enumerate().flat_map(|(turn, (n, cost))| {
        let shares = vec![1.0 / n as f64; n];
        let table = Contract::Table { shares: Contract::equal_split(n).table(n).unwrap() };
        let pool = Contract::BonusPool { shares: shares.clone() };
        [Contract::equal_split(n), Contract::PieceRate { shares }, pool, table].into_iter().zip(turn..).map(
            move |(contract, turn)| {
                let agents =
                    (0..n).map(|i| Agent { name: None, cost: cost.with_scale(1.2 + 0.3 * i as f64) }).collect();
                let mut scenario =
                    Scenario { contract, budget: [1.0, 2.0, 1e-3, 1.0, 40.0][turn % 5], ..Scenario::of(agents) };
                if turn % 3 == 0 {
                    scenario.objective = StandardObjective::AtLeast { k: n.min(2) };
                }
                scenario
            },
        )
    })
}

#[test]
fn no_combination_leaves_an_empty_panel() {
    let look = Look { width: 380.0, height: 320.0, zoom: 1.0, dark: false };
    for scenario in scenarios() {
        for view in VIEWS {
            let options = Options::from_json(view, scenario.agents.len()).unwrap();
            let shown = frame(&scenario, &options, None, 0, &|_| ())
                .unwrap_or_else(|error| panic!("{error}: {view} {scenario:?}"));
            assert_eq!(shown.report.panels.iter().filter(|panel| panel.slot == "main").count(), 1);
            for figure in &shown.figures {
                let figure = Figure::from_bytes(&figure.to_bytes()).unwrap();
                assert!(rows(&figure, 5).len() > 1, "{view} {scenario:?}");
                let layout = Layout::new(&figure, look).filled();
                let exports = tikz(&layout) + &svg(layout);
                assert!(!exports.contains("NaN") && !exports.contains("inf,"), "{view} {scenario:?}");
            }
        }
    }
}

#[test]
fn a_crowd_in_no_order_is_ranked_and_keeps_each_value_with_its_agent() {
    let agent = |i: u32| Agent { name: None, cost: StandardCost::quadratic(2.0 + f64::from(i * 37 % 101)) };
    let values = (0..101).map(|i| 1.0 + f64::from(i % 7)).collect();
    let scenario =
        Scenario { objective: StandardObjective::Linear { values }, ..Scenario::of((0..101).map(agent).collect()) };
    let shown = frame(&scenario, &Options::default(), None, 1, &|_| ()).unwrap();
    let (found, best) = (scenario.equilibria().unwrap(), scenario.optimize().unwrap());
    let table = csv(&shown.figures[0]);
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.len(), 202);
    for (k, row) in rows.iter().enumerate() {
        let i = row[1].trim_start_matches("Agent ").parse::<usize>().unwrap() - 1;
        let p = if k < 101 { &found.equilibria[0].p } else { &best.p };
        assert_eq!(row[2].parse(), Ok((1 + i * 37 % 101) as f64));
        assert_eq!(row[3].parse(), Ok(p[i]));
    }
}
