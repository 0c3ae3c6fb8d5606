//! What to suggest for a word that the language does not have: [`for_habit`] and [`closest`].

/// Words are compared and quoted up to this many characters.
const LONGEST_WORD: usize = 40;

pub const TRY: &str = "write `handle e in M with N`: it runs `M`, and then `N` if `M` raises `e`";

/// A piece of the user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("`{}..`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// What to write for a word of another language.
pub fn for_habit(word: &str) -> Option<&'static str> {
    Some(match word {
        "try" => TRY,
        "exception" | "failwith" => "declare an exception with `new_exn e in ..`, and raise it with `raise e`",
        "call_cc" | "callCC" | "letcc" => "write `callcc (fun k -> ..)`",
        "function" | "lambda" => "write a function as `fun x -> ..`",
        "begin" | "end" => "group terms with `(` and `)`; a `let` needs no `end`",
        "while" | "for" => "write a loop as a recursive function, with `let rec`",
        "val" | "def" | "where" => "write a definition as `let x = M in ..`",
        "andalso" | "and" => "write `&&` for a conjunction, and a `let` of its own for each definition",
        "orelse" | "or" => "write `||`",
        "div" => "write `/`",
        "skip" | "unit" => "the value of type `1` is written `()`",
        "return" => "leave `return` out: a term's value is its result",
        "Left" | "Right" | "Some" | "None" => "the two halves of a sum are `in1` and `in2`",
        _ => return None,
    })
}

/// The first of the candidates that are the fewest slips of the hand away from the word, if any is near.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters =
        |text: &str| -> Vec<char> { text.chars().take(LONGEST_WORD).map(|c| c.to_ascii_lowercase()).collect() };
    let word = letters(word);
    let allowed = (word.len() / 3).min(3).max(usize::from(word.len() > 1));
    let near = |candidate| {
        let other = letters(candidate);
        let slips = (other.len().abs_diff(word.len()) <= allowed).then(|| distance(&word, &other))?;
        (slips <= allowed).then_some((slips, candidate))
    };
    candidates.filter_map(near).min_by_key(|&(slips, _)| slips).map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table = [[0_u8; LONGEST_WORD + 1]; LONGEST_WORD + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                (i + j) as u8
            } else {
                let replace = table[i - 1][j - 1] + u8::from(a[i - 1] != b[j - 1]);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                let swap = if swapped { table[i - 2][j - 2] + 1 } else { u8::MAX };
                replace.min(swap).min(table[i - 1][j] + 1).min(table[i][j - 1] + 1)
            };
        }
    }
    table[a.len()][b.len()].into()
}

#[cfg(test)]
mod tests {
    fn check(word: &str, expect: Option<&str>) {
        assert_eq!(super::closest(word, ["counter", "x", "fst", "callcc"].into_iter()), expect, "{word}");
    }

    #[test]
    fn suggests_only_what_is_near() {
        check("conuter", Some("counter"));
        check("calcc", Some("callcc"));
        check("fts", Some("fst"));
        check("X", Some("x"));
        check("y", None);
        check("banana", None);
    }
}
