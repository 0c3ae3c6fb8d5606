//! A state as a [`Snapshot`]: the redex, with the frames around it from the innermost outwards.

use super::heap::{Chain, Kind, Node, Value};
use super::operands::Operands;
use super::rule::Rule;
use super::state::{Choice, Control, Frame, Role, State};
use super::values::Viewer;
use super::{Outcome, Snapshot};
use crate::lang::Span;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Variable};
use crate::ml::show::{Code, Level, Names, Printer, Sheet, code};

/// How many parts are shown of one value or frame.
const ROOM: usize = 160;
/// Once the code is of this size, the frames further out are left out.
const CONTEXT_SIZE: usize = 2000;
/// The most frames that are shown, and the most that are passed over within the library.
const FRAMES: (usize, usize) = (40, 100_000);
/// The most names that are explained.
const LISTED: usize = 16;

pub fn snapshot(names: &Names, state: &State, next: &Result<Rule, Outcome>) -> Snapshot {
    let viewer = Viewer { names, state, mentioned: Default::default() };
    let (whole, span) = viewer.program(next);
    let [before, redex, after] = whole.split();
    let rule = next.as_ref().ok().map(|rule| (rule.worded(names), span));
    for value in &state.recent {
        viewer.mention(*value);
    }
    let (mut store, mut named) = (Vec::new(), Vec::new());
    // Showing one may mention more.
    for index in 0..LISTED {
        let Some((value, name)) = viewer.mentioned.borrow().get(index).cloned() else { break };
        let unfolded = || viewer.printing(|printer| viewer.unfolded(printer, value)).render();
        match (state.heap.location(value), value.id().map(|id| &state.heap[id])) {
            (Some(location), _) => store.push((location, name, unfolded())),
            (_, Some(Node { kind: Kind::Continuation(_), next, .. })) => {
                named.push((name, viewer.around("□".into(), *next, None).render()));
            }
            _ if state.heap.is_function(value) => named.push((name, unfolded())),
            _ => {}
        }
    }
    store.sort();
    let store = store.into_iter().map(|(_, name, contents)| (name, contents)).collect();
    Snapshot { before, redex, after, rule, store, named }
}

/// Where the redex ends, among the frames.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// With the first frame that is shown.
    OneFrame,
    BelowHandler,
}

