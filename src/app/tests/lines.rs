//! The tree of lines, and two plays side by side.

use crate::app::{Change, DocumentChange, FormChange, MoveChange, State, ViewChange};
use crate::course::setting;
use crate::diagram::{Ink, Mark, MoveId, Reading, Role, Scene};
use crate::document::annotation::Annotation;
use crate::document::branches::MOST_LINES;
use crate::document::challenge::Kind;
use crate::document::{Document, file, link};
use crate::game::{Model, notation};
use crate::lang::generate::Effects;
use crate::lang::{Language, Which};
use crate::testing::page::{change, last, make, opened, scene, state};
use crate::testing::scenes::faults;
use crate::testing::{number, random};

const SUM: &str = "let c = ref 0 in fun n -> c := !c + n; !c";

fn back_to(state: &mut State, move_number: usize) {
    change(state, MoveChange::Rewind(MoveId::Play(number(move_number))));
}

/// The lines 1, 2, 3 and 1, 5.
fn forked() -> State {
    let mut state = state(SUM, "start; call 2.1 1; call 2.1 2; call 2.1 3");
    back_to(&mut state, 3);
    make(&mut state, "call 2.1 5");
    state
}

fn scripts(state: &State) -> Vec<String> {
    let script = |moves| notation::script(moves).replace("call 2.1 ", "").replace("start (); ", "");
    state.document().lines().all.iter().map(|line| script(&line.moves)).collect()
}

fn titles(state: &State) -> Vec<String> {
    let (forks, reading) = (&state.open.others.forks, state.document().reading());
    forks.iter().map(|fork| format!("{} {}", fork.number, fork.title(reading))).collect()
}

fn reopened(state: &State) -> State {
    opened(link::decode(&link::encode(state.document())).unwrap())
}

fn texts(scene: &Scene) -> Vec<&str> {
    let marks = scene.groups.iter().flat_map(|group| &group.marks);
    marks
        .filter_map(|mark| if let Mark::Text { text, .. } = mark { Some(&**text) } else { None })
        .collect()
}

fn height(scene: &Scene, id: MoveId) -> Option<i32> {
    let label = scene.groups.iter().find(|group| group.role == Role::Move(id));
    label.map(|group| group.bounds.centre().y)
}

/// The moves that are marked, the play's own first.
fn marked(scene: &Scene) -> Vec<MoveId> {
    let mut ids: Vec<MoveId> = (scene.groups.iter())
        .filter_map(|group| match (group.role, group.marks.first()) {
            (Role::Move(id), Some(Mark::Frame { ink: Ink::Alert, .. })) => Some(id),
            _ => None,
        })
        .collect();
    ids.sort();
    ids
}

#[test]
fn playing_differently_keeps_both_lines_and_the_link_has_their_beginning_once() {
    let mut state = reopened(&forked());
    assert_eq!(scripts(&state), ["1; 2; 3", "1; 5"]);
    assert_eq!(titles(&state), ["5 call 2.1 2 ^*", "5 call 2.1 5 ^*"]);
    assert_eq!(file::save(state.document()).unwrap().matches("call 2.1 1").count(), 1);
    change(&mut state, MoveChange::GoToLine(0));
    assert_eq!(last(&state), "8 P ret 7 6");
}

#[test]
fn a_move_that_a_line_has_goes_along_it_and_the_rest_can_be_redone_after_a_reload() {
    let mut state = forked();
    change(&mut state, MoveChange::Restart);
    make(&mut state, "start; call 2.1 1; call 2.1 2");
    let mut state = reopened(&state);
    assert_eq!(scripts(&state), ["1; 2; 3", "1; 5"]);
    change(&mut state, MoveChange::Redo);
    assert_eq!(last(&state), "8 P ret 7 6");
}

#[test]
fn deleting_a_line_leaves_those_that_part_from_it_whole() {
    let mut state = forked();
    change(&mut state, MoveChange::GoToLine(0));
    back_to(&mut state, 5);
    make(&mut state, "call 2.1 7");
    change(&mut state, MoveChange::GoToLine(1));
    change(&mut state, MoveChange::DeleteLine(0));
    assert_eq!(scripts(&state), ["1; 5", "1; 2; 7"]);
    change(&mut state, MoveChange::DeleteLine(0));
    assert_eq!((last(&state).as_str(), state.document().branches.len()), ("8 P ret 7 10", 0));
}

