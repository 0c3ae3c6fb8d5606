//! The JavaScript API, behind static/riposte.js. Every failure is a value; static/riposte.d.ts has
//! the types.

use crate::analysis::{self, Instance, Which};
use crate::document::export::{Export, Format, Request};
use crate::document::{Document, Draft, Session, State, narrate};
use crate::game::{Model, Move, Opponent, Rules, notation};
use crate::lang::{self, Diagnostic, PairError, Spelling};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Call {
    term: String,
    right: String,
    moves: String,
    model: Model,
    opponent: Opponent,
    visible: bool,
    innocent: bool,
    horizontal: bool,
    steps: Option<u64>,
    seconds: Option<f64>,
    depth: Option<usize>,
    base: String,
}

#[derive(Serialize)]
struct Fault {
    message: String,
    help: Option<String>,
    /// The argument that is at fault, and the place in it.
    input: Option<&'static str>,
    line: Option<usize>,
    column: Option<usize>,
}

impl Fault {
    fn plain(message: impl ToString) -> Fault {
        Fault { message: message.to_string(), help: None, input: None, line: None, column: None }
    }

    fn at(input: &'static str, text: &str, error: Diagnostic) -> Fault {
        let (line, column) = error.span.line_and_column(text);
        Fault {
            message: error.message,
            help: error.help,
            input: Some(input),
            line: Some(line),
            column: Some(column),
        }
    }
}

#[derive(Serialize)]
struct Legal {
    text: String,
    #[serde(rename = "type")]
    ty: String,
    targets: Vec<String>,
}

#[derive(Serialize)]
struct Comparison {
    verdict: &'static str,
    #[serde(rename = "type")]
    signature: String,
    #[serde(rename = "onlyIn")]
    only_in: Option<Which>,
    play: Option<String>,
    context: Option<String>,
    covered: Vec<String>,
}

fn value(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

/// Carries out the function with this name. The error is a value too.
pub fn call(name: &str, arguments: JsValue) -> Result<JsValue, JsValue> {
    let call = serde_wasm_bindgen::from_value::<Call>(arguments)
        .map_err(|error| Fault::plain(format!("bad argument: {error}")));
    let result = call.and_then(|call| match name {
        "check" => call
            .session()
            .map(|session| session.program.signature.result.spelled(Spelling::Ascii).into()),
        "play" => call.session().map(|session| {
            let ending = narrate::ending(session.status(), session.steps().0, &call.term);
            value(&Export { state: &State::default(), play: session.play(), ending }.record())
        }),
        "svg" => call.svg().map(JsValue::from),
        "legalMoves" => call.session().map(|session| value(&legal(&session))),
        "compare" => call.compare().map(|comparison| value(&comparison)),
        _ => Err(Fault::plain(format!("there is no function `{name}`"))),
    });
    result.map_err(|fault| value(&fault))
}

impl Call {
    fn session(&self) -> Result<Session, Fault> {
        let program =
            lang::compile(&self.term).map_err(|error| Fault::at("term", &self.term, error))?;
        let mut session = Session::new(program.into(), self.model);
        session.rules =
            Rules { opponent: self.opponent, visible: self.visible, innocent: self.innocent };
        session.allowance = self.steps.unwrap_or(session.allowance);
        notation::parse(&self.moves)
            .and_then(|steps| session.follow(&steps))
            .map_err(|error| Fault::at("moves", &self.moves, error))?;
        Ok(session)
    }

    fn svg(&self) -> Result<String, Fault> {
        let session = self.session()?;
        let mut document =
            Document { model: self.model, rules: session.rules, ..Document::new(&self.term) }
                .playing(session.play());
        document.style.horizontal = self.horizontal;
        Export::of(&State::settled(document, session.allowance))
            .map(|export| {
                export
                    .render(&Request { format: Format::Svg, arena: false, base: self.base.clone() })
                    .text
            })
            .ok_or(Fault::plain("there is nothing to play"))
    }

    fn compare(&self) -> Result<Comparison, Fault> {
        let instances = Instance::all(&self.term, &self.right).map_err(|error| match error {
            PairError::Left(error) => Fault::at("left", &self.term, error),
            PairError::Right(error) => Fault::at("right", &self.right, error),
            mismatch => Fault::plain(mismatch),
        })?;
        let (start, allowed) = (js_sys::Date::now(), 1000.0 * self.seconds.unwrap_or(1.0).max(0.0));
        let search = analysis::Comparison::new(&instances, self.opponent, self.depth, 1)
            .until_witness(|_| (js_sys::Date::now() - start) / allowed);
        let (attempt, witness) = search.witness().unzip();
        let verdict = if search.proves(Which::Left) { "equivalent" } else { "undecided" };
        Ok(Comparison {
            verdict: if witness.is_some() { "different" } else { verdict },
            signature: attempt.unwrap_or(search.first()).signature.clone(),
            only_in: witness.map(|witness| witness.only_in),
            play: witness.map(|witness| notation::print(&witness.play)),
            context: witness.and_then(|witness| analysis::context(witness, self.opponent).ok()),
            covered: search.lines(),
        })
    }
}

fn legal(session: &Session) -> Vec<Legal> {
    let play = session.play();
    let legal = |(draft, made): (Draft, Move)| {
        let ty = play.arena().ty(draft.offer.position);
        let targets = draft.targets.iter().filter(|&&target| {
            session.rules.check(play, &made.clone().pointing(Some(target))).is_ok()
        });
        Legal {
            text: notation::spell(&made, &made.shape.text(ty)),
            ty: ty.to_string(),
            targets: targets.map(ToString::to_string).collect(),
        }
    };
    Draft::allowed(session).into_iter().map(legal).collect()
}
