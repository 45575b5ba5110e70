//! Every combination of view, contract, cost kind and team size gives figures with data in them.

use luce::{Contract, StandardCost, StandardObjective};
use luce_figures::{Figure, Layout, Look, Options, frame, rows, svg, tikz};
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