#[test]
fn each_line_keeps_its_notes_and_those_on_the_beginning_are_shared() {
    let note = |state: &mut State, at: usize, note: &str| {
        let blank = Annotation::blank(MoveId::Play(number(at)));
        change(state, FormChange::Annotate(Annotation { note: note.into(), ..blank }));
    };
    let notes = |state: &State| {
        state.document().annotations.iter().map(|it| it.note.clone()).collect::<Vec<_>>()
    };
    let mut state = state(SUM, "start; call 2.1 1; call 2.1 2");
    note(&mut state, 6, "three");
    back_to(&mut state, 3);
    make(&mut state, "call 2.1 5");
    note(&mut state, 4, "one");
    note(&mut state, 5, "five");
    let mut state = reopened(&state);
    change(&mut state, MoveChange::GoToLine(0));
    assert_eq!(notes(&state), ["one", "three"]);
    change(&mut state, MoveChange::GoToLine(1));
    assert_eq!(notes(&state), ["one", "five"]);
}

#[test]
fn edits_and_a_change_of_model_keep_the_lines() {
    let mut state = forked();
    let before = state.document().clone();
    change(&mut state, ViewChange::Remodel(Model::Monad));
    assert_eq!(state.open.others.forks[1].number, number(5));
    change(&mut state, ViewChange::Remodel(Model::Control));
    assert_eq!(*state.document(), before);
    change(&mut state, MoveChange::SetBeside(Some(0)));
    change(&mut state, DocumentChange::Edit(Which::Left, "fun b -> not b".into()));
    assert!(texts(&scene(&state, true).unwrap()).contains(&"move 3 does not fit now"));
    change(&mut state, DocumentChange::Edit(Which::Left, "fun n -> n * 11".into()));
    assert!(texts(&scene(&state, true).unwrap()).contains(&"33"));
}

#[test]
fn past_the_limit_a_new_line_replaces_the_one_that_it_leaves() {
    let mut state = state(SUM, "start");
    for n in 0..MOST_LINES + 2 {
        back_to(&mut state, 1);
        make(&mut state, &format!("call 2.1 {n}"));
    }
    let scripts = scripts(&reopened(&state));
    assert_eq!((scripts.len(), &*scripts[0], &*scripts[MOST_LINES - 1]), (MOST_LINES, "0", "25"));
}

#[test]
fn a_challenge_keeps_no_branches() {
    let challenge = setting::suggested(&forked().open, Kind::Reach).unwrap();
    let mut state = opened(crate::course::attempt::open(challenge).unwrap());
    make(&mut state, "start; call 2.1 1");
    change(&mut state, MoveChange::Undo);
    make(&mut state, "call 2.1 2");
    assert_eq!(scripts(&state), ["2"]);
}

