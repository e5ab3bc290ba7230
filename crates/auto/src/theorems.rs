//! Goes through a file's theorems, and keeps each proof that checks where it is put.

use std::path::Path;

use rustc_hash::FxHashSet;
use tlaps_logic::Name;
use tlaps_obligations::{Obligation, Outline, Proof, Theorem};
use tlaps_semantics::Database;
use tlaps_suggest::{Advice, Suggester};
use tlaps_syntax::ast::{self, UnitKind};

use crate::draft::{Draft, File, Staged};
use crate::probe::{Probe, QUICK};
use crate::search::{self, Attempt};
use crate::{Effort, Finding, Findings, Found, Request};

pub struct Work<'a> {
    file: File,
    effort: Effort<'a>,
    /// The file's theorems that no proof may cite: they fail, or rest on one that does.
    unproved: FxHashSet<Name>,
}

impl<'a> Work<'a> {
    pub fn new(database: Database, path: &Path, effort: Effort<'a>) -> Work<'a> {
        Work { file: File::new(database, path), effort, unproved: FxHashSet::default() }
    }

    pub fn run(mut self, request: &Request) -> Findings {
        let original = self.file.original.clone();
        let outline = Outline::of(&original);
        let line_of = |offset| original.source.lines().position(offset).line;
        let is_selected = |theorem: &Theorem| {
            let (span, name) = (theorem.root.span, theorem.fact.name.as_deref());
            let lines = line_of(span.start)..=line_of(span.end);
            (request.theorems.is_empty() || request.theorems.iter().any(|it| Some(&**it) == name))
                && request.line.is_none_or(|line| lines.contains(&line))
        };
        let count = outline.theorems.iter().rposition(is_selected).map_or(0, |last| last + 1);
        let mut theorems = Vec::new();
        for theorem in &outline.theorems[..count] {
            let (name, line) = (theorem.fact.name.clone(), theorem.fact.site.start().line);
            self.effort.say(format!("checking the theorem on line {line}"));
            let result = match self.passes(theorem) {
                true => Some(Found::NothingToDo),
                false => is_selected(theorem).then(|| self.find(theorem)),
            };
            let mut used = theorem.uses.iter().filter_map(|fact| fact.name.as_ref());
            let is_new = matches!(result, Some(Found::Proof(_)));
            if !result.as_ref().is_some_and(Found::is_proved)
                || (!is_new && used.any(|it| self.unproved.contains(it)))
            {
                self.unproved.extend(name.clone());
            }
            let result = result.filter(|_| is_selected(theorem));
            theorems.extend(result.map(|result| Finding { name, line, result }));
        }
        let (edits, extends) = self.file.into_changes();
        Findings { theorems, edits, extends }
    }

    /// A bare OBVIOUS is mostly a placeholder, and the search begins with no less.
    fn passes(&self, theorem: &Theorem) -> bool {
        let share = if is_bare(theorem) { QUICK } else { 1.0 };
        let obligations = Vec::from_iter(theorem.obligations().map(|(_, it)| it));
        Probe::new(self.effort).decide(&obligations, share).is_ok()
    }

    fn find(&mut self, theorem: &Theorem) -> Found {
        if let Some(text) = self.mended(theorem) {
            return Found::Proof(text);
        }
        let original = self.file.original.clone();
        let mut units = original.syntax.module.iter().flat_map(|module| &module.units);
        let written = units.find_map(|unit| match &unit.kind {
            UnitKind::Theorem(it) if it.keyword == theorem.fact.site.span => Some(it),
            _ => None,
        });
        let found = match written {
            Some(written) => self.found_afresh(written),
            None => Found::Partial(
                r"\* Only a theorem of the outermost module gets a new proof.".into(),
            ),
        };
        if !found.is_proved() && self.effort.is_cancelled() { Found::Interrupted } else { found }
    }

    /// The user's own proof, if its failing steps lack only citations.
    fn mended(&mut self, theorem: &Theorem) -> Option<String> {
        if is_bare(theorem) {
            return None;
        }
        let Effort { prover, options, cancel: cancelled, .. } = self.effort;
        let analysis = &self.file.original.clone();
        let suggester = Suggester { analysis, prover, options, priority: 0, cancelled };
        let mut edits = Vec::new();
        for step in theorem.root.descendants() {
            match suggester.repair(theorem, step) {
                Advice::NotNeeded => {}
                Advice::Found(it) if it.facts.iter().all(|it| !self.unproved.contains(&**it)) => {
                    edits.extend(it.edits);
                }
                Advice::Found(_) | Advice::NotFound => return None,
            }
        }
        let staged = self.file.stage_edits(edits.clone(), theorem.root.span)?;
        self.check(&staged).ok()?;
        self.file.accept_edits(edits);
        let (text, range) = (staged.analysis.source.text(), staged.range);
        Some(text[range.start as usize..range.end as usize].to_owned())
    }

    fn found_afresh(&mut self, theorem: &ast::Theorem) -> Found {
        let base = self.file.with_modules(theorem);
        let Some(scene) = self.file.up_to(theorem, &base) else {
            return Found::Partial(
                r"\* The module is not legal without this theorem's proof.".into(),
            );
        };
        let (complete, partial) = match search::attempt(&scene, &self.unproved, self.effort) {
            Attempt::False(found) => return *found,
            Attempt::Drafts { complete, partial } => (complete, partial),
        };
        let mut offered = partial;
        for Draft { preamble, proof, .. } in complete {
            self.effort.say("checking the proof");
            let mut draft = self.file.trimmed(theorem, Draft { preamble, proof, ..base.clone() });
            let illegal = "it uses a name that is not in scope here".to_owned();
            let staged = self.file.stage(theorem, &draft).ok_or(illegal);
            let Err(why) = staged.and_then(|it| self.check(&it)) else {
                let text = self.file.excerpt(theorem, &draft);
                self.file.accept(theorem, &draft);
                return Found::Proof(text);
            };
            draft.proof += &format!("\n  \\* This does not check: {why}.");
            offered.get_or_insert(draft);
        }
        let Draft { preamble, proof, .. } = offered.unwrap_or_default();
        Found::Partial(self.file.excerpt(theorem, &Draft { preamble, proof, ..base }))
    }

    /// Proves, as they are cited, the obligations of every theorem in the staged range.
    fn check(&self, Staged { analysis, range }: &Staged) -> Result<(), String> {
        let outline = Outline::of(analysis);
        let theorems = outline.theorems.iter().filter(|it| range.contains(&it.root.span.start));
        let obligations: Vec<&Obligation> =
            theorems.flat_map(Theorem::obligations).map(|(_, it)| it).collect();
        if obligations.is_empty() {
            return Err("it has no obligations".into());
        }
        Probe::new(self.effort).decide(&obligations, 1.0).map_err(|miss| miss.why)
    }
}

fn is_bare(theorem: &Theorem) -> bool {
    match &theorem.root.proof {
        Proof::Leaf(leaf) => leaf.facts.is_empty() && leaf.definitions.is_empty(),
        Proof::Steps(_) => false,
        Proof::Missing | Proof::Omitted(_) | Proof::NotNeeded => true,
    }
}
