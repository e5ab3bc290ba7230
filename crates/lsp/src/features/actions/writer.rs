//! Writes steps to take the place of one step's proof.

use std::sync::Arc;

use indexmap::IndexSet;
use tlaps_engine::suggest::Edit;
use tlaps_logic::{Definition, Expansion, Level, Op, Symbol, SymbolKind, Term};
use tlaps_obligations::{Proof, Step};
use tlaps_semantics::{Analysis, Declaration, DeclarationKind, Module};
use tlaps_spec::Action;
use tlaps_syntax::Span;

use super::offer::Rewrite;
use crate::features::words::line_break;

const WIDTH: usize = 80;

#[derive(Clone)]
pub struct Writer<'a> {
    pub step: &'a Step,
    /// What the step cited before.
    pub old: By,
    analysis: &'a Analysis,
    module: &'a Module,
    in_scope: Arc<Vec<String>>,
    level: u32,
    indent: usize,
    lines: Vec<String>,
}

/// What a BY cites.
#[derive(Clone, Default)]
pub struct By {
    pub facts: IndexSet<String>,
    pub definitions: IndexSet<String>,
}

/// A NEW symbol, with its set.
pub type Binding = (Symbol, Option<Term>);

impl By {
    pub fn facts(facts: impl IntoIterator<Item = String>) -> By {
        By { facts: facts.into_iter().collect(), ..By::default() }
    }

    pub fn and(mut self, other: &By) -> By {
        self.facts.extend(other.facts.iter().cloned());
        self.definitions.extend(other.definitions.iter().cloned());
        self
    }
}

