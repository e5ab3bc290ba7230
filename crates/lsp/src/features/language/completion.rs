//! The names that fit at the cursor: facts after BY, definitions after DEF, modules after EXTENDS.
//!
//! The place is read off the tokens, since the step that is being written seldom parses.

use indexmap::IndexSet;
use tlaps_semantics::{Analysis, Declaration, DeclarationKind};
use tlaps_syntax::{Highlight, Span, highlights};
use tower_lsp_server::ls_types::{CompletionItem, CompletionItemKind, InsertTextFormat, TextEdit};

use crate::features::templates;
use crate::features::words::{abridged, is_identifier, is_word_character, noun};
use crate::places::range;
use crate::workspace::View;

const KEYWORDS: &str = "ASSUME BOOLEAN BY CASE CHOOSE CONSTANT DEF DEFINE DOMAIN ELSE ENABLED \
    EXCEPT EXTENDS FALSE HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL NEW OBVIOUS OMITTED ONLY \
    OTHER PICK PROVE QED RECURSIVE SUBSET SUFFICES TAKE THEN THEOREM TRUE UNCHANGED UNION USE \
    VARIABLE WITH WITNESS";

/// The keywords that may stand inside a cited expression.
const IN_EXPRESSIONS: &str = "BOOLEAN CHOOSE DOMAIN ELSE ENABLED EXCEPT FALSE IF LAMBDA STRING \
    SUBSET THEN TRUE UNCHANGED UNION";

/// The keywords that a new name follows.
const INTRODUCERS: &str =
    "CONSTANT CONSTANTS VARIABLE VARIABLES MODULE NEW TAKE PICK DEFINE LET RECURSIVE";

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Facts,
    Definitions,
    Modules,
    Expression,
    /// A comment, or a name that is being introduced: no name that exists fits there.
    Free,
}

/// `is_unasked` if a `>` or `!` was typed, which mostly is no part of a name.
pub fn complete(view: &View, offset: u32, is_unasked: bool) -> Vec<CompletionItem> {
    let analysis = view.analysis();
    let (source, before) = (&analysis.source, &analysis.source.text()[..offset as usize]);
    let word = Span::new(word_start(before) as u32, offset);
    let typed = view.text(word);
    if source.text().trim() == typed {
        return module_templates(view, word);
    }
    // Many editors take Enter to accept what is offered, so a word that is whole gets no offer.
    let is_whole = KEYWORDS.split_whitespace().any(|it| it == typed);
    if is_whole || before[..word.start as usize].ends_with('\\') && !typed.is_empty() {
        return Vec::new();
    }
    let (place, anchor) = place(source.text(), word);
    let is_step = typed.starts_with('<');
    if is_unasked && (word.start == word.end || is_step && place != Place::Facts) {
        return Vec::new();
    }
    let mut found: Vec<(String, CompletionItemKind, String)> = Vec::new();
    let plain =
        |kind, detail: &'static str| move |name: &str| (name.to_owned(), kind, detail.into());
    match place {
        Place::Free => {}
        Place::Modules => {
            let names = modules(analysis);
            found.extend(
                names.iter().map(String::as_str).map(plain(CompletionItemKind::MODULE, "module")),
            );
        }
        _ => {
            let names = analysis.names_at(anchor).into_iter().rev();
            let fitting = names.filter(|(name, it)| fits(place, name, it));
            found.extend(fitting.map(|(name, it)| (name, kind(it.kind), detail(&it))));
            let keywords = match place {
                Place::Facts => "DEF ONLY",
                Place::Expression => KEYWORDS,
                _ => "",
            };
            let keywords = keywords.split_whitespace().filter(|it| it.starts_with(typed));
            found.extend(keywords.map(plain(CompletionItemKind::KEYWORD, "keyword")));
        }
    }
    // For the same reason, a name that is whole comes first.
    found.sort_by_key(|(name, ..)| name != typed);
    let item = |(rank, (name, kind, detail)): (usize, (String, CompletionItemKind, String))| {
        CompletionItem {
            text_edit: Some(TextEdit::new(range(source, word), name.clone()).into()),
            label: name,
            kind: Some(kind),
            detail: Some(detail),
            sort_text: Some(format!("{rank:05}")),
            ..CompletionItem::default()
        }
    };
    found.into_iter().enumerate().map(item).collect()
}

fn module_templates(view: &View, word: Span) -> Vec<CompletionItem> {
    let item = |template: templates::Template| {
        let is_snippet = view.abilities().takes_snippets;
        let text = if is_snippet { template.snippet() } else { template.text() };
        CompletionItem {
            label: template.name.into(),
            kind: Some(CompletionItemKind::SNIPPET),
            detail: Some(template.title),
            insert_text_format: is_snippet.then_some(InsertTextFormat::SNIPPET),
            text_edit: Some(TextEdit::new(view.range(word), text).into()),
            ..CompletionItem::default()
        }
    };
    templates::all(view.analysis()).into_iter().map(item).collect()
}

