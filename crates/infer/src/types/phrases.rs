//! Collects the expressions of the specification that lemmas may use.

use tlaps_logic::{Head, Level, Op, Symbol, SymbolKind, Term};

use super::reader::{Reader, literal};
use super::{Phrase, Type, Types};
use crate::Problem;

/// A longer phrase would make a lemma that nobody could read.
const LARGEST_PHRASE: u32 = 120;
const MOST_HOLES: usize = 3;
/// Enough for two constants and three variables.
const MOST_VARIANTS: usize = 14;

impl Types {
    /// What a loop is to achieve for `N`, it has often achieved for its counter. So the first
    /// `count` phrases get variants with numbers of the state in place of the constant ones.
    pub(super) fn add_loop_invariants(&mut self, problem: &Problem, count: usize) {
        let is_number = |it: &&Symbol| self.of(it).is_some_and(|it| self[it].is_number);
        let numbers: Vec<Term> =
            problem.variables.iter().filter(is_number).map(Term::symbol).collect();
        let constants: Vec<&Symbol> = problem.constants.iter().filter(is_number).collect();
        let mut variants = Vec::new();
        for phrase in self.phrases.iter().take(count).filter(|it| it.holes.is_empty()) {
            let mut terms = vec![phrase.term.clone()];
            for constant in &constants {
                let alike = numbers
                    .iter()
                    .filter(|it| it.as_symbol().and_then(|it| self.of(it)) == self.of(constant));
                for (term, number) in
                    terms.clone().iter().flat_map(|term| alike.clone().map(move |it| (term, it)))
                {
                    let variant = term.replaced(|it| (it == *constant).then(|| number.clone()));
                    let is_new = !term.symbols().iter().any(|it| Term::symbol(it) == *number)
                        && !terms.contains(&variant);
                    terms.extend((is_new && terms.len() < MOST_VARIANTS).then_some(variant));
                }
            }
            variants.extend(terms.into_iter().map(|term| Phrase { term, ..phrase.clone() }));
        }
        self.phrases.extend(variants);
    }
}

impl Reader {
    /// After `x' = e`, or `f' = [f EXCEPT ![i] = e]`, an equation may hold for a while.
    pub fn assignment(&mut self, target: &Term, source: &Term) {
        let Some([variable]) = target.args_of(Op::Prime) else { return };
        let (mut place, mut source) = (variable.clone(), source);
        while let Some([function, point, value]) =
            source.args_of(Op::Except).filter(|it| it[0] == place)
        {
            (place, source) = (function.clone().at(point.clone()), value);
        }
        let is_update = variable.as_symbol().is_none_or(|it| source.symbols().contains(it));
        if !is_update && !source.args().is_empty() && !source.is(Op::Function) {
            let boolean = self.new_type(|it| it.is_boolean = true);
            self.collect(&place.equals(source.clone()), boolean);
        }
    }

    pub fn collect(&mut self, term: &Term, result: Type) {
        let is_wanted = self.collects_phrases && self.calls.is_empty();
        if !is_wanted || term.level() > Level::State || term.size() > LARGEST_PHRASE {
            return;
        }
        let mut holes = Vec::new();
        let term = self.with_holes(term, 0, &mut holes);
        if holes.len() <= MOST_HOLES && term.is_closed() {
            let holes = holes.into_iter().map(|(_, hole, of)| (hole, of)).collect();
            self.types.phrases.insert(Phrase { term, holes, result });
        }
    }

    /// Each hole is a variable of the context or a field of one, known by its index and its keys.
    fn with_holes(&self, term: &Term, depth: u32, holes: &mut Vec<(Term, Symbol, Type)>) -> Term {
        if term.loose() <= depth {
            return term.clone();
        }
        let Some(of) = self.type_of_path(term, depth) else {
            let inner = depth + term.parameters().len() as u32;
            return term.map_args(|arg| self.with_holes(arg, inner, holes));
        };
        let path = term.renumbered(|index| index - depth);
        let at = holes.iter().position(|hole| hole.0 == path).unwrap_or_else(|| {
            let name = format!("hole{}", holes.len());
            holes.push((path, Symbol::new(&name, "phrases", SymbolKind::Constant, 0), of));
            holes.len() - 1
        });
        Term::symbol(&holes[at].1)
    }

    fn type_of_path(&self, term: &Term, depth: u32) -> Option<Type> {
        match (term.head(), term.args()) {
            (Head::Bound(index), []) => {
                self.bound.iter().rev().nth(index.checked_sub(depth)? as usize).copied()
            }
            (Head::Op(Op::Apply), [record, key]) => {
                self.types[self.type_of_path(record, depth)?].fields.get(&literal(key)?).copied()
            }
            _ => None,
        }
    }
}
