//! The file with proofs put in, as edits of its original text.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tlaps_semantics::{Analysis, Database};
use tlaps_suggest::{Edit, edited};
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, ProofKind};

/// Names the rules where their own names are taken, as `Invariance` often is by a theorem.
const RULES_INSTANCE: &str = "LOCAL Rules == INSTANCE ProofRules";
const RULES: &str = "ProofRules";
const CITED_RULES: [&str; 8] =
    ["AutoDEF", "Invariance", "Refinement", "Hiding", "WF1", "WF1Rank", "SF1", "SF1Rank"];
/// What a proof may come to need. Those that it does not are dropped again.
const MODULES: [&str; 7] = [
    RULES,
    "Integers",
    "Sequences",
    "FiniteSets",
    "FiniteSetTheorems",
    "SequenceTheorems",
    "NaturalsInduction",
];

/// What is added for one theorem.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub extends: Vec<String>,
    pub instantiates_rules: bool,
    /// Definitions and lemmas, to go above the theorem.
    pub preamble: Vec<String>,
    pub proof: String,
}

pub struct File {
    database: Database,
    path: PathBuf,
    pub original: Arc<Analysis>,
    /// What has been accepted so far.
    extends: Vec<String>,
    edits: Vec<Edit>,
}

/// The file with a draft in it.
pub struct Staged {
    pub analysis: Arc<Analysis>,
    /// The offsets of the preamble, the theorem and its proof.
    pub range: Range<u32>,
}

impl File {
    pub fn new(database: Database, path: &Path) -> File {
        let original = database.analyse(path);
        File { database, path: path.into(), original, extends: Vec::new(), edits: Vec::new() }
    }

    pub fn into_changes(self) -> (Vec<Edit>, Vec<String>) {
        (self.with_accepted(&[], Vec::new()), self.extends)
    }

    pub fn accept(&mut self, theorem: &ast::Theorem, draft: &Draft) {
        self.edits.extend(self.edits_for(theorem, draft));
        self.extends.extend(draft.extends.iter().cloned());
    }

    pub fn accept_edits(&mut self, edits: Vec<Edit>) {
        self.edits.extend(edits);
    }

    /// A draft with no proof yet, and with all the modules that the file's names leave room for.
    pub fn with_modules(&mut self, theorem: &ast::Theorem) -> Draft {
        let written = self.module().extends.iter().map(|name| &name.text);
        let present: Vec<&String> = written.chain(&self.extends).collect();
        let absent = MODULES.into_iter().map(String::from).filter(|it| !present.contains(&it));
        let mut draft = Draft { extends: absent.collect(), ..Draft::default() };
        let hides_a_rule = self.hides_a_rule();
        if !hides_a_rule && self.stage(theorem, &draft).is_some() {
            return draft;
        }
        for module in std::mem::take(&mut draft.extends) {
            let extended = [draft.extends.clone(), vec![module.clone()]].concat();
            let extended = Draft { extends: extended, ..draft.clone() };
            let instantiated = Draft { instantiates_rules: true, ..draft.clone() };
            let extended = (module != RULES || !hides_a_rule).then_some(extended);
            let mut options = extended.into_iter().chain((module == RULES).then_some(instantiated));
            draft = options.find(|it| self.stage(theorem, it).is_some()).unwrap_or(draft);
        }
        draft
    }

    /// An imported definition may have the name of a rule, and then goes before it.
    fn hides_a_rule(&self) -> bool {
        let named = |name: &&str| self.original.module.as_ref()?.lookup(name);
        let mut operators = CITED_RULES.iter().filter_map(named);
        operators.any(|it| !it.body().as_definition().is_some_and(|it| it.is_bundled()))
    }

    /// Without the modules that it is legal without.
    pub fn trimmed(&mut self, theorem: &ast::Theorem, mut draft: Draft) -> Draft {
        for module in draft.extends.clone().iter().rev() {
            let mut shorter = draft.clone();
            shorter.extends.retain(|it| it != module);
            draft = self.stage(theorem, &shorter).map_or(draft, |_| shorter);
        }
        let shorter = Draft { instantiates_rules: false, ..draft.clone() };
        self.stage(theorem, &shorter).map_or(draft, |_| shorter)
    }

