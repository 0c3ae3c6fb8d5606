//! Type inference. Checking a term leaves [`Constraints`] in a unifier; solving them gives its
//! [`Typing`].

mod check;
mod diagnose;
mod error;
mod help;
mod resolve;
mod reuse;
mod scope;
mod show;
#[cfg(test)]
mod tests;
pub mod unifier;

use super::core::Operator;
use super::error::{Error, ErrorKind};
use super::syntax::{Pattern, Source, Term};
use super::warning::Warning;
use super::{Fallible, OpenType, PairError, Signature, Span, Type};
use check::Checker;
use error::Subject;
pub use error::TypeError;
pub use help::TypeHelp;
use resolve::{Flaw, Resolved, Resolver};
use reuse::Use;
pub use scope::Meaning;
use scope::Scope;
use show::TypePrinter;
use unifier::{Meant, Ty, Unifier};

/// The type of every term and pattern of a tree, and the meaning of every name, by index.
pub struct Typing {
    pub terms: Vec<Type>,
    pub patterns: Vec<Type>,
    pub meanings: Vec<Option<Meaning>>,
    /// Whether a part of the term's type was left unknown.
    pub defaulted: bool,
    pub warnings: Vec<Warning>,
}

/// A [`Typing`] that may still have unknowns.
struct Constraints {
    terms: Vec<Ty>,
    patterns: Vec<Ty>,
    meanings: Vec<Option<Meaning>>,
    /// The `T` of each `exn[T]` that is caught. With nothing more known, it is a plain `exn`.
    carried: Vec<Ty>,
    warnings: Vec<Warning>,
}

/// Types a term, at a signature if one is given.
pub fn program(source: &Source, signature: Option<&Signature>) -> Fallible<Typing> {
    let mut unifier = Unifier::new();
    let result = match signature {
        Some(signature) => {
            agree(source, signature)?;
            Some(&signature.result)
        }
        None => None,
    };
    let constraints = constrain(source, result, &mut unifier)?;
    constraints.prefer_plain_exceptions(&mut unifier);
    constraints.solve(source, &mut unifier)
}

/// Types two terms at one signature.
pub fn pair(left: &Source, right: &Source, open: OpenType) -> Result<[Typing; 2], PairError> {
    let unifier = &mut Unifier::new();
    let in_left = |error: Box<Error>| PairError::Left(error.render(left.text));
    let in_right = |error: Box<Error>| PairError::Right(error.render(right.text));
    // Each is solved alone first, so that a fault of its own is not reported as a mismatch.
    let mut alone = |source| -> Fallible<_> {
        let constraints = constrain(source, None, unifier)?;
        constraints.solve(source, unifier)?;
        Ok((
            constraints.terms[source.body.0],
            constraints.signature_text(source, unifier),
            constraints,
        ))
    };
    let (left_type, left_text, first) = alone(left).map_err(in_left)?;
    let (right_type, right_text, second) = alone(right).map_err(in_right)?;
    let agreed = context(left) == context(right)
        && unifier.unify(left_type, right_type)
        && Resolver::new(unifier).resolve(left_type).err() != Some(Flaw::Cyclic);
    if !agreed {
        return Err(PairError::Mismatch { left: left_text, right: right_text });
    }
    match open {
        OpenType::Unit => {
            first.prefer_plain_exceptions(unifier);
            second.prefer_plain_exceptions(unifier);
        }
        OpenType::Int => unifier.fallback = Ty::INT,
    }
    Ok([
        first.solve(left, unifier).map_err(in_left)?,
        second.solve(right, unifier).map_err(in_right)?,
    ])
}

/// The name that holds a byte, and its type, in which what the term leaves open stays unknown.
pub fn name_at(source: &Source, at: u32) -> Option<(Span, String)> {
    let unifier = &mut Unifier::new();
    let found = constrain(source, None, unifier).ok()?;
    found.solve(source, unifier).ok()?;
    // Sugar makes up names, which stand where something else is written.
    let is_there = |name: &str, span: Span| {
        (span.start..span.end).contains(&at) && source.text.get(span.range()) == Some(name)
    };
    let binders = source.tree.patterns.iter().zip(&found.patterns).filter_map(|(node, &ty)| {
        matches!(node.form, Pattern::Name(name) if is_there(name, node.span))
            .then_some((node.span, ty))
    });
    let uses = source.tree.terms.iter().zip(&found.terms).filter_map(|(node, &ty)| {
        matches!(node.form, Term::Name(name) if is_there(name, node.span))
            .then_some((node.span, ty))
    });
    let (span, ty) = binders.chain(uses).next()?;
    Some((span, TypePrinter::new(unifier).show(ty).to_string()))
}

fn context(source: &Source) -> Vec<(String, Type)> {
    source.context.iter().map(|free| (free.name.to_owned(), free.ty.clone())).collect()
}

/// Checks that what a source says of its own signature agrees with the one required.
fn agree(source: &Source, required: &Signature) -> Fallible<()> {
    let (span, error) = match &source.annotation {
        _ if context(source) != required.context => {
            let binders = source.context.iter().map(|free| source.tree[free.binder].span);
            let span = binders.reduce(Span::to).unwrap_or(source.tree[source.body].span);
            (span, TypeError::WrongContext)
        }
        Some((ty, span)) if *ty != required.result => {
            let required = required.result.clone();
            (*span, TypeError::WrongAnnotation { given: ty.clone(), required })
        }
        _ => return Ok(()),
    };
    Err(error.at(span, Some(TypeHelp::RequiredSignature(required.clone()))))
}

