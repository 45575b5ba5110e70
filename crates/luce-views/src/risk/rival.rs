//! One of the contracts that the Risk view compares.

use luce::Payment;
use luce_digits::{from_log10, number};
use luce_document::Layer;
use luce_plot::Ink;

/// A kind of contract, as every figure of the view shows it.
#[derive(Clone, Copy, PartialEq)]
pub struct Kind {
    pub name: &'static str,
    pub layer: Layer,
    pub ink: Ink,
}

pub const LUCE: Kind = Kind {
    name: "Luce",
    layer: Layer::Luce,
    ink: Ink::Tone(0),
};
pub const PIECE_RATE: Kind = Kind {
    name: "Piece rate",
    layer: Layer::PieceRate,
    ink: Ink::Tone(1),
};
pub const BONUS_POOL: Kind = Kind {
    name: "Bonus pool",
    layer: Layer::BonusPool,
    ink: Ink::Tone(2),
};

/// A total that may be paid.
#[derive(Clone, Copy)]
pub struct Atom {
    pub amount: f64,
    pub chance: f64,
}

#[derive(Clone, Copy)]
pub struct Rival<'a> {
    pub kind: Kind,
    pub paid: &'a Payment,
}

impl Rival<'_> {
    /// Returns the contract's name, with a caveat if its payments are pooled into bins.
    pub fn name(&self, is_binned: bool) -> String {
        let caveat = if is_binned { " (totals rounded)" } else { "" };
        format!("{}{caveat}", self.kind.name)
    }

    pub fn is_binned(&self) -> bool {
        !self.paid.distribution.exact
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        let distribution = &self.paid.distribution;
        let pairs = distribution.amounts.iter().zip(&distribution.chances);
        pairs.map(|(&amount, &chance)| Atom { amount, chance })
    }

    pub fn max(&self, format: fn(f64) -> String) -> String {
        if self.paid.max.is_finite() {
            format(self.paid.max)
        } else {
            from_log10(self.paid.log10_max)
        }
    }

    pub fn deviation(&self) -> String {
        let paid = self.paid;
        let is_rare_prize = self.kind != PIECE_RATE
            && paid
                .distribution
                .chances
                .last()
                .is_some_and(|&chance| chance < 1e-6);
        if paid.variance.is_finite() {
            number(paid.variance.sqrt())
        } else if is_rare_prize {
            // Its variance is mean × maximum, to all the digits shown.
            from_log10(0.5 * (libm::log10(paid.mean) + paid.log10_max))
        } else {
            "above 10¹⁵⁴".into()
        }
    }
}
