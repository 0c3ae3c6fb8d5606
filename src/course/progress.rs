//! Progress through the course: the keys that it is stored under, and its file. Both are stored
//! formats: see docs/lessons.md.

use crate::document::json;
use serde::{Deserialize, Serialize};

pub const PREFIX: &str = "riposte.solved.";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct File {
    riposte_progress: u64,
    #[serde(default)]
    solved: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BadProgress {
    #[error("it is not a file of progress, or is damaged ({0})")]
    Damaged(String),
    #[error("it has format {0}, from a later release of Riposte")]
    Newer(u64),
}

pub fn key(lesson: &str, challenge: &str) -> String {
    format!("{PREFIX}{lesson}/{challenge}")
}

/// The file for some keys.
pub fn save(keys: &[String]) -> String {
    let solved = keys.iter().filter_map(|key| Some(key.strip_prefix(PREFIX)?.into())).collect();
    let file = File { riposte_progress: VERSION, solved };
    serde_json::to_string_pretty(&file).expect("progress has no maps") + "\n"
}

/// Whether a text is meant as such a file, and not as a document or a term.
pub fn is_file(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{').map(str::trim_start);
    inside.is_some_and(|inside| inside.starts_with("\"riposte_progress\""))
}

/// The keys in a file. Those of challenges that this release does not have are kept.
pub fn load(text: &str) -> Result<Vec<String>, BadProgress> {
    let file: File = json::read(text).map_err(|why| BadProgress::Damaged(why.to_string()))?;
    if file.riposte_progress > VERSION {
        return Err(BadProgress::Newer(file.riposte_progress));
    }
    Ok(file.solved.iter().map(|name| format!("{PREFIX}{name}")).collect())
}
