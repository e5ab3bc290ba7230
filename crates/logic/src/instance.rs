//! Substitution for declared symbols, as INSTANCE does it (Specifying Systems, 17.8).
//!
//! ENABLED, `\cdot` and `-+->` bind their variables before anything is substituted.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::next_state::bind_states;
use crate::{Definition, Expansion, Features, Head, Name, Op, Symbol, Term};

/// A simultaneous substitution. It is lazy, and remembers its work.
pub struct Instantiation {
    images: FxHashMap<Symbol, Term>,
    naming: Option<Naming>,
    done: FxHashMap<(Term, u32), Term>,
    definitions: FxHashMap<Definition, Definition>,
    pub(crate) unfolded: IndexSet<Definition>,
}

struct Naming {
    prefix: Name,
    parameters: Vec<Symbol>,
}

impl Term {
    /// Whether the symbol is a variable in an argument of an unknown operator, which may put it
    /// under ENABLED. Then only a variable that the operator cannot know of may take its place.
    pub fn passes_unseen(&self, variable: &Symbol) -> bool {
        if !variable.is_variable() {
            return false;
        }
        let is_unknown = |symbol: &Symbol| (0..symbol.arity()).any(|at| symbol.is_modal_in(at));
        let mut found = false;
        self.visit(|term| {
            // A definition may hand its argument on to such an operator.
            found |= term.as_op().is_none_or(|op| matches!(op, Op::Recursive(_)))
                && !term.is_leibniz()
                && term.symbols().iter().any(is_unknown)
                && term.args().iter().any(|arg| arg.symbols().contains(variable));
            !found
        });
        found
    }
}

impl Instantiation {
    /// For `I(p, ...) == INSTANCE M WITH ...`. Images have no loose variables, and an operator's
    /// image is a lambda. `prefix` goes before the names of definitions: `I!`, `I(_, _)!`, or
    /// nothing for an unnamed instance.
    ///
    /// `parameters` are constant symbols that stand for `p, ...` in the images. They stay free in
    /// the results, as leading arguments of the definitions: finish with [`Term::replaced`].
    pub fn new(
        prefix: &str,
        parameters: Vec<Symbol>,
        images: impl IntoIterator<Item = (Symbol, Term)>,
    ) -> Instantiation {
        let naming = Some(Naming { prefix: prefix.into(), parameters });
        Instantiation { naming, ..Instantiation::inlining(images) }
    }

    /// A substitution that expands each definition that it affects, and makes no new ones.
    pub fn inlining(images: impl IntoIterator<Item = (Symbol, Term)>) -> Instantiation {
        // Even a variable that stands for itself is bound apart from an operator's arguments.
        let matters = |(s, image): &(Symbol, Term)| s.is_variable() || *image != Term::symbol(s);
        Instantiation {
            images: images.into_iter().filter(matters).collect(),
            naming: None,
            done: FxHashMap::default(),
            definitions: FxHashMap::default(),
            unfolded: IndexSet::new(),
        }
    }

    pub fn term(&mut self, term: &Term) -> Term {
        self.under(term, 0)
    }

    /// The instance of a definition: the definition itself when the substitution leaves it alone,
    /// and otherwise one that takes the instance's parameters before its own.
    pub fn definition(&mut self, definition: &Definition) -> Definition {
        if let Some(done) = self.definitions.get(definition) {
            return done.clone();
        }
        let value = self.term(definition.value());
        let result = if value == *definition.value() {
            definition.clone()
        } else {
            let (prefix, parameters) = self.naming();
            let leading = value.abstracted(parameters);
            let all = [&leading.parameters()[..parameters.len()], value.parameters()].concat();
            let body = if parameters.is_empty() { value.body() } else { leading.body().body() };
            let name = format!("{prefix}{}", definition.name());
            Definition::new(&name, definition.origin(), Term::lambda(all, body.clone()))
        };
        self.definitions.insert(definition.clone(), result.clone());
        result
    }

    fn naming(&self) -> (&str, &[Symbol]) {
        self.naming.as_ref().map_or(("", &[]), |naming| (&naming.prefix, &naming.parameters))
    }

    /// The innermost `rigid` bound variables are known to be plain values.
    fn under(&mut self, term: &Term, rigid: u32) -> Term {
        if self.images.is_empty() || !term.has_deeply(Features::SYMBOL) {
            return term.clone();
        }
        let relevant = if term.has(Features::BINDS_PRIMES) { rigid.min(term.loose()) } else { 0 };
        let key = (term.clone(), relevant);
        if let Some(done) = self.done.get(&key) {
            return done.clone();
        }
        let result = match term.head() {
            Head::Symbol(symbol) if self.images.contains_key(symbol) => {
                let args = self.arguments(term, rigid);
                self.images[symbol].call(&args)
            }
            Head::Defined(definition) => self.defined(term, definition, rigid),
            Head::Op(Op::Enabled | Op::Compose | Op::WeakFair | Op::StrongFair)
                if !self.merely_renames(term, rigid) =>
            {
                self.bind_first(term, rigid)
            }
            Head::Op(Op::Guarantee) if !self.merely_renames(term, rigid) => {
                self.guarantee(term, rigid)
            }
            Head::Op(Op::Recursive(_)) if self.hides_primes_in_arguments(term) => {
                self.give_up(term)
            }
            Head::Op(Op::Uninstantiated) => self.give_up(term),
            _ => term.with_args(self.arguments(term, rigid)),
        };
        self.done.insert(key, result.clone());
        result
    }

