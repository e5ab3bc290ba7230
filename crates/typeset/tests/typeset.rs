//! Tests of the typesetter, text in and LaTeX out.

use expect_test::expect;
use tlaps_typeset::{Style, typeset};

fn module(units: &str) -> String {
    format!("---- MODULE M ----\n{}\n====", units.trim_start_matches('\n'))
}

fn body(text: &str) -> String {
    let latex = typeset(text, Style::default()).unwrap().latex;
    latex.split_once("\\begin{document}\n").unwrap().1.into()
}

/// The LaTeX of the units, with names left plain.
fn rows(units: &str) -> String {
    let frame = ["}", "\\tlablock", "\\tlamodule", "\\tlaend", "\\end{document}"];
    let body = body(&module(units)).replace("\\tlaname", "");
    let rows = body.lines().filter(|line| !frame.iter().any(|it| line.starts_with(it)));
    rows.map(|row| format!("{row}\n")).collect()
}

#[test]
fn operators_become_symbols() {
    let units = r#"
A == \A x \in S : ~x => <<x', -1>> # [f EXCEPT ![1].a = "b--c"]
B == [][A]_<<x, y>> /\ WF_v(A) /\ 2^n - 2^f[n] \leq 3
THEOREM ASSUME NEW s PROVE TRUE
<1>a. QED BY <1>b DEF A"#;
    expect![[r#"
        \tlaline{2}{\tlastop{1}{A}\ \tlastop{2}$\;{\triangleq}\;$\ $\forall$\,{x}\ $\in$\ {S}\ :\ $\lnot${x}\ $\Rightarrow$\ $\langle${x}${}'$,\ $-$1$\rangle$\ $\neq$\ [{f}\ \tlaword{except}\ !\/[1].{a}\ =\ \tlastring{b-\/-\/c}]}
        \tlaline{3}{\tlastop{1}{B}\ \tlastop{2}$\;{\triangleq}\;$\ $\square$[{A}]\tlasub{$\langle$}\tlasub{{x}}\tlasub{,}\tlasub{{y}}\tlasub{$\rangle$}\ $\land$\ WF\tlasub{{v}}({A})\ $\land$\ 2\tlasup{{n}}\ $-$\ 2\ \^{}\ {f}[{n}]\ $\leq$\ 3}
        \tlaline{4}{\tlastop{1}\tlaword{theorem}\ \tlaword{assume}\ \tlaword{new}\ {s}\ \tlaword{prove}\ \tlaword{true}}
        \tlaline{5}{\tlastop{3}$\langle$1$\rangle$a.\ \tlaword{qed}\ \tlaword{by}\ $\langle$1$\rangle$b\ \tlaword{def}\ {A}}
    "#]].assert_eq(&rows(units));
}

#[test]
fn unicode_and_ascii_are_set_alike() {
    assert_eq!(rows("A ≜ ∀ x ∈ S : ⟨x⟩ ≠ y ∧ ¬z"), rows(r"A == \A x \in S : <<x>> # y /\ ~z"));
}

#[test]
fn bullets_and_tables_stay_aligned() {
    let units = r"
Short    == /\ \/ a
               \/ b
            /\ IF c
                 THEN d
MuchLonger == 1
Tiny       == 2";
    expect![[r#"
        \tlaline{2}{\tlastop{1}{Short}\ \tlaspace{3}$\;{\triangleq}\;$\ \tlastop{3}$\land$\ \tlastop{2}$\lor$\ {a}}
        \tlaline{3}{\tlastop{2}$\lor$\ {b}}
        \tlaline{4}{\tlastop{3}$\land$\ \tlastop{4}\tlaword{if}\ {c}}
        \tlaline{5}{\tlafrom{4}{2}\tlaword{then}\ {d}}
        \tlaline{6}{\tlastop{1}{MuchLonger}\ \tlastop{5}$\;{\triangleq}\;$\ 1}
        \tlaline{7}{\tlastop{1}{Tiny}\ \tlastop{5}$\;{\triangleq}\;$\ 2}
    "#]].assert_eq(&rows(units));
}

#[test]
fn comments_are_prose() {
    let units = r"
(*************************************************************)
(* The invariant TypeOK says that x[i] \in Nat, for each of  *)
(* the two-way channels (see `Chan'). `~ Not this. ~'        *)
(*                                                           *)
(*  - An item that is long enough to be carried over on to a *)
(*    second line.                                           *)
(*  - Another.                                               *)
(*  `. a -> b .'                                             *)
(*************************************************************)
TypeOK == x  \* and a note on x";
    expect![[r#"
        \tlaprose{2}{\tlastop{1}}{%
        \tlapar{0}{0}{\strut{}The invariant {TypeOK} says that {x}[{i}] $\in$ Nat, for each of the two-way channels (see {Chan}).}
        \tlagap
        \tlapar{1}{2}{\strut{}- An item that is long enough to be carried over on to a second line.}
        \tlapar{1}{0}{\strut{}- Another.}
        \tlapar{0}{0}{\strut{}{\ttfamily\footnotesize \ \ \ \ a\ {\char45}{\char62}\ b}}
        \tlaline{11}{\tlastop{1}{TypeOK}\ $\;{\triangleq}\;$\ {x}\ \tlaspace{1}\tlanote{and a note on {x}}}
    "#]].assert_eq(&rows(units));
}

#[test]
fn an_algorithm_is_code_and_not_prose() {
    let units = r"
(* Before. --algorithm A {
  { one: x := 1; \* why
    second:+ goto one } } After. *)";
    expect![[r#"
        \tlaline{2}{\tlastop{1}\tlanote{Before.}\ \tlastatement{-\/-\/algorithm}\ {A}\ $\{$}
        \tlaline{3}{\tlafrom{1}{2}$\{$\ {one}:\ {x}\ \tlastop{2}${:}{=}$\ 1;\ \tlanote{why}}
        \tlaline{4}{\tlafrom{0}{4}{second}:+\ \tlafrom{2}{2}\tlastatement{goto}\ {one}\ $\}$\ $\}$\ \tlanote{After.}}
    "#]].assert_eq(&rows(units));
}

/// The commands that LaTeX would obey.
fn commands(latex: &str) -> impl Iterator<Item = &str> {
    latex
        .split('\\')
        .skip(1)
        .map(|rest| rest.split(|it: char| !it.is_ascii_alphabetic()).next().unwrap())
}

#[test]
fn users_text_stays_text() {
    let pieces = [
        r"\input",
        r"\write",
        r"\def",
        "{",
        "}",
        "$",
        "%",
        "#",
        "&",
        "^^5cinput",
        "_",
        "~",
        r"\",
        "`^",
        "^'",
        "`.",
        ".'",
        "`",
        "'",
        "\"",
        "(*",
        "*)",
        r"\*",
        " ",
        " ",
        "\n",
        "\r",
        "\t",
        "\0",
        "é",
        "中",
        "│",
        "x",
        "]_",
        "WF_",
        "^",
        "----",
        "--algorithm A { { l: ",
        "<1>",
        r"/\",
        "(",
        ")",
    ];
    for seed in 0..2_000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut noise =
            |length| (0..length).map(|_| pieces[random.usize(..pieces.len())]).collect::<String>();
        let text = format!("{} {}{}", noise(5), module(&noise(30)), noise(5));
        let latex = body(&text);
        assert!(latex.is_ascii() && !latex.contains("^^") && !latex.contains('\0'), "{text}");
        assert!(!commands(&latex).any(|it| ["input", "write", "def"].contains(&it)), "{text}");
        let bare = ["\\{", "\\}", "\\%", "\\#", "\\&", "%\n"]
            .iter()
            .fold(latex, |it, escaped| it.replace(escaped, ""));
        assert!(!bare.contains(['%', '#', '&']), "{text}");
        assert_eq!(bare.matches('{').count(), bare.matches('}').count(), "{text}");
        assert_eq!(bare.matches('$').count() % 2, 0, "{text}");
    }
}

#[test]
fn missing_characters_are_shown_and_named() {
    let document = typeset(&module(r"\* é λ 中 中"), Style::default()).unwrap();
    assert_eq!(document.missing_characters, ['中']);
    assert!(document.latex.contains(r"\'{e} $\lambda$ {\scriptsize\upshape[U+4E2D]}"));
}

#[test]
fn a_very_long_line_is_cut_into_rows() {
    let latex = rows(&format!("A == <<{}\"{}\">>", "x, ".repeat(5_000), "z".repeat(5_000)));
    assert!(latex.lines().all(|line| line.len() < 2_000));
    assert_eq!((latex.matches('x').count(), latex.matches('z').count()), (5_000, 5_000));
}