    /// Nothing if the result is not legal.
    pub fn stage(&mut self, theorem: &ast::Theorem, draft: &Draft) -> Option<Staged> {
        let (text, range) = self.text_with(theorem, draft);
        Some(Staged { analysis: self.analysed(text)?, range })
    }

    /// The file with further edits of its original text, if that is legal.
    pub fn stage_edits(&mut self, edits: Vec<Edit>, within: Span) -> Option<Staged> {
        let edits = self.with_accepted(&[], edits);
        let analysis = self.analysed(edited(self.original.source.text(), &edits))?;
        Some(Staged { analysis, range: moved(&edits, within) })
    }

    /// A module that ends with the theorem. The names that the file declares later are taken too.
    pub fn up_to(&mut self, theorem: &ast::Theorem, draft: &Draft) -> Option<Arc<Analysis>> {
        let (mut text, range) = self.text_with(theorem, draft);
        text.truncate(range.end as usize);
        let (end, source) = (self.module().span.end - 1, &self.original.source);
        for (name, declaration) in self.original.names_at(end) {
            let site = &declaration.site;
            if Arc::ptr_eq(&site.source, source)
                && site.span.start > end_of(theorem)
                && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
            {
                text += &format!("\n{name} == TRUE");
            }
        }
        self.analysed(text + "\n====\n")
    }

    /// The preamble, the theorem and its proof, as they would stand in the file.
    pub fn excerpt(&self, theorem: &ast::Theorem, draft: &Draft) -> String {
        let (text, range) = self.text_with(theorem, draft);
        text[range.start as usize..range.end as usize].to_owned()
    }

    fn module(&self) -> &ast::Module {
        self.original.syntax.module.as_ref().expect("a legal file has a module")
    }

    fn analysed(&mut self, text: String) -> Option<Arc<Analysis>> {
        self.database.set_text(&self.path, text);
        Some(self.database.analyse(&self.path)).filter(|analysis| analysis.is_legal())
    }

    fn text_with(&self, theorem: &ast::Theorem, draft: &Draft) -> (String, Range<u32>) {
        let edits = self.with_accepted(&draft.extends, self.edits_for(theorem, draft));
        let start = self.start_of_comments(theorem.keyword.start);
        let end = self.proof_span(theorem).end;
        (edited(self.original.source.text(), &edits), moved(&edits, Span::new(start, end)))
    }

    fn with_accepted(&self, extends: &[String], edits: Vec<Edit>) -> Vec<Edit> {
        let extends = self.extending(&[&self.extends, extends].concat());
        let mut all: Vec<Edit> =
            extends.into_iter().chain(self.edits.clone()).chain(edits).collect();
        all.sort_by_key(|edit| edit.span.start);
        all
    }

    fn extending(&self, modules: &[String]) -> Option<Edit> {
        let (module, list) = (self.module(), modules.join(", "));
        let (at, text) = match module.extends.last() {
            Some(last) => (last.span.end, format!(", {list}")),
            None => {
                let after_name = &self.original.source.text()[module.name.span.end as usize..];
                let dashes = after_name.find("----").unwrap_or_default();
                let rest = after_name[dashes..].trim_start_matches('-');
                let at = module.name.span.end as usize + after_name.len() - rest.len();
                (at as u32, format!("\nEXTENDS {list}"))
            }
        };
        (!modules.is_empty()).then(|| self.edit(Span::new(at, at), &text))
    }

    fn edits_for(&self, theorem: &ast::Theorem, draft: &Draft) -> Vec<Edit> {
        let instance = draft.instantiates_rules.then_some(RULES_INSTANCE);
        let items = instance.into_iter().chain(draft.preamble.iter().map(String::as_str));
        let mut preamble: String = items.map(|item| format!("{item}\n\n")).collect();
        let start = self.start_of_comments(theorem.keyword.start);
        if !preamble.is_empty() && self.line_start(start) != start {
            preamble.insert(0, '\n');
        }
        let span = self.proof_span(theorem);
        let before =
            self.original.source.text()[..span.start as usize].trim_end_matches([' ', '\t']);
        let gap = if before.ends_with(['\n', '\r']) { "" } else { "\n" };
        let proof = format!("{gap}{}{}", self.former_proof(theorem), draft.proof);
        let span = Span::new(before.len() as u32, span.end);
        let edits = [self.edit(Span::new(start, start), &preamble), self.edit(span, &proof)];
        let changes = |edit: &Edit| !edit.text.is_empty() || edit.span.end > edit.span.start;
        edits.into_iter().filter(changes).collect()
    }

