//! The fields in which an ML value is entered by its structure.

use super::browser;
use super::move_form::Integer;
use super::widgets::{option, pressable};
use crate::game::ml::{Case, Handle, Head, MlForm, Positions};
use crate::game::{Action, Play, Position, Shape, Side};
use crate::lang::Language;
use yew::prelude::*;

/// Parts that are deeper than this are shown, and can be changed only by typing the move.
const DEEPEST: usize = 8;
/// How many of the latest handles are offered.
const HANDLES: usize = 40;

/// The value of Opponent's next move against a module.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub play: &'a Play,
    pub ml: &'a Positions,
    pub action: Action,
    pub depth: usize,
}

/// One entry in a list of ways to make a value.
struct Way {
    name: String,
    value: Shape,
    is_chosen: bool,
}

impl Fields<'_> {
    pub fn value(self, at: Position, shape: &Shape, set: Callback<Shape>) -> Html {
        let language = self.ml.language();
        match (self.ml.form(at), shape, shape.as_node()) {
            _ if self.depth > DEEPEST => shape.spelled(language).into(),
            (MlForm::Int, &Shape::Int(value), _) => {
                html!(<Integer {value} onset={set.reform(Shape::Int)} />)
            }
            (MlForm::Bool, _, Some((head, _))) => truth(head, &set),
            (MlForm::Text, _, Some((Head::Text(bytes), _))) => text(bytes, &set),
            (MlForm::Char, _, Some((&Head::Char(byte), _))) => character(byte, language, &set),
            _ => {
                let chooser = chooser(self.ways(at, shape), &set);
                let inside = self.inside(at, shape, chooser.is_some(), set);
                html!(<>{ chooser }{ inside }</>)
            }
        }
    }

    /// The constructors and the handles that could stand here.
    fn ways(self, at: Position, shape: &Shape) -> Vec<Way> {
        let head = shape.as_node().map(|(head, _)| head);
        let form = self.ml.form(at);
        let by_handle = |handle: Handle| Way {
            name: handle.to_string(),
            value: Shape::handle(handle),
            is_chosen: head == Some(&Head::Handle(handle)),
        };
        let is_exception = matches!(form, MlForm::Exception);
        let is_nameable = |case: &&Case| !is_exception || self.play.can_name(case.tag as usize);
        let cases = self.ml.cases(at).iter().filter(is_nameable);
        let mut ways: Vec<Way> = cases.filter_map(|case| self.by_case(case, head)).collect();
        if let MlForm::Array(_) = form {
            let is_chosen = head == Some(&Head::Array);
            ways.push(Way { name: "new".into(), value: Shape::leaf(Head::Array), is_chosen });
        }
        if is_exception || matches!(form, MlForm::Opaque(Side::Opponent)) {
            ways.push(by_handle(Handle::NEW));
        }
        ways.extend(self.play.handles_at(self.action, at).take(HANDLES).map(by_handle));
        ways
    }

    fn by_case(self, case: &Case, chosen: Option<&Head>) -> Option<Way> {
        let parts = case.slots.iter().map(|slot| self.play.plainest_at(self.action, slot.position));
        let name = match &case.head {
            Head::Constructor(name) | Head::InlineRecord(name, _) => name.to_string(),
            _ => "new".into(),
        };
        let value = Shape::node(case.head.clone(), parts.collect::<Option<_>>()?);
        Some(Way { name, value, is_chosen: chosen == Some(&case.head) })
    }

    /// A value's parts, with its punctuation. If `is_named`, a list already shows its head.
    fn inside(self, at: Position, shape: &Shape, is_named: bool, set: Callback<Shape>) -> Html {
        let language = self.ml.language();
        let (head, parts) = match shape.as_node() {
            Some((Head::Handle(_), _)) if is_named => return Html::default(),
            Some((Head::Handle(_), _)) | None => return shape.spelled(language).into(),
            Some(node) => node,
        };
        let names = match head {
            Head::Record(names) | Head::InlineRecord(_, names) => &names[..],
            _ => &[],
        };
        let Punctuation { opening, between, closing } =
            Punctuation::of(head, parts.len(), language);
        let part = |(index, part): (usize, &Shape)| {
            let slot = self.ml.slot(at, head, index)?;
            let (head, parts) = (head.clone(), parts.to_vec());
            let set = set.reform(move |part| {
                let mut parts = parts.clone();
                parts[index] = part;
                Shape::node(head.clone(), parts)
            });
            let label = names.get(index).map(|name| format!("{name} = "));
            let fields = Fields { depth: self.depth + 1, ..self }.value(slot.position, part, set);
            Some(html!(<>{ (index > 0).then_some(between) }{ label }{ fields }</>))
        };
        let name = match head {
            Head::Constructor(name) | Head::InlineRecord(name, _) if !is_named => name,
            _ => "",
        };
        // Fields that are half typed belong to one constructor, and go with it.
        html! {
            <span key={format!("{head:?}")}>
                { name }{ opening }{ for parts.iter().enumerate().filter_map(part) }
                { self.resizers(at, head, parts, &set) }{ closing }
            </span>
        }
    }

    /// The buttons that lengthen and shorten a list, a vector or an array.
    fn resizers(self, at: Position, head: &Head, parts: &[Shape], set: &Callback<Shape>) -> Html {
        if !matches!(head, Head::List | Head::Vector | Head::Array) {
            return Html::default();
        }
        let item = self.ml.slot(at, head, parts.len());
        let item = item.and_then(|slot| self.play.plainest_at(self.action, slot.position));
        let longer = item.map(|item| [parts, &[item]].concat());
        let shorter = parts.split_last().map(|(_, rest)| rest.to_vec());
        let button = |sign: &str, label: &'static str, parts: Vec<Shape>| {
            let value = Shape::node(head.clone(), parts);
            let onclick = set.reform(move |_| value.clone());
            html! {
                <button type="button" aria-label={label} title={label} {onclick}>{ sign }</button>
            }
        };
        html! {
            <span class="resizers">
                <>{ longer.map(|parts| button("+", "Add an item", parts)) }</>
                <>{ shorter.map(|parts| button("−", "Remove the last item", parts)) }</>
            </span>
        }
    }
}