fn constrain(
    source: &Source,
    result: Option<&Type>,
    unifier: &mut Unifier,
) -> Fallible<Constraints> {
    let (checker, outcome) = check(source, result, unifier, None);
    let Err(mut error) = outcome else { return Ok(checker.found) };
    // If the mismatch goes when the function's other uses do, then it is they that cause it.
    if let Some(suspect) = checker.suspect {
        let (_, alone) = check(source, result, &mut Unifier::new(), Some(suspect));
        if alone.err().is_none_or(|other| other.span.start >= error.span.end)
            && let ErrorKind::Type(_, help) = &mut error.kind
        {
            *help = Some(TypeHelp::NotPolymorphic(suspect.name.to_owned()));
        }
    }
    Err(error)
}

fn check<'a, 's>(
    source: &'a Source<'s>,
    result: Option<&Type>,
    unifier: &'a mut Unifier,
    isolated: Option<Use<'s>>,
) -> (Checker<'a, 's>, Fallible<()>) {
    let tree = &source.tree;
    let result = match result.or(source.annotation.as_ref().map(|(ty, _)| ty)) {
        Some(ty) => unifier.import(ty),
        None => unifier.unknown(),
    };
    let found = Constraints {
        terms: vec![Ty::UNIT; tree.terms.len()],
        patterns: vec![Ty::UNIT; tree.patterns.len()],
        meanings: vec![None; tree.terms.len()],
        carried: Vec::new(),
        warnings: source.warnings.clone(),
    };
    let mut checker =
        Checker { tree, unifier, scope: Scope::default(), found, suspect: None, isolated };
    for free in &source.context {
        checker.found.patterns[free.binder.0] = checker.unifier.import(&free.ty);
        checker.scope.bind(free.name, Meaning::Bound(free.binder));
    }
    let outcome = checker.check(source.body, result);
    (checker, outcome)
}

impl Constraints {
    fn prefer_plain_exceptions(&self, unifier: &mut Unifier) {
        for &carried in &self.carried {
            unifier.unify(carried, Ty::UNIT);
        }
    }

    fn signature_text(&self, source: &Source, unifier: &mut Unifier) -> String {
        let result = TypePrinter::new(unifier).show(self.terms[source.body.0]).to_string();
        let entries: Vec<String> =
            source.context.iter().map(|free| format!("{} : {}", free.name, free.ty)).collect();
        if entries.is_empty() { result } else { format!("{} |- {result}", entries.join(", ")) }
    }

    fn solve(&self, source: &Source, unifier: &mut Unifier) -> Fallible<Typing> {
        let tree = &source.tree;
        let resolver = &mut Resolver::new(unifier);
        let mut patterns = Vec::with_capacity(self.patterns.len());
        for (node, &ty) in tree.patterns.iter().zip(&self.patterns) {
            let name = if let Pattern::Name(name) = node.form { Some(name) } else { None };
            patterns.push(resolve(resolver, ty, name, node.span)?.ty);
        }
        let mut terms: Vec<Resolved> = Vec::with_capacity(self.terms.len());
        for (node, &ty) in tree.terms.iter().zip(&self.terms) {
            terms.push(resolve(resolver, ty, None, node.span)?);
            if let Term::Operate(Operator::Eq | Operator::Ne, left, _) = node.form
                && terms[left.0].has_function
            {
                return Err(incomparable(resolver.unifier, self.terms[left.0], node.span));
            }
        }
        let defaulted = terms[source.body.0].defaulted;
        let terms = terms.into_iter().map(|resolved| resolved.ty).collect();
        Ok(Typing {
            terms,
            patterns,
            meanings: self.meanings.clone(),
            defaulted,
            warnings: self.standing_warnings(),
        })
    }

    fn standing_warnings(&self) -> Vec<Warning> {
        let mut used = vec![false; self.patterns.len()];
        for meaning in self.meanings.iter().flatten() {
            if let Meaning::Bound(binder) | Meaning::Recursive(binder) = meaning {
                used[binder.0] = true;
            }
        }
        self.warnings.iter().filter(|warning| warning.stands(&used)).copied().collect()
    }
}

fn resolve(resolver: &mut Resolver, ty: Ty, name: Option<&str>, span: Span) -> Fallible<Resolved> {
    resolver.resolve(ty).map_err(|flaw| match flaw {
        Flaw::Past(limit) => limit.at(span),
        Flaw::Cyclic => {
            let subject = name.map_or(Subject::Unnamed, |name| Subject::Name(name.to_owned()));
            let shown = TypePrinter::new(resolver.unifier).show(ty);
            TypeError::Cyclic(subject, shown).at(span, Some(TypeHelp::NoRecursiveTypes))
        }
    })
}

fn incomparable(unifier: &mut Unifier, ty: Ty, span: Span) -> Box<Error> {
    let help = match unifier.meant(ty) {
        Some(Meant::Var(_)) => TypeHelp::ReadBeforeComparing,
        _ => TypeHelp::ComparableTypes,
    };
    TypeError::Incomparable(TypePrinter::new(unifier).show(ty)).at(span, Some(help))
}
