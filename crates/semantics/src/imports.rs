//! The graph of files that import one another, read off their syntax before anything is resolved.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_syntax::ast::{self, DefinitionKind, ExpressionKind, StepKind, UnitKind};

use tlaps_syntax::{Diagnostic, Parsed};

use crate::MAX_IMPORTS;
use crate::database::{Db, File, syntax};

/// How many modules after the first in a file are looked at.
const MOST_APPENDED: usize = 100;

pub(crate) enum Refusal {
    /// The files from the imported one back to the importer, both included.
    Cycle(Vec<File>),
    TooManyFiles,
}

/// The file for each module that `file` names after EXTENDS or INSTANCE, if there is one.
#[salsa::tracked]
pub(crate) fn imports(db: &dyn Db, file: File) -> Vec<(String, File)> {
    let mut names = Names::default();
    if let Some(module) = &syntax(db, file).module {
        names.module(module);
    }
    let importer = file.contents(db).source.origin();
    let locate = |name: &str| {
        let candidates = db.search_path().candidates(importer, name).into_iter();
        let found = candidates.map(|it| db.file(it)).find(|it| !it.contents(db).is_missing());
        Some((name.to_owned(), found?))
    };
    let (mut files, mut next) = (Vec::new(), 0);
    while let Some(name) = names.found.get_index(next).copied() {
        match locate(name) {
            Some(found) => files.push(found),
            None => find_appended(db, file, name).into_iter().for_each(|(it, _)| names.module(it)),
        }
        next += 1;
    }
    files
}

/// The module of this name that follows the first in the file, with its syntax errors.
pub(crate) fn find_appended<'db>(
    db: &'db dyn Db,
    file: File,
    name: &str,
) -> Option<(&'db ast::Module, &'db [Diagnostic])> {
    appended(db, file).iter().find_map(|parsed| {
        let module = parsed.module.as_ref().filter(|module| module.name.text == name)?;
        Some((module, parsed.diagnostics.as_slice()))
    })
}

#[salsa::tracked(no_eq)]
fn appended(db: &dyn Db, file: File) -> Vec<Parsed> {
    let text = file.contents(db).source.text();
    // What has been read is blanked out, so that spans and columns stay true.
    let after = |parsed: &Parsed| {
        let (read, rest) = text.split_at_checked(parsed.module.as_ref()?.span.end as usize)?;
        let blank =
            read.bytes().map(|byte| if matches!(byte, b'\n' | b'\r') { byte as char } else { ' ' });
        Some(tlaps_syntax::parse(&(blank.collect::<String>() + rest)))
    };
    std::iter::successors(after(syntax(db, file)), after).take(MOST_APPENDED).collect()
}

/// Says why `importer` must not import `imported`, if it must not.
pub(crate) fn refusal(db: &dyn Db, importer: File, imported: File) -> Option<Refusal> {
    let mut reached_from = FxHashMap::from_iter([(imported, None)]);
    let mut pending = VecDeque::from([imported]);
    while let Some(file) = pending.pop_front() {
        if file == importer {
            let mut cycle: Vec<File> =
                std::iter::successors(Some(file), |file| reached_from[file]).collect();
            cycle.reverse();
            return Some(Refusal::Cycle(cycle));
        }
        if reached_from.len() > MAX_IMPORTS {
            return Some(Refusal::TooManyFiles);
        }
        for (_, next) in imports(db, file) {
            reached_from.entry(*next).or_insert_with(|| {
                pending.push_back(*next);
                Some(file)
            });
        }
    }
    None
}

#[derive(Default)]
struct Names<'a> {
    found: IndexSet<&'a str>,
    submodules: Vec<&'a str>,
}

impl<'a> Names<'a> {
    fn name(&mut self, name: &'a ast::Name) {
        if !self.submodules.contains(&name.text.as_str()) {
            self.found.insert(&name.text);
        }
    }

    fn module(&mut self, module: &'a ast::Module) {
        let outer = self.submodules.len();
        module.extends.iter().for_each(|name| self.name(name));
        for unit in &module.units {
            match &unit.kind {
                UnitKind::Definition { definition, .. } => self.definition(definition),
                UnitKind::Instance { instance, .. } => self.instance(instance),
                UnitKind::Assumption(assumption) => self.expression(&assumption.body),
                UnitKind::Theorem(theorem) => {
                    self.statement(&theorem.statement);
                    self.proof(theorem.proof.as_ref());
                }
                UnitKind::Use(usables) | UnitKind::Hide(usables) => self.usables(usables),
                UnitKind::Module(inner) => {
                    self.module(inner);
                    self.submodules.push(&inner.name.text);
                }
                UnitKind::Variables(_)
                | UnitKind::Constants(_)
                | UnitKind::Recursive(_)
                | UnitKind::Error(_) => {}
            }
        }
        self.submodules.truncate(outer);
    }

    fn instance(&mut self, instance: &'a ast::Instance) {
        self.name(&instance.module);
        self.all(instance.substitutions.iter().map(|it| &it.value));
    }

