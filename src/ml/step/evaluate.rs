//! The transitions: into an expression, back to a frame with a value, and out with an exception.

use super::Outcome;
use super::heap::{Chain, Kind, Node, Value, Values};
use super::operands::{Operands, mutable_field, spread};
use super::state::{Choice, Control, Frame, Role, State};
use crate::lang::Span;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look};
use smallvec::smallvec;

impl<'a> State<'a> {
    pub fn transition(&mut self) -> Result<(), Outcome> {
        self.charge(1)?;
        self.collect_if_due()?;
        match self.control {
            Control::Evaluate(expr, environment) => self.enter(expr, environment),
            Control::Return(value) => self.give(value),
            Control::Raise(exception, span) => self.unwind(exception, span),
        }
    }

    /// Evaluates a part of an expression, in a frame.
    pub fn descend(&mut self, whole: &'a Expr, role: Role<'a>, part: &'a Expr, environment: Chain) {
        self.push(whole, role, environment, Values::new());
        self.control = Control::Evaluate(part, environment);
    }

    /// The value of an expression that has no parts to evaluate.
    fn atom(&mut self, expr: &'a Expr, environment: Chain) -> Option<Value<'a>> {
        Some(match &expr.form {
            ExprForm::Int(number) => Value::Int(*number, &expr.look),
            ExprForm::Text(text) => self.heap.new_text(text.clone()),
            ExprForm::Variable(variable) => {
                let (value, work) = self.value_of(*variable, environment);
                self.work += work as u64;
                value
            }
            ExprForm::Function(..) => {
                let kind = Kind::Closure { function: expr, is_library: self.in_library };
                Value::Object(self.heap.add(Node { environment, ..Node::new(kind, []) }), None)
            }
            _ => return None,
        })
    }

    fn enter(&mut self, expr: &'a Expr, environment: Chain) -> Result<(), Outcome> {
        if let Some(value) = self.atom(expr, environment) {
            self.control = Control::Return(value);
            return Ok(());
        }
        match &expr.form {
            ExprForm::Sequence(_) => self.statements(expr, 0, environment),
            ExprForm::Let(..) => self.definitions(expr, 0, environment),
            ExprForm::While(test, _) => self.descend(expr, Role::LoopTest, test, environment),
            _ => return self.gather(expr, environment, Values::new()),
        }
        Ok(())
    }

    /// Goes on to the next operand. The last always gets a frame, which is then the redex.
    fn gather(
        &mut self,
        expr: &'a Expr,
        environment: Chain,
        mut values: Values<'a>,
    ) -> Result<(), Outcome> {
        let operands = Operands::of(expr, self.is_ocaml());
        while let Some(operand) = operands.after(values.len()) {
            let waits = match operand.form {
                _ if values.len() + 1 == operands.count() => true,
                ExprForm::Variable(variable) => self.is_looked_up(variable, environment),
                _ => false,
            };
            match if waits { None } else { self.atom(operand, environment) } {
                Some(value) => values.push(value),
                None => {
                    self.work += values.len() as u64 / 8;
                    self.push(expr, Role::Operand, environment, values);
                    self.control = Control::Evaluate(operand, environment);
                    return Ok(());
                }
            }
        }
        self.contract(expr, environment, operands.arrange(values))
    }

    /// Applies an expression's rule to the values of its operands.
    fn contract(
        &mut self,
        expr: &'a Expr,
        environment: Chain,
        mut values: Values<'a>,
    ) -> Result<(), Outcome> {
        let first = values.first().copied().unwrap_or(Value::UNIT);
        let result = match &expr.form {
            ExprForm::Block(tag, fields) => {
                let mut location = None;
                for (value, _) in
                    values.iter_mut().zip(fields).filter(|it| it.1.content().is_some())
                {
                    *value = self.heap.object(Kind::Cell(None), [*value]);
                    location = location.or_else(|| Some(self.new_location()));
                }
                let block = Kind::Block { tag: *tag, look: &expr.look, location };
                let block = self.heap.object(block, values);
                self.note(block);
                block
            }
            ExprForm::Subjects(_) => self.block(0, &expr.look, values),
            ExprForm::List(..) => {
                let tail = values.pop().unwrap_or(first);
                let look = const { &Look::List };
                values.into_iter().rfold(tail, |rest, item| self.block(0, look, [item, rest]))
            }
            ExprForm::Field(_, index) => self.heap.field(first, *index as usize),
            ExprForm::Apply(_, arguments) => {
                values.remove(0);
                if spread(arguments, self.is_ocaml()).is_some() {
                    values = smallvec![self.block(0, const { &Look::Plain }, values)];
                }
                self.apply(expr, first, values);
                return Ok(());
            }
            ExprForm::Primitive(primitive, _) => {
                if let Some((_, index)) = mutable_field(expr) {
                    values[0] = self.heap.field(first, index);
                }
                return self.primitive(expr, *primitive, &values);
            }
            ExprForm::If(_, yes, no) => {
                let branch = if first.number() != 0 { yes } else { no };
                self.control = Control::Evaluate(branch, environment);
                return Ok(());
            }
            ExprForm::For { .. } => {
                self.round(expr, first.number(), values[1], environment);
                return Ok(());
            }
            ExprForm::Match { .. } => {
                self.choose(expr, Choice::Case(0), first, environment);
                return Ok(());
            }
            _ => first,
        };
        self.control = Control::Return(result);
        Ok(())
    }

    pub fn block(
        &mut self,
        tag: u32,
        look: &'a Look,
        fields: impl IntoIterator<Item = Value<'a>>,
    ) -> Value<'a> {
        self.heap.object(Kind::Block { tag, look, location: None }, fields)
    }