    fn arguments(&mut self, term: &Term, rigid: u32) -> Vec<Term> {
        let rigidly = term.as_op().is_some_and(Op::binds_rigidly);
        let rigid = if term.is_lambda() { 0 } else { rigid };
        let map = |arg: &Term| match arg.parameters().len() as u32 {
            count if rigidly && count > 0 => arg.map_args(|body| self.under(body, rigid + count)),
            _ => self.under(arg, rigid),
        };
        term.args().iter().map(map).collect()
    }

    fn defined(&mut self, term: &Term, definition: &Definition, rigid: u32) -> Term {
        if !self.hides_primes_in_arguments(term) {
            let instance = self.definition(definition);
            let args = self.arguments(term, rigid);
            if instance == *definition {
                return term.with_args(args);
            }
            if self.naming.is_some() {
                let leading = self.naming().1.iter().map(Term::symbol);
                return Term::defined(&instance, leading.chain(args).collect::<Vec<_>>());
            }
        }
        self.unfolded.insert(definition.clone());
        self.under(&definition.unfold(term.args()), rigid)
    }

    /// Whether the operator may put a variable that is to be replaced under ENABLED or `\cdot`.
    fn hides_primes_in_arguments(&self, term: &Term) -> bool {
        !term.args().is_empty()
            && term.has_deeply(Features::BINDS_PRIMES)
            && (term.as_definition().is_some_and(|d| d.value().has_deeply(Features::BINDS_PRIMES))
                || term
                    .args()
                    .iter()
                    .any(|a| a.is_lambda() && a.has_deeply(Features::BINDS_PRIMES)))
            && (term.args().iter().any(|arg| !self.replaced_variables(arg).is_empty())
                || (term.args().iter().any(Term::is_lambda)
                    && !self.replaced_variables(term).is_empty()))
    }

    fn replaced_variables(&self, term: &Term) -> Vec<Symbol> {
        let replaced = |symbol: &Symbol| symbol.is_variable() && self.images.contains_key(symbol);
        term.symbols().into_iter().filter(replaced).collect()
    }

    /// Giving distinct variables distinct names commutes with ENABLED, provided that no parameter
    /// or declared operator can bring the new names in by another way.
    fn merely_renames(&self, term: &Term, rigid: u32) -> bool {
        if self.replaced_variables(term).is_empty() {
            return true;
        }
        let mut seen = IndexSet::new();
        term.loose() <= rigid
            && term.symbols().iter().all(|symbol| {
                let image =
                    self.images.get(symbol).cloned().unwrap_or_else(|| Term::symbol(symbol));
                if symbol.is_variable() {
                    image.as_symbol().is_some_and(Symbol::is_variable) && seen.insert(image)
                } else {
                    image.is_constant()
                }
            })
    }

    fn bind_first(&mut self, term: &Term, rigid: u32) -> Term {
        if let Some(unabbreviated) = term.unabbreviated() {
            return self.under(&unabbreviated, rigid);
        }
        let variables = self.replaced_variables(term);
        match bind_states(term, &variables, &mut self.unfolded) {
            // The operator stays, to bind the primes that arguments may yet bring in.
            Some((inner, values)) => {
                let inner = inner.with_args(self.arguments(&inner, rigid));
                values.iter().rev().fold(inner, |body, v| Term::binding(Op::Exists, v, None, &body))
            }
            None => self.give_up(term),
        }
    }

    /// `E -+-> M` asks how a behaviour of the old variables could go on, which the new ones may not
    /// show. All that is kept is that it follows from `M` and implies `E => M`.
    fn guarantee(&mut self, term: &Term, rigid: u32) -> Term {
        let [assumed, promised] = [0, 1].map(|at| self.under(&term.args()[at], rigid));
        promised.or(assumed.negated().and(self.give_up(term)))
    }

    /// The symbols are bound in the result, since they may also be in scope where it is used.
    fn give_up(&self, term: &Term) -> Term {
        let is_replaced = |symbol: &Symbol| self.images.contains_key(symbol);
        let symbols: Vec<Symbol> = term.symbols().into_iter().filter(is_replaced).collect();
        if symbols.is_empty() {
            return term.clone();
        }
        let expanded =
            Expansion::unlimited(|it| it.value().has_deeply(Features::SYMBOL)).term(term);
        let images = symbols.iter().map(|symbol| self.images[symbol].clone());
        let args: Vec<Term> = [expanded.abstracted(&symbols)].into_iter().chain(images).collect();
        Term::op(Op::Uninstantiated, args)
    }
}
