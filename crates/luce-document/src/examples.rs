//! The Examples menu. Each scenario is written as a lesson's step would set it up.

use luce_scenario::json_struct;
use serde::Serialize;
use tsify::Tsify;

use crate::lesson::setup_from_lines;
use crate::{Document, Refusal, Setup, View};

struct Example {
    name: &'static str,
    lines: &'static str,
    /// Two sentences on what the example shows. `tests/examples.test.js` checks what they claim.
    notice: &'static str,
    /// One thing to try.
    task: &'static str,
}

const FIRST_VISIT: &str = "Set: weight 1 = 0.75; weight 2 = 0.25";

pub(crate) const SPONSOR: &str = "A sponsor’s prize, in dollars";

/// The example whose agents are generated, because no line could list them.
const CROWD: &str = "A crowd of 1,000";

const EXAMPLES: &[Example] = &[
    Example {
        name: "Two agents",
        lines: FIRST_VISIT,
        notice: "The dot shows how hard the two agents try, and the star shows the best that any contract can do. \
            These weights favour agent 1, which loses you about 3% of the possible successes.",
        task: "Make the two weights equal, and watch the dot.",
    },
    Example {
        name: "Strict priority",
        lines: "Set: tier 2 = 2",
        notice: "Agent 1 takes the whole prize whenever it succeeds, so it ignores agent 2, and its blue line is upright. \
            Agent 2 still tries a little, because it is paid when it succeeds alone.",
        task: "Raise agent 1’s cost, and see what agent 2 does.",
    },
    Example {
        name: "A wasteful piece rate",
        lines: "Set: contract = piece-rate",
        notice: "Each agent gets half of the budget for a success, so a lone winner leaves the other half unused. \
            The dot lies well inside the black curve, which means that the same budget could get more from both agents.",
        task: "Press “Get more effort from this budget”.",
    },
    Example {
        name: SPONSOR,
        lines: r#"Scenario: {"budget": 150000, "payPrice": 1, "agents": [
            {"name": "University", "cost": {"kind": "power", "scale": 180000}},
            {"name": "Start-up", "cost": {"kind": "power", "scale": 140000}},
            {"name": "Garage", "cost": {"kind": "power", "scale": 400000}}],
            "objective": {"kind": "linear", "values": [150000, 120000, 120000]}}
