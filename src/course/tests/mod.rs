//! Tests of the lessons, the challenges and the examples.

mod examples;
mod lessons;
mod manual;
