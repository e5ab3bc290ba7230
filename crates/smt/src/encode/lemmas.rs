//! Adds what the solver must be told about the functions that the translation used.

use rustc_hash::FxHashSet;
use tlaps_logic::{Op, Term};

use super::equality::Look;
use super::{Encoder, Polarity, Scope};
use crate::ir::{Expr, Function, Kind, Operator, Sort};
use crate::shape::Shape;
use crate::solver::Query;
use crate::theory::{self, Lemma, Primitive};
use crate::universe::{self, INTEGERS, IS_STRING, REALS};

type Theory = fn(&Term) -> Vec<Lemma>;

/// Lemmas may name further terms; leaving some undescribed is sound.
const MOST_DESCRIBED: usize = 3_000;
/// Extensionality is tried between all pairs of at most this many terms.
const MOST_COMPARED: usize = 10;

impl Encoder<'_> {
    pub(super) fn finish(mut self, goal: usize) -> Query {
        self.step_powers();
        self.describe_all();
        if self.encoding.thorough {
            self.compare_arguments();
        }
        self.compare_choices();
        self.describe_all();
        let used = Used::in_all(&self.assertions);
        if used.has_values {
            self.add_universe(&used);
        }
        Query {
            assertions: self.assertions,
            legend: self.legend,
            goal,
            is_nonlinear: used.is_nonlinear,
            has_reals: self.has_reals,
            is_arithmetic: !used.has_values,
        }
    }

    fn describe_all(&mut self) {
        for _ in 0..MOST_DESCRIBED {
            let Some((term, variables)) = self.undescribed.pop_front() else { return };
            let optional: [(bool, Theory); 9] = [
                (true, theory::near_remainder),
                (self.has_reals, theory::on_reals),
                (self.has_sequences, theory::top_of),
                (self.encoding.thorough, theory::forwards),
                (self.encoding.thorough, theory::degenerate),
                (self.encoding.thorough, theory::keys_by_elements),
                (self.encoding.thorough && self.has_bare_length, theory::by_length),
                (self.encoding.thorough, theory::in_order),
                (self.has_tail, theory::tail_of),
            ];
            let optional = optional
                .into_iter()
                .filter(|(wanted, _)| *wanted)
                .flat_map(|(_, lemmas)| lemmas(&term));
            for lemma in theory::lemmas(&term).into_iter().chain(optional) {
                self.state(&lemma, &[&term], &variables);
            }
            if term.is(Op::Choose) && !term.args().iter().any(|arg| arg.body().is(Op::False)) {
                self.choices.push((term, variables));
            }
        }
    }

    /// Asserts a lemma for all values of `parameters`, wherever its subjects occur.
    fn state(&mut self, lemma: &Lemma, subjects: &[&Term], parameters: &[Expr]) {
        let mut variables = parameters.to_vec();
        for (symbol, is_int) in &lemma.variables {
            let variable = self.unused_variable(if *is_int { Sort::Int } else { Sort::Value });
            self.stand_for(symbol, &variable, Scope::Universal, Shape::default());
            variables.push(variable);
        }
        let body = self.formula(&lemma.body, Polarity::Assumed);
        let mut names: Vec<Expr> = subjects.iter().map(|subject| self.expr(subject)).collect();
        names.retain(|name| !name.free().is_empty());
        let mut triggers = Vec::new();
        for terms in &lemma.triggers {
            let terms: Vec<Expr> = terms.iter().map(|term| self.expr(term)).collect();
            let covers = |variable: &Expr| {
                terms.iter().any(|term| term.free().contains(&variable.free()[0]))
            };
            triggers.push(if parameters.iter().all(covers) {
                terms
            } else {
                [terms, names.clone()].concat()
            });
        }
        if lemma.triggers.is_empty() && !names.is_empty() {
            triggers.push(names);
        }
        let is_trigger = |terms: &Vec<Expr>| {
            terms.iter().all(|term| term.is_plain() && term.function().is_some())
                && variables
                    .iter()
                    .all(|v| terms.iter().any(|term| term.free().contains(&v.free()[0])))
        };
        triggers.retain(is_trigger);
        self.assertions.push(Expr::forall(variables, triggers, body));
    }

    /// Unfolds each ground power once. As a quantified lemma it would never stop.
    fn step_powers(&mut self) {
        for power in std::mem::take(&mut self.powers) {
            let of_real = theory::real_power(&power).filter(|_| self.has_reals);
            theory::power_step(&power)
                .iter()
                .chain(&of_real)
                .for_each(|lemma| self.state(lemma, &[], &[]));
        }
    }

    fn compare_choices(&mut self) {
        let mut choices = std::mem::take(&mut self.choices);
        if !self.encoding.thorough {
            return;
        }
        choices.truncate(MOST_COMPARED);
        for (at, (a, a_variables)) in choices.iter().enumerate() {
            for (b, b_variables) in &choices[..at] {
                self.state(
                    &theory::same_choice(a, b),
                    &[a, b],
                    &[a_variables.clone(), b_variables.clone()].concat(),
                );
            }
        }
    }

    /// An operator gives equal results on sets or functions that are equal by extensionality.
    fn compare_arguments(&mut self) {
        for ((function, position), arguments) in std::mem::take(&mut self.arguments) {
            let (mut ground, mut has_general, mut has_set) = (Vec::new(), false, false);
            for argument in arguments {
                has_set |= self.look(&argument) == Look::Set;
                match self.scope(&argument) {
                    Scope::Ground if ground.len() < MOST_COMPARED => ground.push(argument),
                    _ => has_general = true,
                }
            }
            for (at, a) in ground.iter().enumerate() {
                for b in &ground[..at] {
                    if self.look(a).max(self.look(b)) != Look::Unknown {
                        self.equality(a, b, Polarity::Both);
                    }
                }
            }
            if has_general && has_set {
                self.compare_sets_at(function, position);
            }
        }
    }

    fn compare_sets_at(&mut self, function: Function, position: usize) {
        let Some(((_, sorts), _)) = self.functions.iter().find(|(_, known)| **known == function)
        else {
            return;
        };
        let sorts = sorts.clone();
        let (result, parameters) = sorts.split_last().expect("a signature ends with its result");
        let [(a, a_variables), (b, b_variables)] = [(); 2].map(|()| {
            parameters
                .iter()
                .map(|sort| self.variable(*sort, Scope::Universal))
                .unzip::<_, _, Vec<Term>, Vec<Expr>>()
        });
        let sides = [&a[position], &b[position]];
        let hint =
            Term::op(Op::Equiv, [Primitive::SameSet.call(sides), Primitive::Same.call(sides)]);
        let body = self.formula(&hint, Polarity::Both);
        let trigger = [&a_variables, &b_variables]
            .map(|variables| Expr::apply(function, variables.clone(), *result));
        self.assertions.push(Expr::forall(
            [a_variables, b_variables].concat(),
            vec![trigger.to_vec()],
            body,
        ));
    }

    fn add_universe(&mut self, used: &Used) {
        let uses = |owned: &dyn Fn(Function) -> bool| {
            used.functions.iter().any(|function| owned(*function))
        };
        if uses(&|f| INTEGERS.owns(f) || REALS.owns(f)) {
            self.assertions.extend(INTEGERS.axioms());
        }
        if uses(&|f| REALS.owns(f)) {
            self.assertions.extend(REALS.axioms());
            self.assertions.push(universe::integers_among_reals());
        }
        if uses(&|f| f == IS_STRING) {
            let is_string =
                |string: &Expr| Expr::apply(IS_STRING, vec![string.clone()], Sort::Bool);
            self.assertions.extend(self.strings.iter().map(is_string));
        }
        self.assertions.push(Expr::distinct(self.strings.clone()));
        self.assertions
            .push(Expr::distinct(vec![universe::boolean(true), universe::boolean(false)]));
    }
}

