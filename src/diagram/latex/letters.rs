//! Users' text as LaTeX that prints it as typed, with no package and in any font encoding.

/// Each with its command in math mode.
const MATH: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa \
    λlambda μmu µmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi \
    χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega \
    →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ↦mapsto ↑uparrow ↓downarrow \
    ⇓Downarrow ×times ⊢vdash ∗ast ⊥bot ⊤top ⟨langle ⟩rangle ≤leq ≥geq ≠neq ≈approx ≡equiv ≅cong \
    ≃simeq ∈in ∘circ •bullet ·cdot ∞infty ∀forall ∃exists ¬neg ∧wedge ∨vee ⊗otimes ⊕oplus \
    ⊆subseteq ⊑sqsubseteq ∅emptyset ±pm ⋆star †dagger ∩cap ∪cup ℓell ÷div \
    ⋯cdots";

/// Pairs: a Greek letter, and the Latin one that TeX sets for it.
const LOOKALIKES: &str = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧXοo";
const TONOS: &str = "άαέεήηίιόούυώω";
const SUBSCRIPTS: &str = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-ₐaₑeₕhᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓx";
const SUPERSCRIPTS: &str = "⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻-ⁱiⁿn";

/// Latin letters that LaTeX has only in the T1 encoding, and those that it does not have.
const ONLY_T1: &str = "ÐÞðþĄąĐđĘęĮįŊŋŲų«»„‚";
const UNKNOWN: &str = "ĦħĸĿŀŉŦŧſ";

fn paired(pairs: &str, letter: char) -> Option<char> {
    pairs
        .chars()
        .zip(pairs.chars().skip(1))
        .step_by(2)
        .find(|(key, _)| *key == letter)
        .map(|(_, value)| value)
}

fn math(letter: char) -> Option<String> {
    let command = MATH
        .split_whitespace()
        .find_map(|entry| entry.strip_prefix(letter))
        .map(|command| format!("\\{command}"));
    command
        .or_else(|| Some(format!("\\mathrm{{{}}}", paired(LOOKALIKES, letter)?)))
        .or_else(|| Some(format!("\\acute{{{}}}", math(paired(TONOS, letter)?)?)))
        .or_else(|| Some(format!("{{}}\\sb{{{}}}", paired(SUBSCRIPTS, letter)?)))
        .or_else(|| Some(format!("{{}}\\sp{{{}}}", paired(SUPERSCRIPTS, letter)?)))
}

fn spelled(letter: char) -> Option<String> {
    // The typewriter font has every ASCII sign in its own slot, which no other font of TeX's own
    // does.
    let slot = |slot: u32| format!("{{\\usefont{{OT1}}{{cmtt}}{{m}}{{n}}\\char{slot}}}");
    Some(match letter {
        ' ' | '\u{a0}' | '\t' => "\\ ".into(),
        '\'' => slot(13),
        '`' => slot(18),
        '#' | '$' | '%' | '&' | '\\' | '^' | '_' | '{' | '}' | '~' | '<' | '>' | '|' | '"' => {
            slot(letter as u32)
        }
        // Braces stop ligatures, and keep these from the parsers of pictures.
        '-' | ',' | '!' | '?' | ';' | ':' | '[' | ']' => format!("{{{letter}}}"),
        '!'..='~' => letter.into(),
        '−' => "\\ensuremath{-}".into(),
        '′' => "\\ensuremath{{}\\sp{\\prime}}".into(),
        '…' => "{.}{.}{.}".into(),
        _ if !letter.is_ascii() && math(letter).is_some() => {
            format!("\\ensuremath{{{}}}", math(letter)?)
        }
        _ if ONLY_T1.contains(letter) => format!("{{\\fontencoding{{T1}}\\selectfont {letter}}}"),
        _ if UNKNOWN.contains(letter) => return None,
        // The typewriter font keeps other things where these and some accents belong.
        'À'..='ž' | 'Ș'..='ț' | '‘' | '’' | '“' | '”' | '–' | '—' | '¡' | '¿' => {
            format!("{{\\sffamily {letter}}}")
        }
        _ => return None,
    })
}

/// What cannot be set becomes a box, and is added to `missing`.
pub fn escape(text: &str, missing: &mut Vec<char>) -> String {
    let mut boxed = |letter| {
        missing.push(letter);
        "{\\fboxsep=0pt\\fbox{\\phantom{x}}}".to_owned()
    };
    text.chars().map(|letter| spelled(letter).unwrap_or_else(|| boxed(letter))).collect()
}
