//! Lays out the steps of one level of a proof.

use std::sync::Arc;

use tlaps_logic::{Definition, Expansion, Level, Op, Symbol, SymbolKind, Term};
use tlaps_semantics::Module;
use tlaps_spec::Action;

use crate::By;

const WIDTH: usize = 80;

#[derive(Clone)]
pub struct Writer<'a> {
    module: &'a Module,
    in_scope: Arc<Vec<String>>,
    /// Whether all the module's names are in scope too.
    is_at_end: bool,
    /// The definitions that a USE around the steps has expanded.
    is_expanded: Arc<dyn Fn(&Definition) -> bool + 'a>,
    level: u32,
    indent: usize,
    lines: Vec<String>,
}

/// A NEW symbol, with its set.
pub type Binding = (Symbol, Option<Term>);

impl<'a> Writer<'a> {
    /// For steps `<level>` that start in column `indent`, counted from 0.
    pub fn new(
        module: &'a Module,
        in_scope: Vec<String>,
        (level, indent): (u32, usize),
        is_expanded: impl Fn(&Definition) -> bool + 'a,
    ) -> Writer<'a> {
        let (in_scope, is_expanded) = (Arc::new(in_scope), Arc::new(is_expanded));
        Writer { module, in_scope, is_at_end: false, is_expanded, level, indent, lines: Vec::new() }
    }

    /// For the proof of a theorem that follows the whole module and some `further` names.
    pub fn at_end(module: &'a Module, further: Vec<String>) -> Writer<'a> {
        Writer { is_at_end: true, ..Writer::new(module, further, (1, 0), |_| false) }
    }

    /// What has been written, with no line break at either end.
    pub fn text(&self) -> String {
        self.lines.join("\n")
    }

    pub fn can_name(&self, name: &str) -> bool {
        self.in_scope.iter().any(|it| it == name)
            || (self.is_at_end && self.module.lookup(name).is_some())
    }

    /// The first of `stem`, `stem_1`, ... that is free here. It is taken from now on.
    pub fn new_name(&mut self, stem: &str) -> String {
        let mut names = [stem.to_owned()].into_iter().chain((1..).map(|n| format!("{stem}_{n}")));
        let name = names.find(|name| !self.can_name(name)).unwrap_or_default();
        Arc::make_mut(&mut self.in_scope).push(name.clone());
        name
    }

    /// A constant with a [new name](Writer::new_name).
    pub fn declare(&mut self, stem: &str) -> Symbol {
        Symbol::fresh(&self.new_name(stem), SymbolKind::Constant, 0)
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
        let needed = definitions
            .into_iter()
            .filter(|it| !(self.is_expanded)(it) && !self.module.sees_through(it));
        // `I(_)!Op` is cited as `I!Op`.
        let names = needed.map(|it| {
            let parts = it.name().split('!').map(|part| part.split("(_").next().unwrap_or(part));
            parts.collect::<Vec<_>>().join("!")
        });
        let is_visible =
            |name: &String| self.can_name(name) || (self.is_at_end && name.contains('!'));
        By { definitions: names.filter(is_visible).collect(), ..By::default() }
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
        self.case_with_scope(number, case, goal).0
    }

    /// The same, with what writes a proof in which the names of the case's parameters are taken.
    pub(crate) fn case_with_scope(
        &mut self,
        number: usize,
        case: &Action,
        goal: &Term,
    ) -> (String, Arc<Vec<String>>) {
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
        (self.line(Some(number), &words), inner.in_scope)
    }

    pub(crate) fn within(&mut self, scope: Arc<Vec<String>>, write: impl FnOnce(&mut Writer)) {
        let outer = std::mem::replace(&mut self.in_scope, scope);
        write(self);
        self.in_scope = outer;
    }

    pub fn by(&mut self, by: &By) {
        self.write("  ", &by.after(if by.is_empty() { "OBVIOUS" } else { "BY" }));
    }

    /// A comment in place of the last step's proof.
    pub fn remark(&mut self, text: &str) {
        self.write("  ", &format!(r"\* {}", text.replace(['\n', '\r'], " ")));
    }

    /// Takes over what a clone has written since, but not the names that it has declared.
    pub fn continue_from(&mut self, clone: Writer) {
        self.lines = clone.lines;
    }

    /// For an argument of a rule, which stands in a list of citations.
    pub fn show_on_one_line(&self, term: &Term) -> String {
        term.pretty_among(usize::from(u16::MAX), &self.in_scope)
    }

    pub fn use_step(&mut self, by: &By) {
        if !by.is_empty() {
            self.line(None, &by.after("USE"));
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

    /// `name == body`, for a definition without parameters.
    pub fn definition(&self, definition: &Definition) -> String {
        let (name, mut inner) = (definition.name(), self.clone());
        let (bindings, body) = inner.open(Op::Forall, definition.value());
        // One quantifier takes several variables, unless a set mentions one of them.
        let (mut quantifiers, mut bound) = (String::new(), Vec::<&Symbol>::new());
        for group in bindings.chunk_by(|a, b| a.1 == b.1) {
            let (last, set) = &group[group.len() - 1];
            let depends =
                set.as_ref().is_none_or(|set| bound.iter().any(|it| set.symbols().contains(*it)));
            let lead = match () {
                _ if quantifiers.is_empty() => r"\A ",
                _ if depends || bound.is_empty() => r" : \A ",
                _ => ", ",
            };
            bound.truncate(if depends { 0 } else { bound.len() });
            bound.extend(group.iter().map(|it| &it.0).filter(|_| set.is_some()));
            let others: String =
                group[..group.len() - 1].iter().map(|it| format!("{}, ", it.0.name())).collect();
            quantifiers = hanging(
                &format!("{quantifiers}{lead}{others}"),
                &inner.binding(&(last.clone(), set.clone())),
            );
        }
        let (body, fits) =
            (inner.show(&body), |text: &str| text.len() <= WIDTH && !text.contains('\n'));
        let line =
            if bindings.is_empty() { body.clone() } else { format!("{quantifiers} : {body}") };
        match () {
            _ if fits(&format!("{name} == {line}")) => format!("{name} == {line}"),
            _ if fits(&format!("  {line}")) || bindings.is_empty() => {
                format!("{name} ==\n{}", hanging("  ", &line))
            }
            _ => format!(
                "{} :\n{}",
                hanging(&format!("{name} == "), &quantifiers),
                hanging("  ", &body)
            ),
        }
    }

    /// What is LOCAL to another module cannot be named, and so is expanded.
    pub fn show(&self, term: &Term) -> String {
        let term = Expansion::new(|it: &Definition| self.module.sees_through(it)).term(term);
        let (width, mut taken) = (WIDTH.saturating_sub(self.indent + 8), self.in_scope.to_vec());
        let pretty = |term: &Term, taken: &mut Vec<String>| loop {
            let text = term.pretty_among(width, taken);
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            let clashes = words.filter(|it| {
                self.is_at_end && !taken.iter().any(|name| name == it) && self.can_name(it)
            });
            match clashes.map(String::from).collect::<Vec<_>>() {
                none if none.is_empty() => break text,
                more => taken.extend(more),
            }
        };
        match (pretty(&term, &mut taken), term.args_of(Op::Prime)) {
            (text, Some([operand])) if text.len() > width => {
                hanging("(", &pretty(operand, &mut taken)) + ")'"
            }
            (text, _) => text,
        }
    }

    fn write(&mut self, lead: &str, text: &str) {
        self.lines.push(hanging(&(" ".repeat(self.indent) + lead), text));
    }
}

/// `text` after `lead`, with its later lines moved as far, so that bullet lists stay aligned.
pub fn hanging(lead: &str, text: &str) -> String {
    let width = lead.rsplit('\n').next().unwrap_or_default().chars().count();
    format!("{lead}{}", text.replace('\n', &format!("\n{}", " ".repeat(width))))
}
