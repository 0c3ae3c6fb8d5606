//! Tests of plays: their notation, their conditions and their rules.

mod conditions;
mod notation;
mod rules;