struct Punctuation {
    opening: &'static str,
    between: &'static str,
    closing: &'static str,
}

impl Punctuation {
    fn of(head: &Head, parts: usize, language: Language) -> Punctuation {
        let semicolon = if language == Language::Sml { ", " } else { "; " };
        let (opening, between, closing) = match head {
            Head::List => ("[", semicolon, "]"),
            Head::Vector => ("#[", semicolon, "]"),
            Head::Array => ("[|", semicolon, "|]"),
            Head::Record(_) | Head::InlineRecord(..) => ("{", semicolon, "}"),
            Head::Ref => (" ref (", "", ")"),
            Head::Constructor(_) if parts == 0 => ("", "", ""),
            Head::Constructor(_) => (" (", ", ", ")"),
            _ => ("(", ", ", ")"),
        };
        Punctuation { opening, between, closing }
    }
}

/// The list of ways, if there is a choice.
fn chooser(ways: Vec<Way>, set: &Callback<Shape>) -> Option<Html> {
    if ways.len() < 2 {
        return None;
    }
    let entry = |(index, way): (usize, &Way)| option(index, &way.name, way.is_chosen);
    let options: Html = ways.iter().enumerate().map(entry).collect();
    let onchange = set.reform(move |event: Event| {
        ways[browser::value(&event).parse().unwrap_or(0)].value.clone()
    });
    Some(html!(<select aria-label="Constructor or handle" {onchange}>{ options }</select>))
}

fn truth(head: &Head, set: &Callback<Shape>) -> Html {
    let half = |value: bool| {
        let onclick = set.reform(move |_| Shape::leaf(Head::Bool(value)));
        pressable(&value.to_string(), *head == Head::Bool(value), onclick)
    };
    html!(<span class="toggle">{ half(true) }{ half(false) }</span>)
}

fn text(bytes: &[u8], set: &Callback<Shape>) -> Html {
    let value = String::from_utf8_lossy(bytes).into_owned();
    let oninput = set.reform(|event: InputEvent| {
        Shape::leaf(Head::Text(browser::value(&event).as_bytes().into()))
    });
    let field =
        html!(<input class="text" aria-label="String" autocomplete="off" {value} {oninput} />);
    html!(<>{ "\"" }{ field }{ "\"" }</>)
}

/// The characters that can be seen. The others are entered by typing the move.
fn character(chosen: u8, language: Language, set: &Callback<Shape>) -> Html {
    let entry = |byte: u8| {
        option(byte.into(), &Shape::leaf(Head::Char(byte)).spelled(language), byte == chosen)
    };
    let onchange = set.reform(move |event: Event| {
        Shape::leaf(Head::Char(browser::value(&event).parse().unwrap_or(chosen)))
    });
    html!(<select aria-label="Character" {onchange}>{ for (b' '..=b'~').map(entry) }</select>)
}
