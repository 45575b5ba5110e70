#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "typescript"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs, clippy::missing_errors_doc)]

extern crate alloc;

// The documentation lists the methods of `Team` in the order of their modules, so the main path leads.
mod team;

mod outcome;

mod optimum;

mod implement;
mod payments;
mod stages;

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
mod multilinear;
mod numeric;
mod objective;
mod shares;
mod standard_cost;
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
pub use stages::{Stage, StageContract, StageEquilibrium, StageOptimum};
pub use standard_cost::StandardCost;
pub use team::{MAX_AGENTS, Team};
