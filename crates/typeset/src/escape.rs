//! Characters as LaTeX that prints them and does nothing else, in ASCII and the default fonts.

use crate::symbols;

/// TeX cannot break a word at will, so a long one gets a chance this often.
const LONGEST_WORD: usize = 40;

/// An accent, the letters that have it, and those letters without it.
const ACCENTS: [(&str, &str, &str); 11] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşţÇŞŢ", "cstCST"),
    ("v", "čďěňřšťžČĎĚŇŘŠŤŽ", "cdenrstzCDENRSTZ"),
    ("r", "åůÅŮ", "auAU"),
    ("u", "ăğĂĞ", "agAG"),
    ("H", "őűŐŰ", "ouOU"),
    (".", "żİŻ", "zIZ"),
];

/// Each character, and then its command in math mode.
const MATH: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu µmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ∅emptyset ∞infty ⊥bot ⊤top ±pm ·cdot •bullet ∑sum ∏prod \
    ↔leftrightarrow ↑uparrow ↓downarrow ⇐Leftarrow ✓checkmark §S ¶P †dagger ⌊lfloor ⌋rfloor ⌈lceil \
    ⌉rceil ⋃bigcup ⋂bigcap ∄nexists ℓell ∆Delta ■blacksquare \\backslash";

/// Prose, in which dashes and quotes may form ligatures.
pub fn text(words: &str) -> String {
    let (mut latex, mut length) = (String::new(), 0);
    for character in words.chars() {
        length = if character == ' ' { 0 } else { length + 1 };
        if length > 0 && length % LONGEST_WORD == 0 {
            latex += "\\allowbreak{}";
        }
        latex += &known(character).unwrap_or_else(|| code_point(character));
    }
    latex
}

/// A name or a string, where each character counts.
pub fn literal(token: &str) -> String {
    let character = |character| match character {
        '-' | '\'' | '`' => format!("{character}\\/"),
        ' ' => "\\ ".into(),
        _ => known(character).unwrap_or_else(|| code_point(character)),
    };
    token.chars().map(character).collect()
}

/// In a font of fixed width, which has all of ASCII in its own places.
pub fn verbatim(line: &str) -> String {
    let character = |character: char| match character {
        ' ' => "\\ ".into(),
        '─' | '━' | '═' => "-".into(),
        '│' | '┃' | '║' => "|".into(),
        _ if is_box_drawing(character) => "+".into(),
        _ if character.is_ascii_alphanumeric() => character.into(),
        _ if character.is_ascii_graphic() => format!("{{\\char{}}}", character as u32),
        _ => format!("\\textrm{{{}}}", text(&character.to_string())),
    };
    format!("{{\\ttfamily\\footnotesize {}}}", line.chars().map(character).collect::<String>())
}

pub fn is_known(character: char) -> bool {
    character.is_ascii_graphic() || known(character).is_some()
}

pub fn is_box_drawing(character: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&character)
}

fn known(character: char) -> Option<String> {
    let plain = match character {
        '#' | '%' | '&' | '_' => return Some(format!("\\{character}")),
        '{' | '}' => return Some(format!("$\\{character}$")),
        '<' | '>' | '|' => return Some(format!("${character}$")),
        '$' => "{\\upshape\\char36}",
        '^' => "\\^{}",
        '~' => "$\\sim$",
        '"' => "{\\ttfamily\\char34}",
        // After `!` or `?`, a backquote would make a Spanish sign.
        '!' | '?' => return Some(format!("{character}\\/")),
        '!'..='[' | ']'..='z' => return Some(character.into()),
        '‘' => "`",
        '’' | '′' => "'",
        '“' | '„' => "``",
        '”' => "''",
        '–' | '‑' | '−' | '─' => "--",
        '—' => "---",
        'ß' => "\\ss{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'æ' => "\\ae{}",
        'œ' => "\\oe{}",
        'ł' => "\\l{}",
        'Ł' => "\\L{}",
        'ı' => "\\i{}",
        '°' => "$^\\circ$",
        '²' => "$^2$",
        '³' => "$^3$",
        '©' => "(c)",
        _ if character.is_whitespace() => " ",
        _ if is_box_drawing(character) => "+",
        _ => return accented(character).or_else(|| mathematical(character)),
    };
    Some(plain.into())
}

fn accented(character: char) -> Option<String> {
    ACCENTS.iter().find_map(|(accent, letters, bases)| {
        let (_, base) = letters.chars().zip(bases.chars()).find(|(it, _)| *it == character)?;
        Some(format!("\\{accent}{{{base}}}"))
    })
}

fn mathematical(character: char) -> Option<String> {
    let named = MATH.split(' ').find_map(|entry| entry.strip_prefix(character));
    let operator = || Some(format!("${}$", symbols::math(&character.to_string())?));
    named.map(|name| format!("$\\{name}$")).or_else(operator)
}

fn code_point(character: char) -> String {
    format!("{{\\scriptsize\\upshape[U+{:04X}]}}", character as u32)
}
