//! How phrases group, what is refused and in which words, and the limits.

use super::{Origin, items, reads_as, specifications};
use crate::lang::Language::{self, Ocaml, Sml};
use crate::lang::limits::{NESTING, SOURCE_BYTES};
use std::fmt::Debug;

/// A tree without its places.
fn shape(tree: impl Debug) -> String {
    let shown = format!("{tree:?}");
    let parts = shown.split("Span {").map(|part| part.split_once('}').map_or(part, |it| it.1));
    parts.collect()
}

/// Each line is two texts, with ` ≡ ` between them, that have one tree.
#[track_caller]
fn check_same(language: Language, lines: &str) {
    for line in lines.trim().lines() {
        let tree = |text| match items(text, language, Origin::User) {
            Ok(tree) => shape(tree),
            Err(error) => panic!("{text}: {error}"),
        };
        let (left, right) = line.split_once(" ≡ ").unwrap();
        assert_eq!(tree(left), tree(right), "{line}");
    }
}

/// Each line is a text with its error's place between `«»`, then ` ⇒ `, then the message.
#[track_caller]
fn check_refused(language: Language, lines: &str) {
    for line in lines.trim().lines() {
        let text = line.trim().split_once(" ⇒ ").unwrap().0.replace(['«', '»'], "");
        let Err(error) = items(&text, language, Origin::User) else { panic!("{line} parses") };
        let mut marked = text.clone();
        marked.insert(error.span.range().end, '»');
        marked.insert(error.span.range().start, '«');
        assert_eq!(format!("{marked} ⇒ {error}"), line.trim());
    }
}

#[test]
fn shapes_tell_trees_apart() {
    let tree = |text| shape(items(text, Ocaml, Origin::User));
    assert_ne!(tree("(a - b) - c"), tree("a - (b - c)"));
    assert_ne!(tree("a"), tree("b"));
}

