//! The page that is fetched first. It has only the paper's language.

fn main() {
    riposte::run_page();
}
