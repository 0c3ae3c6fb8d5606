//! [`Progress`] through the course. Each solved challenge has a key of its own in the browser's
//! storage, and keys are only ever added, so two tabs cannot undo each other.

use crate::course::progress::PREFIX;
use std::collections::HashSet;

/// Where storage is blocked or full, what is solved is still remembered until the page is closed.
#[derive(Default)]
pub struct Progress {
    here: HashSet<String>,
}

fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok()?
}

impl Progress {
    pub fn has(&self, key: &str) -> bool {
        self.here.contains(key)
            || storage().and_then(|storage| storage.get_item(key).ok()?).is_some()
    }

    pub fn keys(&self) -> Vec<String> {
        let stored = storage().into_iter().flat_map(|storage| {
            (0..storage.length().unwrap_or(0)).filter_map(move |index| storage.key(index).ok()?)
        });
        let elsewhere = stored.filter(|key| key.starts_with(PREFIX) && !self.here.contains(key));
        elsewhere.chain(self.here.iter().cloned()).collect()
    }

    pub fn add(&mut self, key: String) {
        if let Some(storage) = storage() {
            let _ = storage.set_item(&key, "1");
        }
        self.here.insert(key);
    }
}
