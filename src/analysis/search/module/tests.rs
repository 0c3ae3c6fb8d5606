//! The search on modules.
