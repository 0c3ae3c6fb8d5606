//! What to suggest for a word that the language does not have: the [`Advice`] of [`for_keyword`],
//! [`for_name`] and [`for_type`], or the [`closest`] known word.

/// Words are compared and quoted up to this many characters.
const LONGEST_WORD: usize = 40;

/// What to write in place of a habit from another language. The parser, inference and the warnings
/// all give these.
#[derive(Clone, Copy)]
pub enum Advice {
    Try,
    Definition,
    Function,
    NoLists,
    Continuation,
    CarriedValue,
    RefPattern,
    ConstructorPattern,
    ConstantPattern,
    NoConstructors,
    DeclareException,
    Callcc,
    FunctionWithArms,
    Lambda,
    Grouping,
    Loop,
    LetRec,
    NoTypeNames,
    NoModules,
    NoGuards,
    ElseIf,
    And,
    Or,
    Divide,
    Remainder,
    Increment,
    Decrement,
    Successor,
    Predecessor,
    Ignore,
    NotBuiltIn,
    Delay,
    UnitValue,
    NoReturn,
    NoOutput,
    OnlyInt,
    CommandType,
    EmptyType,
    OptionType,
    ContinuationType,
    OtherData,
}

impl Advice {
    pub fn text(self) -> &'static str {
        match self {
            Advice::Try => {
                "write `handle e in M with N`: it runs `M`, and then `N` if `M` raises `e`"
            }
            Advice::Definition => "write a definition as `let x = M in N`",
            Advice::Function => "write `let f x = M in N`, with `let rec` if `f` calls itself",
            Advice::NoLists => {
                "there are no lists: the data are integers, `()`, pairs `(M, N)` and sums"
            }
            Advice::Continuation => {
                "`throw` and `raise` take an exception and nothing more; a continuation is a \
                 function, so jump to it with `k v`"
            }
            Advice::CarriedValue => {
                "an exception from `new_exn e in ..` carries no value: put the value in a \
                 variable before `raise e`, and read it in the handler"
            }
            Advice::RefPattern => {
                "there is no `ref` pattern: name the variable, as `r`, and read it with `!r`"
            }
            Advice::ConstructorPattern => {
                "a pattern has no constructors: take a sum apart with `case M as in1(x). N | \
                 in2(y). N`"
            }
            Advice::ConstantPattern => {
                "a pattern has no constants: name the value, and test it with `if`"
            }
            Advice::NoConstructors => {
                "there are no constructors but `in1` and `in2`, which make the two halves of a \
                 sum"
            }
            Advice::DeclareException => {
                "declare an exception with `new_exn e in ..`, and raise it with `raise e`"
            }
            Advice::Callcc => "write `callcc (fun k -> ..)`",
            Advice::FunctionWithArms => {
                "write `fun x -> M`, with a `case` in it if there are several arms"
            }
            Advice::Lambda => "write a function as `fun x -> ..`",
            Advice::Grouping => "group terms with `(` and `)`; a `let` needs no `end`",
            Advice::Loop => "write a loop as a recursive function, with `let rec`",
            Advice::LetRec => "write `let rec`",
            Advice::NoTypeNames => {
                "types have no names or constructors: write them out with `+` and `*`"
            }
            Advice::NoModules => {
                "there are no modules: define functions with `let`, and return them in a tuple"
            }
            Advice::NoGuards => "an arm has no guard: put an `if` in its body",
            Advice::ElseIf => "write `else if`",
            Advice::And => "write `&&`",
            Advice::Or => "write `||`",
            Advice::Divide => "write `/`, which rounds towards zero",
            Advice::Remainder => "write `mod`",
            Advice::Increment => "write `c := !c + 1` for `incr c`",
            Advice::Decrement => "write `c := !c - 1` for `decr c`",
            Advice::Successor => "write `n + 1` for `succ n`",
            Advice::Predecessor => "write `n - 1` for `pred n`",
            Advice::Ignore => "`M; ()` runs `M` and drops its value",
            Advice::NotBuiltIn => "it is not built in: define it with `let` and `if`",
            Advice::Delay => "delay a term with `fun () -> M`",
            Advice::UnitValue => "the value of type `1` is written `()`",
            Advice::NoReturn => "leave `return` out: a term's value is its result",
            Advice::NoOutput => {
                "there is no output: return the value, or pass it to a function that the term is \
                 given"
            }
            Advice::OnlyInt => "the only type of numbers is `int`",
            Advice::CommandType => "a command is a function of type `1 -> 1`",
            Advice::EmptyType => "the type with no values is `0`, or `empty`",
            Advice::OptionType => "write `T + 1` for `T option`",
            Advice::ContinuationType => "a continuation is a function: write `T -> 0` for `T cont`",
            Advice::OtherData => "the data are integers, `()`, pairs and sums",
        }
    }
}

/// A piece of the user's text, cut short if it is long.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("{}..", &text[..cut]),
        None => text.to_owned(),
    }
}

/// The same, in backticks.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text))
}

/// What to write for a keyword of another language.
pub fn for_keyword(word: &str) -> Option<Advice> {
    Some(match word {
        "try" => Advice::Try,
        "exception" => Advice::DeclareException,
        "letcc" => Advice::Callcc,
        "function" => Advice::FunctionWithArms,
        "lambda" => Advice::Lambda,
        "begin" | "end" => Advice::Grouping,
        "while" | "for" | "done" => Advice::Loop,
        "val" | "def" | "where" | "local" => Advice::Definition,
        "letrec" => Advice::LetRec,
        "type" | "datatype" => Advice::NoTypeNames,
        "module" | "struct" | "structure" | "sig" | "signature" | "functor" | "open" => {
            Advice::NoModules
        }
        "when" => Advice::NoGuards,
        "elif" | "elsif" => Advice::ElseIf,
        "andalso" | "and" => Advice::And,
        "orelse" | "or" => Advice::Or,
        "div" | "quot" => Advice::Divide,
        "rem" => Advice::Remainder,
        _ => return None,
    })
}

/// What to write for a name from another language's library.
pub fn for_name(word: &str) -> Option<Advice> {
    Some(match word {
        "failwith" | "invalid_arg" | "Failure" | "Fail" | "Invalid_argument" => {
            Advice::DeclareException
        }
        "call_cc" | "callCC" => Advice::Callcc,
        "incr" => Advice::Increment,
        "decr" => Advice::Decrement,
        "succ" => Advice::Successor,
        "pred" => Advice::Predecessor,
        "ignore" => Advice::Ignore,
        "abs" | "min" | "max" | "compare" => Advice::NotBuiltIn,
        "lazy" => Advice::Delay,
        "skip" | "unit" => Advice::UnitValue,
        "return" => Advice::NoReturn,
        "nil" | "hd" | "tl" => Advice::NoLists,
        "Left" | "Right" | "Some" | "None" | "SOME" | "NONE" | "Ok" | "Just" | "Nothing" => {
            Advice::NoConstructors
        }
        "print" | "printf" | "print_int" | "print_string" | "print_endline" | "print_newline" => {
            Advice::NoOutput
        }
        _ => return None,
    })
}

/// What to write for a type of another language.
pub fn for_type(word: &str) -> Option<Advice> {
    Some(match word {
        "nat" | "Nat" | "N" | "ℕ" | "Z" | "ℤ" | "integer" | "Integer" | "float" | "real" => {
            Advice::OnlyInt
        }
        "com" | "comm" => Advice::CommandType,
        "void" => Advice::EmptyType,
        "option" => Advice::OptionType,
        "cont" => Advice::ContinuationType,
        "list" | "array" | "string" | "char" => Advice::OtherData,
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
