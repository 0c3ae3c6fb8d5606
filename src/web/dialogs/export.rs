//! The export dialog: the open figure in each format, to copy or to download.

use crate::app::{DialogChange, State};
use crate::playing::export::{Format, Rendered, Request};
use crate::web::widgets::{CopyButton, button, change_button, choices, markup, sending_with};
use crate::web::{Dispatch, address, browser};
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

/// The button that opens the dialog.
pub fn opener(state: &State, send: &Dispatch) -> Html {
    let request = Request { format: Format::Svg, arena: false, base: address::base() };
    change_button("Export", state.open.play().is_some(), send, DialogChange::Export(request))
}

/// Nothing is `rendered` until the worker has answered.
pub fn view(request: &Request, rendered: Option<&Rendered>, send: &Dispatch) -> Html {
    let (_, _, file, advice) =
        FORMATS.into_iter().find(|(format, ..)| *format == request.format).unwrap_or(FORMATS[0]);
    let formats = FORMATS.map(|(format, name, ..)| (format, name));
    let subjects = [(false, "The play"), (true, "The arena")];
    let asked = request.clone();
    let pick_format =
        sending_with(send, move |format| DialogChange::Export(Request { format, ..asked.clone() }));
    let asked = request.clone();
    let pick_subject =
        sending_with(send, move |arena| DialogChange::Export(Request { arena, ..asked.clone() }));
    html! {
        <>
            <div class="controls">
                { choices("Format", &formats, request.format, pick_format) }
                if request.format != Format::Embed {
                    { choices("Subject", &subjects, request.arena, pick_subject) }
                }
            </div>
            <p class="hint">{ advice }</p>
            { rendered.map(|rendered| result(rendered, request.format, file, send)) }
        </>
    }
}

fn result(rendered: &Rendered, format: Format, file: &'static str, send: &Dispatch) -> Html {
    let Rendered { text, warnings } = rendered;
    let saved = text.clone();
    let send = send.clone();
    let download = Callback::from(move |_| browser::download(file, saved.clone(), &send));
    let warning = |why| html!(<p class="fault" role="alert">{ format!("Warning: {why}.") }</p>);
    html! {
        <>
            <div class="controls">
                <CopyButton label="Copy" text={text.clone()} picture={format == Format::Png} />
                { button("Download", true, download) }
            </div>
            <>{ for warnings.iter().map(warning) }</>
            if matches!(format, Format::Svg | Format::Png) {
                <div class="preview" translate="no">{ markup(text.clone()) }</div>
            } else {
                <textarea class="exported" translate="no" aria-label="Exported text" readonly=true
                    value={text.clone()} />
            }
        </>
    }
}
