//! Z3 confirms the arithmetic that the checker relied on.

use super::{Pair, prove};
use std::io::Write;
use std::process::Command;

/// What Z3 says to each question of a script.
fn answers(script: &str) -> Vec<String> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(script.as_bytes()).unwrap();
    let ran = Command::new("z3").args(["-smt2", "-t:20000"]).arg(file.path()).output();
    let ran = ran.expect("z3 runs; scripts/test installs what the tests need");
    String::from_utf8_lossy(&ran.stdout).lines().map(String::from).collect()
}

#[test]
fn z3_confirms_every_obligation() {
    let mut count = 0;
    for pair in Pair::all().into_iter().filter(|pair| !pair.beyond) {
        let Some(&opponent) = pair.equivalent.last() else { continue };
        let script = prove(&pair.programs(), opponent).unwrap().smtlib().unwrap();
        let questions = script.lines().filter(|line| *line == "(check-sat)").count();
        assert_eq!(answers(&script), vec!["unsat"; questions], "{}", pair.name);
        count += questions;
    }
    assert!(count > 1000, "only {count} obligations");
}

#[test]
fn an_obligation_without_its_last_fact_can_be_met() {
    let pair = Pair::named("ordered-pair");
    let script = prove(&pair.programs(), pair.equivalent[0]).unwrap().smtlib().unwrap();
    let lines: Vec<&str> = script.lines().collect();
    let weakened = lines.windows(2).filter(|pair| pair[1] != "(check-sat)").map(|pair| pair[0]);
    assert!(answers(&weakened.collect::<Vec<_>>().join("\n")).contains(&"sat".to_owned()));
}
