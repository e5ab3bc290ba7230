//! Prints a tree as text that parses to the same tree. It adds no parentheses of its own.

use tlaps_syntax::ast::*;
use tlaps_syntax::operators::{Fixity, Operator};

mod expressions;

pub fn print(module: &Module) -> String {
    let mut printer = Printer::default();
    printer.module(module);
    printer.text
}

/// The tree's debug form without spans, for comparing trees of different texts.
pub fn shape(module: &Module) -> String {
    let debug = format!("{module:?}");
    let parts = debug.split("Span { start: ").enumerate();
    parts
        .map(|(index, part)| {
            part.split_once('}').filter(|_| index > 0).map_or(part, |split| split.1)
        })
        .collect()
}

#[derive(Default)]
pub struct Printer {
    pub text: String,
    /// Put everything on one line, with `‹ ›` around each construct that has no closing token.
    pub shows_grouping: bool,
    column: usize,
    /// Where a new line starts so as to stay inside the bullets that are open.
    margin: usize,
    /// The next word goes on a new line, at this column.
    next_line: Option<usize>,
}

impl Printer {
    pub fn module(&mut self, module: &Module) {
        self.word(&format!("---- MODULE {} ----", module.name.text));
        if !module.extends.is_empty() {
            self.line().word("EXTENDS").names(&module.extends);
        }
        for unit in &module.units {
            self.line().unit(&unit.kind);
        }
        self.line().word("====");
    }

    pub fn unit(&mut self, unit: &UnitKind) -> &mut Self {
        match unit {
            UnitKind::Variables(names) => self.word("VARIABLE").names(names),
            UnitKind::Constants(list) => self.word("CONSTANT").list(list, Self::declaration),
            UnitKind::Recursive(list) => self.word("RECURSIVE").list(list, Self::declaration),
            UnitKind::Definition { local, definition } => {
                self.word_if(*local, "LOCAL").definition(definition)
            }
            UnitKind::Instance { local, instance } => {
                self.word_if(*local, "LOCAL").instance(instance)
            }
            UnitKind::Assumption(Assumption { is_axiom, name, body, .. }) => {
                self.word(if *is_axiom { "AXIOM" } else { "ASSUME" }).naming(name).expression(body)
            }
            UnitKind::Theorem(Theorem { name, statement, proof, .. }) => {
                self.word("THEOREM").naming(name).statement(statement).proof(proof)
            }
            UnitKind::Use(usables) => self.word("USE").usables(usables),
            UnitKind::Hide(usables) => self.word("HIDE").usables(usables),
            UnitKind::Module(module) => {
                self.module(module);
                self
            }
            UnitKind::Error(names) => self.word("ERROR").names(names),
        }
    }

    /// Words are kept apart, so that no two run together as another token.
    fn word(&mut self, word: &str) -> &mut Self {
        match self.next_line.take().filter(|_| !self.shows_grouping) {
            Some(column) => {
                self.text.push('\n');
                self.text.extend(std::iter::repeat_n(' ', column));
                self.column = column;
            }
            None if self.text.is_empty() => {}
            None => {
                self.text.push(' ');
                self.column += 1;
            }
        }
        self.text.push_str(word);
        self.column += word.chars().count();
        self
    }

    fn word_if(&mut self, condition: bool, word: &str) -> &mut Self {
        if condition { self.word(word) } else { self }
    }

