//! The page.

fn main() {
    riposte::run_page();
}
