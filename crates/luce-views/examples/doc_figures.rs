//! Exports the figures of docs/results.md, just as the page's own SVG export would.
//!
//! Run `cargo run -p luce-views --example doc_figures` from the repository's root.

use std::error::Error;

use luce_document::Document;
use luce_plot::{Drawing, Layout, Look, svg};
use luce_views::Motion;
use serde_json::{Value, json};

fn agents(costs: &[f64], exponent: f64) -> Value {
    let agent =
        |&scale: &f64| json!({"cost": {"kind": "power", "scale": scale, "exponent": exponent}});
    costs.iter().map(agent).collect()
}

fn export(name: &str, scenario: &Value, options: &Value) -> Result<(), Box<dyn Error>> {
    let text = json!({"scenario": scenario, "options": options}).to_string();
    let document = Document::from_json(&text)?;
    const FINEST_STAGE: usize = 2;
    let frame = luce_views::frame(&document, &Motion::default(), FINEST_STAGE, &|_| ())?;
    let figure = &frame.figures[0];
    let look = Look {
        width: figure.page.width,
        height: figure.page.height,
        zoom: 1.0,
        dark: false,
    };
    let picture =
        svg(&Drawing::new(Layout::new(figure, look))).map_err(|error| format!("{error:?}"))?;
    Ok(std::fs::write(format!("docs/figures/{name}.svg"), picture)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let ladder = json!({"view": "design", "lead": "ladder"});
    let values = |values: &[f64]| json!({"kind": "linear", "values": values});
    export(
        "favour-costly",
        &json!({"budget": 1, "agents": agents(&[1.1, 1.1, 10.0], 2.0)}),
        &json!({"view": "design", "lead": "prices"}),
    )?;
    export(
        "favour-cheap",
        &json!({"budget": 1, "agents": agents(&[1.8, 1.4, 4.0], 2.0), "objective": {"kind": "at-least", "k": 1}}),
        &ladder,
    )?;
    export(
        "reserve",
        &json!({"budget": 1, "agents": agents(&[2.0, 2.0], 2.0)}),
        &json!({"view": "target", "target": [0.5, 0.1], "hidden": ["frontier"]}),
    )?;
    export(
        "prize",
        &json!({"budget": 150, "agents": agents(&[180.0, 140.0, 400.0], 2.0), "payPrice": 1,
            "objective": values(&[150.0, 120.0, 120.0])}),
        &json!({"view": "design"}),
    )?;
    export(
        "value-order",
        &json!({"budget": 1, "agents": agents(&[1.01, 1.01, 100.0], 2.0), "objective": values(&[100.0, 100.0, 99.0])}),
        &ladder,
    )?;
    export(
        "several",
        &json!({"budget": 1, "agents": agents(&[1.01, 1.01], 1.05)}),
        &json!({"only": ["response-1", "response-2", "equilibrium", "several"]}),
    )
}