impl<'a> Viewer<'_, 'a> {
    fn printing(&self, print: impl FnOnce(Printer) -> Code) -> Code {
        print(Printer::new(self.names, &Sheet::new(ROOM)))
    }

    /// The definition in hand with its redex marked, and the source of that.
    fn program(&self, next: &Result<Rule, Outcome>) -> (Code, Span) {
        let state = self.state;
        let shown = |value| self.printing(|printer| self.value(printer, value));
        let raised = |exception| self.printing(|printer| printer.raise(shown(exception)));
        let (focus, extent, span) = match (state.control, next) {
            (_, Err(Outcome::Done | Outcome::Exited(_))) => return ("".into(), Span::default()),
            (_, Err(Outcome::OutOfWork | Outcome::OutOfMemory)) => (Code::elided(), None, None),
            (Control::Evaluate(expr, environment), _) => {
                let substitution = self.substitution(environment);
                let code = self.printing(|printer| printer.filled_by(&substitution).expr(expr));
                (code, None, Some(expr.span))
            }
            (Control::Return(value), _) => (shown(value), Some(Extent::OneFrame), None),
            (Control::Raise(exception, span), Ok(Rule::Unwind) | Err(_)) => {
                (raised(exception), Some(Extent::BelowHandler), span)
            }
            (Control::Raise(exception, _), _) => (raised(exception), Some(Extent::OneFrame), None),
        };
        let focus = if extent.is_none() { focus.marked() } else { focus };
        let span = span.or_else(|| {
            let (frame, _) = state.frames(state.stack).find(|(frame, _)| is_shown(*frame))?;
            Some(self.source(frame))
        });
        (self.around(focus, state.stack, extent), span.unwrap_or_default())
    }

    fn source(&self, frame: Frame) -> Span {
        let (Role::Definition(index), ExprForm::Let(definitions, _)) =
            (frame.role, &frame.expr.form)
        else {
            return frame.expr.span;
        };
        let definition = &definitions[index];
        let value = match definition {
            Definition::Value { value, .. } => Some(value),
            Definition::Recursive(functions) => functions.last().map(|function| &function.1),
        };
        let value = value.unwrap_or(frame.expr).span;
        let binder = |variable: Variable| self.state.program.variables[variable.0 as usize].span;
        definition.variables().into_iter().map(binder).fold(value, Span::to)
    }

    /// Code within frames. With an extent, it is still to be marked.
    fn around(&self, mut code: Code, stack: Chain, mut extent: Option<Extent>) -> Code {
        let mut shown = 0;
        let mut is_cut = false;
        for (passed, (frame, node)) in self.state.frames(stack).enumerate() {
            if frame.catches() && extent.take_if(|it| *it == Extent::BelowHandler).is_some() {
                code = code.marked();
            }
            let is_full = shown > 0 && (shown >= FRAMES.0 || code.size() > CONTEXT_SIZE);
            if passed > FRAMES.1 || (is_full && is_shown(frame)) {
                is_cut = true;
                break;
            }
            if is_shown(frame) {
                shown += 1;
                code = self.printing(|printer| self.frame(printer, frame, node, code));
                if extent.take_if(|it| *it == Extent::OneFrame).is_some() {
                    code = code.marked();
                }
            }
        }
        if is_cut {
            code = code!(Level::OPEN; "… ", code.within(Level::ATOM), " …");
        }
        if extent.is_some() { code.marked() } else { code }
    }

    fn frame(&self, printer: Printer, frame: Frame<'a>, node: &Node<'a>, hole: Code) -> Code {
        let expr = frame.expr;
        let mut substitution = self.substitution(node.environment);
        let part = self.hole(frame, node.values.len());
        // A function that has been evaluated is shown as it was, and an operator stays between.
        let is_changed = |operand: &Expr, value: Value| match operand.form {
            ExprForm::Function(..) => false,
            ExprForm::Variable(variable) => value.name() != Some(variable),
            _ => true,
        };
        if let Role::Operand = frame.role {
            let operands = Operands::of(expr, self.state.is_ocaml());
            let done = node.values.iter().enumerate();
            let done = done.filter_map(|(index, value)| Some((operands.after(index)?, *value)));
            let changed = done.filter(|&(operand, value)| is_changed(operand, value));
            substitution.values.extend(changed.map(|(it, value)| (std::ptr::from_ref(it), value)));
        }
        let is_as_written = |part: &&Expr| match (self.state.control, self.state.top()) {
            (Control::Return(value), Some((_, top))) => {
                std::ptr::eq(top, node) && !is_changed(part, value)
            }
            _ => false,
        };
        substitution.hole = part.filter(|it| !is_as_written(it)).map(|it| (it, hole.clone()));
        let printer = printer.filled_by(&substitution);
        let value = |index: usize| self.value(printer, node.values[index]);
        match (frame.role, &expr.form) {
            (Role::Statement(index), ExprForm::Sequence(parts)) => {
                printer.sequence(parts[index..].iter().map(|part| printer.expr(part)).collect())
            }
            (Role::Definition(index), ExprForm::Let(definitions, body)) => match expr.look {
                Look::File => printer.definition(&definitions[index]),
                _ => printer.let_in(&definitions[index..], body),
            },
            (Role::Guard(choice), ExprForm::Try(..)) => {
                printer.handling(printer.raise(value(0)), choice.cases(expr))
            }
            (Role::Guard(choice @ Choice::Handler(_)), _) => {
                printer.matching(printer.raise(value(0)), &[], choice.cases(expr))
            }
            (Role::Guard(choice), _) => printer.matching(value(0), choice.cases(expr), &[]),
            (Role::View(..), _) => code!(Level::ATOM; "⟨in a lazy pattern: ", hole, "⟩"),
            (Role::Failure, _) => printer.raise(hole),
            (Role::LoopTest, ExprForm::While(_, body)) => {
                let again = printer.sequence(vec![printer.expr(body), printer.expr(expr)]);
                printer.branch(hole, again, "()".into())
            }
            (Role::LoopBody, _) => printer.sequence(vec![hole, printer.expr(expr)]),
            (Role::Round, ExprForm::For { counter, upwards, body, .. }) => {
                let later = printer.for_loop(*counter, [value(0), value(1)], *upwards, body);
                printer.sequence(vec![hole, later])
            }
            (Role::Function, _) => hole.applied_to_all((0..node.values.len()).map(value)),
            (Role::Library(name), _) => {
                let name = name.map_or("the library", |name| self.names.of(name));
                code!(Level::ATOM; "⟨in ", name, ":").hanging(hole).then("⟩")
            }
            _ => printer.unfilled(expr),
        }
    }

    /// The part of a frame's expression that its hole takes the place of.
    fn hole(&self, frame: Frame<'a>, values: usize) -> Option<&'a Expr> {
        match (frame.role, &frame.expr.form) {
            (Role::Operand, _) => Operands::of(frame.expr, self.state.is_ocaml()).after(values),
            (Role::Statement(index), ExprForm::Sequence(parts)) => parts.get(index),
            (Role::Definition(index), ExprForm::Let(definitions, _)) => match &definitions[index] {
                Definition::Value { value, .. } => Some(value),
                Definition::Recursive(_) => None,
            },
            (Role::Guard(choice), _) => choice.cases(frame.expr).first()?.guard.as_ref(),
            _ => None,
        }
    }
}

/// All the frames of one call of the library are shown as one, and those that the checker made up
/// around a file not at all.
fn is_shown(frame: Frame) -> bool {
    match (frame.role, &frame.expr.form) {
        (Role::Library(_), _) => true,
        _ if frame.is_library || frame.expr.look == Look::Unwritten => false,
        (Role::Definition(index), ExprForm::Let(definitions, _)) => !matches!(
            &definitions[index],
            Definition::Value { value: Expr { look: Look::Unwritten, .. }, .. }
        ),
        _ => true,
    }
}
