//! The definitions that a context expands, and a memory of recent expansions.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tlaps_logic::{Definition, Expansion, Features, Head, Sequent, Term};
use tlaps_semantics::Module;

#[derive(Clone)]
pub(crate) struct Expanded {
    chosen: Arc<Chosen>,
    pub module: Arc<Module>,
    recent: Arc<Mutex<Recent>>,
}

type Chosen = IndexSet<Definition, FxBuildHasher>;
pub(crate) type Expander = Expansion<Box<dyn Fn(&Definition) -> bool + Send>>;
type Recent = VecDeque<(Arc<Chosen>, Expander)>;

/// Sibling steps mostly repeat a few DEF lists. To remember all would keep every problem alive.
const REMEMBERED: usize = 16;

impl Expanded {
    pub fn new(module: Arc<Module>) -> Expanded {
        Expanded { chosen: Arc::default(), module, recent: Arc::default() }
    }

    pub fn chosen(&self) -> impl Iterator<Item = &Definition> {
        self.chosen.iter()
    }

    pub fn contains(&self, definition: &Definition) -> bool {
        self.chosen.contains(definition) || self.module.sees_through(definition)
    }

    pub fn insert(&mut self, definition: &Definition) {
        if !self.chosen.contains(definition) {
            Arc::make_mut(&mut self.chosen).insert(definition.clone());
        }
    }

    pub fn remove(&mut self, definition: &Definition) {
        Arc::make_mut(&mut self.chosen).shift_remove(definition);
    }

    /// Lends an expansion of these definitions, which may have done some of the work already.
    pub fn with<T>(&self, work: impl FnOnce(&mut Expander) -> T) -> T {
        let remembered = {
            let mut recent = self.recent();
            let position = recent.iter().position(|(chosen, _)| *chosen == self.chosen);
            position.and_then(|position| recent.remove(position))
        };
        let mut expander = remembered.map_or_else(|| self.expander(), |(_, expander)| expander);
        let result = work(&mut expander);
        let mut recent = self.recent();
        recent.push_front((self.chosen.clone(), expander));
        recent.truncate(REMEMBERED);
        result
    }

    /// Also expands inside the bodies of the definitions that stay. The prover opens those that
    /// are under ENABLED, and must then find the same terms there as outside.
    pub fn within_definitions(&self, sequent: &Sequent) -> Sequent {
        let mut done = FxHashMap::default();
        self.with(|expander| {
            sequent.map(|formula| with_expanded_bodies(formula, expander, &mut done))
        })
    }

    fn expander(&self) -> Expander {
        let (chosen, module) = (self.chosen.clone(), self.module.clone());
        Expansion::new(Box::new(move |it| chosen.contains(it) || module.sees_through(it)))
    }

    fn recent(&self) -> MutexGuard<'_, Recent> {
        self.recent.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether two terms are the same once expanded.
    pub fn equates(&self, a: &Term, b: &Term) -> bool {
        a == b || (self.may_equate(a, b, 4) && self.with(|it| it.term(a) == it.term(b)))
    }

    /// Compares the top few levels without building a term. Most pairs differ there.
    fn may_equate(&self, a: &Term, b: &Term, depth: u32) -> bool {
        let (a, b) = (self.exposed(a), self.exposed(b));
        let is_parameter = |term: &Term| matches!(term.head(), Head::Bound(_));
        if depth == 0 || is_parameter(a) || is_parameter(b) {
            return true;
        }
        a.head() == b.head()
            && a.args().len() == b.args().len()
            && a.args().iter().zip(b.args()).all(|(a, b)| self.may_equate(a, b, depth - 1))
    }

    /// Steps into expanded definitions at the head, leaving their parameters loose.
    fn exposed<'a>(&self, mut term: &'a Term) -> &'a Term {
        while let Some(definition) = term.as_definition().filter(|it| self.contains(it)) {
            term = definition.value().body();
        }
        term
    }
}

fn with_expanded_bodies(
    term: &Term,
    expander: &mut Expander,
    done: &mut FxHashMap<Term, Term>,
) -> Term {
    if !term.has(Features::DEFINITION) {
        return term.clone();
    }
    if let Some(known) = done.get(term) {
        return known.clone();
    }
    let mut result = term.map_args(|argument| with_expanded_bodies(argument, expander, done));
    if let Some(definition) = term.as_definition().filter(|it| !it.is_bundled()) {
        let value = with_expanded_bodies(&expander.term(definition.value()), expander, done);
        let definition = Definition::new(definition.name(), definition.origin(), value);
        result = Term::defined(&definition, result.args());
    }
    done.insert(term.clone(), result.clone());
    result
}
