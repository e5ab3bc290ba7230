//! The mathematical symbol for each ASCII or Unicode spelling (*Specifying Systems*, table 8).

use tlaps_syntax::operators::Operator;

/// LaTeX has these under the names that TLA+ gives them.
const NAMESAKES: &str = r"\in \notin \approx \asymp \cong \doteq \gg \ll \prec \preceq \propto \sim \simeq \sqsubset \sqsubseteq \sqsupset \sqsupseteq \subset \subseteq \succ \succeq \supset \supseteq \cdot \cap \cup \sqcap \sqcup \uplus \wr \bigcirc \bullet \div \star";

/// What to put in math mode, if plain text will not do.
pub fn math(spelling: &str) -> Option<&'static str> {
    let name = Operator::find(spelling).map_or(spelling, |operator| operator.name());
    Some(match name {
        r"/\" => r"\land",
        r"\/" => r"\lor",
        "~" => r"\lnot",
        "=>" => r"\Rightarrow",
        "<=>" => r"\equiv",
        "~>" => r"\rightsquigarrow",
        "-+->" => r"\stackrel{+}{\rightarrow}",
        "[]" => r"\square",
        "<>" => r"\lozenge",
        "#" => r"\neq",
        "<=" => r"\leq",
        ">=" => r"\geq",
        "-|" => r"\dashv",
        "|-" => r"\vdash",
        "|=" => r"\models",
        "=|" => r"{=}\!{\mid}",
        "||" => r"\parallel",
        r"\" => r"\setminus",
        ".." => r"{.}\,{.}",
        "..." => r"\ldots",
        "-" => "-",
        "-." => "{-}{.}",
        "--" => "{-}{-}",
        "*" => "*",
        "**" => "{*}{*}",
        "(+)" => r"\oplus",
        "(-)" => r"\ominus",
        "(.)" => r"\odot",
        "(/)" => r"\oslash",
        r"(\X)" => r"\otimes",
        r"\X" => r"\times",
        r"\o" => r"\circ",
        "'" => "{}'",
        "^+" => "{}^+",
        "^*" => "{}^*",
        "^#" => r"{}^\#",
        "==" | "≜" => r"\;{\triangleq}\;",
        r"\A" | r"\forall" | "∀" => r"\forall",
        r"\E" | r"\exists" | "∃" => r"\exists",
        r"\AA" | "∀∀" => r"\rlap{$\forall$}\kern.07em\forall",
        r"\EE" | "∃∃" => r"\rlap{$\exists$}\kern.07em\exists",
        "<<" | "⟨" | "\u{2329}" | "\u{3008}" => r"\langle",
        ">>" | "⟩" | "\u{232a}" | "\u{3009}" => r"\rangle",
        "->" | "→" | "⟶" => r"\rightarrow",
        "<-" | "←" | "⟵" => r"\leftarrow",
        "|->" | "↦" | "⟼" => r"\mapsto",
        "∷" => "{:}{:}",
        ":=" => "{:}{=}",
        "::=" => "{:}{:}{=}",
        "!!" => "!!",
        "??" => "??",
        "ℕ" => r"\mathbb{N}",
        "ℤ" => r"\mathbb{Z}",
        "ℝ" => r"\mathbb{R}",
        _ => return NAMESAKES.split(' ').find(|command| *command == name),
    })
}
