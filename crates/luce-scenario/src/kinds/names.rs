//! Checks that each number of a scenario has a name of its own.
//!
//! Edits, sweeps, lessons and tables find a number by its `quantity` alone. Two costs may share a name,
//! since an agent has only one cost. A cost and an objective may not, since a scenario has both.

use super::{BUDGET, CONTRACTS, COSTS, Kind, OBJECTIVES, PAY_PRICE};

/// A name, and the part of a scenario that uses it.
type Use = (&'static str, &'static str);

/// Names that belong to no kind's parameter.
const TAKEN: [Use; 7] = [
    (BUDGET.quantity, "the scenario"),
    (PAY_PRICE.quantity, "the scenario"),
    ("name", "a column of agent tables"),
    ("kind", "a column of agent tables"),
    ("agents", "a lesson's Set line"),
    ("contract", "a lesson's Set line"),
    ("target", "a lesson's Set line"),
];

fn uses<Model>(kinds: &[Kind<Model>], part: &'static str) -> Vec<Use> {
    let parameters = kinds.iter().flat_map(|kind| kind.parameters);
    let numbers = parameters.filter(|parameter| parameter.is_numeric());
    numbers.map(|number| (number.quantity, part)).collect()
}

fn check(uses: &[Use]) -> Result<(), String> {
    for (name, part) in uses {
        if let Some((_, other)) = uses
            .iter()
            .find(|other| other.0 == *name && other.1 != *part)
        {
            return Err(format!(
                "Both {part} and {other} use the name “{name}”. Give the new parameter another key."
            ));
        }
    }
    Ok(())
}

/// Fails with advice for the developer if two parts of a scenario use one name. The build calls this.
pub fn check_names() -> Result<(), String> {
    let all = [
        uses(COSTS, "a cost"),
        uses(CONTRACTS, "a contract"),
        uses(OBJECTIVES, "an objective"),
        TAKEN.to_vec(),
    ];
    check(&all.concat())
}

#[test]
fn no_name_is_used_twice() {
    assert_eq!(check_names(), Ok(()));
}

#[test]
fn a_cost_cannot_take_the_name_of_an_objectives_number() {
    let all = [vec![("k", "a cost")], uses(OBJECTIVES, "an objective")];
    let advice = check(&all.concat()).unwrap_err();
    assert!(advice.starts_with("Both a cost and an objective use the name “k”"));
}
