//! Takes apart a goal that is not temporal, when one `BY` will not do.

use tlaps_logic::{Level, Op, Term};
use tlaps_prooftext::{Binding, Writer};
use tlaps_spec::{Action, through_definitions};

use crate::leaf::Citations;
use crate::scope::{Citation, by, formulas};
use crate::search::Search;

/// How many levels of steps a proof may have.
const DEEPEST: usize = 4;
/// Each costs a search for a counterexample.
const MOST_DISJUNCTS: usize = 12;

/// Writes the steps of one level. Gives nothing if it does not apply, and otherwise whether every
/// step has its proof.
type Method<'a> = fn(&mut Search<'a>, &mut Writer, &[Citation], &Term, usize) -> Option<bool>;

impl<'a> Search<'a> {
    /// Writes the proof of the last step, or as much of it as is found. Says whether that is all.
    pub fn prove(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> bool {
        self.effort.say(format!("proving {:.60}", goal.to_string()));
        let leaf = self.leaf(known, goal);
        if !leaf.as_ref().is_err_and(|miss| miss.counterexample.is_none()) {
            return close(writer, leaf);
        }
        let (mut structured, mut outcome) = (writer.clone(), None);
        if depth < DEEPEST && self.is_thorough && self.has_budget() {
            structured.nested(|inner| outcome = self.by_steps(inner, known, goal, depth + 1));
        }
        // A part that failed has had the whole budget, so the whole gets it only at the top.
        let leaf = match outcome {
            Some(false) if depth > 0 => leaf,
            Some(true) => leaf,
            _ => self.hard_leaf(known, goal),
        };
        match outcome.filter(|_| leaf.is_err()) {
            Some(is_complete) => {
                *writer = structured;
                is_complete
            }
            None => close(writer, leaf),
        }
    }

    /// Writes a numbered step with its proof, and gives what cites it and whether it is proved.
    pub fn step(
        &mut self,
        writer: &mut Writer,
        number: usize,
        known: &[Citation],
        formula: &Term,
        depth: usize,
    ) -> (Citation, bool) {
        let label = writer.assert(number, formula);
        (Citation::Fact(label, formula.clone()), self.prove(writer, known, formula, depth))
    }

    /// Ends a level with a QED that is one `BY`.
    pub fn qed(&mut self, writer: &mut Writer, known: &[Citation], goal: &Term) -> bool {
        writer.line(None, "QED");
        close(writer, self.leaf(known, goal))
    }

    fn by_steps(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let (known, goal) = self.introduce(writer, known, goal)?;
        let methods: [Method<'a>; 6] = [
            Search::by_conjuncts,
            Search::by_witness,
            Search::by_diagonal,
            Search::by_cases,
            Search::by_disjunct,
            Search::by_arguments,
        ];
        // Once one applies, its parts get every method, so another would only repeat the work.
        methods.into_iter().find_map(|method| {
            let mut attempt = writer.clone();
            let is_complete = method(self, &mut attempt, &known, &goal, depth)?;
            *writer = attempt;
            Some(is_complete)
        })
    }

    /// Writes a SUFFICES that takes the quantifiers and premises off the goal, if it has any.
    fn introduce(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
    ) -> Option<(Vec<Citation>, Term)> {
        let (mut bindings, mut facts, mut rest) = (Vec::<Binding>::new(), Vec::new(), goal.clone());
        loop {
            let shape = exposed(&rest);
            rest = match (shape.as_op(), shape.args()) {
                (Some(Op::Forall), _) => {
                    let (more, body) = writer.open(Op::Forall, &shape);
                    bindings.extend(more);
                    body
                }
                (Some(Op::Implies), [premise, conclusion]) => {
                    facts.extend(premise.flatten(Op::And));
                    conclusion.clone()
                }
                (Some(Op::Not), [denied]) if exposed(denied).is(Op::Exists) => {
                    facts.push(denied.clone());
                    Term::boolean(false)
                }
                _ => break,
            };
        }
        // What the facts say exists gets a name, if a witness may have to be made from it.
        if matches!(exposed(&rest).as_op(), Some(Op::Exists | Op::False)) {
            for fact in &mut facts {
                while exposed(fact).is(Op::Exists) {
                    let (more, body) = writer.open(Op::Exists, &exposed(fact));
                    bindings.extend(more);
                    *fact = body;
                }
            }
        }
        if bindings.is_empty() && facts.is_empty() {
            return Some((known.to_vec(), rest));
        }
        let inner = if facts.is_empty() {
            rest.clone()
        } else {
            Term::all(facts.clone()).implies(rest.clone())
        };
        writer.suffices(&bindings, &facts, &rest);
        let enough = Citation::usable(for_all(&bindings, inner));
        writer.by(&by(&self.leaf(&[known, &[enough]].concat(), goal).ok()?));
        let assumed = memberships(&bindings).chain(facts).map(Citation::usable);
        Some((known.iter().cloned().chain(assumed).collect(), rest))
    }

    /// Each conjunct may use those before it.
    fn by_conjuncts(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let shape = exposed(goal);
        let parts = match (shape.as_op()?, shape.args()) {
            (Op::And, _) => shape.flatten(Op::And),
            (Op::Equiv, [a, b]) => vec![a.clone().implies(b.clone()), b.clone().implies(a.clone())],
            _ => return None,
        };
        self.through(writer, known, &parts, goal, depth)
    }

    /// The one case of a goal such as `[A \/ B]_v` that has no counterexample.
    fn by_disjunct(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let mut cases = disjuncts(goal);
        (2..=MOST_DISJUNCTS).contains(&cases.len()).then_some(())?;
        cases.retain(|it| !self.is_refuted(known, it));
        (cases.len() == 1).then(|| self.through(writer, known, &cases, goal, depth))?
    }

    /// `F(a) = F(b)` follows from `a = b`, whatever F is.
    fn by_arguments(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let [left, right] = goal.args_of(Op::Eq)? else { return None };
        let [left, right] =
            [left, right].map(|side| side.unfolded().unwrap_or_else(|| side.clone()));
        left.as_definition().filter(|it| Some(*it) == right.as_definition())?;
        let pairs = left.args().iter().zip(right.args()).filter(|(a, b)| a != b && !a.is_lambda());
        let equations = Vec::from_iter(pairs.map(|(a, b)| a.clone().equals(b.clone())));
        self.through(writer, known, &equations, goal, depth)
    }

    /// Proves each of `parts` as a step, and the goal from them.
    pub fn through(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        parts: &[Term],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let (mut known, mut is_complete) = (known.to_vec(), true);
        for (part, number) in parts.iter().zip(1..) {
            let (step, is_proved) = self.step(writer, number, &known, part, depth);
            known.push(step);
            is_complete &= is_proved;
        }
        (!parts.is_empty()).then(|| self.qed(writer, &known, goal) && is_complete)
    }

    /// One step for each action of a fact such as `Next`.
    fn by_cases(
        &mut self,
        writer: &mut Writer,
        known: &[Citation],
        goal: &Term,
        depth: usize,
    ) -> Option<bool> {
        let actions = formulas(known).filter(|fact| fact.level() == Level::Action);
        let split = |fact: &Term| match tlaps_spec::NextState::of(fact) {
            Some(step) => step.actions(),
            None => Action::split("Next", fact),
        };
        let (fact, cases) = actions.map(|it| (it, split(it))).filter(|it| it.1.len() > 1).last()?;
        let others = Vec::from_iter(known.iter().filter(|it| it.formula() != Some(fact)).cloned());
        let (mut steps, mut is_complete) = (known.to_vec(), true);
        for (case, number) in cases.iter().zip(1..) {
            let mut scope = writer.clone();
            let parameters = case.parameters.iter().map(|(it, set)| (it, Some(set.clone())));
            let closed = Term::nested(Op::Exists, parameters, case.formula.clone());
            let (mut bindings, mut action) = (Vec::new(), closed);
            while bindings.len() < case.parameters.len() {
                let (more, body) = scope.open(Op::Exists, &action);
                bindings.extend(more);
                action = body;
            }
            let label =
                scope.line(Some(number), &scope.sequent(&bindings, &[action.clone()], goal));
            let assumed = memberships(&bindings).map(Citation::usable);
            let cited = Citation::Fact(label.clone(), action.clone());
            let inner = Vec::from_iter(others.iter().cloned().chain(assumed).chain([cited]));
            is_complete &= self.prove(&mut scope, &inner, goal, depth);
            writer.continue_from(scope);
            steps.push(Citation::Fact(label, for_all(&bindings, action.implies(goal.clone()))));
        }
        writer.line(None, "QED");
        let on_the_way = cases.iter().flat_map(|case| &case.unfolded);
        steps.extend(on_the_way.filter_map(|definition| self.scope.expanding(definition)));
        let leaf = self.check(&steps, goal, crate::probe::QUICK).map(|()| steps);
        Some(close(writer, leaf) && is_complete)
    }
}

/// Formulas that each imply this one.
fn disjuncts(formula: &Term) -> Vec<Term> {
    let shape = exposed(formula);
    match tlaps_spec::NextState::of(&shape) {
        Some(step) => [disjuncts(&step.action), vec![step.stuttering()]].concat(),
        None if shape.is(Op::Or) => shape.args().iter().flat_map(disjuncts).collect(),
        None => vec![formula.clone()],
    }
}

/// Writes the BY, or why there is none. Says which.
pub fn close(writer: &mut Writer, leaf: Citations) -> bool {
    match &leaf {
        Ok(citations) => writer.by(&by(citations)),
        Err(miss) => writer.remark(&format!("Open: {}.", miss.why)),
    }
    leaf.is_ok()
}

/// The formula with its connective in sight: through definitions, and through a prime on `/\`.
pub fn exposed(formula: &Term) -> Term {
    let is_open = |it: &Term| it.as_definition().is_some_and(|it| !it.is_bundled());
    let formula = if is_open(formula) { through_definitions(formula) } else { formula.clone() };
    match formula.args_of(Op::Prime).map(|operand| exposed(&operand[0])) {
        Some(inner) if inner.is(Op::And) => inner.map_args(|part| part.clone().primed()),
        _ => formula,
    }
}

pub fn for_all(bindings: &[Binding], body: Term) -> Term {
    Term::nested(Op::Forall, bindings.iter().map(|(it, set)| (it, set.clone())), body)
}

pub fn memberships(bindings: &[Binding]) -> impl Iterator<Item = Term> {
    bindings.iter().filter_map(|(symbol, set)| Some(Term::symbol(symbol).member_of(set.clone()?)))
}