#[derive(Default)]
struct Used {
    functions: FxHashSet<Function>,
    is_nonlinear: bool,
    has_values: bool,
}

impl Used {
    fn in_all(assertions: &[Expr]) -> Used {
        let (mut used, mut seen) = (Used::default(), FxHashSet::default());
        let mut pending: Vec<&Expr> = assertions.iter().collect();
        while let Some(expr) = pending.pop() {
            if !seen.insert(expr) {
                continue;
            }
            used.has_values |= expr.sort() == Sort::Value
                || (expr.function().is_some() && !expr.operands().is_empty());
            match (expr.kind(), expr.operands()) {
                (Kind::Apply(function), _) => _ = used.functions.insert(*function),
                (Kind::Operator(Operator::Multiply), factors) => {
                    used.is_nonlinear |= !factors.iter().any(is_numeral)
                }
                (Kind::Operator(Operator::Divide | Operator::Modulo), [_, by]) => {
                    used.is_nonlinear |= !is_numeral(by)
                }
                (Kind::Operator(Operator::IsWhole), _) => used.is_nonlinear = true,
                _ => {}
            }
            pending.extend(expr.operands());
        }
        used
    }
}

/// An integer or a fraction that is written out.
fn is_numeral(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Operator(Operator::ToReal | Operator::Divide) => {
            expr.operands().iter().all(is_numeral)
        }
        kind => matches!(kind, Kind::Numeral(_)),
    }
}