#[test]
fn branches_that_make_no_tree_are_refused_and_odd_ones_open() {
    let open = |branches: &str| {
        let document =
            format!(r#"{{"term":{{"text":"1"}},"moves":"start","branches":[{branches}]}}"#);
        file::open(&format!(r#"{{"riposte":1,"document":{document}}}"#))
    };
    for (branches, why) in [
        (r#"{"from":1}"#, "branch 1 must come from an earlier branch"),
        (r#"{"current":true},{"current":true}"#, "only one branch"),
        (&["{}"; MOST_LINES].join(","), "at most 24 lines"),
    ] {
        assert!(open(branches).unwrap_err().to_string().contains(why), "{branches}");
    }
    let odd = r#"{"beside":true},{"shared":4000000000,"moves":"ret 9 1"},{"from":2,"shared":9}"#;
    let mut state = opened(open(odd).unwrap().into_document());
    for index in [0, 1, 2, 3, 9] {
        change(&mut state, MoveChange::GoToLine(index));
        assert_eq!((titles(&state).len(), faults(&scene(&state, true).unwrap()).len()), (4, 0));
    }
}

#[test]
fn the_current_line_is_played_while_the_other_is_still_at_work() {
    let term = "let rec loop n = loop n in fun n -> if n = 0 then loop 0 else n";
    let document = serde_json::json!({
        "term": { "text": term },
        "moves": "start; call 2.1 1",
        "branches": [{ "shared": 1, "moves": "call 2.1 0", "beside": true }],
    });
    let mut state = State::default();
    state.apply(DocumentChange::Open(serde_json::from_value(document).unwrap()));
    for _ in 0..5 {
        state.apply(Change::Work(1000));
    }
    assert!(state.open.may_move() && state.open.has_work());
    assert!(texts(&state.scene().unwrap()).contains(&"working…"));
    assert_eq!(state.open.answered_part().lines().all[0].moves.len(), 1);
}

#[test]
fn a_curried_call_is_one_title_and_one_marked_row_however_it_was_written() {
    let module = Document::new("let add a b = a + b").in_language(Language::Ocaml);
    let mut state = opened(module);
    for moves in ["start; call add 1; call 4.1 2", "start; call 2.1 1; call 4.1 3"] {
        change(&mut state, MoveChange::Restart);
        for typed in moves.split(';') {
            change(&mut state, MoveChange::Type(typed.into()));
            change(&mut state, MoveChange::PlayTyped);
        }
    }
    assert_eq!(titles(&state), ["5 add 1 2", "5 add 1 3"]);
    change(&mut state, MoveChange::SetBeside(Some(0)));
    let ids = [MoveId::Play(number(5)), MoveId::Image(number(5))];
    assert_eq!(marked(&scene(&state, false).unwrap()), ids);
}

#[test]
fn terms_that_part_are_drawn_left_and_right_whichever_is_followed() {
    for follow in Which::BOTH {
        let pair = Document::comparing("fun n -> n + 0", "fun n -> n + 1");
        let mut state = opened(Document { follow, ..pair });
        make(&mut state, "start; call 2.1 4");
        let scene = scene(&state, true).unwrap();
        let place = |wanted: &str| {
            let has = |mark: &Mark| matches!(mark, Mark::Text { text, .. } if text == wanted);
            let is_kept = |role| matches!(role, Role::Header | Role::Move(_));
            let mut groups = scene.groups.iter().filter(|group| is_kept(group.role));
            groups.find(|group| group.marks.iter().any(has)).unwrap().bounds.left
        };
        let seam = scene.seam.unwrap();
        assert!(place("left term") < seam && seam < place("right term") && seam < place("5"));
        assert_eq!(marked(&scene), [MoveId::Play(number(4)), MoveId::Image(number(4))]);
    }
}

#[test]
fn random_pairs_of_lines_are_drawn_cleanly_with_their_difference_level() {
    let mut differing = 0;
    random::terms(120, Effects::ALL, |rng, source| {
        let [first, second] =
            [0; 2].map(|_| Document::new(source).playing(random::session(rng, source, 12).play()));
        let mut lines = first.lines();
        for (turn, made) in second.moves.iter().enumerate() {
            lines.play(turn, made.clone());
        }
        lines.beside = (lines.all.len() > 1).then_some(0);
        let mut document = first;
        document.keep(&lines, usize::MAX);
        let mut state = State::settled(document, random::STEPS);
        for (reading, horizontal) in
            [(Reading::Program, false), (Reading::Paper, true), (Reading::Paper, false)]
        {
            state.open.document.reading = Some(reading);
            state.open.document.style.horizontal = horizontal;
            let scene = scene(&state, rng.bool()).unwrap();
            assert_eq!(faults(&scene), [""; 0], "{source}");
            let marked = marked(&scene);
            assert_eq!(marked.len(), if lines.beside.is_some() { 2 } else { 0 }, "{source}");
            if let ([ours, theirs], false) = (&marked[..], horizontal) {
                assert_eq!(height(&scene, *ours), height(&scene, *theirs), "{source}");
                differing += 1;
            }
        }
    });
    assert!(differing > 40, "{differing}");
}