/// A word may be `I!Op`, or the start of a step's name.
fn word_start(before: &str) -> usize {
    let rest = before.trim_end_matches(is_word_character);
    let level = rest.strip_suffix('>').map(|it| it.trim_end_matches(|c: char| c.is_ascii_digit()));
    match level.filter(|level| level.len() + 1 < rest.len()).and_then(|it| it.strip_suffix('<')) {
        Some(start) => start.len(),
        None => {
            let start = before.trim_end_matches(|it| is_word_character(it) || it == '!').len();
            if before[start..].starts_with('!') { rest.len() } else { start }
        }
    }
}

/// Also gives an offset at which the scope is that of the word, even if its step has errors.
fn place(text: &str, word: Span) -> (Place, u32) {
    let tokens = highlights(text);
    let is_inside = |span: Span| {
        let comment = text[span.range()].trim();
        let start = span.end - text[span.range()].trim_start().len() as u32;
        let end = start + comment.len() as u32;
        start < word.end && (word.end < end || word.end == end && !comment.ends_with("*)"))
    };
    if tokens.iter().any(|(span, kind)| *kind == Highlight::Comment && is_inside(*span)) {
        return (Place::Free, word.start);
    }
    let before = text[..word.start as usize].trim_end();
    let otherwise = (Place::Expression, before.len() as u32);
    for (span, kind) in tokens.iter().rev().skip_while(|(span, _)| span.end > word.start) {
        let keyword = &text[span.range()];
        let place = match (kind, keyword) {
            (Highlight::Keyword, "BY" | "USE" | "HIDE" | "ONLY") => Place::Facts,
            (Highlight::Keyword, "DEF" | "DEFS") => Place::Definitions,
            (Highlight::Keyword, "EXTENDS" | "INSTANCE") => Place::Modules,
            (Highlight::Keyword, it) if INTRODUCERS.split_whitespace().any(|k| k == it) => {
                Place::Free
            }
            (Highlight::Keyword, it) if !IN_EXPRESSIONS.split(' ').any(|k| k == it) => break,
            (Highlight::Step, label) if label.ends_with(['.', '>']) => break,
            _ => continue,
        };
        let between = before.get(span.end as usize..).unwrap_or_default();
        let is_item = between.is_empty() || between.ends_with(',') && !between.contains("==");
        let is_argument = between.matches('(').count() > between.matches(')').count();
        // After a comma, only these go on with new names.
        let is_new_name =
            between.is_empty() || ["CONSTANT", "VARIABLE"].iter().any(|it| keyword.starts_with(it));
        let fits = is_item && !is_argument && (place != Place::Free || is_new_name);
        return if fits { (place, span.start) } else { otherwise };
    }
    otherwise
}

fn fits(place: Place, name: &str, declaration: &Declaration) -> bool {
    let is_word = name.rsplit('!').next().is_some_and(is_identifier);
    match place {
        Place::Facts => declaration.kind.is_citable(),
        Place::Definitions => declaration.kind == DeclarationKind::Definition && is_word,
        _ => is_word && !declaration.kind.is_citable(),
    }
}

fn detail(declaration: &Declaration) -> String {
    match &declaration.site.source.text()[declaration.extent.range()] {
        text if *text == *declaration.name => noun(declaration.kind).into(),
        text => abridged(text, 100),
    }
}

fn kind(kind: DeclarationKind) -> CompletionItemKind {
    match kind {
        DeclarationKind::Module | DeclarationKind::Instance => CompletionItemKind::MODULE,
        DeclarationKind::Constant => CompletionItemKind::CONSTANT,
        DeclarationKind::Definition => CompletionItemKind::FUNCTION,
        DeclarationKind::Pragma => CompletionItemKind::EVENT,
        DeclarationKind::Assumption | DeclarationKind::Theorem => CompletionItemKind::INTERFACE,
        DeclarationKind::Step | DeclarationKind::Label => CompletionItemKind::REFERENCE,
        _ => CompletionItemKind::VARIABLE,
    }
}

/// Those beside the file, and then the bundled ones.
fn modules(analysis: &Analysis) -> IndexSet<String> {
    let own = analysis.source.origin().path();
    let files = own.and_then(|path| path.parent()?.read_dir().ok()).into_iter().flatten().flatten();
    let others = files.filter(|file| Some(file.path().as_path()) != own);
    let beside =
        others.filter_map(|it| Some(it.file_name().to_str()?.strip_suffix(".tla")?.to_owned()));
    beside.chain(tlaps_library::MODULES.iter().map(|module| module.name.to_owned())).collect()
}
