//! A [`Field`]: the page's hold on CodeMirror, which static/editor.js fetches and puts in the place
//! of an editor's textarea.

use crate::lang::{Diagnostic, Language, Span, TokenClass, limits};
use crate::playing;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/static/editor.js")]
extern "C" {
    #[derive(Clone)]
    pub type Field;

    #[wasm_bindgen(constructor)]
    pub fn new(frame: &web_sys::Element) -> Field;
    /// Whether CodeMirror has taken over.
    #[wasm_bindgen(method, js_name = isReady)]
    pub fn is_ready(this: &Field) -> bool;
    /// With a language, the text is a program, whose names have types.
    #[wasm_bindgen(method)]
    pub fn show(
        this: &Field,
        text: &str,
        label: &str,
        spans: &[u32],
        remarks: &js_sys::Array,
        language: Option<&str>,
        signature: &str,
    );
    #[wasm_bindgen(method)]
    pub fn text(this: &Field) -> String;
    /// In bytes.
    #[wasm_bindgen(method)]
    pub fn caret(this: &Field) -> usize;
    #[wasm_bindgen(method)]
    pub fn close(this: &Field);
}

/// static/codemirror/marks.js has their classes, in this order.
#[derive(Clone, Copy)]
enum Mark {
    Keyword,
    Builtin,
    Number,
    String,
    Comment,
    Type,
    Symbol,
    Wrong,
    Doubtful,
    Lit,
    /// Lit, because its move is pointed at.
    Sought,
}

impl From<TokenClass> for Mark {
    fn from(class: TokenClass) -> Mark {
        match class {
            TokenClass::Keyword => Mark::Keyword,
            TokenClass::Builtin => Mark::Builtin,
            TokenClass::Number => Mark::Number,
            TokenClass::String => Mark::String,
            TokenClass::Comment => Mark::Comment,
            TokenClass::Type => Mark::Type,
            TokenClass::Symbol => Mark::Symbol,
        }
    }
}

/// What is marked in a text, as a [`Field`] takes it.
pub struct Marks {
    /// For each mark: its start, its end and its kind.
    pub spans: Vec<u32>,
    /// What each error and warning among them says.
    pub remarks: js_sys::Array,
}

impl Marks {
    pub fn of(
        text: &str,
        language: Language,
        error: Option<&Diagnostic>,
        warnings: &[Diagnostic],
    ) -> Marks {
        let mut marks = Marks { spans: Vec::new(), remarks: js_sys::Array::new() };
        // A text past the limit is not read.
        if text.len() <= limits::SOURCE_BYTES {
            for (span, class) in playing::highlight(text, language) {
                marks.add(span, class.into());
            }
        }
        for warning in warnings {
            marks.remark(warning, Mark::Doubtful);
        }
        if let Some(error) = error {
            marks.remark(error, Mark::Wrong);
        }
        marks
    }

    pub fn light(&mut self, span: Span, is_sought: bool) {
        self.add(span, if is_sought { Mark::Sought } else { Mark::Lit });
    }

    fn add(&mut self, span: Span, mark: Mark) {
        self.spans.extend_from_slice(&[span.start, span.end, mark as u32]);
    }

    fn remark(&mut self, remark: &Diagnostic, mark: Mark) {
        self.add(remark.span, mark);
        self.remarks.push(&JsValue::from_str(&remark.message));
    }
}