    fn statements(&mut self, expr: &'a Expr, from: usize, environment: Chain) {
        let ExprForm::Sequence(parts) = &expr.form else { return };
        match &parts[from..] {
            [] => self.control = Control::Return(Value::UNIT),
            [last] => self.control = Control::Evaluate(last, environment),
            [next, ..] => self.descend(expr, Role::Statement(from), next, environment),
        }
    }

    fn definitions(&mut self, expr: &'a Expr, from: usize, environment: Chain) {
        let ExprForm::Let(definitions, body) = &expr.form else { return };
        match definitions.get(from) {
            None => self.control = Control::Evaluate(body, environment),
            Some(Definition::Value { value, .. }) => {
                self.descend(expr, Role::Definition(from), value, environment);
            }
            Some(Definition::Recursive(_)) => {
                self.push(expr, Role::Definition(from), environment, Values::new());
                self.control = Control::Return(Value::UNIT);
            }
        }
    }

    fn define(
        &mut self,
        expr: &'a Expr,
        index: usize,
        mut value: Value<'a>,
        mut environment: Chain,
    ) {
        let ExprForm::Let(definitions, _) = &expr.form else { return };
        let Definition::Recursive(functions) = &definitions[index] else {
            if self.heap.constructor_number(value).is_some() && value.name().is_none() {
                value = definitions[index].variables().first().map_or(value, |it| value.named(*it));
            }
            return self.choose(expr, Choice::Definition(index), value, environment);
        };
        let mut closures = Vec::new();
        for (variable, function) in functions {
            let closure = self.atom(function, None).unwrap_or(Value::UNIT);
            environment = self.bind(environment, *variable, closure.named(*variable));
            closures.extend(closure.id());
        }
        for closure in closures {
            self.heap[closure].environment = environment;
        }
        self.defined(expr, index, environment);
    }

    /// Goes on after a definition whose variables are in the environment.
    pub fn defined(&mut self, expr: &'a Expr, index: usize, environment: Chain) {
        if let (ExprForm::Let(definitions, _), Look::File) = (&expr.form, &expr.look) {
            for variable in definitions[index].variables() {
                self.make_global(variable, environment);
            }
        }
        self.definitions(expr, index + 1, environment);
    }

    /// Runs the body of a `for` with this counter, unless it is past the end.
    fn round(&mut self, expr: &'a Expr, now: i64, end: Value<'a>, environment: Chain) {
        let ExprForm::For { counter, upwards, body, .. } = &expr.form else { return };
        if if *upwards { now > end.number() } else { now < end.number() } {
            self.control = Control::Return(Value::UNIT);
            return;
        }
        let next = Value::int(if *upwards { now + 1 } else { now - 1 });
        self.push(expr, Role::Round, environment, smallvec![next, end]);
        self.control = Control::Evaluate(body, self.bind(environment, *counter, Value::int(now)));
    }

    fn give(&mut self, value: Value<'a>) -> Result<(), Outcome> {
        let Some((Frame { expr, role, is_library }, environment, mut values)) = self.pop() else {
            return Ok(());
        };
        self.in_library = is_library;
        match (role, &expr.form) {
            (Role::Operand, _) => {
                values.push(value);
                return self.gather(expr, environment, values);
            }
            (Role::Statement(index), _) => self.statements(expr, index + 1, environment),
            (Role::Definition(index), _) => self.define(expr, index, value, environment),
            (Role::Guard(choice), _) if value.number() != 0 => {
                self.take(expr, choice, values[1].id())
            }
            (Role::Guard(choice), _) => self.choose(expr, choice.next(), values[0], environment),
            (Role::View(choice, pattern), _) => {
                let environment = self.extend(environment, Kind::Viewed(pattern), value);
                self.choose(expr, choice, values[0], Some(environment));
            }
            (Role::Failure, _) => self.raise(value, expr),
            (Role::LoopTest, ExprForm::While(_, body)) if value.number() != 0 => {
                self.descend(expr, Role::LoopBody, body, environment);
            }
            (Role::LoopTest, _) => self.control = Control::Return(Value::UNIT),
            (Role::LoopBody, _) => self.control = Control::Evaluate(expr, environment),
            (Role::Round, _) => self.round(expr, values[0].number(), values[1], environment),
            (Role::Function, _) => self.apply(expr, value, values),
            (Role::Library(_), _) => {
                self.in_library = false;
                self.note(value);
            }
        }
        Ok(())
    }

    pub fn raise(&mut self, exception: Value<'a>, source: &Expr) {
        self.control = Control::Raise(exception, (!self.in_library).then_some(source.span));
    }

    /// The exception that a handler has got goes on as it was raised, if it is raised again.
    pub fn pass_on(&mut self, exception: Value<'a>, handler: &Expr) {
        match self.caught {
            (id, span) if id == exception.id() => self.control = Control::Raise(exception, span),
            _ => self.raise(exception, handler),
        }
    }

    /// Gives an exception to the handler on top, or else drops the frames above the nearest. One
    /// that the library raised stops where it leaves the library.
    fn unwind(&mut self, exception: Value<'a>, span: Option<Span>) -> Result<(), Outcome> {
        if self.top().is_some_and(|(frame, _)| frame.catches())
            && let Some((frame, environment, _)) = self.pop()
        {
            self.in_library = frame.is_library;
            self.caught = (exception.id(), span);
            self.choose(frame.expr, Choice::Handler(0), exception, environment);
            return Ok(());
        }
        while let Some((frame, node)) = self.top().filter(|(frame, _)| !frame.catches()) {
            self.stack = node.next;
            self.work += 1;
            if let (Role::Library(_), true) = (frame.role, self.in_library) {
                self.in_library = false;
                self.control = Control::Raise(exception, span.or(Some(frame.expr.span)));
                break;
            }
        }
        Ok(())
    }
}
