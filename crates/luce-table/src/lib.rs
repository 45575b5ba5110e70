//! Agent tables.
