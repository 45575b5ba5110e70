//! Evaluating a formula together with its first three derivatives, by the chain rule.

use std::f64::consts::E;

use libm::{exp, log, pow};

use crate::lex::Function;
use crate::parse::{Expression, Operator};

/// A value and its first three derivatives in one effort.
pub type Jet = [f64; 4];

/// An expression with its constants worked out.
#[derive(Debug)]
pub enum Program {
    Constant(f64),
    /// The effort with this index.
    Effort(usize),
    Scaled(f64, Box<Self>),
    Sum(Box<[Self; 2]>),
    Product(Box<[Self; 2]>),
    /// A constant power.
    Power(f64, Box<Self>),
    Exp(Box<Self>),
    Ln(Box<Self>),
}

impl Program {
    pub fn new(expression: &Expression) -> Self {
        let program = match expression {
            Expression::Number(number) => Self::Constant(*number),
            Expression::E => Self::Constant(E),
            Expression::Effort(number) => Self::Effort(number.map_or(0, |number| number - 1)),
            Expression::Negative(inner) => Self::new(inner).times(Self::Constant(-1.0)),
            Expression::Call(Function::Exp, inner) => Self::Exp(Box::new(Self::new(inner))),
            Expression::Call(Function::Ln, inner) => Self::Ln(Box::new(Self::new(inner))),
            Expression::Call(Function::Sqrt, inner) => Self::Power(0.5, Box::new(Self::new(inner))),
            Expression::Binary(operator, sides) => {
                match (operator, Self::new(&sides[0]), Self::new(&sides[1])) {
                    (Operator::Add, left, right) => Self::Sum(Box::new([left, right])),
                    (Operator::Subtract, left, right) => {
                        Self::Sum(Box::new([left, right.times(Self::Constant(-1.0))]))
                    }
                    (Operator::Multiply, left, right) => left.times(right),
                    (Operator::Divide, left, right) => {
                        left.times(Self::Power(-1.0, Box::new(right)).folded())
                    }
                    (Operator::Power, base, Self::Constant(power)) => {
                        Self::Power(power, Box::new(base))
                    }
                    (Operator::Power, base, power) => {
                        Self::Exp(Box::new(Self::Ln(Box::new(base)).folded().times(power)))
                    }
                }
            }
        };
        program.folded()
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Constant(factor), other) | (other, Self::Constant(factor)) => {
                Self::Scaled(factor, Box::new(other)).folded()
            }
            (left, right) => Self::Product(Box::new([left, right])),
        }
    }

    /// A constant, if all of its parts are.
    fn folded(self) -> Self {
        let parts = match &self {
            Self::Constant(_) | Self::Effort(_) => return self,
            Self::Sum(parts) | Self::Product(parts) => parts.as_slice(),
            Self::Scaled(_, part) | Self::Power(_, part) | Self::Exp(part) | Self::Ln(part) => {
                std::slice::from_ref(&**part)
            }
        };
        if parts.iter().all(|part| matches!(part, Self::Constant(_))) {
            Self::Constant(self.at(&[], 0)[0])
        } else {
            self
        }
    }

    /// The jet at the efforts `p`, with derivatives in the effort `along`.
    pub fn at(&self, p: &[f64], along: usize) -> Jet {
        match self {
            Self::Constant(value) => [*value, 0.0, 0.0, 0.0],
            Self::Effort(i) => [p[*i], f64::from(*i == along), 0.0, 0.0],
            Self::Scaled(factor, inner) => inner.at(p, along).map(|part| factor * part),
            Self::Sum(sides) => {
                let (u, v) = (sides[0].at(p, along), sides[1].at(p, along));
                [u[0] + v[0], u[1] + v[1], u[2] + v[2], u[3] + v[3]]
            }
            Self::Product(sides) => {
                let (u, v) = (sides[0].at(p, along), sides[1].at(p, along));
                let second = u[2] * v[0] + 2.0 * u[1] * v[1] + u[0] * v[2];
                [
                    u[0] * v[0],
                    u[1] * v[0] + u[0] * v[1],
                    second,
                    u[3] * v[0] + 3.0 * (u[2] * v[1] + u[1] * v[2]) + u[0] * v[3],
                ]
            }
            Self::Power(power, base) => compose(base.at(p, along), |u| powers(u, *power)),
            Self::Exp(inner) => compose(inner.at(p, along), |u| [exp(u); 4]),
            Self::Ln(inner) => compose(inner.at(p, along), |u| {
                let [inverse, second, third, _] = powers(u, -1.0);
                [log(u), inverse, second, third]
            }),
        }
    }
}

/// Faà di Bruno's formula, where `outer` gives a function and its derivatives.
fn compose(u: Jet, outer: impl Fn(f64) -> Jet) -> Jet {
    let f = outer(u[0]);
    // A part that does not move has no slope, even where the outer function's is infinite.
    if u[1] == 0.0 && u[2] == 0.0 && u[3] == 0.0 {
        return [f[0], 0.0, 0.0, 0.0];
    }
    [
        f[0],
        f[1] * u[1],
        f[2] * u[1] * u[1] + f[1] * u[2],
        (f[3] * u[1] * u[1] + 3.0 * f[2] * u[2]) * u[1] + f[1] * u[3],
    ]
}

/// `u` to the power `k`, and its derivatives.
fn powers(u: f64, k: f64) -> Jet {
    let lowered = match k {
        1.0 => [u, 1.0, 0.0, 0.0],
        2.0 => [u * u, u, 1.0, 0.0],
        3.0 => [u * u * u, u * u, u, 1.0],
        4.0 => [(u * u) * (u * u), u * u * u, u * u, u],
        _ if u == 0.0 => [0.0, 1.0, 2.0, 3.0].map(|less| pow(u, k - less)),
        _ => {
            let inverse = 1.0 / u;
            let value = match k {
                -1.0 => inverse,
                0.5 => u.sqrt(),
                1.5 => u * u.sqrt(),
                _ => pow(u, k),
            };
            [
                value,
                value * inverse,
                value * inverse * inverse,
                value * inverse * inverse * inverse,
            ]
        }
    };
    [
        lowered[0],
        k * lowered[1],
        k * (k - 1.0) * lowered[2],
        k * (k - 1.0) * (k - 2.0) * lowered[3],
    ]
}
