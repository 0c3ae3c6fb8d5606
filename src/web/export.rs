//! The export dialog: the open figure in each format, to copy or to download.

use super::widgets::{CopyButton, button, choices, markup, sending};
use super::{Dispatch, address, browser};
use crate::document::export::{Format, Rendered, Request};
use crate::document::job::Job;
use crate::document::{Change, Document, State};
use yew::prelude::*;

/// Each format with its name, the name of its file, and what to know about it.
const FORMATS: [(Format, &str, &str, &str); 6] = [
    (
        Format::Svg,
        "SVG",
        "figure.svg",
        "Stands alone, on a white card that reads on any background.",
    ),
    (Format::Png, "PNG", "figure.png", "At three times the size, for print and slides."),
    (
        Format::Tikz,
        "TikZ",
        "figure.tex",
        "Needs \\usepackage{tikz}. To fit a page, put it in a \\resizebox.",
    ),
    (
        Format::Xy,
        "Xy-pic",
        "figure.tex",
        "Needs \\usepackage[all]{xy}. Black on white, with Player's moves outlined twice.",
    ),
    (
        Format::Text,
        "Text",
        "figure.txt",
        "A play in this notation can be read back by the riposte command.",
    ),
    (
        Format::Embed,
        "Embed",
        "embed.html",
        "Paste this into a web page for a small diagram that readers can play.",
    ),
];

pub fn open(state: &State, send: &Dispatch) -> Html {
    let mut document = state.document.clone();
    // A move whose reply is not known is left out, so that the worker need not wait for it.
    let unanswered = !state.table.is_settled();
    document.moves.truncate(state.table.turns().saturating_sub(usize::from(unanswered)));
    let request = Request { format: Format::Svg, arena: false, base: address::base() };
    button(
        "Export",
        state.table.play().is_some(),
        sending(send, Change::Ask(Some(Job::Export(Box::new(document), request)))),
    )
}

pub fn view(
    document: &Document,
    request: &Request,
    rendered: Option<&Rendered>,
    send: &Dispatch,
) -> Html {
    let ask = {
        let document = Box::new(document.clone());
        send.reform(move |request| Change::Ask(Some(Job::Export(document.clone(), request))))
    };
    let (with_format, with_subject) = (request.clone(), request.clone());
    let (_, _, file, advice) =
        FORMATS.into_iter().find(|(format, ..)| *format == request.format).unwrap_or(FORMATS[0]);
    let result = rendered.map(|Rendered { text, warnings }| {
        let (saved, send) = (text.clone(), send.clone());
        let download = Callback::from(move |_| browser::download(file, saved.clone(), &send));
        html! {
            <>
                <div class="controls">
                    <CopyButton label="Copy" text={text.clone()} picture={request.format == Format::Png} />
                    { button("Download", true, download) }
                </div>
                <>{ for warnings.iter().map(|warning| html!(<p class="fault" role="alert">{ format!("Warning: {warning}.") }</p>)) }</>
                if matches!(request.format, Format::Svg | Format::Png) {
                    <div class="preview" translate="no">{ markup(text.clone()) }</div>
                } else {
                    <textarea class="exported" translate="no" aria-label="Exported text" readonly=true value={text.clone()} />
                }
            </>
        }
    });
    html! {
        <>
            <div class="controls">
                { choices("Format", &FORMATS.map(|(format, name, ..)| (format, name)), request.format, ask.reform(move |format| Request { format, ..with_format.clone() })) }
                if request.format != Format::Embed {
                    { choices("Subject", &[(false, "The play"), (true, "The arena")], request.arena, ask.reform(move |arena| Request { arena, ..with_subject.clone() })) }
                }
            </div>
            <p class="hint">{ advice }</p>
            { result }
        </>
    }
}
