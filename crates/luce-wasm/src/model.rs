//! What JavaScript must know of the model. The build asks once and writes it out as constants, so
//! that none is written in both languages.

use luce_document::{Document, Outcome, Refusal, View};
use luce_plot::{HUES, Ink, color};
use luce_scenario::kinds::{self, Kind, Parameter};
use serde::Serialize;
use strum::VariantArray;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Reply, to_page};

/// What a sweep can plot.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct OutcomeDescription {
    name: Outcome,
    label: &'static str,
    by_agent: bool,
    needs_contract: bool,
}

#[derive(Serialize, Tsify)]
struct KindDescription {
    name: &'static str,
    label: &'static str,
    parameters: Vec<Parameter>,
}

/// A number that a sweep can vary.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Quantity {
    name: &'static str,
    label: &'static str,
    by_agent: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Limits {
    /// The most agents in the package, and the most on the page.
    agents: usize,
    agents_on_page: usize,
    bytes: usize,
    /// Up to this many agents each have sliders and a colour.
    few: usize,
    /// The most teams that a prize's rules can name.
    teams: usize,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Model {
    budget: Parameter,
    pay_price: Parameter,
    costs: Vec<KindDescription>,
    contracts: Vec<KindDescription>,
    objectives: Vec<KindDescription>,
    quantities: Vec<Quantity>,
    views: Vec<View>,
    outcomes: Vec<OutcomeDescription>,
    /// Each with its label.
    unders: Vec<(luce_document::Under, &'static str)>,
    /// The document of a first visit.
    first_visit: String,
    first_effort: f64,
    /// The Milestones view's stages and prize until they are changed, and the most stages that it takes.
    first_stages: Vec<luce_document::milestones::StageOption>,
    first_part: f64,
    most_stages: usize,
    examples: Vec<luce_document::ExampleCard>,
    tour: luce_document::lesson::Listing,
    lessons: Vec<luce_document::lesson::Listing>,
    /// How many of them are the main path.
    main_path: usize,
    /// The headings of an agent table.
    columns: Vec<&'static str>,
    limits: Limits,
    packing: luce_scenario::Packing,
    palette: Vec<(String, [[u8; 3]; 2])>,
}

fn describe<T>(kinds: &[Kind<T>]) -> Vec<KindDescription> {
    kinds
        .iter()
        .map(|kind| KindDescription {
            name: kind.name,
            label: kind.label,
            parameters: kind.parameters.to_vec(),
        })
        .collect()
}

/// The colours that the page shares with the figures, by name: on light paper and on dark.
fn palette() -> Vec<(String, [[u8; 3]; 2])> {
    let roles = [
        ("paper", Ink::Paper),
        ("text", Ink::Text),
        ("muted", Ink::Muted),
        ("accent", Ink::Tone(0)),
        ("alarm", Ink::Alarm),
        ("star", Ink::Star),
    ];
    let agents = (0..HUES).map(|i| (format!("agent-{i}"), Ink::hue(i)));
    let inks = roles
        .map(|(name, ink)| (name.to_owned(), ink))
        .into_iter()
        .chain(agents);
    inks.map(|(name, ink)| (name, [false, true].map(|dark| color(ink, dark))))
        .collect()
}

#[wasm_bindgen(unchecked_return_type = "Model")]
pub fn model() -> Reply {
    kinds::check_names().map_err(Refusal::new)?;
    let quantity = |own: &Parameter| Quantity {
        name: own.quantity,
        label: own.label,
        by_agent: kinds::is_by_agent(own),
    };
    to_page(&Model {
        budget: kinds::BUDGET,
        pay_price: kinds::PAY_PRICE,
        costs: describe(kinds::COSTS),
        contracts: describe(kinds::CONTRACTS),
        objectives: describe(kinds::OBJECTIVES),
        quantities: luce_document::sweep_quantities()
            .into_iter()
            .map(quantity)
            .collect(),
        views: (View::VARIANTS.iter().copied())
            .filter(|&view| view != View::Prize)
            .collect(),
        outcomes: Outcome::VARIANTS
            .iter()
            .map(|&outcome| OutcomeDescription {
                name: outcome,
                label: outcome.label(),
                by_agent: outcome.is_by_agent(),
                needs_contract: outcome.needs_contract(),
            })
            .collect(),
        unders: luce_document::Under::VARIANTS
            .iter()
            .map(|&under| (under, under.label()))
            .collect(),
        first_visit: Document::first_visit().to_json(),
        first_effort: luce_document::game::FIRST_EFFORT,
        first_stages: luce_document::milestones::Milestones::default().stages(),
        first_part: luce_document::milestones::Milestones::default().part(),
        most_stages: luce_document::milestones::MOST_STAGES,
        examples: luce_document::example_cards()?,
        tour: luce_document::lesson::tour(),
        lessons: luce_document::lesson::listed(),
        main_path: luce_document::lesson::MAIN_PATH,
        columns: luce_table::headings(),
        limits: Limits {
            agents: luce::MAX_AGENTS,
            agents_on_page: luce_document::MOST_AGENTS,
            bytes: luce_scenario::MAX_BYTES,
            few: luce_views::FEW,
            teams: luce_views::MOST_TEAMS,
        },
        packing: luce_scenario::packing(),
        palette: palette(),
    })
}
