//! A formula as MathML. It is written from the tree, so none of the typed text passes into it.

use luce_digits::with_commas;

use crate::Fault;
use crate::lex::Function;
use crate::parse::{Expression, Operator, parse};

/// The formula typeset, as the content of a `math` element.
pub fn mathml(text: &str) -> Result<String, Fault> {
    Ok(typeset(&parse(text, &|_| None)?))
}

/// How tightly an expression holds together on the page.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

fn binding(expression: &Expression) -> Binding {
    match expression {
        Expression::Negative(_) | Expression::Binary(Operator::Add | Operator::Subtract, _) => {
            Binding::Sum
        }
        Expression::Binary(..) | Expression::Call(..) => Binding::Product,
        Expression::Number(number) if !is_plain(*number) => Binding::Product,
        Expression::Number(_) | Expression::Effort(_) | Expression::E => Binding::Atom,
    }
}

fn is_plain(number: f64) -> bool {
    number == 0.0 || (1e-4..1e9).contains(&number)
}

fn bracketed(expression: &Expression) -> String {
    format!("<mrow><mo>(</mo>{}<mo>)</mo></mrow>", typeset(expression))
}

fn within(least: Binding, expression: &Expression) -> String {
    if binding(expression) < least {
        bracketed(expression)
    } else {
        typeset(expression)
    }
}

/// Whether a factor starts with a digit or a fraction, and so needs a sign before it.
fn needs_sign(factor: &Expression) -> bool {
    match factor {
        Expression::Number(_) | Expression::Binary(Operator::Divide, _) => true,
        Expression::Binary(Operator::Multiply | Operator::Power, sides) => needs_sign(&sides[0]),
        _ => false,
    }
}

fn typeset(expression: &Expression) -> String {
    match expression {
        Expression::Number(number) if is_plain(*number) => {
            format!("<mn>{}</mn>", with_commas(number.to_string()))
        }
        Expression::Number(number) => {
            let written = format!("{number:e}")
                .replace('-', "−")
                .replace('e', "</mn><mo>×</mo><msup><mn>10</mn><mn>");
            format!("<mrow><mn>{written}</mn></msup></mrow>")
        }
        Expression::Effort(None) => "<mi>p</mi>".into(),
        Expression::Effort(Some(number)) => format!("<msub><mi>p</mi><mn>{number}</mn></msub>"),
        Expression::E => "<mi>e</mi>".into(),
        Expression::Negative(inner) => {
            format!("<mrow><mo>−</mo>{}</mrow>", within(Binding::Product, inner))
        }
        Expression::Call(Function::Sqrt, inner) => format!("<msqrt>{}</msqrt>", typeset(inner)),
        Expression::Call(Function::Exp, inner) => {
            format!("<mrow><mi>exp</mi>{}</mrow>", bracketed(inner))
        }
        Expression::Call(Function::Ln, inner) => {
            format!("<mrow><mi>ln</mi>{}</mrow>", bracketed(inner))
        }
        Expression::Binary(operator, sides) => {
            let [left, right] = &**sides;
            match operator {
                Operator::Add => format!(
                    "<mrow>{}<mo>+</mo>{}</mrow>",
                    typeset(left),
                    within(Binding::Product, right)
                ),
                Operator::Subtract => {
                    format!(
                        "<mrow>{}<mo>−</mo>{}</mrow>",
                        typeset(left),
                        within(Binding::Product, right)
                    )
                }
                Operator::Multiply => {
                    let sign = if needs_sign(right) {
                        "<mo>·</mo>"
                    } else {
                        "<mspace width=\"0.12em\"></mspace>"
                    };
                    format!(
                        "<mrow>{}{sign}{}</mrow>",
                        within(Binding::Product, left),
                        within(Binding::Product, right)
                    )
                }
                Operator::Divide => format!("<mfrac>{}{}</mfrac>", typeset(left), typeset(right)),
                Operator::Power => format!(
                    "<msup>{}{}</msup>",
                    within(Binding::Atom, left),
                    typeset(right)
                ),
            }
        }
    }
}
