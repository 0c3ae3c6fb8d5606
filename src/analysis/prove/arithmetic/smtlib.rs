//! Obligations in SMT-LIB, so that a solver that shares nothing with this one can check them.

use super::{Atom, Fact, Integer, Polynomial, Sign, Symbol};
use std::collections::BTreeSet;

const PREAMBLE: &str = "\
; Every (check-sat) must give unsat.
(set-logic ALL)
(declare-fun by-zero (Int Int) Int)
(define-fun quotient ((a Int) (b Int)) Int
  (ite (= b 0) (by-zero 0 a) (ite (>= a 0) (div a b) (- (div (- a) b)))))
(define-fun floor ((a Int) (b Int)) Int
  (ite (= b 0) (by-zero 1 a) (ite (> b 0) (div a b) (div (- a) (- b)))))
";

/// Each obligation is a list of facts that cannot all hold.
pub fn script(obligations: &[Vec<Fact>]) -> String {
    let mut seen = BTreeSet::new();
    let distinct = obligations.iter().filter(|facts| seen.insert(*facts));
    distinct.fold(PREAMBLE.to_owned(), |script, facts| script + &query(facts))
}

fn query(facts: &[Fact]) -> String {
    let mut atoms = BTreeSet::new();
    for fact in facts {
        fact.subject.visit_atoms(&mut |atom| atoms.extend([atom]));
    }
    let laws = laws_of_codes(&atoms, facts);
    let mut declarations: BTreeSet<String> =
        atoms.iter().filter_map(|it| declaration(it)).collect();
    let selectors = laws.iter().filter_map(|(selector, _)| selector.as_ref());
    declarations.extend(selectors.map(|selector| declare(&name(selector, 1), 1)));
    let claims = laws.into_iter().map(|(_, law)| law).chain(facts.iter().map(claim));
    let assertions: String = claims.map(|claim| format!("(assert {claim})\n")).collect();
    format!("(push 1)\n{}{assertions}(check-sat)\n(pop 1)\n", String::from_iter(declarations))
}

/// What constructors do to the codes and the constants that occur, each with its selector.
fn laws_of_codes(atoms: &BTreeSet<&Atom>, facts: &[Fact]) -> Vec<(Option<Symbol>, String)> {
    let applied = atoms.iter().filter_map(|&atom| match atom {
        Atom::Applied(applied) => Some((Polynomial::from(atom.clone()), applied)),
        Atom::Variable(_) => None,
    });
    let has_tags = applied.clone().any(|(_, applied)| applied.symbol == Symbol::Tag);
    let made: Vec<_> = applied.filter(|(_, applied)| applied.symbol.is_constructor()).collect();
    let constants = facts.iter().map(|fact| fact.subject.constant_term());
    let constants: BTreeSet<Integer> = constants.flat_map(|each| [-&each, each]).collect();
    let mut laws = Vec::new();
    let mut select = |selector: Symbol, whole: &Polynomial| {
        let selected = Polynomial::apply(selector.clone(), vec![whole.clone()]);
        let law = format!("(= ({} {}) {})", name(&selector, 1), term(whole), term(&selected));
        if selected.as_application().is_none_or(|it| it.arguments != [whole.clone()]) {
            laws.push((Some(selector), law));
        }
    };
    for constant in constants.iter().filter(|_| has_tags) {
        select(Symbol::Tag, &constant.clone().into());
    }
    for (code, applied) in &made {
        let fields = (0..applied.arguments.len() as u32).map(Symbol::Field);
        for selector in fields.chain([Symbol::Tag, Symbol::Number]) {
            select(selector, code);
        }
    }
    for (index, (code, applied)) in made.iter().enumerate() {
        let unlike = made[..index].iter().filter(|(_, other)| other.symbol != applied.symbol);
        let others = unlike.map(|(other, _)| term(other)).chain(constants.iter().map(integer));
        laws.extend(others.map(|other| (None, format!("(distinct {} {other})", term(code)))));
    }
    laws
}

fn declaration(atom: &Atom) -> Option<String> {
    match atom {
        Atom::Variable(variable) => Some(declare(&format!("x{}", variable.0), 0)),
        Atom::Applied(applied) => {
            let arity = applied.arguments.len();
            let is_defined =
                matches!(applied.symbol, Symbol::Quotient | Symbol::Floor | Symbol::Product);
            (!is_defined).then(|| declare(&name(&applied.symbol, arity), arity))
        }
    }
}

fn declare(name: &str, arity: usize) -> String {
    format!("(declare-fun {name} ({}) Int)\n", vec!["Int"; arity].join(" "))
}

/// A string is named by its bytes in hexadecimal, so that nothing in it is read as code.
fn name(symbol: &Symbol, arity: usize) -> String {
    match symbol {
        Symbol::Quotient => "quotient".into(),
        Symbol::Floor => "floor".into(),
        Symbol::Product => "*".into(),
        Symbol::Block(tag) => format!("block-{tag}-of-{arity}"),
        Symbol::Text(bytes) => {
            bytes.iter().fold("text-".into(), |name, byte| name + &format!("{byte:02x}"))
        }
        Symbol::Exception(number) => format!("exception-{number}"),
        Symbol::Tag => "tag".into(),
        Symbol::Field(index) => format!("field-{index}"),
        Symbol::Number => "number".into(),
        Symbol::Unknown(name) => format!("ml-{name}"),
    }
}

fn claim(fact: &Fact) -> String {
    let relation = match fact.sign {
        Sign::Zero => "=",
        Sign::NotZero => "distinct",
        Sign::NotNegative => ">=",
    };
    format!("({relation} {} 0)", term(&fact.subject))
}

fn integer(value: &Integer) -> String {
    if *value < Integer::ZERO { format!("(- {})", -value) } else { value.to_string() }
}

fn combined(operator: &str, mut operands: Vec<String>, if_none: &str) -> String {
    match operands.len() {
        0 | 1 => operands.pop().unwrap_or_else(|| if_none.into()),
        _ => format!("({operator} {})", operands.join(" ")),
    }
}

fn term(polynomial: &Polynomial) -> String {
    let atom = |atom: &Atom| match atom {
        Atom::Variable(variable) => format!("x{}", variable.0),
        Atom::Applied(applied) if applied.arguments.is_empty() => name(&applied.symbol, 0),
        Atom::Applied(applied) => {
            let arguments: Vec<String> = applied.arguments.iter().map(term).collect();
            format!("({} {})", name(&applied.symbol, arguments.len()), arguments.join(" "))
        }
    };
    let products = polynomial.terms().iter().map(|(monomial, coefficient)| {
        let coefficient = (!coefficient.is_one()).then(|| integer(coefficient));
        combined("*", coefficient.into_iter().chain(monomial.0.iter().map(atom)).collect(), "1")
    });
    combined("+", products.collect(), "0")
}
