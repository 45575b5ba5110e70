#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "typescript"), no_std)]
#![warn(missing_docs)]

extern crate alloc;

mod accounts;
mod classes;
mod contract;
mod cost;
mod count;
mod distribution;
mod equilibrium;
mod error;
mod frontier;
mod groups;
mod implement;
mod multilinear;
mod numeric;
mod objective;
mod optimum;
mod outcome;
mod payments;
mod shares;
mod standard_cost;
mod team;
mod tolerance;
mod weights;

pub use accounts::Accounts;
pub use classes::Classes;
pub use contract::{Contract, MAX_TABLE_AGENTS};
pub use cost::{AsCost, Cost};
pub use distribution::Distribution;
pub use equilibrium::{Equilibria, Equilibrium};
pub use error::Error;
pub use frontier::{Slice, Surface};
pub use groups::{Group, Reach};
pub use implement::Implementation;
pub use objective::{Objective, Shape, StandardObjective};
pub use optimum::Optimum;
pub use payments::{Payment, Payments};
pub use standard_cost::StandardCost;
pub use team::{MAX_AGENTS, Team};
