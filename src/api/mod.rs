//! The JavaScript API, behind static/riposte.js. Every failure is a value; static/riposte.d.ts has
//! the types.

use crate::document::{Document, Mode, Reading, Source};
use crate::game::{Model, Move, Opponent, Rules, notation};
use crate::lang::{Diagnostic, Language, Spelling, Which};
use crate::playing::compare::Terms;
use crate::playing::export::{Export, Format, Request};
use crate::playing::programs::{self, Pane, Texts};
use crate::playing::proofs::Method;
use crate::playing::record::PlayRecord;
use crate::playing::{Choice, Playthrough, Proof, Session, narrate, verdict, verify};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Call {
    term: String,
    right: String,
    language: Language,
    signature: String,
    export: String,
    moves: String,
    model: Model,
    opponent: Option<Opponent>,
    visible: bool,
    innocent: bool,
    horizontal: bool,
    reading: Option<Reading>,
    steps: Option<u64>,
    seconds: Option<f64>,
    depth: Option<usize>,
    only: Method,
    never: Vec<String>,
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

    fn within(document: &Document, fault: programs::Fault) -> Fault {
        let input = match fault.pane {
            _ if fault.is_mismatch => return Fault::plain(fault.error.message),
            Pane::Term(which) if document.mode == Mode::Compare => which.name(),
            Pane::Term(_) => "term",
            Pane::Signature => "signature",
            Pane::Export => "export",
        };
        Fault::at(input, Texts::written(document).of(fault.pane), fault.error)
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
    proof: Vec<String>,
}

#[derive(Serialize)]
struct Verification {
    verdict: &'static str,
    play: Option<String>,
    context: Option<String>,
    covered: Vec<String>,
    proof: Vec<String>,
}

fn value(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

/// Carries out the function with this name. The error is a value too.
pub fn call(name: &str, arguments: JsValue) -> Result<JsValue, JsValue> {
    try_call(name, arguments).map_err(|fault| value(&fault))
}

fn try_call(name: &str, arguments: JsValue) -> Result<JsValue, Fault> {
    let call: Call = serde_wasm_bindgen::from_value(arguments)
        .map_err(|error| Fault::plain(format!("bad argument: {error}")))?;
    Ok(match name {
        "check" if call.language.is_ml() => {
            let document = call.document(Mode::Play);
            let signature = Texts::written(&document).module_signature();
            signature.map_err(|fault| Fault::within(&document, fault))?.into()
        }
        "check" => call.session()?.program.signature.result.spelled(Spelling::Ascii).into(),
        "play" => value(&call.play()?),
        "svg" => call.svg()?.into(),
        "legalMoves" => value(&legal(&call.session()?)),
        "compare" => value(&call.compare()?),
        "verify" => value(&call.verify()?),
        _ => return Err(Fault::plain(format!("there is no function `{name}`"))),
    })
}

impl Call {
    fn document(&self, mode: Mode) -> Document {
        let texts = Document {
            mode,
            signature: Source::new(&self.signature),
            export: self.export.clone(),
            ..Document::comparing(&self.term, &self.right)
        };
        let mut document = texts.in_language(self.language);
        if !self.language.is_ml() {
            document.model = self.model;
        }
        let opponent = self.opponent.unwrap_or(document.rules.opponent);
        document.rules = Rules { opponent, visible: self.visible, innocent: self.innocent };
        document
    }

    fn session(&self) -> Result<Session, Fault> {
        let document = self.document(Mode::Play);
        let program = Texts::written(&document).compile();
        let program = program.map_err(|fault| Fault::within(&document, fault))?;
        let mut session = Session::new(program.into(), document.model);
        session.rules = document.rules;
        session.allowance = self.steps.unwrap_or(session.allowance);
        notation::parse_in(&self.moves, self.language)
            .and_then(|steps| session.follow(&steps))
            .map_err(|error| Fault::at("moves", &self.moves, error))?;
        Ok(session)
    }

    fn play(&self) -> Result<PlayRecord, Fault> {
        let session = self.session()?;
        let ending = narrate::ending(&session, &self.term);
        Ok(PlayRecord::new(session.play(), ending, &Document::default(), None))
    }

    fn svg(&self) -> Result<String, Fault> {
        let session = self.session()?;
        let mut document = self.document(Mode::Play).playing(session.play());
        document.style.horizontal = self.horizontal;
        document.reading = self.reading;
        let playthrough = Playthrough::settled(document, session.allowance);
        let export = Export::of(&playthrough).ok_or(Fault::plain("there is nothing to play"))?;
        let request = Request { format: Format::Svg, arena: false, base: self.base.clone() };
        Ok(export.render(&request).text)
    }

    /// Tells the share of the allowed time that has gone since now.
    fn timer(&self) -> impl Fn() -> f64 {
        let start = js_sys::Date::now();
        let allowed = 1000.0 * self.seconds.unwrap_or(1.0).max(0.0);
        move || (js_sys::Date::now() - start) / allowed
    }

    fn verify(&self) -> Result<Verification, Fault> {
        let document = self.document(Mode::Play);
        let program = Texts::written(&document).compile();
        let program = program.map_err(|fault| Fault::within(&document, fault))?;
        let forbidden = verify::forbidden(&program, &self.never).map_err(Fault::plain)?;
        let finding = verify::verify(&document, &program, forbidden, self.only, self.timer());
        Ok(Verification {
            verdict: finding.word(),
            play: finding.play(),
            context: finding.context().and_then(Result::ok),
            proof: finding.proofs.iter().flat_map(Proof::lines).collect(),
            covered: finding.covered,
        })
    }

    fn compare(&self) -> Result<Comparison, Fault> {
        let document = self.document(Mode::Compare);
        let terms = Terms::of(&document).map_err(|fault| Fault::within(&document, fault))?;
        let elapsed = self.timer();
        let outcome = terms.compare(document.rules, self.depth, self.only, |_| elapsed());
        let verdict = verdict::word(&outcome.verdict);
        let difference = outcome.verdict.witness();
        Ok(Comparison {
            verdict,
            signature: outcome.signature,
            only_in: difference.as_ref().map(|difference| difference.only_in()),
            play: difference.as_ref().map(|difference| difference.play()),
            context: difference.and_then(|difference| difference.context().ok()),
            covered: outcome.covered,
            proof: outcome.proofs.iter().take(1).flat_map(Proof::lines).collect(),
        })
    }
}

fn legal(session: &Session) -> Vec<Legal> {
    let play = session.play();
    let legal = |(choice, made): (Choice, Move)| {
        let raised = play.arena().ml().and_then(|_| play.value_position(made.action));
        let ty = play.arena().ty(raised.unwrap_or(choice.offer.position));
        let is_allowed =
            |target| session.rules.check(play, &made.clone().pointing(Some(target))).is_ok();
        let targets = choice.targets.iter().filter(|&&target| is_allowed(target));
        Legal {
            text: Choice { proposed: made.clone(), ..choice.clone() }.spelled(play),
            ty: ty.to_string(),
            targets: targets.map(ToString::to_string).collect(),
        }
    };
    Choice::allowed(session).into_iter().map(legal).collect()
}
