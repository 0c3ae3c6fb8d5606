//! What the pane of the user's moves, as code, needs from its worker.

use super::State;
use super::job::Job;
use crate::game::Target;

impl State {
    /// There is none while all that has happened is that the program has started and returned.
    pub fn transcript_job(&self) -> Option<Job> {
        let play = self.open.replay.session()?.play();
        let has_moved = play.len() > 2 || (play.len() == 2 && play.current() != Target::Root);
        has_moved.then(|| Job::Transcribe(Box::new(self.open.answered_part())))
    }
}
