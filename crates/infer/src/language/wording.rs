//! Writes a lemma as a person would: as an implication, with bounded variables and familiar names.

use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::{Binder, Cube, Language, Literal, SortId, Test, variable};

/// How well the negation of a literal reads as a conclusion.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fitness {
    Poor,
    Fair,
    /// It says that two variables are equal.
    Identity,
    Good,
    /// It has no negation in it. All such literals are conclusions.
    Positive,
}

#[derive(Default)]
struct Implication {
    variables: Vec<(Symbol, Term)>,
    premises: Vec<Term>,
    conclusions: Vec<Term>,
}

impl Language {
    /// Distinct names for variables of these sorts, from those that the specification uses.
    pub(super) fn names(&self, sorts: &[SortId], taken: &[String]) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for sort in sorts.iter().map(|it| &self.sorts[*it]) {
            let uses = &self.types[sort.of];
            let used: Vec<String> =
                uses.names.iter().filter(|it| it.len() <= 2).map(ToString::to_string).collect();
            let initial = sort
                .set()
                .and_then(|set| set.to_string().chars().next().filter(char::is_ascii_uppercase));
            let usual = match initial {
                _ if uses.is_number => 'i',
                Some(initial) => initial.to_ascii_lowercase(),
                None => 'm',
            };
            let first = used
                .first()
                .and_then(|name| name.chars().next())
                .filter(char::is_ascii_lowercase)
                .unwrap_or(usual);
            let letters = (first..='z')
                .chain('a'..='z')
                .filter(|it| !matches!(it, 'l' | 'o'))
                .map(String::from);
            names.extend(used.into_iter().chain(letters).find(|name| {
                !names.contains(name)
                    && !taken.contains(name)
                    && !self.symbols.iter().any(|it| **it.name() == **name)
            }));
        }
        names
    }

    /// What says that a member is of its sort, unless every member is.
    fn variant_test(&self, sort: SortId, member: &Term) -> Option<Term> {
        let (keys, variants) =
            (self.sorts[sort].keys()?, &self.types[self.sorts[sort].of].variants);
        let tells_apart = |(key, strings): &(&Value, &indexmap::IndexSet<Term>)| {
            variants.iter().all(|(other, tags)| {
                other == keys || tags.get(*key).is_some_and(|it| it.is_disjoint(*strings))
            })
        };
        (variants.len() > 1).then(|| match variants[keys].iter().find(tells_apart) {
            Some((key, strings)) => {
                let labels = strings.iter().cloned().collect();
                Test::Which(member.clone().at(key.to_term()), labels, true)
                    .formula(u64::MAX >> (64 - strings.len().clamp(1, 64)))
            }
            None => {
                Term::op(Op::Domain, [member.clone()]).equals(Value::set(keys.to_vec()).to_term())
            }
        })
    }

    /// The literal's formula for these outcomes, about these symbols.
    fn literal(&self, literal: &Literal, outcomes: u64, symbols: &[Symbol]) -> Term {
        let own: Vec<Symbol> = (0..literal.variables.len()).map(variable).collect();
        let image = |it: &Symbol| {
            Some(Term::symbol(&symbols[literal.variables[own.iter().position(|own| own == it)?]]))
        };
        self.features[literal.feature].test.formula(outcomes).replaced(image)
    }

    /// The binder around some literals, whose last variable is the one after those of `sorts`.
    pub fn existential(&self, sorts: &[SortId], binder: &Binder, literals: &[Literal]) -> Term {
        let name = self.names(&[sorts, &[binder.sort()]].concat(), &[]).pop().unwrap_or_default();
        let bound = Symbol::fresh(&name, SymbolKind::Constant, 0);
        let symbols: Vec<Symbol> = (0..sorts.len()).map(variable).chain([bound.clone()]).collect();
        let is_bound = |test: &Term| matches!(binder, Binder::Some(_, set) if *test == Term::symbol(&bound).member_of(set.clone()));
        let tests = literals
            .iter()
            .map(|it| self.literal(it, it.outcomes, &symbols))
            .filter(|it| !is_bound(it));
        let body = Term::all(
            self.variant_test(binder.sort(), &Term::symbol(&bound)).into_iter().chain(tests),
        );
        let (outer, inner, family) = match binder {
            Binder::Some(_, set) => {
                return Term::binding(Op::Exists, &bound, Some(set.clone()), &body);
            }
            Binder::AllOfSome(_, family) => (Op::Exists, Op::Forall, family),
            Binder::SomeOfEach(_, family) => (Op::Forall, Op::Exists, family),
        };
        let quorum = Symbol::fresh("Q", SymbolKind::Constant, 0);
        Term::binding(
            outer,
            &quorum,
            Some(family.clone()),
            &Term::binding(inner, &bound, Some(Term::symbol(&quorum)), &body),
        )
    }

    fn fitness(&self, literal: &Literal) -> Fitness {
        let is_variable =
            |term: &Term| term.as_symbol().is_some_and(|it| it.origin() == variable(0).origin());
        let is_nothing =
            |term: &Term| self.types.outsiders.contains_key(term) || term.is(Op::SetOf);
        let (test, is_false) = (&self.features[literal.feature].test, literal.outcomes == 0b01);
        match test {
            Test::Holds(formula) => match formula.args_of(Op::Eq) {
                Some([_, right]) if is_nothing(right) && is_false => Fitness::Fair,
                Some([_, right]) if is_nothing(right) => Fitness::Good,
                Some([left, right]) if is_variable(left) && is_variable(right) && is_false => {
                    Fitness::Identity
                }
                _ if is_false => Fitness::Positive,
                _ => Fitness::Poor,
            },
            Test::Compares(a, b)
                if is_variable(a) && is_variable(b) && literal.outcomes == 0b101 =>
            {
                Fitness::Identity
            }
            Test::Compares(..) if literal.outcomes == 0b010 => Fitness::Fair,
            Test::Compares(..) => Fitness::Good,
            Test::Which(..) if 2 * literal.outcomes.count_ones() as usize > test.outcomes() => {
                Fitness::Good
            }
            Test::Which(..) => Fitness::Fair,
        }
    }

    pub fn lemma(&self, cube: &Cube) -> Term {
        let mut taken = Vec::new();
        for literal in &cube.literals {
            self.features[literal.feature].test.formula(1).visit(|part| {
                taken.extend(part.parameters().iter().map(|it| it.name.to_string()));
                true
            });
        }
        let names = self.names(&cube.sorts, &taken);
        taken.extend(names.iter().cloned());
        let symbols: Vec<Symbol> =
            names.iter().map(|name| Symbol::fresh(name, SymbolKind::Constant, 0)).collect();
        let (mut lemma, mut literals) =
            (Implication::default(), cube.literals.iter().collect::<Vec<_>>());
        literals.sort_by_key(|it| (self.features[it.feature].cost / 4, it.variables.len()));
        let mut members = Vec::new();
        for (position, sort) in cube.sorts.iter().enumerate() {
            let bounds = |it: &&Literal| {
                it.outcomes == 0b10
                    && self.features[it.feature]
                        .bounds
                        .is_some_and(|at| it.variables[at] == position)
            };
            match (self.sorts[*sort].set(), literals.iter().position(bounds)) {
                (Some(set), _) => lemma.variables.push((symbols[position].clone(), set.clone())),
                (None, bound) => members.extend(
                    bound.map(|at| (position, self.literal(literals.remove(at), 0b10, &symbols))),
                ),
            }
        }
        // A set may mention another member, which must then come first.
        members.sort_by_key(|(_, membership)| {
            membership.symbols().iter().filter(|it| symbols.contains(it)).count()
        });
        let fittest = literals.iter().map(|it| self.fitness(it)).enumerate().max_by_key(|it| it.1);
        for (at, literal) in literals.iter().enumerate() {
            let all = u64::MAX >> (64 - self.features[literal.feature].test.outcomes());
            match self.fitness(literal) {
                fitness if fitness == Fitness::Positive || fittest == Some((at, fitness)) => {
                    lemma.conclusions.push(self.literal(
                        literal,
                        all & !literal.outcomes,
                        &symbols,
                    ));
                }
                _ => lemma.premises.push(self.literal(literal, literal.outcomes, &symbols)),
            }
        }
        for (position, membership) in members.iter().rev() {
            lemma
                .premises
                .splice(0..0, self.variant_test(cube.sorts[*position], &membership.args()[0]));
        }
        lemma.variables.extend(
            members
                .iter()
                .map(|(at, membership)| (symbols[*at].clone(), membership.args()[1].clone())),
        );
        members.iter().for_each(|(at, _)| {
            _ = self.spell_out_tuple(&mut lemma, &symbols[*at], cube.sorts[*at], &mut taken)
        });
        lemma.formula()
    }

    /// `\A x \in R : P(x[1])` becomes `\A a \in A, b \in B : <<a, b>> \in R => P(a)`. `taken` has the
    /// names that are in use.
    fn spell_out_tuple(
        &self,
        lemma: &mut Implication,
        tuple: &Symbol,
        sort: SortId,
        taken: &mut Vec<String>,
    ) -> Option<()> {
        let (keys, of, whole) =
            (self.sorts[sort].keys()?, self.sorts[sort].of, Term::symbol(tuple));
        let sort_of = |key: &Value| {
            let field = self.types.field(of, key);
            let is_plain = self.types[field].literals.iter().all(|it| it.as_int().is_some())
                && !self.types[field].is_subtracted_from;
            self.sorts.iter().position(|it| {
                it.of == field && it.set().is_some() && is_plain && matches!(key, Value::Int(_))
            })
        };
        let sorts: Vec<SortId> = keys.iter().map(sort_of).collect::<Option<_>>()?;
        let (mut has_parts, mut is_used_whole) = (false, false);
        lemma.terms().for_each(|term| {
            term.visit(|part| {
                has_parts |= part.is(Op::Apply) && part.args()[0] == whole;
                is_used_whole |= !part.is(Op::Apply) && part.args().contains(&whole);
                true
            });
        });
        let at = lemma
            .variables
            .iter()
            .position(|it| it.0 == *tuple)
            .filter(|_| has_parts && !is_used_whole)?;
        let names = self.names(&sorts, taken);
        taken.extend(names.iter().cloned());
        let parts: Vec<Symbol> =
            names.iter().map(|name| Symbol::fresh(name, SymbolKind::Constant, 0)).collect();
        let sets = sorts.iter().filter_map(|it| self.sorts[*it].set().cloned());
        let set = lemma.variables.splice(at..=at, parts.iter().cloned().zip(sets)).next()?.1;
        lemma.premises.insert(
            0,
            Term::op(Op::Tuple, parts.iter().map(Term::symbol).collect::<Vec<_>>()).member_of(set),
        );
        for (key, part) in keys.iter().zip(&parts) {
            lemma.replace(&whole.clone().at(key.to_term()), &Term::symbol(part));
            lemma.eliminate(part);
        }
        Some(())
    }
}

