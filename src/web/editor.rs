//! The [`Editor`]: CodeMirror, by way of a [`Field`]. Until that has loaded, and if it cannot, it
//! is a plain textarea over a highlighted copy of its text.

use super::browser;
use super::field::{Field, Marks};
use super::widgets::{markup, prose};
use crate::diagram::svg::escape;
use crate::lang::{Diagnostic, Language, Span, TokenClass, limits};
use crate::playing;
use std::cell::OnceCell;
use std::rc::Rc;
use yew::prelude::*;

/// How many lines the browser lays out and paints as one.
const BLOCK: usize = 16;
/// How many warnings are spelled out under the text.
const WARNINGS_SHOWN: usize = 3;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    pub language: Language,
    pub text: AttrValue,
    pub error: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The source of the move that is being looked at.
    pub lit: Option<Span>,
    /// Whether the user has picked that move out, and so wants its source in sight.
    #[prop_or_default]
    pub is_sought: bool,
    pub onedit: Callback<String>,
    /// Told the byte at which a click puts the caret.
    #[prop_or_default]
    pub onpick: Callback<usize>,
    /// If the text is a program, whose names have types: its signature, which may be blank.
    #[prop_or_default]
    pub signature: Option<AttrValue>,
}

/// Counts the times that the text has changed other than by typing. Each needs a new textarea,
/// since the browser would apply the old one's undo history to the new text.
#[hook]
fn use_generation(node: &NodeRef, text: &str) -> usize {
    let (generation, had_keyboard) = (use_mut_ref(|| 0), use_mut_ref(|| false));
    if let Some(area) =
        node.cast::<web_sys::HtmlTextAreaElement>().filter(|area| area.value() != text)
    {
        *generation.borrow_mut() += 1;
        *had_keyboard.borrow_mut() = area.matches(":focus").unwrap_or(false);
    }
    let (node, generation) = (node.clone(), *generation.borrow());
    use_effect_with(generation, move |_| {
        if let Some(area) = node.cast::<web_sys::Element>().filter(|_| had_keyboard.take()) {
            browser::focus(&area);
        }
    });
    generation
}

/// An editor's field, from when it is first drawn until it is taken away.
#[derive(Default)]
struct Held(OnceCell<Field>);

impl Drop for Held {
    fn drop(&mut self) {
        if let Some(field) = self.0.get() {
            field.close();
        }
    }
}

/// Keeps a field in the frame, and has it show the properties.
#[hook]
fn use_field(frame: &NodeRef, props: &Props) -> Rc<Held> {
    let held = use_memo((), |()| Held::default());
    let (kept, frame, props) = (held.clone(), frame.clone(), props.clone());
    use_effect(move || {
        let Some(frame) = frame.cast::<web_sys::Element>() else { return };
        let field = kept.0.get_or_init(|| Field::new(&frame));
        if field.is_ready() {
            show(field, &props);
        }
    });
    held
}

fn show(field: &Field, props: &Props) {
    let Props { text, label, language, .. } = props;
    let mut marks = Marks::of(text, *language, props.error.as_ref(), &props.warnings);
    if let Some(lit) = props.lit.filter(|span| text.get(span.range()).is_some()) {
        marks.light(lit, props.is_sought);
    }
    let named = Language::NAMES.iter().find(|(_, it)| it == language);
    let name = named.filter(|_| props.signature.is_some()).map(|(name, _)| *name);
    let signature = props.signature.as_deref().unwrap_or("");
    field.show(text, label, &marks.spans, &marks.remarks, name, signature);
}

#[function_component]
pub fn Editor(props: &Props) -> Html {
    let (frame, area) = (use_node_ref(), use_node_ref());
    let generation = use_generation(&area, &props.text);
    let held = use_field(&frame, props);
    let redraw = use_force_update();
    let onload = Callback::from(move |_: Event| redraw.force_update());
    let field = held.0.get().filter(|field| field.is_ready());
    let onchange = field.map(|field| {
        let field = field.clone();
        props.onedit.reform(move |_: Event| field.text())
    });
    let onclick = field.map(|field| {
        let field = field.clone();
        props.onpick.reform(move |_: MouseEvent| field.caret())
    });
    // Both editors leave the same room for the numbers of the lines.
    let lines = props.text.bytes().filter(|&byte| byte == b'\n').count() + 1;
    let digits = (lines.ilog10() as usize + 1).to_string();
    let warning = |warning| remark("warning", "Warning at line", warning, &props.text);
    let more_warnings = props.warnings.len().saturating_sub(WARNINGS_SHOWN);
    html! {
        <>
            <div class="editor" translate="no" data-digits={digits} ref={frame}>
                <div class="rich" {onload} {onchange} {onclick} />
                <>{ field.is_none().then(|| plain(props, area, generation)) }</>
            </div>
            // One slot whether or not there is an error, or the editor would be made anew and lose
            // the keyboard.
            <>{ props.error.as_ref().map(|error| fault(error, &props.text)) }</>
            <>{ for props.warnings.iter().take(WARNINGS_SHOWN).map(warning) }</>
            if more_warnings > 0 {
                <p class="hint">{ format!("And {more_warnings} more, underlined in the text.") }</p>
            }
        </>
    }
}

