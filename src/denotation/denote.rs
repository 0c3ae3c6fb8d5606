//! Table 3: the morphism that a term denotes, and the [`Site`]s in it whose moves can be shown.
//!
//! A context is a product nested to the left, `(Γ × A) × B`, so a variable is a projection.

use super::morphism::{Kind, Morphism, Step};
use crate::lang::Cause;
use crate::lang::core::{Bind, Comp, Constant, Last, Program, Value, Var, refused_earlier};
use crate::lang::{Alias, Span, Type};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SiteKind {
    Primitive(Constant),
    /// Where the `M` of a `let x = M in N` meets `N`.
    Cut,
}

#[derive(Clone, Debug)]
pub struct Site {
    pub kind: SiteKind,
    pub name: Option<Rc<str>>,
    /// A function type. Each thread of the site is one call at this type.
    pub ty: Type,
    pub span: Span,
}

/// The `let`s that the user wrote, in the order of the source.
pub fn cuts(program: &Program) -> Vec<(Var, Span)> {
    let mut cuts = Vec::new();
    let mut todo = vec![&program.body];
    program.body.visit_values(&mut |value| {
        if let Value::Lambda(_, body, _) = value {
            todo.push(body);
        }
    });
    while let Some(comp) = todo.pop() {
        for bind in &comp.binds {
            if let Bind::Let(var, bound, span) = bind {
                if let Some(span) = span {
                    cuts.push((*var, *span));
                }
                todo.push(bound);
            }
        }
        if let Last::Case(_, arms) = &comp.last {
            todo.extend(arms.iter().map(|(_, arm)| arm));
        }
    }
    cuts.sort_by_key(|(_, span)| span.start);
    cuts
}

/// `[[Γ |- M : T]] : [[Γ]] → Σ[[T]]`. Every primitive is a site, and so is the `let` that binds
/// `cut`.
pub fn denote(program: &Program, cut: Option<Var>) -> (Morphism, Vec<Site>) {
    let mut denoter = Denoter {
        program,
        cut,
        places: vec![(0, Vec::new()); program.vars.len()],
        sites: Vec::new(),
        name: None,
    };
    for (index, var) in program.free.iter().enumerate() {
        let last = index + 1 == program.free.len();
        denoter.places[var.0 as usize].1 =
            vec![(Step::Right, index), (Step::Left, usize::from(!last))];
    }
    (denoter.comp(&program.body, 0, true), denoter.sites)
}

struct Denoter<'a> {
    program: &'a Program,
    cut: Option<Var>,
    /// For each variable, the length of the context that it ends, and its way into that context.
    places: Vec<(usize, Vec<(Step, usize)>)>,
    sites: Vec<Site>,
    /// The name that a cell or an exception made here will go by.
    name: Option<Rc<str>>,
}

