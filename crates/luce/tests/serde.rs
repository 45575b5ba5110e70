//! What the `serde` feature writes, it reads.
#![cfg(feature = "serde")]

use luce::{Contract, StandardCost, StandardObjective, Team};
use serde_json::{from_str, to_string};

#[test]
fn a_scenario_reads_with_its_defaults_and_its_results_read_back() {
    let costs: Vec<StandardCost> =
        from_str(r#"[{"kind":"power","scale":2},{"kind":"barrier","scale":3}]"#).unwrap();
    assert_eq!(
        costs,
        [
            StandardCost::quadratic(2.0),
            StandardCost::Barrier { scale: 3.0 }
        ]
    );
    let contract: Contract = from_str(r#"{"kind":"luce","weights":[1,1]}"#).unwrap();
    assert_eq!(contract, Contract::equal_split(2));
    let objective: StandardObjective = from_str(r#"{"kind":"at-least","k":2}"#).unwrap();
    let team = Team::new(&costs).unwrap();
    let results = (
        team.optimize(1.0, &objective).unwrap(),
        team.equilibria(1.0, &contract, &objective).unwrap(),
        team.payments(&[0.4, 0.2]).unwrap(),
        team.accounts(1.0, &contract, &[0.4, 0.2]).unwrap(),
        team.groups(&[0.4, 0.2]).unwrap(),
    );
    assert_eq!(results, from_str(&to_string(&results).unwrap()).unwrap());
    assert!(from_str::<StandardCost>(r#"{"kind":"barrier","scale":3,"rate":1}"#).is_err());
}