    /// Where the proof is, or else would go: after any comment that ends the statement's line.
    fn proof_span(&self, theorem: &ast::Theorem) -> Span {
        let (lines, end) = (self.original.source.lines(), theorem.statement.span().end);
        let line_end = lines.line_span(lines.position(end).line).end;
        let rest = self.original.source.text()[end as usize..line_end as usize].trim();
        let at = if rest.starts_with(r"\*") { line_end } else { end };
        theorem.proof.as_ref().map_or(Span::new(at, at), |proof| proof.span)
    }

    /// A proof that says something is kept, as a comment.
    fn former_proof(&self, theorem: &ast::Theorem) -> String {
        let Some(proof) = &theorem.proof else { return String::new() };
        let text = &self.original.source.text()[proof.span.range()];
        let has_comment = text.contains(r"\*") || text.contains("(*");
        if matches!(proof.kind, ProofKind::Obvious(_) | ProofKind::Omitted(_)) && !has_comment {
            return String::new();
        }
        let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
        let lines: String = lines.map(|line| format!("  \\*   {line}\n")).collect();
        format!("  \\* The former proof, which failed:\n{lines}")
    }

    /// The start of the comments that stand right above the offset, and so belong to its theorem.
    fn start_of_comments(&self, offset: u32) -> u32 {
        let text = self.original.source.text();
        let ends =
            self.module().units.iter().map(|unit| unit.span.end).filter(|end| *end <= offset);
        let header = self.module().extends.last().unwrap_or(&self.module().name).span.end;
        let previous = ends.max().unwrap_or(header);
        let mut start = self.line_start(offset);
        if !text[start as usize..offset as usize].trim().is_empty() {
            return offset;
        }
        // How many block comments are open at `start`. Only where none is may text go in.
        let (mut best, mut depth) = (start, 0);
        while start > 0 && self.line_start(start - 1) > previous {
            let above = self.line_start(start - 1);
            let line = &text[above as usize..start as usize];
            // What goes above the end of a PlusCal translation would be lost with the next one.
            let is_border =
                line.trim_start().starts_with("----") || line.contains("END TRANSLATION");
            if depth == 0 && (line.trim().is_empty() || is_border) {
                break;
            }
            if depth > 0 || !line.trim_start().starts_with(r"\*") {
                depth += line.matches("*)").count() as isize - line.matches("(*").count() as isize;
            }
            start = above;
            best = if depth == 0 { start } else { best };
        }
        best
    }

    fn line_start(&self, offset: u32) -> u32 {
        let lines = self.original.source.lines();
        lines.line_span(lines.position(offset).line).start
    }

    /// With the file's own line ends.
    fn edit(&self, span: Span, text: &str) -> Edit {
        let source = self.original.source.text();
        let first = source.find(['\n', '\r']).map_or("", |at| &source[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|it| first.starts_with(it)).unwrap_or("\n");
        Edit { span, text: text.replace('\n', line_end) }
    }
}

pub fn end_of(theorem: &ast::Theorem) -> u32 {
    theorem.proof.as_ref().map_or(theorem.statement.span(), |proof| proof.span).end
}

/// Where a span of the original text is after the edits, with those inside it and at its ends.
fn moved(edits: &[Edit], span: Span) -> Range<u32> {
    let growth = |edit: &Edit| edit.text.len() as i64 - edit.span.range().len() as i64;
    let before: i64 = edits.iter().filter(|it| it.span.start < span.start).map(growth).sum();
    let through: i64 = edits.iter().filter(|it| it.span.end <= span.end).map(growth).sum();
    (i64::from(span.start) + before) as u32..(i64::from(span.end) + through) as u32
}