impl Denoter<'_> {
    /// Binds a variable to the last factor of a context, or to a factor of that.
    fn bind(&mut self, var: Var, length: usize, inside: Option<Step>) {
        let way = [Step::Right].into_iter().chain(inside).map(|step| (step, 1));
        self.places[var.0 as usize] = (length, way.collect());
    }

    fn watch(&mut self, morphism: Morphism, site: Site) -> Morphism {
        self.sites.push(site);
        morphism.watched(self.sites.len() - 1)
    }

    /// A computation in a context of this length. `returns` says that its value is a function's.
    fn comp(&mut self, comp: &Comp, mut length: usize, returns: bool) -> Morphism {
        let mut bound = Vec::new();
        for bind in &comp.binds {
            bound.push(match bind {
                Bind::Let(var, inner, span) => {
                    self.bind(*var, length + 1, None);
                    self.bound(*var, inner, *span, length)
                }
                Bind::Match(pair, left, right) => {
                    self.bind(*left, length + 1, Some(Step::Left));
                    self.bind(*right, length + 1, Some(Step::Right));
                    self.value(pair, length)
                }
                Bind::Recursive(_) => refused_earlier(),
            });
            length += 1;
        }
        let mut rest = self.last(comp, length, returns);
        for (bind, bound) in comp.binds.iter().zip(bound).rev() {
            let extended = Morphism::identity().pair(bound);
            rest = match bind {
                // ⟨id, M⟩; t; N*
                Bind::Let(..) => {
                    extended.then(Morphism::basic(Kind::Strength)).then(rest.extended())
                }
                // ⟨id, V⟩; M
                Bind::Match(..) => extended.then(rest),
                Bind::Recursive(_) => refused_earlier(),
            };
        }
        rest
    }

    /// The `M` of `let var = M`.
    fn bound(&mut self, var: Var, inner: &Comp, span: Option<Span>, length: usize) -> Morphism {
        let info = self.program.var(var);
        let is_named_resource =
            info.name.is_some() && matches!(info.ty.alias(), Some(Alias::Var(_) | Alias::Exn(_)));
        let name = if is_named_resource { info.name.clone() } else { self.name.clone() };
        let outer = std::mem::replace(&mut self.name, name);
        let morphism = self.comp(inner, length, false);
        self.name = outer;
        match span.filter(|_| self.cut == Some(var)) {
            Some(span) => {
                let ty = Type::arrow(Type::unit(), info.ty.clone());
                self.watch(
                    morphism,
                    Site { kind: SiteKind::Cut, name: info.name.clone(), ty, span },
                )
            }
            None => morphism,
        }
    }

    fn last(&mut self, comp: &Comp, length: usize, returns: bool) -> Morphism {
        let (argument, kind) = match &comp.last {
            Last::Return(value) => {
                (self.value(value, length), Kind::Unit(returns.then_some(comp.span)))
            }
            Last::Void(value) => {
                (self.value(value, length), Kind::Bottom(Cause::Diverge, comp.span))
            }
            Last::Diverge(cause) => return Morphism::basic(Kind::Bottom(*cause, comp.span)),
            Last::Apply(left, right) => {
                (self.value(left, length).pair(self.value(right, length)), Kind::App(comp.span))
            }
            Last::Operate(operator, left, right) => (
                self.value(left, length).pair(self.value(right, length)),
                Kind::Operate(*operator, comp.span),
            ),
            Last::Case(sum, arms) => {
                let sum = Morphism::identity().pair(self.value(sum, length));
                let [first, second] = arms.each_ref().map(|(var, arm)| {
                    self.bind(*var, length + 1, None);
                    self.comp(arm, length + 1, returns)
                });
                return sum.then(first.copair(second));
            }
            Last::Ml(_) => refused_earlier(),
        };
        argument.then(Morphism::basic(kind))
    }

    fn value(&mut self, value: &Value, length: usize) -> Morphism {
        match value {
            Value::Var(var) => {
                let (ends, way) = &self.places[var.0 as usize];
                Morphism::basic(Kind::Copycat(
                    [(Step::Left, length - ends)].iter().chain(way).copied().collect(),
                ))
            }
            Value::Unit => Morphism::basic(Kind::Terminal),
            Value::Int(n) => Morphism::basic(Kind::Integer(*n)),
            Value::Pair(left, right) => self.value(left, length).pair(self.value(right, length)),
            Value::Inj(tag, inner) => {
                self.value(inner, length).then(Morphism::basic(Kind::Inject(*tag)))
            }
            Value::Lambda(var, body, _) => {
                self.bind(*var, length + 1, None);
                let outer = self.name.take();
                let body = self.comp(body, length + 1, true);
                self.name = outer;
                body.curried()
            }
            Value::Const(constant, ty, span) => {
                let name = self.name.clone().filter(|_| *constant != Constant::Callcc);
                let site = Site {
                    kind: SiteKind::Primitive(*constant),
                    name,
                    ty: ty.clone(),
                    span: *span,
                };
                self.watch(Morphism::basic(Kind::Primitive(*constant)), site)
            }
            Value::Ml(_) => refused_earlier(),
        }
    }
}
