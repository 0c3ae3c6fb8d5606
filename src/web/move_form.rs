//! The form for a draft move. Its value is entered by its structure, so a wide type takes few
//! fields.

use super::ml_value::Fields;
use super::widgets::{Focused, change_button, code, pressable, prose, select, sending_with};
use super::{Dispatch, browser};
use crate::app::FormChange;
use crate::diagram::Names;
use crate::game::{Action, Move, MoveNumber, Play, Rules, Shape, Target};
use crate::lang::core::Tag;
use crate::lang::{Alias, Type, TypeKind};
use crate::playing::Choice;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Of a move that is given, only the pointers are left to choose.
pub fn view(
    draft: &Choice,
    play: &Play,
    names: Option<&Names>,
    (rules, is_given): (Rules, bool),
    send: &Dispatch,
) -> Html {
    let completed = draft.completed(play);
    let onsubmit = sending_with(send, |event: SubmitEvent| {
        event.prevent_default();
        FormChange::Commit
    });
    let naming = Naming { play, names };
    let justifiers = justifiers(&draft.offer.actions, completed.action, naming, send);
    let pointers = pointers(&draft.targets, completed.control, naming, send);
    let forbidden = draft.forbidden(play, rules);
    let advice = match (justifiers.is_some(), pointers.is_some()) {
        (true, true) => {
            "On the diagram, click a lit move for the justifier, or a lit node on the left for the \
             control pointer."
        }
        (true, false) => "On the diagram, click a lit move to make it the justifier.",
        (false, true) => "On the diagram, click a lit node on the left to point at it.",
        (false, false) => "",
    };
    let spelled = draft.spelled(play);
    html! {
        <Focused key={draft.offer.position.0}>
            <form class="composer" aria-label="Your move" {onsubmit}>
                if draft.has_values(play) && !is_given { { values(draft, play, send) } }
                { justifiers }{ pointers }
                <button type="submit" class="primary" disabled={forbidden.is_some()}>
                    { "Play " }{ code(&spelled) }
                </button>
                if !draft.further.is_empty() {
                    { change_button("First argument only", true, send,
                        FormChange::FirstArgumentOnly) }
                }
                if !is_given { { change_button("Cancel", true, send, FormChange::Close) } }
                if let Some(why) = &forbidden {
                    <p class="hint outcome" role="status">{ prose(&format!("Rule of {why}.")) }</p>
                } else {
                    <p class="hint">{ advice }</p>
                }
            </form>
        </Focused>
    }
}

/// Says which move is meant: by its number, and by name where the diagram has names.
#[derive(Clone, Copy)]
struct Naming<'a> {
    play: &'a Play,
    names: Option<&'a Names>,
}

impl Naming<'_> {
    fn question(self, number: MoveNumber) -> String {
        numbered(number, self.names.map(|names| names.question(self.play, number)))
    }

    /// The function that an action calls, or the question that it answers.
    fn justifier(self, action: Action) -> Option<String> {
        match action {
            Action::Call(number, k) => {
                let name = self.names.and_then(|names| names.get(number, k));
                Some(numbered(number, name.map(|name| name.written())))
            }
            _ => action.justifier().map(|number| self.question(number)),
        }
    }
}

fn numbered(number: MoveNumber, name: Option<String>) -> String {
    match name {
        Some(name) => format!("move {number}: {name}"),
        None => format!("move {number}"),
    }
}

/// The list of justifiers, if there is more than one.
fn justifiers(actions: &[Action], chosen: Action, naming: Naming, send: &Dispatch) -> Option<Html> {
    let numbers: Vec<_> = actions.iter().filter_map(|action| action.justifier()).collect();
    if numbers.len() < 2 {
        return None;
    }
    let names: Vec<_> = actions.iter().filter_map(|&action| naming.justifier(action)).collect();
    let chosen = numbers.iter().position(|&number| Some(number) == chosen.justifier());
    let pick = sending_with(send, move |index: usize| FormChange::Justifier(numbers[index]));
    Some(select("Justifier", names, chosen.unwrap_or(0), pick))
}

/// The list of what the control pointer may point at, if there is more than one.
fn pointers(
    targets: &[Target],
    chosen: Option<Target>,
    naming: Naming,
    send: &Dispatch,
) -> Option<Html> {
    if targets.len() < 2 {
        return None;
    }
    let name = |target: &Target| match target {
        Target::Root => "∗".into(),
        Target::Question(number) => naming.question(*number),
    };
    let names: Vec<String> = targets.iter().map(name).collect();
    let chosen = targets.iter().position(|&target| Some(target) == chosen);
    let targets = targets.to_vec();
    let pick = sending_with(send, move |index: usize| FormChange::Target(targets[index]));
    Some(select("Control pointer", names, chosen.unwrap_or(0), pick))
}

