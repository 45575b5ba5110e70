//! Tables as people save them, and as they get damaged.

use luce_scenario::kinds::COSTS;
use luce_scenario::{Agent, Context, Part, Scenario, Value};
use luce_table::{Mark, read, read_with, write};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const CLEAN: &str = "name,cost,weight\nCafé,1250.5,2\nSouth,0.75,1\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_agents() {
    let clean = read(CLEAN.as_bytes()).unwrap().scenario;
    assert_eq!(
        (clean.agents[0].name.as_deref(), clean.agents[0].scale()),
        (Some("Café"), 1250.5)
    );
    let marked = format!("\u{feff}{CLEAN}");
    let forms: [Vec<u8>; 16] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        b"Name;Cost;Weight\r\nCaf\xe9;1.250,50 \x80;2\r\nSouth;0,75 \x80;1\r\n".into(),
        "Our labs, 2026\n\nWEIGHT,name,cost\n,,\n2,Café,\"$1,250.50\"\n\n1,South,$.75".into(),
        "name\tcost\tweight\rCafé\t1 250,5\t2\rSouth\t0,75\t1\r".into(),
        "sep=;\nname;cost;weight\nCafé;1'250.5;2\nSouth;7.5E-01;1\n".into(),
        format!("{CLEAN}Total,1251.25,3\n").into(),
        format!("{CLEAN}Total cost,1251.25,3\nMedian,625,\n\nMax,1250.5,2\n").into(),
        format!("```csv\n# Saved by a script\n# {CLEAN}```").into(),
        "Costs\nAgent name,Cost (k€),λ\nCafé,1250.5,2\nSouth,0.75,#N/A\n".into(),
        "Agents,cost_usd,Weights,costs\nCafé,1250.5,2,7\nSouth,0.75,-,7\n".into(),
        "\"cost\",\"weight\"\n\"Café\",1250.5,2\n\"South\",0.75,NA\n".into(),
        "| | **Cost** | weight |\n|:-|-:|-:|\n| Café | 1,250.5 | 2 |\n| South | 0.75 | |\n| **Total** | 1,251.25 | |".into(),
        " name | cost | weight\n------+------+---\n Café | 1250.5 | 2\n South | 0.75 | 1\n".into(),
    ];
    for form in forms {
        assert_eq!(
            read(&form).map(|table| table.scenario).as_ref(),
            Ok(&clean),
            "{}",
            String::from_utf8_lossy(&form)
        );
    }
}

#[test]
fn what_is_passed_over_or_assumed_gets_a_notice() {
    assert!(
        read(b"cost,colour\n2,red\n")
            .unwrap()
            .notices
            .concat()
            .contains("colour")
    );
    assert!(
        read(b"name,cost\nCaf\xe9,2\n")
            .unwrap()
            .notices
            .concat()
            .contains("1252")
    );
}

#[test]
fn a_name_that_only_resembles_a_summary_stays_an_agent() {
    let table = read(b"name,cost\nAll Stars,2\nMax,3\nTotal Energies,7\nNA,4\n").unwrap();
    assert_eq!(table.scenario.agents.len(), 4);
    assert!(table.notices.concat().contains("Total Energies"));
}

#[test]
fn a_chosen_mark_settles_only_what_the_table_leaves_open() {
    let cost = |table: &str, mark| {
        read_with(table.as_bytes(), Some(mark))
            .unwrap()
            .scenario
            .agents[0]
            .scale()
    };
    assert_eq!(cost("cost\n1,500", Mark::Point), 1500.0);
    assert_eq!(cost("cost\n1,500", Mark::Comma), 1.5);
    assert_eq!(cost("cost\n1,500\n2,5", Mark::Point), 1.5);
}