    fn line(&mut self) -> &mut Self {
        self.next_line = Some(self.margin);
        self
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        items: &[T],
        print: impl for<'a> Fn(&'a mut Self, &T) -> &'a mut Self,
    ) -> &mut Self {
        for (index, item) in items.iter().enumerate() {
            print(self.word_if(index > 0, separator), item);
        }
        self
    }

    fn list<T>(
        &mut self,
        items: &[T],
        print: impl for<'a> Fn(&'a mut Self, &T) -> &'a mut Self,
    ) -> &mut Self {
        self.separated(",", items, print)
    }

    /// A list in parentheses, or nothing if it is empty.
    fn arguments<T>(
        &mut self,
        items: &[T],
        print: impl for<'a> Fn(&'a mut Self, &T) -> &'a mut Self,
    ) -> &mut Self {
        self.word_if(!items.is_empty(), "(").list(items, print).word_if(!items.is_empty(), ")")
    }

    fn name(&mut self, name: &Name) -> &mut Self {
        // These spellings cannot be taken for bullets.
        match name.text.as_str() {
            r"/\" => self.word(r"\land"),
            r"\/" => self.word(r"\lor"),
            text => self.word(text),
        }
    }

    fn names(&mut self, names: &[Name]) -> &mut Self {
        self.list(names, Self::name)
    }

    fn naming(&mut self, name: &Option<Name>) -> &mut Self {
        self.names(name.as_slice()).word_if(name.is_some(), "==")
    }

    /// Puts an operator symbol among its operands, or an identifier before them.
    fn applied<T>(
        &mut self,
        name: &Name,
        operands: &[T],
        print: impl for<'a> Fn(&'a mut Self, &T) -> &'a mut Self,
    ) -> &mut Self {
        match Operator::find(&name.text).map(|operator| operator.fixity) {
            None => self.name(name).arguments(operands, print),
            Some(Fixity::Prefix) => self.word(&name.text).list(operands, print),
            Some(Fixity::Postfix) => self.list(operands, print).word(&name.text),
            Some(_) => self.separated(&name.text, operands, print),
        }
    }

    fn declaration(&mut self, declaration: &Declaration) -> &mut Self {
        match declaration.arity {
            0 => self.name(&declaration.name),
            arity => {
                self.applied(&declaration.name, &vec![(); arity], |printer, ()| printer.word("_"))
            }
        }
    }

    fn definition(&mut self, definition: &Definition) -> &mut Self {
        let name = &definition.name;
        match &definition.kind {
            DefinitionKind::Operator { parameters, body } => {
                self.applied(name, parameters, Self::declaration).word("==").expression(body)
            }
            DefinitionKind::Function { bounds, body } => {
                self.name(name).word("[").bounds(bounds).word("] ==").expression(body)
            }
            DefinitionKind::Instance { parameters, instance } => {
                self.applied(name, parameters, Self::declaration).word("==").instance(instance)
            }
        }
    }

    fn instance(&mut self, instance: &Instance) -> &mut Self {
        self.word("INSTANCE").name(&instance.module);
        self.word_if(!instance.substitutions.is_empty(), "WITH");
        self.list(&instance.substitutions, |printer, Substitution { target, value }| {
            printer.name(target).word("<-").expression(value)
        })
    }

    fn statement(&mut self, statement: &Statement) -> &mut Self {
        let sequent = match statement {
            Statement::Expression(expression) => return self.expression(expression),
            Statement::AssumeProve(sequent) => sequent,
        };
        let (assume, prove) =
            if sequent.boxed { ("[]ASSUME", "[]PROVE") } else { ("ASSUME", "PROVE") };
        self.names(sequent.label.as_slice()).word_if(sequent.label.is_some(), "::");
        self.word(assume).list(&sequent.hypotheses, Self::hypothesis);
        self.word(prove).expression(&sequent.goal)
    }

    fn hypothesis(&mut self, hypothesis: &Hypothesis) -> &mut Self {
        match hypothesis {
            Hypothesis::Fact(statement) => self.statement(statement),
            Hypothesis::New(NewSymbol { kind, declaration, domain, .. }) => {
                self.word("NEW").word(&format!("{kind:?}").to_uppercase());
                self.declaration(declaration).clause(r"\in", domain.as_ref())
            }
        }
    }

    fn proof(&mut self, proof: &Option<Proof>) -> &mut Self {
        match proof.as_ref().map(|proof| &proof.kind) {
            None => self,
            Some(ProofKind::Obvious(_)) => self.word("OBVIOUS"),
            Some(ProofKind::Omitted(_)) => self.word("OMITTED"),
            Some(ProofKind::By(usables)) => self.word("BY").usables(usables),
            Some(ProofKind::Steps(steps)) => {
                self.word_if(self.shows_grouping, "‹");
                for (index, step) in steps.iter().enumerate() {
                    self.line().label(&step.label, index == 0).step(&step.kind).proof(&step.proof);
                }
                self.word_if(self.shows_grouping, "›")
            }
        }
    }

    fn label(&mut self, label: &StepLabel, is_first: bool) -> &mut Self {
        if !label.implicit || self.shows_grouping {
            return self.word(&format!("{label}."));
        }
        let level = if is_first { '+' } else { '*' };
        self.word(&format!("<{level}>{}.", label.name.as_deref().unwrap_or_default()))
    }

    fn step(&mut self, step: &StepKind) -> &mut Self {
        match step {
            StepKind::Assert(statement) => self.statement(statement),
            StepKind::Suffices(statement) => self.word("SUFFICES").statement(statement),
            StepKind::Case(condition) => self.word("CASE").expression(condition),
            StepKind::Pick { binders, body } => {
                self.word("PICK").binders(binders).word(":").expression(body)
            }
            StepKind::Have(hypothesis) => self.word("HAVE").expression(hypothesis),
            StepKind::Take(binders) => self.word("TAKE").binders(binders),
            StepKind::Witness(witnesses) => self.word("WITNESS").expressions(witnesses),
            StepKind::Use(usables) => self.word("USE").usables(usables),
            StepKind::Hide(usables) => self.word("HIDE").usables(usables),
            StepKind::Define(definitions) => {
                definitions.iter().fold(self.word("DEFINE"), |printer, definition| {
                    printer.line().definition(definition)
                })
            }
            StepKind::Instance(instance) => self.instance(instance),
            StepKind::Qed => self.word("QED"),
            StepKind::Error(names) => self.word("ERROR").names(names),
        }
    }

    fn usables(&mut self, usables: &Usables) -> &mut Self {
        self.word_if(usables.only, "ONLY").list(&usables.facts, Self::usable);
        self.word_if(!usables.definitions.is_empty(), "DEF")
            .list(&usables.definitions, Self::usable)
    }

    fn usable(&mut self, usable: &Usable) -> &mut Self {
        match usable {
            Usable::Expression(expression) => self.expression(expression),
            Usable::Module(name) => self.word("MODULE").name(name),
        }
    }
}