View: design"#,
        notice: "You pay from your own pocket, and the purple curve shows what you gain with each budget. \
            You have $150,000, but offering more than about $92,000 gains you nothing.",
        task: "Under “Change your goal”, double the garage’s value. Then see how large a prize is enough.",
    },
    Example {
        name: "Three equilibria",
        lines: "Costs: 1.01, 1.01\nSet: exponent = 1.05",
        notice: "These agents react so strongly to each other that their lines cross three times, and each crossing is an equilibrium. \
            In two of them, one agent works hard and the other all but gives up.",
        task: "Click or tap in the figure, to see where the agents drift from there.",
    },
    Example {
        name: "A team that needs everyone",
        lines: r#"Scenario: {"budget": 1,
            "agents": [{"cost": {"kind": "power", "scale": 1.3}}, {"cost": {"kind": "power", "scale": 1.6}}],
            "contract": {"kind": "luce", "weights": [0.65, 0.35]},
            "objective": {"kind": "formula", "formula": "p1*p2"}}"#,
        notice: "You gain only if both agents succeed, so your goal is to make the product of their efforts large. \
            Agent 2 is the weak link, and at the star it works harder than it does now.",
        task: "Drag the dot to the star, and see which agent gets the larger weight.",
    },
    Example {
        name: "Costs of your own",
        lines: r#"Scenario: {"budget": 1, "agents": [
            {"cost": {"kind": "formula", "formula": "p^2/2 + p^4"}},
            {"cost": {"kind": "formula", "formula": "-ln(1-p) - p"}}]}"#,
        notice: "Each agent’s cost is a formula that you can type over. \
            These two costs rise steeply, so neither agent goes past an effort of 0.5, and the black curve is short.",
        task: "Change agent 1’s formula to 0.6p^2.",
    },
    Example {
        name: "Three agents",
        lines: "Costs: 1.3, 1.6, 1.8\nSet: weight 1 = 2; weight 3 = 0.7",
        notice: "Each way of sharing the prize leads to three efforts, which make one point of the curved surface. \
            Its six corners are the six orders of priority: at 1 › 2 › 3, agent 1 is paid first and agent 3 last.",
        task: "Give agent 3 a much larger weight, and follow the dot across the surface.",
    },
    Example {
        name: "Favour the costly agent",
        lines: "Costs: 1.1, 1.1, 10\nView: design",
        notice: "Agent 3’s effort is nine times as costly as the others’, yet the best contract gives it the largest share. \
            The gain over the equal split is tiny, but with only two agents there would be none.",
        task: "Lower agent 3’s cost, and watch its share shrink toward a third.",
    },
    Example {
        name: "Payment risk with ten agents",
        lines: "Costs: 5\nSet: agents = 10; target = 0.2\nView: risk",
        notice: "All three contracts get the same efforts from ten agents, and cost you 2 on average. \
            A shared prize (Luce) never costs more than about 2.2, but a fixed reward per success can cost 10, and a bonus paid only if all succeed can cost millions.",
        task: "Raise all the targets to 0.5, and compare the largest bills again.",
    },
    Example {
        name: CROWD,
        lines: "",
        notice: "A thousand agents, from the cheapest on the left to the costliest on the right, share one prize equally. \
            None has even a 5% chance, yet together they bring about 11 successes.",
        task: "Halve the budget, and see whether the successes halve.",
    },
    Example {
        name: "A prize for a prototype",
        lines: r#"Costs: University = 110, Start-up = 160
Set: budget = 100
Options: {"view": "milestones", "currency": "$"}"#,
        notice: "Each team must build a prototype and then a product, and only products count. \
            Paying only for the finish gets about 12 products in 100 contests, but a prize for prototypes can raise that to 20.",
        task: "Drag the dot to the star. Then make the product easier, and watch the star.",
    },
    Example {
        name: "A class in pairs",
        lines: r#"Costs: 1.5, 1.5
Set: contract = piece-rate
Options: {"view": "play", "play": {"class": []}}"#,
        notice: "Your students are the agents: they play in pairs, and send their efforts through a form. \
            The table under “Rules” tells them what each effort earns on average.",
        task: "Press “Rehearse” to play a round with simulated students.",
    },
];

json_struct! {
    /// The example that a document began as.
    pub struct ChosenExample {
        pub name: String,
        /// Whether the reader has since changed the scenario or the target.
        pub changed: bool,
    }
}

/// What the page says beside an example. The words are about the example's own view.
#[derive(Serialize, Tsify)]
pub struct ExampleCard {
    pub name: &'static str,
    pub view: View,
    pub notice: &'static str,
    pub task: &'static str,
}

/// Returns a card for each example, in the menu's order.
pub fn example_cards() -> Result<Vec<ExampleCard>, Refusal> {
    let card = |&Example {
                    name,
                    lines,
                    notice,
                    task,
                }: &Example| {
        let view = setup_from_lines(lines)?.options.view;
        Ok(ExampleCard {
            name,
            view,
            notice,
            task,
        })
    };
    EXAMPLES.iter().map(card).collect()
}

pub(crate) fn example(name: &str) -> Result<Setup, Refusal> {
    let found = EXAMPLES.iter().find(|example| example.name == name);
    let found = found.ok_or_else(|| Refusal::new("There is no such example"))?;
    let mut setup = setup_from_lines(found.lines)?;
    if name == CROWD {
        setup.generate(1000, 2.0, 20.0)?;
    }
    Ok(setup)
}

impl Document {
    /// What a visitor without a link sees.
    ///
    /// # Panics
    /// Never: its lines are fixed, and a test reads them.
    pub fn first_visit() -> Self {
        setup_from_lines(FIRST_VISIT)
            .expect("the first example is valid")
            .into()
    }
}
