//! The proof that weights can reach any target, as an animation.
//!
//! The efforts are held at the target, and the principal shares the prize with the weight 1. In each round,
//! every agent's weight is multiplied by the pay that it needs over the pay that it gets. The weights only
//! rise, and nobody is ever overpaid. docs/results.md has the proof.

use luce::{Contract, Error};
use luce_digits::significant;
use luce_document::Layer;
use luce_plot::{Axis, Ink};

use crate::report::Slot;
use crate::shared::largest;
use crate::shared::rows::{add_remark, add_stack, bar, figure_of_rows};
use crate::sheet::Sheet;

/// The climb ends once every agent has this part of the pay that it needs, or after so many rounds.
const ENOUGH: f64 = 0.999;
const MOST_ROUNDS: usize = 400;

/// Returns the weights of each round, from the first.
fn rounds(
    needs: &[f64],
    first: Vec<f64>,
    pay: impl Fn(&[f64]) -> Result<Vec<f64>, Error>,
) -> Result<Vec<Vec<f64>>, Error> {
    let (mut all, mut weights) = (Vec::new(), first);
    while all.len() < MOST_ROUNDS {
        let paid = pay(&weights)?;
        let next: Vec<f64> = (0..needs.len())
            .map(|i| weights[i] * needs[i] / paid[i])
            .collect();
        all.push(std::mem::replace(&mut weights, next));
        let is_paid = (0..needs.len()).all(|i| paid[i] >= ENOUGH * needs[i]);
        // The weights for a target that is out of reach grow without limit.
        if is_paid
            || !weights
                .iter()
                .all(|weight| (1e-100..1e100).contains(weight))
        {
            break;
        }
    }
    Ok(all)
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (target, budget) = (sheet.setup.target()?.efforts, sheet.scenario.budget);
    let agents = 0..target.len();
    let rewards: Vec<f64> = agents
        .clone()
        .map(|i| sheet.cost(i).marginal(target[i]))
        .collect();
    let needs: Vec<f64> = agents.clone().map(|i| target[i] * rewards[i]).collect();
    let pay = |weights: &[f64]| {
        let contract = Contract::luce(weights.to_vec(), vec![1; weights.len()], 1.0);
        Ok(sheet.team.accounts(budget, &contract, &target)?.pay)
    };
    let rounds = rounds(
        &needs,
        rewards.iter().map(|reward| reward / budget).collect(),
        pay,
    )?;
    // The early rounds change the most, so they get most of the time.
    let place = (rounds.len() as f64).powf(sheet.request.played) - 1.0;
    let [earlier, later] =
        [place.floor(), place.ceil()].map(|round| &rounds[(round as usize).min(rounds.len() - 1)]);
    let weights: Vec<f64> = agents
        .clone()
        .map(|i| earlier[i] + place.fract() * (later[i] - earlier[i]))
        .collect();
    let paid = pay(&weights)?;

    let names: Vec<String> = agents.clone().map(|i| sheet.name(i)).collect();
    let x = Axis::new("Expected pay", 0.0, 1.5 * largest(&needs));
    let mut figure = figure_of_rows("The weights climb until everyone is paid enough", x, &names);
    figure.columns = ["Gets", "Needs", "Weight"].map(str::to_owned).to_vec();
    for i in agents {
        figure.blocks("", vec![bar(i, 0.0, needs[i])], Ink::Grid, None);
        figure.key("The pay that its target needs");
        let series = add_stack(&mut figure, i, "Pay", &[(i, paid[i])]);
        (series.tags, series.data) = (vec![names[i].clone()], vec![paid[i], needs[i], weights[i]]);
        let [gets, wants, weight] =
            [paid[i], needs[i], weights[i]].map(|number| significant(number, 2));
        add_remark(
            &mut figure,
            i,
            needs[i],
            &format!("{gets} of {wants}\nweight {weight}"),
        );
    }
    sheet.add_figure(Layer::Climb, Slot::Main, figure);
    Ok(())
}
