//! The page with OCaml and Standard ML, which takes the first one's place when a document needs
//! them.

fn main() {
    riposte::link_ml();
    riposte::run_page();
}