impl<'a> Writer<'a> {
    /// Nothing if the step has steps or takes no proof, or if a comment in its BY would be lost.
    pub fn new(analysis: &'a Analysis, step: &'a Step) -> Option<Writer<'a>> {
        let text = |span: Span| analysis.source.text()[span.range()].to_owned();
        let old = match &step.proof {
            Proof::Steps(_) | Proof::NotNeeded => return None,
            Proof::Missing | Proof::Omitted(_) => By::default(),
            Proof::Leaf(leaf) if ["(*", r"\*"].iter().any(|it| text(leaf.span).contains(it)) => {
                return None;
            }
            Proof::Leaf(leaf) => By {
                facts: leaf.facts.iter().map(|(_, span)| text(*span)).collect(),
                definitions: leaf.definitions.iter().map(|(_, span)| text(*span)).collect(),
            },
        };
        // A bullet list would lose its alignment.
        if old.facts.iter().any(|fact| fact.contains('\n')) {
            return None;
        }
        let level = step.label.trim_start_matches('<').split('>').next()?.parse().unwrap_or(0) + 1;
        let column = analysis.source.lines().position(step.span.start).column as usize - 1;
        // The scope of a quantifier that ends the statement touches that end, and no more.
        let has_ended = |it: &Declaration| {
            it.kind == DeclarationKind::Bound
                && step.statement_span.touches(it.site.span.start)
                && !text(step.statement_span).contains("PICK")
        };
        let names = analysis.names_at(step.statement_span.end).into_iter();
        let names = names.filter(|(_, declaration)| !has_ended(declaration));
        Some(Writer {
            step,
            old,
            analysis,
            module: analysis.module.as_ref()?,
            in_scope: Arc::new(names.map(|(name, _)| name).collect()),
            level,
            indent: column + if step.label.is_empty() { 0 } else { 2 },
            lines: Vec::new(),
        })
    }

    pub fn can_name(&self, name: &str) -> bool {
        self.in_scope.iter().any(|it| it == name)
    }

    /// A symbol whose name is free here, and is taken from now on.
    pub fn declare(&mut self, stem: &str) -> Symbol {
        let mut names = [stem.to_owned()].into_iter().chain((1..).map(|n| format!("{stem}_{n}")));
        let name = names.find(|name| !self.in_scope.contains(name)).unwrap_or_default();
        Arc::make_mut(&mut self.in_scope).push(name.clone());
        Symbol::fresh(&name, SymbolKind::Constant, 0)
    }

    /// Declares the variables of the quantifiers `op` that the formula starts with, and gives its body.
    pub fn open(&mut self, op: Op, formula: &Term) -> (Vec<Binding>, Term) {
        let (mut bindings, mut body) = (Vec::<Binding>::new(), formula.clone());
        while let Some((set, lambda)) = body.as_binder(op) {
            // The variables of one PICK are all bounded or all not, and no set mentions them.
            let mentions = |it: &Symbol| set.is_some_and(|set| set.symbols().contains(it));
            let is_apart = |(it, other): &Binding| other.is_some() != set.is_some() || mentions(it);
            if op == Op::Exists && bindings.iter().any(is_apart) {
                break;
            }
            let symbol = self.declare(&lambda.parameters()[0].name);
            bindings.push((symbol.clone(), set.cloned()));
            body = lambda.call(&[Term::symbol(&symbol)]);
        }
        (bindings, body)
    }

    /// A DEF of those that can be named here, and that are not expanded anyway.
    pub fn defs<'d>(&self, definitions: impl IntoIterator<Item = &'d Definition>) -> By {
        let needed = definitions.into_iter().filter(|it| !self.step.context.expands(it));
        let names = needed.map(|it| {
            let parts = it.name().split('!').map(|part| part.split("(_").next().unwrap_or(part));
            parts.collect::<Vec<_>>().join("!")
        });
        By { definitions: names.filter(|it| self.in_scope.contains(it)).collect(), ..By::default() }
    }

    /// `<2>3`, or `<2>` for no number.
    pub fn label(&self, number: Option<usize>) -> String {
        format!("<{}>{}", self.level, number.map(|it| it.to_string()).unwrap_or_default())
    }

    /// Starts a step with `words`, and gives its name.
    pub fn line(&mut self, number: Option<usize>, words: &str) -> String {
        let (label, dot) = (self.label(number), if number.is_some() { "." } else { "" });
        self.write(&format!("{label}{dot} "), words);
        label
    }

    pub fn assert(&mut self, number: usize, formula: &Term) -> String {
        self.line(Some(number), &self.show(formula))
    }

    /// `ASSUME ... PROVE ...`, as the words of a step.
    pub fn sequent(&self, bindings: &[Binding], facts: &[Term], goal: &Term) -> String {
        let news = bindings.iter().map(|binding| hanging("NEW ", &self.binding(binding)));
        let assumed: Vec<String> = news.chain(facts.iter().map(|fact| self.show(fact))).collect();
        let is_short = assumed.join(", ").len() < WIDTH - 20 && !assumed.concat().contains('\n');
        let assumed = assumed.join(if is_short { ", " } else { ",\n" });
        format!("{}\n{}", hanging("ASSUME ", &assumed), hanging("PROVE  ", &self.show(goal)))
    }

    pub fn suffices(&mut self, bindings: &[Binding], facts: &[Term], goal: &Term) {
        self.line(None, &hanging("SUFFICES ", &self.sequent(bindings, facts, goal)));
    }

    /// A step that proves `goal` in one case.
    pub fn case(&mut self, number: usize, case: &Action, goal: &Term) -> String {
        let mut inner = self.clone();
        let renamed: Vec<Symbol> =
            case.parameters.iter().map(|it| inner.declare(it.0.name())).collect();
        let image = |symbol: &Symbol| {
            let position = case.parameters.iter().position(|(parameter, _)| parameter == symbol);
            position.map(|position| Term::symbol(&renamed[position]))
        };
        let sets = case.parameters.iter().map(|(_, set)| Some(set.replaced(image)));
        let bindings: Vec<Binding> = renamed.iter().cloned().zip(sets).collect();
        let formula = case.formula.replaced(image);
        // CASE is not allowed on a temporal goal, unless it is constant.
        let words = match bindings.is_empty() && goal.level() < Level::Temporal {
            true => hanging("CASE ", &self.show(&formula)),
            false => inner.sequent(&bindings, &[formula], goal),
        };
        self.line(Some(number), &words)
    }

    pub fn by(&mut self, by: &By) {
        let words = if by.facts.is_empty() && by.definitions.is_empty() { "OBVIOUS" } else { "BY" };
        self.write("  ", &citing(words, by));
    }

    pub fn use_step(&mut self, by: &By) {
        if !by.facts.is_empty() || !by.definitions.is_empty() {
            self.line(None, &citing("USE", by));
        }
    }

    pub fn qed(&mut self, by: &By) {
        self.line(None, "QED");
        self.by(by);
    }

    /// Writes the proof of the last step, one level down.
    pub fn nested(&mut self, write: impl FnOnce(&mut Writer)) {
        let mut inner = Writer { level: self.level + 1, indent: self.indent + 2, ..self.clone() };
        write(&mut inner);
        self.lines = inner.lines;
    }

    pub fn binding(&self, (symbol, set): &Binding) -> String {
        match set {
            Some(set) => hanging(&format!(r"{} \in ", symbol.name()), &self.show(set)),
            None => symbol.name().to_string(),
        }
    }

    /// What is LOCAL to another module cannot be named, and so is expanded.
    pub fn show(&self, term: &Term) -> String {
        let term = Expansion::new(|it: &Definition| self.module.sees_through(it)).term(term);
        let width = WIDTH.saturating_sub(self.indent + 8);
        let text = term.pretty_among(width, &self.in_scope);
        match term.args_of(Op::Prime) {
            Some([operand]) if text.len() > width => {
                hanging("(", &operand.pretty_among(width, &self.in_scope)) + ")'"
            }
            _ => text,
        }
    }

    fn write(&mut self, lead: &str, text: &str) {
        self.lines.push(hanging(&(" ".repeat(self.indent) + lead), text));
    }

    pub fn finish(self, title: impl Into<String>) -> Rewrite {
        let (source, step) = (&self.analysis.source, self.step);
        let start = match &step.proof {
            Proof::Leaf(leaf) => leaf.span.start,
            Proof::Omitted(keyword) => keyword.start,
            _ => step.span.end,
        };
        let line_end = source.lines().line_span(source.lines().position(step.span.end).line).end;
        let rest = source.text()[Span::new(step.span.end, line_end).range()].trim_start();
        let span = match step.proof {
            Proof::Missing if rest.starts_with(r"\*") => Span::new(line_end, line_end),
            _ => Span::new(source.text()[..start as usize].trim_end().len() as u32, step.span.end),
        };
        let text = format!("\n{}", self.lines.join("\n")).replace('\n', line_break(source.text()));
        Rewrite { title: title.into(), edits: vec![Edit { span, text }] }
    }
}

/// `text` after `lead`, with its later lines moved as far, so that bullet lists stay aligned.
pub fn hanging(lead: &str, text: &str) -> String {
    let width = lead.rsplit('\n').next().unwrap_or_default().chars().count();
    format!("{lead}{}", text.replace('\n', &format!("\n{}", " ".repeat(width))))
}

fn citing(keyword: &str, by: &By) -> String {
    let mut text = keyword.to_owned();
    for (lead, items) in [("", &by.facts), ("DEF ", &by.definitions)] {
        for (index, item) in items.iter().enumerate() {
            let (comma, lead) = if index == 0 { ("", lead) } else { (",", "") };
            let line = text.rsplit('\n').next().unwrap_or_default();
            let gap = if line.len() + item.len() < WIDTH - 10 { " " } else { "\n   " };
            text = format!("{text}{comma}{gap}{lead}{item}");
        }
    }
    text
}
