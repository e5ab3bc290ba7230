//! Proofs and their steps: what each step brings into scope, and the level rules for steps.

use std::sync::Arc;

use tlaps_logic::{Level, Op, SymbolKind};
use tlaps_syntax::{Span, ast};

use super::definition::Place;
use super::entry::{Entry, Meaning, Node, Shape};
use super::recursion::Section;
use super::statement::Stated;
use super::{Resolver, without_parentheses};
use crate::levels::describe;
use crate::{Declaration, DeclarationKind, Formula, Proof, ProofKind, Step, StepId, StepKind};

/// A step without its proof.
struct Claim {
    kind: StepKind,
    /// What the step's name selects from.
    node: Node,
    /// The symbols that it declares, for its own proof or for the steps after it.
    symbols: Vec<Arc<Entry>>,
}

impl Claim {
    fn of(kind: StepKind, parts: Vec<Node>) -> Claim {
        Claim { kind, node: Node::group(parts), symbols: Vec::new() }
    }
}

impl Resolver<'_> {
    /// `news` are in scope in the proof only.
    pub(super) fn proof(
        &mut self,
        written: Option<&ast::Proof>,
        news: &[Arc<Entry>],
        is_temporal: bool,
    ) -> Option<Proof> {
        let ast::Proof { kind, span } = written?;
        let kind = self.scoped(span.end, |this| {
            news.iter().for_each(|entry| this.scope.bind(entry, span.start));
            match kind {
                ast::ProofKind::Obvious(keyword) => ProofKind::Obvious(*keyword),
                ast::ProofKind::Omitted(keyword) => ProofKind::Omitted(*keyword),
                ast::ProofKind::By(usables) => {
                    ProofKind::By(this.with_own_labels(|it| it.citations(usables)))
                }
                ast::ProofKind::Steps(steps) => {
                    let mut at = None;
                    ProofKind::Steps(
                        steps.iter().map(|it| this.step(it, is_temporal, &mut at)).collect(),
                    )
                }
            }
        });
        Some(Proof { kind, span: *span })
    }

    /// `at` is what `@` stands for, in this step and then in the next.
    fn step(&mut self, written: &ast::Step, is_temporal: bool, at: &mut Option<Node>) -> Step {
        let Claim { kind, node, symbols } =
            self.with_own_labels(|this| this.claim_of(written, at.take()));
        *at = right_operand(&written.kind, &node);
        if is_temporal {
            self.check_under_temporal_goal(written, &node);
        }
        let keeps_goal = matches!(kind, StepKind::Case(_) | StepKind::Qed);
        let is_temporal = node.level() == Level::Temporal || (keeps_goal && is_temporal);
        self.step_count += 1;
        let (id, label) = (StepId(self.step_count), written.label.to_string());
        if written.label.name.is_some() {
            self.name_step(written, &label, id, &kind, node);
        }
        let (inside, after) = match kind {
            StepKind::Assert(_) => (&symbols[..], &[][..]),
            _ => (&[][..], &symbols[..]),
        };
        let proof = self.proof(written.proof.as_ref(), inside, is_temporal);
        after.iter().for_each(|entry| self.scope.bind(entry, written.span.end));
        Step {
            id,
            label: label.into(),
            is_named: written.label.name.is_some(),
            kind,
            proof,
            label_span: written.label.span,
            statement_span: written.statement_span,
            span: written.span,
        }
    }

    fn name_step(
        &mut self,
        written: &ast::Step,
        label: &str,
        id: StepId,
        kind: &StepKind,
        statement: Node,
    ) {
        let (span, extent) = (written.label.span, written.statement_span);
        if written.label.implicit {
            self.error(
                "named-implicit-step",
                span,
                "a step that starts `<*>` or `<+>` cannot have a name",
            )
            .help(format!("write `{label}`"));
        }
        let declaration =
            self.declaration(&ast::Name { text: label.to_owned(), span }, DeclarationKind::Step);
        let declaration = Arc::new(Declaration { extent, level: statement.level(), ..declaration });
        // There is nothing to cite in a QED step, so it leaves an earlier step of its name in scope.
        if self.claim(&declaration) || !matches!(kind, StepKind::Qed) {
            let is_assertion = matches!(kind, StepKind::Assert(_) | StepKind::Error);
            let definitions =
                if let StepKind::Define(all) = kind { all.clone() } else { Vec::new() };
            self.scope.bind(
                &Entry::new(
                    declaration,
                    Meaning::Step { id, is_assertion, statement, definitions },
                ),
                extent.end,
            );
        }
    }

    /// These steps assume something of the first state only, or bind a value that is not rigid.
    fn check_under_temporal_goal(&mut self, written: &ast::Step, node: &Node) {
        let keyword = match written.kind {
            ast::StepKind::Case(_) => "CASE",
            ast::StepKind::Have(_) => "HAVE",
            ast::StepKind::Take(_) => "TAKE",
            ast::StepKind::Witness(_) => "WITNESS",
            _ => return,
        };
        if node.level() > Level::Constant {
            let found = describe(node.level());
            let message = format!(
                "{keyword} must be constant when the goal is temporal, but this is {found}"
            );
            let error = self.error("non-constant-step", written.statement_span, message);
            if matches!(keyword, "CASE" | "HAVE") {
                error.help("state the hypothesis with ASSUME ... PROVE");
            }
        }
    }

    fn claim_of(&mut self, written: &ast::Step, at: Option<Node>) -> Claim {
        let span = written.statement_span;
        match &written.kind {
            ast::StepKind::Assert(statement) => self.assertion(statement, at, StepKind::Assert),
            ast::StepKind::Suffices(statement) => {
                // As in SANY, `!1` selects what follows the keyword.
                let claim = self.assertion(statement, at, StepKind::Suffices);
                Claim { node: Node::group(vec![claim.node]), ..claim }
            }
            ast::StepKind::Case(formula) => self.supposition(formula, StepKind::Case),
            ast::StepKind::Have(formula) => self.supposition(formula, StepKind::Have),
            ast::StepKind::Pick { binders, body } => self.pick(binders, body),
            ast::StepKind::Take(binders) => {
                let bindings =
                    self.scoped(span.end, |this| this.bindings(binders, SymbolKind::Constant));
                Claim {
                    symbols: bindings.entries,
                    ..Claim::of(StepKind::Take(bindings.binders), bindings.domains)
                }
            }
            ast::StepKind::Witness(witnesses) => {
                let (formulas, nodes) =
                    witnesses.iter().map(|witness| self.formula(witness)).unzip();
                Claim::of(StepKind::Witness(formulas), nodes)
            }
            ast::StepKind::Use(usables) => {
                Claim::of(StepKind::Use(self.citations(usables)), Vec::new())
            }
            ast::StepKind::Hide(usables) => {
                Claim::of(StepKind::Hide(self.hidden(usables)), Vec::new())
            }
            ast::StepKind::Define(definitions) => {
                let define = |it| self.define(it, Place::Proof, &mut Section::default());
                let entries = definitions.iter().flat_map(define).map(|(entry, _)| entry).collect();
                self.defining(entries, span)
            }
            ast::StepKind::Instance(instance) => {
                let entries = self.unnamed_instance(instance, Place::Proof, &Section::default());
                self.defining(entries, span)
            }
            ast::StepKind::Qed => Claim::of(StepKind::Qed, Vec::new()),
            ast::StepKind::Error(names) => {
                names.iter().for_each(|name| drop(self.declare_faulty(name)));
                Claim { kind: StepKind::Error, node: Node::faulty(), symbols: Vec::new() }
            }
        }
    }

    fn formula(&mut self, written: &ast::Expression) -> (Formula, Node) {
        let node = self.expression(written);
        (Formula { term: node.term.clone(), span: written.span }, node)
    }

    fn assertion(
        &mut self,
        written: &ast::Statement,
        at: Option<Node>,
        kind: fn(crate::Statement) -> StepKind,
    ) -> Claim {
        let Stated { statement, node, news } = self.statement(written, at);
        Claim { kind: kind(statement), node, symbols: news }
    }

    fn supposition(&mut self, written: &ast::Expression, kind: fn(Formula) -> StepKind) -> Claim {
        let (formula, node) = self.formula(written);
        Claim::of(kind(formula), vec![node])
    }

    fn pick(&mut self, binders: &ast::Binders, written: &ast::Expression) -> Claim {
        let (bindings, (body, node)) = self.scoped(written.span.end, |this| {
            (this.bindings(binders, SymbolKind::Constant), this.formula(written))
        });
        if node.level() == Level::Temporal {
            self.check_domains(binders, &bindings, Level::Constant);
        }
        let node =
            bindings.node(bindings.quantify(Op::Exists, &body.term), node, &mut self.demands);
        let kind = StepKind::Pick { binders: bindings.binders, body, existence: node.term.clone() };
        Claim { kind, node, symbols: bindings.entries }
    }

    /// The operators of the library stay as the prover knows them.
    fn defining(&mut self, entries: Vec<Arc<Entry>>, span: Span) -> Claim {
        let definitions = entries.iter().flat_map(|entry| self.definitions_of(entry, span));
        Claim::of(StepKind::Define(definitions.filter(|it| !it.is_bundled()).collect()), Vec::new())
    }
}

/// The `b` of a step that asserts `a op b`, unless it may mention NEW symbols.
fn right_operand(step: &ast::StepKind, node: &Node) -> Option<Node> {
    let (goal, node) = match (step, &node.shape) {
        _ if node.is_faulty() => return Some(node.clone()),
        (ast::StepKind::Assert(ast::Statement::Expression(goal)), _) => (goal, node),
        (ast::StepKind::Assert(ast::Statement::AssumeProve(sequent)), Shape::Sequent(parts))
            if !sequent.hypotheses.iter().any(|it| matches!(it, ast::Hypothesis::New(_))) =>
        {
            (&sequent.goal, parts.last()?)
        }
        _ => return None,
    };
    let is_operation =
        matches!(without_parentheses(goal).kind, ast::ExpressionKind::Operation { .. });
    node.parts().get(1).filter(|right| is_operation && !right.term.is_lambda()).cloned()
}
