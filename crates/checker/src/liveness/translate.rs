//! From temporal terms to formulas over atoms. Quantifiers over constant sets are written out.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tlaps_logic::{Level, Op, Term};
use tlaps_spec::Fairness;

use super::formula::{Case, Formula, FormulaId, Formulas};
use super::{Atom, Liveness};
use crate::expr::{Compiler, Id};
use crate::model::{Named, SetupError};
use crate::value::Value;

pub struct Translator<'a> {
    compiler: &'a mut Compiler,
    formulas: Formulas,
    /// Each with the atom that says whether it is enabled.
    atoms: IndexMap<Id, Option<usize>>,
    done: FxHashMap<(Term, bool), FormulaId>,
}

/// What the set of a quantifier may cost to evaluate, and how many formulas there may be.
const WORK_FOR_A_SET: u64 = 100_000_000;
const MOST_FORMULAS: usize = 200_000;

impl<'a> Translator<'a> {
    pub fn new(compiler: &'a mut Compiler) -> Translator<'a> {
        Translator {
            compiler,
            formulas: Formulas::default(),
            atoms: IndexMap::new(),
            done: FxHashMap::default(),
        }
    }

    pub fn translate(
        mut self,
        fairness: &[Named],
        properties: &[Named],
    ) -> Result<Liveness, SetupError> {
        let (mut fair, mut cases) = (vec![Case::default()], Vec::new());
        for condition in fairness {
            let formula = self.named(condition, true)?;
            fair = self.formulas.conjoin(fair, formula, false);
        }
        for property in properties {
            let negation = self.named(property, false)?;
            let ways = self.formulas.conjoin(fair.clone(), negation, true);
            cases.extend(
                ways.into_iter().map(|case| Case { property: property.name.clone(), ..case }),
            );
        }
        let codes = self.compiler.compile_all(&self.atoms.keys().copied().collect::<Vec<_>>());
        let atom = |((id, enabled), code)| Atom {
            code,
            enabled,
            is_action: self.compiler.reads_next_state(id),
        };
        let atoms = self.atoms.into_iter().zip(codes).map(atom).collect();
        Ok(Liveness { formulas: self.formulas, atoms, cases })
    }

    fn named(&mut self, named: &Named, is_true: bool) -> Result<FormulaId, SetupError> {
        let name = &named.name;
        self.formula(&named.term, is_true).map_err(|reason| {
            SetupError::about(name, format!("`{name}` cannot be checked: {reason}"))
        })
    }

    /// The term, or its negation.
    fn formula(&mut self, term: &Term, is_true: bool) -> Result<FormulaId, String> {
        let key = (term.clone(), is_true);
        if let Some(done) = self.done.get(&key) {
            return Ok(*done);
        }
        if self.done.len() > MOST_FORMULAS {
            return Err("it is too large with its quantifiers written out".into());
        }
        let formula = match (term.args_of(Op::Not), term.as_definition()) {
            (Some([operand]), _) => self.formula(operand, !is_true)?,
            _ if term.level() < Level::Temporal => self.literal(term, is_true),
            (_, Some(definition)) => self.formula(&definition.unfold(term.args()), is_true)?,
            _ => self.temporal(term, is_true)?,
        };
        self.done.insert(key, formula);
        Ok(formula)
    }

    fn literal(&mut self, term: &Term, is_true: bool) -> FormulaId {
        let id = self.compiler.lower(term, false);
        match self.compiler.fold(id) {
            Some(truth @ (Value::TRUE | Value::FALSE)) => {
                self.formulas.junction((truth == Value::TRUE) == is_true, Vec::new())
            }
            _ => {
                let atom = self.atom(id);
                self.formulas.add(Formula::Literal { atom, is_true })
            }
        }
    }

    fn atom(&mut self, id: Id) -> usize {
        self.atoms.get_index_of(&id).unwrap_or_else(|| self.atoms.insert_full(id, None).0)
    }

    fn temporal(&mut self, term: &Term, is_true: bool) -> Result<FormulaId, String> {
        if let Some(fairness) =
            Fairness::of(term).filter(|_| term.is(Op::WeakFair) || term.is(Op::StrongFair))
        {
            let [enabled, taken] =
                [&fairness.enabled, &fairness.taken].map(|it| self.compiler.lower(it, false));
            let enabled = self.atom(enabled);
            if self.compiler.reads_next_state(taken) {
                self.atoms.insert(taken, Some(enabled));
            }
        }
        let same = match (term.as_op(), term.args()) {
            (Some(op @ (Op::And | Op::Or)), all) => {
                return self.junction(op == Op::And, all, is_true);
            }
            (Some(op @ (Op::Forall | Op::Exists)), [set, lambda]) => {
                let instances = self.instances(set, lambda)?;
                return self.junction(op == Op::Forall, &instances, is_true);
            }
            (Some(op @ (Op::Always | Op::Eventually)), [operand]) => {
                let operand = self.formula(operand, is_true)?;
                let make = if (op == Op::Always) == is_true {
                    Formula::Always
                } else {
                    Formula::Eventually
                };
                return Ok(self.formulas.add(make(operand)));
            }
            (Some(Op::Forall | Op::Exists), [_]) => {
                over_tuples(term).ok_or("a quantifier in it has no set")?
            }
            (Some(Op::Implies), [a, b]) => a.clone().negated().or(b.clone()),
            (Some(Op::Equiv), [a, b]) => either(a, b.clone(), b.clone().negated()),
            (Some(Op::If), [condition, then, otherwise]) => {
                either(condition, then.clone(), otherwise.clone())
            }
            (Some(Op::Case), [guard, value, rest @ ..]) => {
                either(guard, value.clone(), Term::op(Op::Case, rest))
            }
            (Some(Op::Case), other) => Term::any(other.iter().cloned()),
            (Some(Op::Uninstantiated), [lambda, images @ ..]) => lambda.call(images),
            (Some(Op::TemporalExists | Op::TemporalForall), _) => {
                return Err(
                    r"it has \EE or \AA; use an INSTANCE that says what the hidden variables are"
                        .into(),
                );
            }
            (Some(Op::Guarantee), _) => return Err("it has `-+->`".into()),
            _ => term
                .unabbreviated()
                .ok_or("it has a temporal formula inside an expression or a recursion")?,
        };
        self.formula(&same, is_true)
    }

    fn junction(
        &mut self,
        is_and: bool,
        terms: &[Term],
        is_true: bool,
    ) -> Result<FormulaId, String> {
        let operands =
            terms.iter().map(|term| self.formula(term, is_true)).collect::<Result<_, _>>()?;
        Ok(self.formulas.junction(is_and == is_true, operands))
    }

    fn instances(&mut self, set: &Term, lambda: &Term) -> Result<Vec<Term>, String> {
        if !set.is_constant() {
            return Err("the set of a quantifier around a temporal formula is not constant".into());
        }
        let id = self.compiler.lower(set, false);
        let set = self.compiler.evaluate(id, WORK_FOR_A_SET);
        let machine = &mut self.compiler.machine;
        let elements = set
            .and_then(|set| machine.elements(set))
            .map_err(|failed| machine.take_fault(failed).message)?;
        let name = &lambda.parameters()[0].name;
        let instance = |element: &Value| lambda.call(&[self.compiler.term_for(name, *element)]);
        Ok(elements.iter().take(MOST_FORMULAS + 1).map(instance).collect())
    }
}

fn either(condition: &Term, then: Term, otherwise: Term) -> Term {
    condition.clone().and(then).or(condition.clone().negated().and(otherwise))
}

/// `\A <<x, y>> \in S : F`, or the same with `\E`, as a quantifier over `S`.
fn over_tuples(term: &Term) -> Option<Term> {
    let (op, mut body, mut count) = (term.as_op()?, term, 0);
    while let Some((None, lambda)) = body.as_binder(op) {
        (body, count) = (lambda.body(), count + 1);
    }
    let [guard, rest] = body.args_of(if op == Op::Forall { Op::Implies } else { Op::And })? else {
        return None;
    };
    let [tuple, set] = guard.args_of(Op::In)? else { return None };
    let is_pattern =
        tuple.args_of(Op::Tuple)?.iter().cloned().eq((0..count).rev().map(Term::bound));
    let parameters = vec![tlaps_logic::Parameter::value("x"); count as usize];
    let parts: Vec<Term> = (1..=count).map(|at| Term::bound(0).at(Term::int(at))).collect();
    (is_pattern && set.is_closed()).then(|| {
        Term::binder(
            op,
            "t",
            Some(set.clone()),
            Term::lambda(parameters, rest.clone()).call(&parts),
        )
    })
}