/// A field for the move's value, or for each argument of a call.
fn values(draft: &Choice, play: &Play, send: &Dispatch) -> Html {
    let field = |index: usize, fields: Html| {
        let name = match draft.parameters.get(index) {
            Some(Some(parameter)) => code(parameter),
            _ if draft.further.is_empty() => "Value".into(),
            _ => format!("Argument {}", index + 1).into(),
        };
        html! {
            <div class="field">
                <span>{ name }</span><span class="value" translate="no">{ fields }</span>
            </div>
        }
    };
    let first = field(0, fields(&draft.proposed, play, sending_with(send, FormChange::Value)));
    let further = draft.further_moves(play).into_iter().enumerate().map(|(index, (play, made))| {
        let set = sending_with(send, move |shape| FormChange::Argument(index, shape));
        field(index + 1, fields(&made, &play, set))
    });
    [first].into_iter().chain(further).collect()
}

fn fields(Move { action, shape, .. }: &Move, play: &Play, set: Callback<Shape>) -> Html {
    match (play.arena().ml(), play.value_position(*action)) {
        (Some(ml), Some(at)) => {
            Fields { play, ml, action: *action, depth: 0 }.value(at, shape, set)
        }
        (None, Some(at)) if !matches!(action, Action::Exn(_)) => {
            value(play.arena().ty(at), shape, set)
        }
        _ => Html::default(),
    }
}

fn value(ty: &Type, shape: &Shape, set: Callback<Shape>) -> Html {
    match (ty.kind(), shape) {
        (TypeKind::Int, &Shape::Int(value)) => {
            html!(<Integer {value} onset={set.reform(Shape::Int)} />)
        }
        (TypeKind::Product(left, right), Shape::Pair(a, b)) => {
            let (kept_a, kept_b) = (a.clone(), b.clone());
            let first =
                value(left, a, set.reform(move |a: Shape| Shape::Pair(a.into(), kept_b.clone())));
            let second =
                value(right, b, set.reform(move |b: Shape| Shape::Pair(kept_a.clone(), b.into())));
            html!(<>{ "(" }{ first }{ ", " }{ second }{ ")" }</>)
        }
        (TypeKind::Sum(left, right), &Shape::Inj(chosen, ref inner)) => {
            let is_bool = matches!(ty.meant_alias(), Some(Alias::Bool));
            let names = if is_bool { ["true", "false"] } else { ["in1", "in2"] };
            let halves = [(Tag::In1, left), (Tag::In2, right)].into_iter().zip(names).filter_map(
                |((tag, half), name)| {
                    let picked = if tag == chosen {
                        shape.clone()
                    } else {
                        Shape::inj(tag, Shape::first_of(half)?)
                    };
                    let onclick = set.reform(move |_| picked.clone());
                    Some(pressable(name, tag == chosen, onclick))
                },
            );
            let half = if chosen == Tag::In1 { left } else { right };
            let inside = (!is_bool)
                .then(|| value(half, inner, set.reform(move |inner| Shape::inj(chosen, inner))));
            html!(<><span class="toggle">{ for halves }</span>{ inside }</>)
        }
        _ => shape.text(ty).into(),
    }
}

#[derive(PartialEq, Properties)]
pub struct IntegerProps {
    pub value: i64,
    pub onset: Callback<i64>,
}

/// A field that lets a half-typed number stand, and stops the form until it is whole.
#[function_component]
pub fn Integer(props: &IntegerProps) -> Html {
    let text = use_state(|| props.value.to_string());
    let oninput = {
        let (text, onset) = (text.clone(), props.onset.clone());
        Callback::from(move |event: InputEvent| {
            let typed = browser::value(&event);
            let number = typed.trim().replace(['−', '~'], "-").parse();
            let complaint =
                if number.is_ok() { "" } else { "Type a whole number that fits in 64 bits." };
            event.target_unchecked_into::<HtmlInputElement>().set_custom_validity(complaint);
            text.set(typed);
            if let Ok(number) = number {
                onset.emit(number);
            }
        })
    };
    let value = (*text).clone();
    html!(<input class="integer" aria-label="Integer" autocomplete="off" {value} {oninput} />)
}