fn plain(props: &Props, node: NodeRef, generation: usize) -> Html {
    let oninput = props.onedit.reform(|event: InputEvent| browser::value(&event));
    let onclick = props.onpick.reform(|event: MouseEvent| {
        let area: web_sys::HtmlTextAreaElement = event.target_unchecked_into();
        let mut units = area.selection_start().ok().flatten().unwrap_or(0) as isize;
        let before = |letter: &char| {
            units -= letter.len_utf16() as isize;
            units >= 0
        };
        area.value().chars().take_while(before).map(char::len_utf8).sum()
    });
    let lines = highlighted(
        &props.text,
        props.language,
        props.error.as_ref().map(|error| error.span),
        &props.warnings,
        props.lit,
    );
    let block = |lines: &[String]| html!(<div>{ for lines.iter().cloned().map(markup) }</div>);
    html! {
        <div class="layers">
            <pre aria-hidden="true">{ for lines.chunks(BLOCK).map(block) }</pre>
            <textarea key={generation} ref={node} aria-label={&props.label} value={&props.text}
                {oninput} {onclick} spellcheck="false" autocapitalize="off" autocomplete="off"
                aria-invalid={props.error.is_some().to_string()} />
        </div>
    }
}

/// A program that is only to be read.
pub fn listing(text: &str, language: Language) -> Html {
    let lines = highlighted(text.trim_end(), language, None, &[], None);
    html!(<pre class="listing" translate="no">{ markup(lines.concat()) }</pre>)
}

pub fn fault(error: &Diagnostic, text: &str) -> Html {
    remark("fault", "Line", error, text)
}

fn remark(class: &'static str, lead: &str, error: &Diagnostic, text: &str) -> Html {
    let (line, column) = error.span.line_and_column(text);
    html! {
        <div {class} role="status">
            <p><b>{ format!("{lead} {line}, column {column}: ") }</b>{ prose(&error.message) }</p>
            { for error.help.iter().map(|help| html!(<p class="help">{ prose(help) }</p>)) }
        </div>
    }
}

fn class_name(class: TokenClass) -> &'static str {
    match class {
        TokenClass::Keyword => "keyword",
        TokenClass::Builtin => "builtin",
        TokenClass::Number | TokenClass::String => "number",
        TokenClass::Comment => "comment",
        TokenClass::Type => "type",
        TokenClass::Symbol => "symbol",
    }
}

/// The text as HTML, a block for each line, so that a keystroke redraws one line.
pub fn highlighted(
    text: &str,
    language: Language,
    error: Option<Span>,
    warnings: &[Diagnostic],
    lit: Option<Span>,
) -> Vec<String> {
    // A text past the limit is not read, and an element for each of its lines would take seconds.
    if text.len() > limits::SOURCE_BYTES {
        return vec![format!("<div>{} </div>", escape(text))];
    }
    // An error at the very end is shown on the space that ends the last line.
    let width = |at: u32| {
        text.get(at as usize..).and_then(|rest| rest.chars().next()).map_or(1, char::len_utf8)
            as u32
    };
    let error =
        error.map(|span| Span { end: span.end.max(span.start + width(span.start)), ..span });
    let lit = lit.filter(|span| text.get(span.range()).is_some());
    let tokens = playing::highlight(text, language);
    let mut tokens = tokens.iter().peekable();
    let mut warnings = warnings.iter().map(|warning| warning.span).peekable();
    // The classes at a byte, and the next byte at which they may change.
    let mut classes_at = |at: u32| {
        while tokens.next_if(|(span, _)| span.end <= at).is_some() {}
        while warnings.next_if(|span| span.end <= at).is_some() {}
        let warning = warnings.peek().copied();
        let next = tokens.peek().map(|(span, _)| *span);
        let holds = |span: Option<Span>| span.is_some_and(|span| span.start <= at && at < span.end);
        let token =
            tokens.peek().filter(|_| holds(next)).map_or("", |(_, class)| class_name(*class));
        let edges = [next, error, warning, lit]
            .into_iter()
            .flatten()
            .flat_map(|span| [span.start, span.end]);
        let until = edges.filter(|&edge| edge > at).min().unwrap_or(u32::MAX);
        let fault = if holds(error) {
            " wrong"
        } else if holds(warning) {
            " doubtful"
        } else {
            ""
        };
        ([token, fault, if holds(lit) { " lit" } else { "" }], until)
    };
    let mut start = 0;
    let line = |line: &str| {
        let line = line.to_owned() + " ";
        let (mut html, mut from, mut classes) = (String::from("<div>"), 0, [""; 3]);
        let mut at = 0;
        while at <= line.len() {
            let (here, until) = if at < line.len() {
                classes_at((start + at) as u32)
            } else {
                (["end"; 3], u32::MAX)
            };
            if here != classes {
                let run = escape(&line[from..at]);
                let parts = ["<span class=\"", &classes.concat(), "\">", &run, "</span>"];
                html.extend(
                    if classes == [""; 3] { &parts[3..4] } else { &parts[..] }.iter().copied(),
                );
                from = at;
                classes = here;
            }
            at = if at == line.len() { at + 1 } else { (until as usize - start).min(line.len()) };
        }
        start += line.len();
        html + "</div>"
    };
    text.split('\n').map(line).collect()
}