    fn definition(&mut self, definition: &'a ast::Definition) {
        match &definition.kind {
            DefinitionKind::Operator { body, .. } => self.expression(body),
            DefinitionKind::Function { bounds, body } => self.bounded(bounds, body),
            DefinitionKind::Instance { instance, .. } => self.instance(instance),
        }
    }

    fn statement(&mut self, statement: &'a ast::Statement) {
        let sequent = match statement {
            ast::Statement::Expression(expression) => return self.expression(expression),
            ast::Statement::AssumeProve(sequent) => sequent,
        };
        for hypothesis in &sequent.hypotheses {
            match hypothesis {
                ast::Hypothesis::New(new) => self.all(&new.domain),
                ast::Hypothesis::Fact(fact) => self.statement(fact),
            }
        }
        self.expression(&sequent.goal);
    }

    fn proof(&mut self, proof: Option<&'a ast::Proof>) {
        match proof.map(|proof| &proof.kind) {
            Some(ast::ProofKind::By(usables)) => self.usables(usables),
            Some(ast::ProofKind::Steps(steps)) => steps.iter().for_each(|step| self.step(step)),
            _ => {}
        }
    }

    fn step(&mut self, step: &'a ast::Step) {
        match &step.kind {
            StepKind::Assert(statement) | StepKind::Suffices(statement) => {
                self.statement(statement)
            }
            StepKind::Case(formula) | StepKind::Have(formula) => self.expression(formula),
            StepKind::Pick { binders, body } => self.all(domains(binders).chain([body])),
            StepKind::Take(binders) => self.all(domains(binders)),
            StepKind::Witness(witnesses) => self.all(witnesses),
            StepKind::Use(usables) | StepKind::Hide(usables) => self.usables(usables),
            StepKind::Define(definitions) => definitions.iter().for_each(|it| self.definition(it)),
            StepKind::Instance(instance) => self.instance(instance),
            StepKind::Qed | StepKind::Error(_) => {}
        }
        self.proof(step.proof.as_ref());
    }

    fn usables(&mut self, usables: &'a ast::Usables) {
        for usable in usables.facts.iter().chain(&usables.definitions) {
            if let ast::Usable::Expression(expression) = usable {
                self.expression(expression);
            }
        }
    }

    fn all(&mut self, expressions: impl IntoIterator<Item = &'a ast::Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn bounded(&mut self, bounds: &'a [ast::Bound], body: &'a ast::Expression) {
        self.all(bounds.iter().map(|bound| &bound.domain).chain([body]));
    }

    fn expression(&mut self, expression: &'a ast::Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Number(_) | Decimal { .. } | String(_) | At => {}
            Reference(reference) => self.reference(reference),
            Operation { operands: items, .. }
            | Product(items)
            | Bullets { items, .. }
            | Set(items)
            | Tuple(items) => self.all(items),
            Parentheses(body) | Lambda { body, .. } | Label { body, .. } => self.expression(body),
            Field { record, .. } => self.expression(record),
            Quantified { binders, body, .. } => self.all(domains(binders).chain([&**body])),
            Choose { domain, body, .. } => self.all(domain.iter().chain([body]).map(|it| &**it)),
            SetMap { bounds, element: body } | Function { bounds, body } => {
                self.bounded(bounds, body)
            }
            SetFilter { domain: first, predicate: second, .. }
            | FunctionSet { domain: first, range: second }
            | Subscripted { action: first, subscript: second, .. } => self.all([&**first, second]),
            Application { function, arguments } => self.all(arguments.iter().chain([&**function])),
            Record(fields) | RecordSet(fields) => self.all(fields.iter().map(|(_, value)| value)),
            Except { base, updates } => self.except(base, updates),
            If { condition, then, otherwise } => self.all([&**condition, then, otherwise]),
            Case { arms, other } => {
                self.all(arms.iter().flat_map(|arm| [&arm.guard, &arm.value]));
                self.all(other.as_deref());
            }
            Let { items, body } => {
                for item in items {
                    if let ast::LetItem::Definition(definition) = item {
                        self.definition(definition);
                    }
                }
                self.expression(body);
            }
        }
    }

    fn reference(&mut self, reference: &'a ast::Reference) {
        self.all(&reference.arguments);
        for selector in &reference.selectors {
            if let ast::SelectorKind::Name { arguments, .. }
            | ast::SelectorKind::Arguments(arguments) = &selector.kind
            {
                self.all(arguments);
            }
        }
    }

    fn except(&mut self, base: &'a ast::Expression, updates: &'a [ast::Update]) {
        self.expression(base);
        for update in updates {
            for step in &update.path {
                if let ast::PathStep::Index(indices) = step {
                    self.all(indices);
                }
            }
            self.expression(&update.value);
        }
    }
}

fn domains(binders: &ast::Binders) -> impl Iterator<Item = &ast::Expression> {
    let bounds = match binders {
        ast::Binders::Bounded(bounds) => bounds.as_slice(),
        ast::Binders::Unbounded(_) => &[],
    };
    bounds.iter().map(|bound| &bound.domain)
}