#[test]
fn a_refusal_names_the_row_the_column_and_the_cause() {
    let refusals = [
        (
            "name,cost\nA,2\n\nB,much\n",
            ["row 4", "cost", "not a number"],
        ),
        ("name\tcost\nA\t1,500\n", ["row 2", "cost", "1,500"]),
        ("cost,weight\n2,0\n", ["row 2", "weight", "above 0"]),
        ("cost,exponent\n2,1\n", ["row 2", "exponent", "above 1"]),
        ("formula\np^2\n2p\n", ["row 3", "formula", "convex"]),
        ("cost,value\n2,50%\n", ["row 2", "value", "percentage"]),
        ("name,cost\nA,NA\n", ["row 2", "cost", "not a number"]),
        (
            "name,A,B\ncost,2,3\nweight,1,2\n",
            ["row 2", "in columns", "transpose"],
        ),
        ("name,A,B\ncost,2,3\n", ["row 2", "in columns", "transpose"]),
        (
            "{\"budget\": 1,\n\"agents\": [",
            ["table", "JSON", "scenario"],
        ),
    ];
    for (table, parts) in refusals {
        let message = read(table.as_bytes()).unwrap_err().to_string();
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn oversized_tables_are_refused_by_their_limit() {
    assert!(
        read(&vec![b'1'; 17_000_000])
            .unwrap_err()
            .to_string()
            .contains("16 MB")
    );
    assert!(
        read(format!("cost\n{}", "2\n".repeat(100_001)).as_bytes())
            .unwrap_err()
            .to_string()
            .contains("100,000")
    );
    assert!(read(&vec![b','; 2_000_000]).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_written_table_reads_back(rows in prop::collection::vec(("[-=+@'\",; \t\r\n<>&%a-cé1]{1,6}|Total|All|North Total|Budget|---|NA", -300.0..300.0), 1..5)) {
        let agent = |(name, power): (String, f64)| {
            let (kind, shape) = if name.len() % 2 == 0 { ("power", Value::Number(2.0)) } else { ("formula", Value::Text("-ln(1 - p) - p".into())) };
            let kind = COSTS.iter().find(|known| known.name == kind).unwrap();
            let cost = Part::new(kind, vec![Value::Number(10_f64.powf(power)), shape], &Context::default());
            Agent { name: Some(name), cost: cost.unwrap() }
        };
        let scenario = Scenario::of(rows.into_iter().map(agent).collect()).unwrap();
        prop_assert_eq!(read(write(&scenario).unwrap().as_bytes()).map(|table| table.scenario), Ok(scenario));
    }

    #[test]
    fn a_damaged_table_gives_a_valid_scenario_or_a_clear_error(at in 0..CLEAN.len(), cut in 0..50_usize, piece in prop::collection::vec(any::<u8>(), 0..4)) {
        let bytes = CLEAN.as_bytes();
        match read(&[&bytes[..at], &piece, &bytes[bytes.len().min(at + cut)..]].concat()) {
            Ok(table) => prop_assert!(table.scenario.check().is_ok()),
            Err(error) => prop_assert!(!error.path().is_empty() && error.to_string().len() < 500),
        }
    }
}

#[test]
fn a_first_column_of_text_has_the_names_if_no_heading_says_so() {
    let table = luce_table::read(b"Team,Cost,Value\nNorth,2,1\nSouth,3,2\n").unwrap();
    assert_eq!(table.scenario.agents[1].name.as_deref(), Some("South"));
    assert_eq!(table.notices, ["Read \"Team\" as name."]);
}

#[test]
fn a_sponsors_table_is_read_under_any_headings_or_refused_by_its_cell() {
    let read = |text: &str| luce_table::read_teams(text.as_bytes(), Some(Mark::Point));
    for text in [
        "North lab, 90,000, 150,000\nB, 2, 3",
        "Our teams\n\nTeam\tFounded\tWorth\tReward for a 50% chance\nNorth lab\t1999\t150000\t90000",
        "1;North lab;90000;150000\n2;B;2;3",
    ] {
        let scenario = read(text).ok().unwrap().scenario;
        let name = scenario.agents[0].name.as_deref();
        assert_eq!(
            (name, scenario.get("cost", 0), scenario.get("value", 0)),
            (Some("North lab"), Some(9e4), Some(15e4)),
            "{text}"
        );
    }
    for text in [
        "Oslo\tabout 40k\nBern\t60000",
        "Oslo\tTBD\t100000\nBern\t60000\t90000",
    ] {
        assert!(
            read(text)
                .err()
                .unwrap()
                .error
                .to_string()
                .contains("row 1, column B"),
            "{text}"
        );
    }
}
