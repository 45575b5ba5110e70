//! Each kind's description against what it builds.

use luce::Cost;
use luce_formula::CostCurve;
use luce_scenario::kinds::{COSTS, Form, SCALE, parameters};
use luce_scenario::{Context, Part, Scenario, Value};

#[test]
fn each_cost_starts_with_its_scale_and_displays_the_formula_that_it_computes() {
    for kind in COSTS {
        assert_eq!(kind.parameters[0].key, SCALE.key);
        for number in [1.0, 2.5] {
            let value = |parameter: &luce_scenario::kinds::Parameter| match parameter.form {
                Form::Formula => Value::Text(format!("3 + {}", (parameter.example)(1))),
                _ => Value::Number(number + parameter.initial - 1.0),
            };
            let cost = Part::new(
                kind,
                kind.parameters.iter().map(value).collect(),
                &Context::new(1),
            )
            .unwrap();
            let displayed = CostCurve::new(&cost.formula(1))
                .unwrap_or_else(|fault| panic!("the `display` of {}: {fault:?}", kind.name));
            assert_eq!(displayed.offset(), "", "{cost:?}");
            assert!(
                (displayed.scaled(1.0).cost(0.6) / cost.model.cost(0.6) - 1.0).abs() < 1e-12,
                "{cost:?}"
            );
        }
    }
}

#[test]
fn every_number_of_every_kind_can_be_provided_set_and_read() {
    let text = r#"{"budget":1,"agents":[{"cost":{"kind":"barrier","scale":2}},{"cost":{"kind":"formula","formula":"p^2"}}],
        "contract":{"kind":"table","shares":[[0,0],[1,0],[0,1],[0,0]]},"objective":{"kind":"formula","formula":"p1 p2"}}"#;
    for parameter in parameters()
        .into_iter()
        .filter(|parameter| parameter.is_numeric())
    {
        let (mut scenario, quantity) = (Scenario::from_json(text).unwrap(), parameter.quantity);
        if scenario.get(quantity, 1).is_none() {
            scenario.provide(quantity, 1).unwrap();
        }
        let number = parameter.track.min + parameter.track.step;
        scenario.set(quantity, 1, number).unwrap();
        assert_eq!(
            (scenario.get(quantity, 1), scenario.check()),
            (Some(number), Ok(())),
            "{quantity}"
        );
    }
}
