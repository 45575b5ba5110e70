//! Every combination of view, contract, cost kind and team size gives figures with data in them.

use luce::Contract;
use luce_document::{Document, sweep_quantities as quantities};
use luce_plot::{Drawing, Figure, Layout, Look, svg, tikz};
use luce_scenario::Scenario;
use luce_views::{Frame, Motion, Slot};

const VIEWS: [&str; 8] = [
    r#"{"view":"play","play":{"agent":1,"curve":true,"turns":[[0.3,1],[1,70]]}}"#,
    "{}",
    r#"{"view":"design"}"#,
    r#"{"view":"target"}"#,
    r#"{"view":"risk"}"#,
    r#"{"view":"sweep","x":{"quantity":"weight","agent":1}}"#,
    r#"{"view":"sweep","outcome":"weights","x":{"quantity":"value","agent":0}}"#,
    r#"{"view":"sweep","outcome":"value","y":{"quantity":"cost","agent":99}}"#,
];

fn frame(scenario: &Scenario, options: &str, stage: usize) -> Frame {
    let text = format!(
        r#"{{"scenario":{},"options":{options}}}"#,
        serde_json::to_string(scenario).unwrap()
    );
    let document = Document::from_json(&text).unwrap();
    luce_views::frame(&document, &Motion::default(), stage, &|_| ())
        .unwrap_or_else(|error| panic!("{error}: {text}"))
}

fn rows(figure: &Figure, most: usize) -> Vec<Vec<String>> {
    luce_plot::rows(figure, most, str::to_owned, |number| number.to_string())
}

fn team(costs: impl Iterator<Item = String>, rest: &str) -> Scenario {
    let agents: Vec<String> = costs
        .map(|cost| format!(r#"{{"cost":{{{cost}}}}}"#))
        .collect();
    Scenario::from_json(&format!(
        r#"{{"budget":1,"agents":[{}]{rest}}}"#,
        agents.join(",")
    ))
    .unwrap()
}

fn scenarios() -> impl Iterator<Item = Scenario> {
    let costs = [
        r#""power""#,
        r#""power","exponent":1.1"#,
        r#""exponential","rate":3"#,
        r#""barrier""#,
        r#""formula","formula":"p^1.5 + p^4""#,
    ];
    let teams = [1, 2, 3, 5]
        .into_iter()
        .flat_map(move |n| costs.map(|cost| (n, cost)));
    teams.enumerate().flat_map(|(turn, (n, cost))| {
        let shares = vec![1.0 / n as f64; n];
        let table = Contract::Table {
            shares: Contract::equal_split(n).table(n).unwrap(),
        };
        let pool = Contract::BonusPool {
            shares: shares.clone(),
        };
        [
            Contract::equal_split(n),
            Contract::PieceRate { shares },
            pool,
            table,
            Contract::luce(
                vec![1.0; n],
                (1..=n as u32).map(|i| i.div_ceil(2)).collect(),
                0.7,
            ),
        ]
        .into_iter()
        .zip(turn..)
        .map(move |(contract, turn)| {
            let logarithms: Vec<String> = (1..=n).map(|i| format!("ln(p{i})")).collect();
            let objective = match turn % 3 {
                0 => format!(r#","objective":{{"kind":"at-least","k":{}}}"#, n.min(2)),
                1 => format!(
                    r#","objective":{{"kind":"formula","formula":"{}"}}"#,
                    logarithms.join("+")
                ),
                _ => String::new(),
            };
            let costs =
                (0..n).map(|i| format!(r#""kind":{cost},"scale":{}"#, 1.2 + 0.3 * i as f64));
            Scenario {
                contract,
                budget: [1.0, 2.0, 1e-3, 1.0, 40.0, 1.0, 0.5][turn % 7],
                pay_price: [0.0, 0.3, 0.0, 0.0, 2.0][(turn + turn / 5) % 5],
                ..team(costs, &objective)
            }
        })
    })
}

#[test]
fn every_parameter_can_be_swept() {
    let scenario = team(
        [2, 3]
            .map(|scale| format!(r#""kind":"power","scale":{scale}"#))
            .into_iter(),
        "",
    );
    for quantity in quantities().iter().map(|parameter| parameter.quantity) {
        let view = format!(
            r#"{{"view":"sweep","outcome":"value","x":{{"quantity":"{quantity}","agent":0}}}}"#
        );
        let shown = frame(&scenario, &view, 0);
        let curve: Vec<Vec<String>> = rows(&shown.figures[0], 100)
            .into_iter()
            .filter(|row| row[0].ends_with("value"))
            .collect();
        assert!(
            curve.len() > 20 && curve.iter().any(|row| row[2] != curve[0][2]),
            "{quantity}"
        );
        assert!(
            shown
                .report
                .blocks
                .iter()
                .all(|block| !block.text.contains("blank")),
            "{quantity}"
        );
    }
}

#[test]
fn no_combination_leaves_an_empty_panel() {
    let look = Look {
        width: 380.0,
        height: 320.0,
        zoom: 1.0,
        dark: false,
    };
    for scenario in scenarios() {
        for view in VIEWS {
            let shown = frame(&scenario, view, 0);
            assert!(
                !format!("{:?}", shown.report).contains("NaN"),
                "{view} {scenario:?}"
            );
            assert_eq!(
                shown
                    .report
                    .panels
                    .iter()
                    .filter(|panel| panel.slot == Slot::Main)
                    .count(),
                1
            );
            for figure in &shown.figures {
                let figure = Figure::from_bytes(&figure.to_bytes()).unwrap();
                assert!(rows(&figure, 5).len() > 1, "{view} {scenario:?}");
                let drawing = Drawing::new(Layout::new(&figure, look));
                let exports = tikz(&drawing, "#v1=link")
                    + &svg(&drawing)
                        .unwrap_or_else(|error| panic!("{error:?}: {view} {scenario:?}"));
                assert!(
                    !exports.contains("NaN") && !exports.contains("inf,"),
                    "{view} {scenario:?}"
                );
            }
        }
    }
}

#[test]
fn a_crowd_in_no_order_is_ranked_and_keeps_each_value_with_its_agent() {
    let costs = (0..101).map(|i| format!(r#""kind":"power","scale":{}"#, 2 + i * 37 % 101));
    let values: Vec<u32> = (0..101).map(|i| 1 + i % 7).collect();
    let scenario = team(
        costs,
        &format!(r#","objective":{{"kind":"linear","values":{values:?}}}"#),
    );
    let shown = frame(&scenario, "{}", 1);
    let (found, best) = (scenario.equilibria().unwrap(), scenario.optimize().unwrap());
    let rows = rows(&shown.figures[0], usize::MAX).split_off(1);
    assert_eq!(rows.len(), 202);
    for (k, row) in rows.iter().enumerate() {
        let i = row[1]
            .trim_start_matches("Agent ")
            .parse::<usize>()
            .unwrap()
            - 1;
        let p = if k < 101 {
            &found.equilibria[0].p
        } else {
            &best.p
        };
        assert_eq!(row[2].parse(), Ok((1 + i * 37 % 101) as f64));
        assert_eq!(row[3].parse(), Ok(p[i]));
    }
}