#[test]
fn ocaml_groups_as_the_manual_says() {
    check_same(
        Ocaml,
        r#"
        a - b - c * d ** e ** f ≡ (a - b) - (c * (d ** (e ** f)))
        a ^ b @ c :: d + e mod f lsl g ≡ a ^ (b @ (c :: (d + (e mod (f lsl g)))))
        a := b, c || d && e = f |> g ≡ a := (b, (c || (d && ((e = f) |> g))))
        f -1 ≡ ( - ) f 1
        - 1 :: l ≡ (-1) :: l
        - f x ** y ≡ (( ~- ) (f x)) ** y
        !r.x.(i) ≡ Array.get ((( ! ) r).x) i
        1 + s.[i] <- c, d ≡ 1 + String.set s i (c, d)
        a.%(i) <- x ≡ ( .%()<- ) a i x
        if a then b := c; d ≡ (if a then (b := c)); d
        if a then if b then c else d, e ≡ if a then (if b then c else (d, e))
        if a then let x = b in c; d ≡ if a then (let x = b in (c; d))
        1 + match a with b -> c | d -> e; f ≡ 1 + (match a with b -> c | d -> (e; f))
        [fun x -> a; b] ≡ [(fun x -> (a; b))]
        begin a; end; begin end ≡ a; ()
        lazy a.x, assert b = c ≡ (lazy (a.x)), ((assert b) = c)
        M.[a; b;] ≡ let open M in [a; b]
        M.{x; N.y} ≡ M.({x = x; N.y = y})
        f ~x ?y ~z:a.b ≡ f ~x:x ?y:y ~z:(a.b)
        let f x ~y ?(z = 1) : t = e ≡ let f = fun x ~y:y ?z:(z = 1) -> (e : t)
        let f : type a. a t = e ≡ let f : 'a. 'a t = fun (type a) -> (e : a t)
        let+ x in e ≡ ( let+ ) x (fun x -> e)
        function a, b :: c as d, e | f -> () ≡ function (((a, (b :: c)) as d), e) | f -> ()
        function A B -1 | 'z' .. 'a' -> () ≡ function A (B (-1)) | 'a' .. 'z' -> ()
        type t = a * b c -> x:d -> e as 'f ≡ type t = ((a * (b c)) -> (x:d -> e)) as 'f
        module F (X : S) : T = M ≡ module F = functor (X : S) -> (M : T)
        include (M : A -> B with type t = u) ≡ include (M : A -> (B with type t = u))
        let[@inline] x = 1 [@a [1.5]] [@@b] [@@@c] ≡ let x = 1
        a + b [@x] * c ≡ (a + b) * c
        ;; ;; let x = 1 in x ;; ≡ (let x = 1 in x)
        (* "*)" '"' {|*)|} (* don't *) *) ( *) ≡ (*) *) ( * )
        [0x1F; 0o17; 0b1_1; 1_000; 0x7fff_ffff_ffff_ffff] ≡ [31; 15; 3; 1000; -1]
        4611686018427387904 ≡ -4611686018427387904
        "\065\x41\o101\u{e9}\q\ ", '\'', '\010' ≡ {x|AAAé\q |x}, '\039', '\n'
        "#,
    );
}

#[test]
fn standard_ml_groups_as_the_definition_says() {
    check_same(
        Sml,
        r#"
        a - b - c * d o e before f ≡ (((a - b) - (c * d)) o e) before f
        a :: b @ c :: d = e ≡ (a :: (b @ (c :: d))) = e
        a + b ≡ op + (a, b)
        a orelse b andalso c : t handle d => e ≡ (a orelse (b andalso (c : t))) handle d => e
        a andalso if b then c else d orelse e ≡ a andalso (if b then c else (d orelse e))
        raise a handle b => c ≡ raise (a handle b => c)
        fn a => case b of c => d | e => f ≡ fn a => (case b of c => d | e => f)
        f ~1 #1 {} ≡ f (~1) (#1) ()
        infixr 3 ++; a ++ b ++ c ≡ ++ (a, ++ (b, c))
        infix 5 ++ infixr 5 **; a ++ b ** c ≡ ** (++ (a, b), c)
        let infix f in a f b end; a f b ≡ let in f (a, b) end; a f b
        local infix f in infix g end; a f b g c ≡ local in end; g (a f b, c)
        structure S = struct nonfix + end; a + b ≡ structure S = struct end; op + (a, b)
        infix f fun a f b = 1 | (c f d) = 2 ≡ fun f (a, b) = 1 | f (c, d) = 2
        infix f fun (a f b) c : t = 1 ≡ fun f (a, b) c = 1 : t
        infix f fun (a :: b) f c = 1 ≡ fun f (a :: b, c) = 1
        val a as C b :: c : t = x ≡ val a as (((C b) :: c) : t) = x
        val {a, b : t as c, ...} = x ≡ val {a = a, b = (b as c) : t, ...} = x
        type t = a * b c -> d -> e ≡ type t = (a * (b c)) -> (d -> e)
        structure A :> S = F (val x = 1) ≡ structure A = F (struct val x = 1 end) :> S
        functor F (val a : t and b : t) = S ≡ functor F (val a : t; val b : t) = S
        functor F (include A B) = S ≡ functor F (include A include B) = S
        (~0x1F, "\065\^A\a\  \", #"\n") ≡ (~31, "A\001\007", #"\010")
        (* " (* *) *) 1 ≡ 1
        "#,
    );
}

#[test]
fn what_ocaml_has_and_riposte_lacks_is_named() {
    check_refused(
        Ocaml,
        r#"
        let x = f «1e-3» ⇒ Riposte has no floats
        let x = «1L» ⇒ Riposte has no `int32`, `int64` or `nativeint`
        let x = «object» end ⇒ Riposte has no objects
        let f x = x«#»m ⇒ Riposte has no objects
        let x = 1 «class» c = d ⇒ Riposte has no classes
        type _ t = A «:» int t ⇒ Riposte has no GADTs
        type t = «..» ⇒ Riposte has no extensible variants
        type exn «+=» A ⇒ Riposte has no extensible variants
        type _ «Effect.t» += A : int Effect.t ⇒ Riposte has no effect handlers
        try a with «effect» E, k -> b ⇒ Riposte has no effect handlers
        let x = («module» M : S) ⇒ Riposte has no first-class modules
        module M = («val» x) ⇒ Riposte has no first-class modules
        module «rec» M : S = N ⇒ Riposte has no recursive modules
        let«%»lwt x = 1 ⇒ Riposte has no extension nodes
        let x = «[%»e] ⇒ Riposte has no extension nodes
        «#»use "a.ml" ⇒ Riposte has no toplevel directives
        let x = 1 «#»use "a.ml" ⇒ Riposte has no toplevel directives
        «external» f : t = "f" ⇒ Riposte has no `external` functions
        "#,
    );
}

#[test]
fn mistakes_in_ocaml() {
    check_refused(
        Ocaml,
        r#"
        let x = «(»1 + 2 ⇒ the text ends before this `(` gets its `)`
        let x = [1; 2«)» ⇒ expected `]` for the `[` on line 1, found `)`
        let x =«» ⇒ expected an expression, but the text ends
        let «val» = 1 ⇒ expected a name or a pattern, but `val` is a keyword
        let x = 1 let y = 2 «in» y ⇒ this `in` follows a top-level definition, which takes none
        let x = 1 «if» x then y ⇒ an expression cannot directly follow a definition
        let x = if a then b; c «else» d ⇒ unexpected `else`
        let x = C 1 «2» ⇒ a constructor is applied to one argument only
        let f x = x «<-» 1 ⇒ `<-` assigns only to a field or an element
        let x, y «:» t = z ⇒ expected `=`, found `:`
        type t = A of a «->» b ⇒ a function type needs brackets as the argument of a constructor
        «4611686018427387905» ⇒ `4611686018427387905` does not fit in an `int`, of 63 bits
        let x = «12ab» ⇒ `12ab` is not a number
        let x = "a«\256»" ⇒ `\256` is not the escape of a character
        let x = «'»é' ⇒ a character literal holds exactly one byte
        let x = «"»abc ⇒ this string is never closed
        let x = «(*») 1 ⇒ this comment is never closed
        «(*» " *) ⇒ this comment holds a string that is never closed
        let «λ» = 1 ⇒ the character `λ` (U+03BB) cannot stand here
        "#,
    );
}

#[test]
fn mistakes_in_standard_ml() {
    check_refused(
        Sml,
        r#"
        val x = f «~1.5e~3» ⇒ Riposte has no reals
        functor F () «(») = S ⇒ Riposte has no higher-order functors in Standard ML
        1 + «if» a then b else c ⇒ an expression that starts with `if` needs brackets here
        val x = if a then b«;» ⇒ expected `else` for the `if` on line 1, found `;`
        val x = («+») ⇒ `+` is infix, and lacks an operand here
        val x = (op «*)» ⇒ this `*)` closes no comment
        val x = {a = 1, «a» = 2} ⇒ the label `a` is in this record twice
        val x = «#"ab"» ⇒ a character literal holds exactly one byte
        val rec x = «1» ⇒ `val rec` defines only functions, written with `fn`
        val «(a, b)» as c = d ⇒ only a variable can stand before `as`
        fun «f» = 1 ⇒ this clause of `f` has no parameter
        fun f 0 = 1 | «g» x = 2 ⇒ this clause defines `g`, but the first defines `f`
        fun f 0 = 1 | «f x y» ⇒ each clause needs as many parameters as the first, which has 1
        fun f x «::» y = 1 ⇒ a parameter with `::` needs brackets
        fun f 0 = case a of b => c | f n «=» 1 ⇒ expected `=>`, found `=`
        1 «val» x = 2 ⇒ expected `;`, found `val`
        let «structure» S = T in 1 end ⇒ a `structure` cannot be declared this far in
        infix «10» f ⇒ a precedence is one digit, from 0 to 9
        val f : t = «_»primitive "length" ⇒ expected an expression, found `_`
        val x = «_»_cast ⇒ expected an expression, found `_`
        "#,
    );
}

#[test]
fn line_ends_tabs_and_a_byte_order_mark_change_nothing() {
    let texts = [
        (Ocaml, "#!/usr/bin/env ocaml\nlet x =\n  \"a\\\n  b\"\n# 3 \"a.ml\"\nlet y = 1\n"),
        (Sml, "val x =\n  \"a\\\n  \\b\"\nval y = 1\n"),
    ];
    for (language, text) in texts {
        let tree = |text: &str| shape(items(text, language, Origin::User).unwrap());
        assert_eq!(tree(text), tree(&text.replace('\n', "\r\n").replace("  ", "\t")));
        let plain = text.trim_start_matches("#!/usr/bin/env ocaml");
        assert_eq!(tree(text), tree(&format!("\u{feff}{plain}")));
    }
}

#[test]
fn a_signature_file_may_be_bare_or_named() {
    let tree = |text| shape(specifications(text, Sml).unwrap());
    assert_eq!(tree("type t val x : t"), tree("signature S = sig type t val x : t end;"));
    assert_eq!(tree("type t val x : t"), tree("sig type t val x : t end"));
    let error = specifications("val x : t let y = 1", Ocaml).unwrap_err();
    assert_eq!(error.message, "expected a specification, such as `val` or `type`, found `let`");
}

#[test]
fn a_program_reads_in_its_own_language() {
    let languages = |text| [Ocaml, Sml].map(|language| reads_as(text, language));
    assert_eq!(languages("let rec f = function [] -> 0 | _ :: l -> f l"), [true, false]);
    assert_eq!(languages("fun f [] = 0 | f (_ :: l) = f l"), [false, true]);
    assert_eq!(languages("f (1, 2)"), [true, true]);
}

/// Whether a text is within the limits. It is read and dropped on a quarter of the page's stack.
#[track_caller]
fn is_within_limits(language: Language, text: &str) -> bool {
    let run = || items(text, language, Origin::User).err();
    let thread = std::thread::Builder::new().stack_size(4 << 20);
    let error = std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join());
    let error = error.unwrap();
    assert!(error.as_ref().is_none_or(|error| error.is_limit()), "{text:.60}: {error:?}");
    error.is_none()
}

#[test]
fn chains_and_lists_do_not_nest() {
    let forms = [
        (Ocaml, "", "let x = 1 in f x; ", "x"),
        (Ocaml, "", "let open M in ", "x"),
        (Ocaml, "", "let x = a + b ", ""),
        (Ocaml, "[", "a + b; ", "]"),
        (Ocaml, "", "a :: ", "l"),
        (Ocaml, "f", " x", ""),
        (Ocaml, "function ", "1 | ", "2 -> x"),
        (Ocaml, "function ", "| a :: b -> x ", ""),
        (Ocaml, "", "(* ", &"*) ".repeat(20_000)),
        (Sml, "let ", "val x = a + b ", "in x end"),
        (Sml, "(", "f x; ", "x)"),
        (Sml, "[", "a + b, ", "x]"),
        (Sml, "", "a :: ", "l"),
        (Sml, "fun ", "f 1 = 1 | ", "f x = x"),
        (Sml, "", "infix f ", ""),
    ];
    for (language, before, link, after) in forms {
        let text = format!("{before}{}{after}", link.repeat(20_000));
        assert!(is_within_limits(language, &text), "{link}");
    }
    assert!(!is_within_limits(Sml, &" ".repeat(SOURCE_BYTES + 1)));
}

#[test]
fn everything_else_nests() {
    // Each has the number of levels that one repetition takes, and a `§` around what is repeated.
    let forms = [
        (Ocaml, 1, "§(§x§)§"),
        (Ocaml, 1, "§fun x -> §x§§"),
        (Ocaml, 1, "§§x§ + x§"),
        (Ocaml, 1, "§x ^ §x§§"),
        (Ocaml, 1, "§§x§.f§"),
        (Ocaml, 1, "§! §x§§"),
        (Ocaml, 1, "§a.(§x§)§"),
        (Ocaml, 2, "§M.(§x§)§"),
        (Ocaml, 1, "§{§x§ with a}§"),
        (Ocaml, 1, "§if a then b else §x§§"),
        (Ocaml, 2, "§match a with b -> §x§§"),
        (Ocaml, 2, "§let* x = §x§ in x§"),
        (Ocaml, 2, "let* x = x§ and* x§§§ in x"),
        (Ocaml, 2, "§let x = §x§ in x§"),
        (Ocaml, 2, "§fun ?(x = §x§) -> x§"),
        (Ocaml, 1, "let §C §x§§ = x"),
        (Ocaml, 1, "let §§x§ as x§ = x"),
        (Ocaml, 2, "let §M.[§x§]§ = x"),
        (Ocaml, 1, "type t = §t -> §t§§"),
        (Ocaml, 1, "type t = §§t§ t§"),
        (Ocaml, 2, "§module M = struct §§ end§"),
        (Ocaml, 1, "module M §(X : S) §= M§§"),
        (Ocaml, 1, "module M = §§M§ ()§"),
        (Ocaml, 2, "module type S = §sig include §S§ end§"),
        (Sml, 1, "§(§x§)§"),
        (Sml, 1, "§fn x => §x§§"),
        (Sml, 2, "§§x§ + x§"),
        (Sml, 2, "§x @ §x§§"),
        (Sml, 1, "§§x§ : t§"),
        (Sml, 3, "§let fun f x = §x§ in x end§"),
        (Sml, 1, "val §x as §x§§ = x"),
        (Sml, 2, "val §{a = §x§}§ = x"),
        (Sml, 1, "type t = §{a : §t§}§"),
        (Sml, 1, "§local §§ in end§"),
        (Sml, 1, "structure S = §F (§S§)§"),
        (Sml, 2, "signature S = §sig include §S§ end§"),
    ];
    for (language, levels, form) in forms {
        let text = |count| {
            let times = [1, count, 1, count, 1];
            form.split('§').zip(times).map(|(part, times)| part.repeat(times)).collect::<String>()
        };
        assert!(is_within_limits(language, &text((NESTING - 10) / levels)), "{form}");
        assert!(!is_within_limits(language, &text(NESTING + 1)), "{form}");
        assert!(!is_within_limits(language, &text(20_000)), "{form}");
    }
}