impl Implication {
    fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        self.variables
            .iter_mut()
            .map(|it| &mut it.1)
            .chain(&mut self.premises)
            .chain(&mut self.conclusions)
    }

    fn replace(&mut self, old: &Term, new: &Term) {
        let (mut change, mut done) =
            (|term: Term| if term == *old { new.clone() } else { term }, FxHashMap::default());
        self.terms().for_each(|term| *term = term.rewritten(&|_| false, &mut change, &mut done));
    }

    /// Does without the variable, if a premise equates it with another over the same set.
    fn eliminate(&mut self, variable: &Symbol) -> Option<()> {
        let position =
            |term: &Term| self.variables.iter().position(|it| Term::symbol(&it.0) == *term);
        let (at, kept, gone) = self.premises.iter().enumerate().find_map(|(at, premise)| {
            let [a, b] =
                premise.args_of(Op::Eq).filter(|it| it.contains(&Term::symbol(variable)))?
            else {
                return None;
            };
            let (a, b) = (position(a)?, position(b)?);
            (a != b && self.variables[a].1 == self.variables[b].1).then_some((
                at,
                a.min(b),
                a.max(b),
            ))
        })?;
        self.premises.remove(at);
        let gone = self.variables.remove(gone).0;
        self.replace(&Term::symbol(&gone), &Term::symbol(&self.variables[kept].0));
        Some(())
    }

    /// `\A x \in S : x \in T /\ P => C` becomes `\A x \in T : P => C`, where `T` is a set of the state.
    /// A variable that is then unused only says that `T` is not empty.
    fn narrow_ranges(&mut self) {
        for (variable, range) in self.variables.clone() {
            let mentions = |term: &Term| term.symbols().contains(&variable);
            let bounds = |premise: &Term| matches!(premise.args_of(Op::In), Some([it, set]) if *it == Term::symbol(&variable) && !mentions(set) && !set.is_constant());
            if self.variables.iter().any(|(_, set)| mentions(set)) {
                continue;
            }
            let narrower = self.premises.iter().position(bounds).filter(|_| range.is_constant());
            let range = narrower.map_or(range, |at| self.premises.remove(at).args()[1].clone());
            let is_used = self.premises.iter().chain(&self.conclusions).any(mentions);
            if !range.is_constant() && (narrower.is_some() || !is_used) {
                self.variables.retain(|it| it.0 != variable);
                match is_used {
                    true => self.variables.push((variable, range)),
                    false => {
                        self.premises.insert(0, range.equals(Term::op(Op::SetOf, [])).negated())
                    }
                }
            }
        }
    }

    fn formula(mut self) -> Term {
        self.narrow_ranges();
        if self.conclusions.is_empty() {
            self.conclusions.extend(self.premises.pop().as_ref().map(super::negation));
        }
        // `\A x \in S : x \in T` is `S \subseteq T`.
        if let ([], Some((last, set))) = (&self.premises[..], self.variables.last().cloned()) {
            let whole = match &self.conclusions[..] {
                [only] => match only.args_of(Op::In) {
                    Some([it, other])
                        if *it == Term::symbol(&last) && !other.symbols().contains(&last) =>
                    {
                        Some(Term::op(Op::Subseteq, [set, other.clone()]))
                    }
                    _ => None,
                },
                _ => None,
            };
            if let Some(whole) = whole {
                self.variables.pop();
                self.conclusions = vec![whole];
            }
        }
        let conclusion = Term::any(self.conclusions);
        let body = if self.premises.is_empty() {
            conclusion
        } else {
            Term::all(self.premises).implies(conclusion)
        };
        let bound = self.variables.iter().map(|(it, set)| (it, Some(set.clone())));
        Term::nested(Op::Forall, bound, body)
    }
}
