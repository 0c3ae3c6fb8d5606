//! Values that cross between the sides: all that Opponent could give, and whether what the two
//! programs give is the same.

use super::form::{Case, Form};
use super::interfere::{likeness, unify};
use super::{Kind, Known, Rules};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Polynomial};
use crate::analysis::prove::symbolic::{Head, Path, Role, Sort, Value, parts_to_compare};
use crate::game::Position;
use crate::lang::Which;

/// The most values of one move that are listed.
const MOST_VALUES: usize = 1024;

/// A value of Opponent's as each program gets it, and the path on which it does.
pub(super) type Input = ([Value; 2], Path);

/// What Opponent comes to hold by a move. A program that has stopped gives nothing.
pub(super) type Gift = (Kind, [Option<Value>; 2]);

/// What two values must have in common, and what Opponent gets with them.
#[derive(Default)]
pub(super) struct Output {
    pub equal: Vec<[Polynomial; 2]>,
    pub gifts: Vec<Gift>,
    /// The constructors of exceptions that get names, with their numbers.
    pub named: Vec<(usize, [Value; 2])>,
}

pub(super) fn unknown(sort: Sort, path: &mut Path) -> Value {
    Value::Scalar(sort, path.knowledge.fresh().into())
}

impl Rules<'_> {
    pub(super) fn inputs(
        &self,
        at: Option<Position>,
        mut path: Path,
        handles: &[Known],
    ) -> Result<Vec<Input>, Obstacle> {
        let value = match at.map(|at| (at, self.form(at))) {
            None => unknown(Sort::Opaque, &mut path),
            Some((_, Form::Unit)) if self.is_ml() => Value::Literal(0),
            Some((_, Form::Unit)) => Value::block(0, Vec::new()),
            Some((_, Form::Int)) => unknown(Sort::Int, &mut path),
            Some((_, Form::Char)) => {
                let code = Polynomial::from(path.knowledge.fresh());
                path.knowledge.assume(&Fact::not_negative(code.clone()));
                path.knowledge.assume(&Fact::at_most(&code, &i64::from(u8::MAX).into()));
                Value::int(code)
            }
            Some((_, Form::Coded(sort))) => unknown(sort, &mut path),
            Some((at, Form::Function)) => {
                Value::node(Head::Foreign(at), vec![unknown(Sort::Identity, &mut path)])
            }
            Some((at, Form::Handle)) => return self.handles_at(at, &path, handles),
            Some((_, Form::Cases { cases, is_recursive: false })) => {
                let each = cases.iter().map(|case| self.inputs_of(case, path.clone(), handles));
                return Ok(each.collect::<Result<Vec<_>, _>>()?.concat());
            }
            Some((_, Form::Cases { .. })) => {
                return Err(Obstacle::Unsupported(
                    "a client's list or tree of functions or handles",
                ));
            }
            Some((_, Form::Unsupported(what))) => return Err(Obstacle::Unsupported(what)),
        };
        Ok(vec![([value.clone(), value], path)])
    }

    fn inputs_of(
        &self,
        case: &Case,
        path: Path,
        handles: &[Known],
    ) -> Result<Vec<Input>, Obstacle> {
        let (tag, fields) = match case {
            &Case::Constant(n) => return Ok(vec![([Value::Literal(n), Value::Literal(n)], path)]),
            Case::Block(tag, fields, exceptions) if exceptions.is_empty() => (*tag, fields),
            Case::Block(..) => return Err(Obstacle::Unsupported("a functor's exceptions")),
        };
        let mut begun = vec![([(); 2].map(|()| vec![Value::Literal(0); fields.len()]), path)];
        for &(index, at) in fields {
            let mut longer = Vec::new();
            for (blocks, path) in begun {
                for ([left, right], path) in self.inputs(Some(at), path, handles)? {
                    let mut blocks = blocks.clone();
                    (blocks[0][index as usize], blocks[1][index as usize]) = (left, right);
                    longer.push((blocks, path));
                }
                if longer.len() > MOST_VALUES {
                    return Err(Obstacle::TooLarge);
                }
            }
            begun = longer;
        }
        let whole = |(blocks, path): ([Vec<Value>; 2], Path)| {
            (blocks.map(|fields| Value::block(tag, fields)), path)
        };
        Ok(begun.into_iter().map(whole).collect())
    }

    /// Each handle that may be given back. Its regions and the path's must make one chain.
    fn handles_at(
        &self,
        at: Position,
        path: &Path,
        handles: &[Known],
    ) -> Result<Vec<Input>, Obstacle> {
        let mut inputs = Vec::new();
        for &handle in handles {
            if !matches!(handle.state.kind, Kind::Handle(made) if self.may_be_one_type(made, at)) {
                continue;
            }
            let mut path = path.clone();
            let state = self.instance(handle, &mut path.knowledge);
            let (ours, theirs) = (&mut path.heap.chain, &state.heap.chain);
            let shared = ours.len().min(theirs.len());
            if likeness(ours, theirs) < shared || ours[..shared].iter().any(|it| !it.is_single) {
                return Err(Obstacle::Unsupported("two handles with cells of their own"));
            }
            if unify(&ours[..shared], &theirs[..shared], &mut path.knowledge) {
                ours.extend_from_slice(&theirs[shared..]);
                let held = state.poses.map(|pose| pose.values.first().cloned());
                inputs.push((held.map(|value| value.unwrap_or(Value::Literal(0))), path));
            }
        }
        Ok(inputs)
    }

    /// Abstract types are told apart by their names alone, whatever their arguments.
    fn may_be_one_type(&self, one: Position, other: Position) -> bool {
        use crate::lang::interface::MlType::Named;
        let types = self.arena.ml().map(|ml| (ml.ml_type(one), ml.ml_type(other)));
        match types {
            Some((Named(one, ours), Named(other, theirs))) => {
                one == other || !(ours.is_empty() && theirs.is_empty())
            }
            _ => true,
        }
    }

    /// Says whether the values could be the same. If only one program still runs, it stands in for
    /// the other.
    pub(super) fn output(
        &self,
        at: Option<Position>,
        [left, right]: [&Value; 2],
        live: [bool; 2],
        out: &mut Output,
    ) -> Result<bool, Obstacle> {
        let gift = |kind| {
            let values = [left, right];
            (kind, Which::BOTH.map(|it| live[it as usize].then(|| values[it as usize].clone())))
        };
        let fields: Vec<(u32, Option<Position>)> = match at.map(|at| (at, self.form(at))) {
            Some((_, Form::Unit)) => Vec::new(),
            Some((at, Form::Function)) => {
                out.gifts.push(gift(Kind::Function(Some(at))));
                Vec::new()
            }
            Some((at, Form::Handle)) => {
                out.gifts.push(gift(Kind::Handle(at)));
                Vec::new()
            }
            Some((_, Form::Unsupported(what))) => return Err(Obstacle::Unsupported(what)),
            Some((at, Form::Cases { cases, .. })) if !self.has_codes(at) => {
                let (Some(Head::Block(tag)), true) = (left.head(), left.head() == right.head())
                else {
                    return Ok(matches!(left, Value::Literal(_)) && left == right);
                };
                let is_it = |case: &&Case| matches!(case, Case::Block(own, ..) if own == tag);
                let Some(Case::Block(_, fields, exceptions)) = cases.iter().find(is_it) else {
                    return Err(Obstacle::ILL_TYPED);
                };
                for &(index, number) in exceptions {
                    out.named.push((number, parts([left, right], index)?.map(Value::clone)));
                }
                fields.iter().map(|&(index, at)| (index, Some(at))).collect()
            }
            None if left.is_function() && right.is_function() => {
                out.gifts.push(gift(Kind::Function(None)));
                Vec::new()
            }
            None if matches!(left.head(), Some(Head::Block(_)))
                && (left.head(), left.parts().len()) == (right.head(), right.parts().len()) =>
            {
                (0..left.parts().len() as u32).map(|index| (index, None)).collect()
            }
            _ => {
                let has_place = |value: &Value| {
                    let mut found = false;
                    value.visit(&mut |part| {
                        found |= matches!(part, Value::Place(Role::Constructor, _))
                    });
                    found
                };
                if has_place(left) || has_place(right) {
                    return Err(Obstacle::Unsupported("an exception that a client cannot name"));
                }
                let Some(equal) = parts_to_compare(left, right) else { return Ok(false) };
                out.equal.extend(equal);
                Vec::new()
            }
        };
        for (index, at) in fields {
            if !self.output(at, parts([left, right], index)?, live, out)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

pub(super) fn parts([left, right]: [&Value; 2], index: u32) -> Result<[&Value; 2], Obstacle> {
    let both = left.parts().get(index as usize).zip(right.parts().get(index as usize));
    both.map(Into::into).ok_or(Obstacle::ILL_TYPED)
}
