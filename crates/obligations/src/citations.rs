//! BY, OBVIOUS, USE and HIDE.

use std::sync::Arc;

use tlaps_logic::{Op, Term};
use tlaps_semantics::{Citation, CitationKind, Citations};
use tlaps_syntax::Span;

use crate::walk::Walk;
use crate::{Cited, Context, Known, Leaf, Obligation, Pragma, Proof, Role, Step, Task, Work};

impl Step {
    /// The obligations that it would have if `leaf` were its proof. Cited expressions are checked
    /// again, since they depend on the definitions and on the facts before them.
    pub fn obligations_with(&self, leaf: &Leaf) -> Vec<Obligation> {
        let start = Task { context: self.context.clone(), goal: self.goal.clone() };
        let mut step = Step::new(self.label.clone(), self.statement_span, self.span, start);
        let mut walk = Walk::after(&self.context);
        let mut leaf = leaf.clone();
        let (mut earlier, mut pragmas) = (for_sides(&self.context, &leaf), Vec::new());
        for (cited, span) in &mut leaf.facts {
            if let Cited::Expression(known) = cited {
                *known = walk.side(&mut step, *span, &known.formula, &earlier);
            }
            earlier.cite(cited, &mut pragmas);
        }
        walk.leaf(&mut step, leaf);
        // This walk has not seen the steps around it.
        step.obligations.iter_mut().for_each(Obligation::forbid_uncited_steps);
        step.obligations
    }
}

impl Walk {
    /// Ends the proof of `step` with a BY or OBVIOUS, whose citations have been checked.
    pub fn leaf(&mut self, step: &mut Step, leaf: Leaf) {
        self.main_obligations(step, &leaf);
        if leaf.only {
            step.obligations.iter_mut().for_each(Obligation::forbid_uncited_steps);
        } else if let Some(main) = step.obligations.last_mut()
            && main.description.is_none()
            && matches!(&main.work, Work::Prove(task) if task.goal == step.goal)
        {
            main.allow_uncited_steps(&self.open_derivations);
        }
        step.proof = Proof::Leaf(leaf);
    }

    /// Checks what a BY or USE cites. Each fact may use those before it.
    pub fn citations(&mut self, step: &mut Step, citations: &Citations) -> Leaf {
        let mut leaf = without_facts(citations);
        let (mut earlier, mut pragmas) = (for_sides(&step.context, &leaf), Vec::new());
        for citation in &citations.facts {
            let cited = self.citation(step, citation, &earlier);
            earlier.cite(&cited, &mut pragmas);
            leaf.facts.push((cited, citation.span));
        }
        leaf
    }

    pub fn citation(&mut self, step: &mut Step, citation: &Citation, context: &Context) -> Cited {
        let span = citation.span;
        let cited = match &citation.kind {
            CitationKind::Expression(formula) => {
                return Cited::Expression(self.side(step, span, formula, context));
            }
            CitationKind::Pragma { name, arguments } => {
                Cited::Pragma(Pragma { name: name.clone(), arguments: arguments.clone() })
            }
            fact @ CitationKind::Fact { .. } => {
                Cited::Facts(Vec::from_iter(Known::cited(fact, self.site(span).text())))
            }
            CitationKind::Step(id) => {
                let meaning = self.meanings.get(id).cloned();
                if meaning.is_none() {
                    let name = self.site(span).text().to_owned();
                    self.warn("empty-citation", span, format!("{name} states no fact here"));
                }
                Cited::Facts(meaning.unwrap_or_default())
            }
        };
        step.trivial.push(span);
        cited
    }

    /// Establishes `formula`: it is a fact in context, hidden or not, or else gets an obligation.
    pub fn side(
        &mut self,
        step: &mut Step,
        span: Span,
        formula: &Term,
        context: &Context,
    ) -> Arc<Known> {
        if let Some(found) = context.find(formula) {
            self.rely_on(found);
            step.trivial.push(span);
            return Arc::new(Known { formula: formula.clone(), ..Known::clone(found) });
        }
        Arc::new(self.derive(formula.clone(), |walk| {
            // A pragma of any module is a definition whose body is TRUE.
            let is_pragma =
                formula.as_definition().is_some_and(|it| it.value().body().is(Op::True));
            if is_pragma || context.expanded.equates(formula, &Term::op(Op::True, [])) {
                step.trivial.push(span);
            } else {
                let side = walk.oblige(step, span, Role::Side, Work::prove(context, formula));
                side.allow_uncited_steps(&walk.open_derivations);
            }
        }))
    }

    pub fn hide(&mut self, citations: &Citations, context: &mut Context) {
        for citation in &citations.facts {
            match &citation.kind {
                CitationKind::Step(id) => {
                    let facts = self.meanings.get(id).into_iter().flatten();
                    facts.for_each(|known| context.hide(&known.formula));
                }
                CitationKind::Fact { formula, .. } => context.hide(formula),
                CitationKind::Pragma { .. } => {}
                CitationKind::Expression(formula) => {
                    if context.find(formula).is_none() {
                        let message = "this is not a fact here, so there is nothing to hide";
                        self.warn("nothing-to-hide", citation.span, message);
                    }
                    context.hide(formula);
                }
            }
        }
        for (definition, _) in &citations.definitions {
            context.expanded.remove(definition);
        }
    }
}

pub(crate) fn without_facts(citations: &Citations) -> Leaf {
    Leaf {
        keyword: citations.keyword,
        span: citations.span,
        only: citations.only,
        facts: Vec::new(),
        definitions: citations.definitions.clone(),
    }
}

/// Cited facts are checked with the definitions expanded, and in the full context despite ONLY.
pub(crate) fn for_sides(context: &Context, leaf: &Leaf) -> Context {
    let mut context = context.clone();
    leaf.definitions.iter().for_each(|(definition, _)| context.expanded.insert(definition));
    context
}
