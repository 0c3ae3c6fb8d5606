//! What to suggest for a word that the language does not have: [`for_keyword`], [`for_name`],
//! [`for_type`] and [`closest`].

/// Words are compared and quoted up to this many characters.
const LONGEST_WORD: usize = 40;

pub const TRY: &str = "write `handle e in M with N`: it runs `M`, and then `N` if `M` raises `e`";
pub const DEFINITION: &str = "write a definition as `let x = M in N`";
pub const FUNCTION: &str = "write `let f x = M in N`, with `let rec` if `f` calls itself";
pub const LISTS: &str = "there are no lists: the data are integers, `()`, pairs `(M, N)` and sums";
pub const CONTINUATION: &str = "`throw` and `raise` take an exception and nothing more; \
    a continuation is a function, so jump to it with `k v`";
pub const CARRIED_VALUE: &str = "an exception from `new_exn e in ..` carries no value: \
    put the value in a variable before `raise e`, and read it in the handler";
pub const REF_PATTERN: &str =
    "there is no `ref` pattern: name the variable, as `r`, and read it with `!r`";
pub const CONSTRUCTOR_PATTERN: &str =
    "a pattern has no constructors: take a sum apart with `case M as in1(x). N | in2(y). N`";
pub const CONSTANT_PATTERN: &str =
    "a pattern has no constants: name the value, and test it with `if`";
pub const CONSTRUCTORS: &str =
    "there are no constructors but `in1` and `in2`, which make the two halves of a sum";

/// A piece of the user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("`{}..`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// What to write for a keyword of another language.
pub fn for_keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "try" => TRY,
        "exception" => "declare an exception with `new_exn e in ..`, and raise it with `raise e`",
        "letcc" => "write `callcc (fun k -> ..)`",
        "function" => "write `fun x -> M`, with a `case` in it if there are several arms",
        "lambda" => "write a function as `fun x -> ..`",
        "begin" | "end" => "group terms with `(` and `)`; a `let` needs no `end`",
        "while" | "for" | "done" => "write a loop as a recursive function, with `let rec`",
        "val" | "def" | "where" | "local" => DEFINITION,
        "letrec" => "write `let rec`",
        "type" | "datatype" => {
            "types have no names or constructors: write them out with `+` and `*`"
        }
        "module" | "struct" | "structure" | "sig" | "signature" | "functor" | "open" => {
            "there are no modules: define functions with `let`, and return them in a tuple"
        }
        "when" => "an arm has no guard: put an `if` in its body",
        "elif" | "elsif" => "write `else if`",
        "andalso" | "and" => "write `&&`",
        "orelse" | "or" => "write `||`",
        "div" | "quot" => "write `/`, which rounds towards zero",
        "rem" => "write `mod`",
        _ => return None,
    })
}

/// What to write for a name from another language's library.
pub fn for_name(word: &str) -> Option<&'static str> {
    Some(match word {
        "failwith" | "invalid_arg" | "Failure" | "Fail" | "Invalid_argument" => {
            "declare an exception with `new_exn e in ..`, and raise it with `raise e`"
        }
        "assert" => "write `if M then () else diverge`",
        "call_cc" | "callCC" => "write `callcc (fun k -> ..)`",
        "incr" => "write `c := !c + 1` for `incr c`",
        "decr" => "write `c := !c - 1` for `decr c`",
        "succ" => "write `n + 1` for `succ n`",
        "pred" => "write `n - 1` for `pred n`",
        "ignore" => "`M; ()` runs `M` and drops its value",
        "abs" | "min" | "max" | "compare" => "it is not built in: define it with `let` and `if`",
        "lazy" => "delay a term with `fun () -> M`",
        "skip" | "unit" => "the value of type `1` is written `()`",
        "return" => "leave `return` out: a term's value is its result",
        "nil" | "hd" | "tl" => LISTS,
        "Left" | "Right" | "Some" | "None" | "SOME" | "NONE" | "Ok" | "Just" | "Nothing" => {
            CONSTRUCTORS
        }
        "print" | "printf" | "print_int" | "print_string" | "print_endline" | "print_newline" => {
            "there is no output: return the value, or pass it to a function that the term is given"
        }
        _ => return None,
    })
}

/// What to write for a type of another language.
pub fn for_type(word: &str) -> Option<&'static str> {
    Some(match word {
        "nat" | "Nat" | "N" | "ℕ" | "Z" | "ℤ" | "integer" | "Integer" | "float" | "real" => {
            "the only type of numbers is `int`"
        }
        "com" | "comm" => "a command is a function of type `1 -> 1`",
        "void" => "the type with no values is `0`, or `empty`",
        "option" => "write `T + 1` for `T option`",
        "cont" => "a continuation is a function: write `T -> 0` for `T cont`",
        "list" | "array" | "string" | "char" => "the data are integers, `()`, pairs and sums",
        _ => return None,
    })
}

/// Whether a word is likelier a slip for this built-in name than a name of its own. Most short
/// words are one letter from some built-in, as `inc` is from `inl`, so those need the same letters.
pub fn is_slip_for(word: &str, known: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let same_letters = word.len() == known.len() && known.chars().all(|c| word.contains(c));
    same_letters || (known.chars().count() > 4 && word.chars().next() == known.chars().next())
}

/// The first of the candidates that are the fewest slips of the hand away from the word, if any is
/// near.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| -> Vec<char> {
        text.chars().take(LONGEST_WORD).map(|c| c.to_ascii_lowercase()).collect()
    };
    let word = letters(word);
    let allowed = (word.len() / 3).min(3).max(usize::from(word.len() > 1));
    let near = |candidate| {
        let other = letters(candidate);
        let slips =
            (other.len().abs_diff(word.len()) <= allowed).then(|| distance(&word, &other))?;
        (slips <= allowed).then_some((slips, candidate))
    };
    candidates.filter_map(near).min_by_key(|&(slips, _)| slips).map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into
/// the other.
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
        assert_eq!(
            super::closest(word, ["counter", "x", "fst", "callcc"].into_iter()),
            expect,
            "{word}"
        );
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
