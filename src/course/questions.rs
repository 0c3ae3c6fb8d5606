//! Grading the challenges about a play that is given: its next move, a view, the conditions that a
//! move breaks, its image under K.

use super::attempt::{self, BadChallenge};
use super::grading::Grade;
use super::mistake::{Miscarriage, Misjudgement, Mismark, Misprediction, Mistake};
use super::reaching::spelled;
use crate::document::challenge::{Attempt, Challenge};
use crate::game::{Condition, Entry, MoveNumber, Play, Shape, Side, Target};

fn check_given(challenge: &Challenge, drawn: &Play, right: &Play) -> Grade {
    let given = challenge.given();
    let is_kept = drawn.moves().take(given).eq(right.moves().take(given));
    if is_kept { Ok(()) } else { Err(Mistake::GivenMovesChanged) }
}

pub fn prediction(Attempt { challenge, silent, .. }: &Attempt, drawn: &Play) -> Grade {
    let session = attempt::given_play(challenge)?;
    check_given(challenge, drawn, session.play())?;
    let number = MoveNumber::after(challenge.given());
    let fault = match (drawn.get(number).filter(|_| !silent), session.play().get(number)) {
        (None, _) if !silent => return Err(Mistake::NoPrediction),
        (None, None) => return Ok(()),
        (None, Some(_)) => return Err(Mistake::HasReply(number.moves_before())),
        (Some(_), None) => Misprediction::HasNoReply,
        (Some(predicted), Some(right)) if predicted.played == right.played => return Ok(()),
        (Some(predicted), Some(right)) => match first_difference(predicted, right) {
            Misprediction::Value => origin_of_value(drawn, number),
            other => other,
        },
    };
    Err(Mistake::Prediction { made: spelled(drawn, number), fault })
}

/// Where the wrong value of a move may have come from.
fn origin_of_value(drawn: &Play, number: MoveNumber) -> Misprediction {
    let Entry { played, position, .. } = &drawn[number];
    if Shape::first_of(drawn.arena().ty(*position)).as_ref() == Some(&played.shape) {
        return Misprediction::PlainValue;
    }
    let mut earlier = MoveNumber::up_to(number.moves_before());
    let same = earlier.rfind(|&it| drawn[it].played.shape == played.shape);
    same.map_or(Misprediction::Value, Misprediction::Repeated)
}

fn first_difference(predicted: &Entry, right: &Entry) -> Misprediction {
    let (ours, theirs) = (predicted.played.action, right.played.action);
    let justifier = ours.justifier().filter(|&it| Some(it) != theirs.justifier());
    match (ours.is_question(), theirs.is_question(), justifier) {
        (true, false, _) => Misprediction::IsAnswer,
        (false, true, _) => Misprediction::IsQuestion,
        _ if predicted.position != right.position => Misprediction::Column,
        (true, _, Some(number)) => Misprediction::Callee(number),
        (false, _, Some(number)) => Misprediction::Answered(number),
        _ if ours != theirs => Misprediction::Ending,
        _ if predicted.played.shape != right.played.shape => Misprediction::Value,
        _ => Misprediction::ControlPointer(predicted.played.control.unwrap_or(Target::Root)),
    }
}

/// The moves of the view that is asked for, latest first.
pub(super) fn view_asked(challenge: &Challenge, play: &Play) -> Vec<MoveNumber> {
    play.view(challenge.given(), challenge.start.lit_view.unwrap_or(Side::Player)).collect()
}

/// The marks are followed back from the end, as the view is, to the first that is wrong.
pub fn view(Attempt { challenge, marked, .. }: &Attempt) -> Grade {
    let session = attempt::given_play(challenge)?;
    if !(1..=session.play().len()).contains(&challenge.given()) {
        return Err(BadChallenge::NoSuchMove.into());
    }
    let side = challenge.start.lit_view.unwrap_or(Side::Player);
    let right = view_asked(challenge, session.play());
    let mut marks = marked.clone();
    marks.sort_by(|one, other| other.cmp(one));
    marks.dedup();
    let shared = marks.iter().zip(&right).take_while(|(mark, seen)| mark == seen).count();
    let next = marks.get(shared).copied();
    Err(Mistake::View(match right[..shared].last() {
        _ if marks == right => return Ok(()),
        _ if marks.is_empty() => Mismark::Nothing,
        None => Mismark::NotFromTheEnd(marks[0]),
        Some(&last) if shared == right.len() => Mismark::PastTheStart(last),
        Some(&last) => match next {
            None => Mismark::StopsShort(last),
            Some(next) if last.side() == side => Mismark::AfterOwn { last, next, side },
            Some(next) => Mismark::AfterOther { last, next, side: last.side() },
        },
    }))
}

pub(super) fn broken(challenge: &Challenge, play: &Play) -> Result<Vec<Condition>, BadChallenge> {
    let number = MoveNumber::new(challenge.given());
    let made = &play.get(number).ok_or(BadChallenge::NoSuchMove)?.played;
    Ok(challenge.conditions().filter(|&it| !play.keeps(it, number.moves_before(), made)).collect())
}

pub fn classification(Attempt { challenge, named, silent, .. }: &Attempt) -> Grade {
    let session = attempt::given_play(challenge)?;
    let (play, number) = (session.play(), MoveNumber::new(challenge.given()));
    let broken = broken(challenge, play)?;
    let named: &[Condition] = if *silent { &[] } else { named };
    let made = &play[number].played;
    let fault = match named.iter().find(|condition| !broken.contains(condition)) {
        None if named.is_empty() && !silent => Misjudgement::Nothing,
        None if broken.iter().all(|condition| named.contains(condition)) => return Ok(()),
        None if *silent => Misjudgement::BreaksSome(number),
        None => Misjudgement::BreaksMore(number),
        Some(Condition::Bracketing) if made.action.is_question() => {
            Misjudgement::IsQuestion(number)
        }
        Some(Condition::Bracketing) => Misjudgement::AnswersPending(number),
        Some(Condition::Locality) if made.control.is_none() => Misjudgement::HasNoPointer(number),
        Some(Condition::Locality) => Misjudgement::PointsAtPending(number),
        Some(Condition::Visibility) => Misjudgement::IsVisible(number),
    };
    Err(Mistake::Classification(fault))
}

pub fn carriage(challenge: &Challenge, drawn: &Play) -> Grade {
    let image = attempt::image(challenge)?;
    check_given(challenge, drawn, &image)?;
    let shared = drawn.moves().zip(image.moves()).take_while(|(one, other)| one == other).count();
    let number = MoveNumber::after(shared);
    Err(Mistake::Image(match (drawn.get(number), image.get(number)) {
        (None, None) => return Ok(()),
        (None, Some(_)) => Miscarriage::TooShort(shared),
        (Some(_), None) => Miscarriage::TooLong(shared),
        (Some(ours), Some(right)) => match first_difference(ours, right) {
            Misprediction::ControlPointer(target) => Miscarriage::Pointer(number, target),
            Misprediction::Value => Miscarriage::Value(number, spelled(drawn, number)),
            Misprediction::Callee(_) | Misprediction::Answered(_) => {
                Miscarriage::Justifier(number, spelled(drawn, number))
            }
            _ => Miscarriage::Move(number, spelled(drawn, number)),
        },
    }))
}
