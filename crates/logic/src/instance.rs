//! Substitution for declared symbols, as INSTANCE does it (Specifying Systems, 17.8).
//!
//! ENABLED, `\cdot` and `-+->` bind their variables before anything is substituted. Where that
//! cannot be carried out, the result is an [`Op::Uninstantiated`], of which nothing is known.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::next_state::bind_states;
use crate::{
    Definition, Expansion, Features, Head, Level, Name, Op, Parameter, Symbol, SymbolKind, Term,
};

/// A simultaneous substitution. It is lazy, and remembers its work.
pub struct Instantiation {
    images: FxHashMap<Symbol, Term>,
    naming: Option<Naming>,
    /// Unset by [`Instantiation::with_open_images`].
    images_are_final: bool,
    /// The kinds of the variables that are bound around the term at hand, the innermost last.
    scope: Vec<SymbolKind>,
    /// A result depends on the term and on the kinds of its loose variables, and on nothing else.
    done: FxHashMap<(Term, Box<[SymbolKind]>), Term>,
    definitions: FxHashMap<Definition, Definition>,
    pub(crate) unfolded: IndexSet<Definition>,
}

struct Naming {
    prefix: Name,
    parameters: Vec<Symbol>,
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
            images_are_final: true,
            scope: Vec::new(),
            done: FxHashMap::default(),
            definitions: FxHashMap::default(),
            unfolded: IndexSet::new(),
        }
    }

    /// For images whose symbols may yet be replaced as text, as `Op!(x, x)` replaces those that
    /// `Op` binds. To put one variable for another is then more than a change of name.
    pub fn with_open_images(self) -> Instantiation {
        Instantiation { images_are_final: false, ..self }
    }

    /// The instance of `term`. Its loose variables may be anything.
    pub fn term(&mut self, term: &Term) -> Term {
        if self.images.is_empty() || !term.has_deeply(Features::SYMBOL) {
            return term.clone();
        }
        let key = (term.clone(), self.kinds_around(term).into());
        if let Some(done) = self.done.get(&key) {
            return done.clone();
        }
        let result = self.substituted(term);
        self.done.insert(key, result.clone());
        result
    }

    /// A formula that the instance of `fact` implies: the instance itself, but that its outermost
    /// NEW symbols no longer range over what mentions the replaced variables.
    pub fn consequence(&mut self, fact: &Term) -> Term {
        match (fact.head(), fact.args()) {
            _ if !fact.has(Features::SCHEMA) => self.term(fact),
            (Head::Op(Op::Implies), [premise, rest]) => {
                self.term(premise).implies(self.consequence(rest))
            }
            // As a symbol, an operator shows that nothing is known of what it does to arguments.
            (Head::Op(op @ Op::Schema(_)), [lambda])
                if lambda.parameters()[0].arity > 0
                    && let Some((symbol, _, body)) = fact.opened() =>
            {
                Term::binding(*op, &symbol, None, &self.consequence(&body))
            }
            (Head::Op(Op::Forall | Op::Schema(_)), [sets @ .., lambda]) => {
                let mut args: Vec<Term> = sets.iter().map(|set| self.term(set)).collect();
                args.push(self.consequence(lambda));
                fact.with_args(args)
            }
            (Head::Lambda(_), _) => self.inside(fact, Self::consequence),
            _ => self.term(fact),
        }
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
            definition.instantiated(&name, parameters.len(), Term::lambda(all, body.clone()))
        };
        self.definitions.insert(definition.clone(), result.clone());
        result
    }

    fn naming(&self) -> (&str, &[Symbol]) {
        self.naming.as_ref().map_or(("", &[]), |naming| (&naming.prefix, &naming.parameters))
    }

    /// Those of the binders that the term's loose variables may refer to, as far as they are known.
    fn kinds_around(&self, term: &Term) -> &[SymbolKind] {
        &self.scope[self.scope.len().saturating_sub(term.loose() as usize)..]
    }

    fn inside(&mut self, lambda: &Term, map: fn(&mut Self, &Term) -> Term) -> Term {
        let outer = self.scope.len();
        self.scope.extend(lambda.parameters().iter().map(|parameter| parameter.kind));
        let result = lambda.map_args(|body| map(self, body));
        self.scope.truncate(outer);
        result
    }

    fn substituted(&mut self, term: &Term) -> Term {
        match term.head() {
            Head::Lambda(_) => self.inside(term, Self::term),
            Head::Op(Op::Uninstantiated) => self.give_up(term),
            Head::Op(Op::Schema(_)) if self.narrows_schema(term) => self.give_up(term),
            Head::Op(op) if op.binds_primes() && self.may_meet_renamed(term) => self.give_up(term),
            Head::Op(op) if op.binds_primes() && self.merely_renames(term) => {
                term.with_args(self.arguments(term))
            }
            Head::Op(Op::Guarantee) => self.guarantee(term),
            Head::Op(op) if op.binds_primes() => self.bind_first(term),
            Head::Defined(definition) => self.defined(term, definition),
            _ if self.is_captured(term) => self.give_up(term),
            Head::Symbol(symbol) if self.images.contains_key(symbol) => {
                let args = self.arguments(term);
                self.images[symbol].call(&args)
            }
            _ => term.with_args(self.arguments(term)),
        }
    }

    fn arguments(&mut self, term: &Term) -> Vec<Term> {
        term.args().iter().map(|arg| self.term(arg)).collect()
    }

    fn defined(&mut self, term: &Term, definition: &Definition) -> Term {
        if !self.is_captured(term) {
            let instance = self.definition(definition);
            let args = self.arguments(term);
            if instance == *definition {
                return term.with_args(args);
            }
            if self.naming.is_some() {
                let leading = self.naming().1.iter().map(Term::symbol);
                return Term::defined(&instance, leading.chain(args).collect::<Vec<_>>());
            }
        }
        self.unfolded.insert(definition.clone());
        self.term(&definition.unfold(term.args()))
    }

    /// Whether the operator may capture a variable that is to be replaced: one in an argument, or
    /// one of its own that it passes to an operator argument.
    fn is_captured(&self, term: &Term) -> bool {
        term.may_capture_arguments()
            && match term.args().iter().any(Term::is_lambda) {
                true => self.replaces_variable_in(term),
                false => term.args().iter().any(|arg| self.replaces_variable_in(arg)),
            }
    }

    /// `NEW ACTION A` and its like also range over what mentions the replaced variables. No
    /// expression of the instance is bound along with those, so where ENABLED may meet both, plain
    /// substitution would say less than the instance does.
    fn narrows_schema(&self, schema: &Term) -> bool {
        let parameter = &schema.args()[0].parameters()[0];
        !matches!(parameter.kind, SymbolKind::Constant | SymbolKind::Variable)
            && (parameter.arity > 0
                || schema.has_deeply(Features::BINDS_PRIMES | Features::UNKNOWN_OPERATOR))
            && self.replaces_variable_in(schema)
    }

    fn replaces_variable_in(&self, term: &Term) -> bool {
        !self.replaced_variables(term).is_empty()
    }

    fn replaced_variables(&self, term: &Term) -> Vec<Symbol> {
        let replaced = |symbol: &Symbol| symbol.is_variable() && self.images.contains_key(symbol);
        term.symbols().into_iter().filter(replaced).collect()
    }

    /// Giving distinct variables distinct names commutes with ENABLED, provided that no parameter
    /// or declared operator can bring the new names in by another way.
    fn merely_renames(&self, term: &Term) -> bool {
        if !self.replaces_variable_in(term) {
            return true;
        }
        let kinds = self.kinds_around(term);
        let mut seen = IndexSet::new();
        self.images_are_final
            && kinds.len() == term.loose() as usize
            && kinds.iter().all(|kind| *kind == SymbolKind::Constant)
            && term.symbols().iter().all(|symbol| {
                let image =
                    self.images.get(symbol).cloned().unwrap_or_else(|| Term::symbol(symbol));
                if symbol.is_variable() {
                    image.as_symbol().is_some_and(Symbol::is_variable) && seen.insert(image)
                } else {
                    self.stays_constant(&image)
                }
            })
    }

    /// The level rules cannot be relied on to keep a variable from being put for a parameter here:
    /// they take the variable of `\EE` for a constant.
    fn stays_constant(&self, image: &Term) -> bool {
        let is_parameter = |it: &Symbol| !self.images_are_final || self.naming().1.contains(it);
        image.is_constant()
            && !image.has_modal_parameter()
            && !image.symbols().iter().any(is_parameter)
    }

    /// A variable that is left alone, as that of an outer module is, may stand for one that an earlier
    /// instance has merely renamed. It must not capture what is put for a constant.
    fn may_meet_renamed(&self, term: &Term) -> bool {
        let symbols = term.symbols();
        let constants = symbols.iter().filter(|it| it.level() == Level::Constant);
        symbols.iter().any(|it| it.is_variable() && !self.images.contains_key(it))
            && constants.filter_map(|it| self.images.get(it)).any(|it| !self.stays_constant(it))
    }

    fn bind_first(&mut self, term: &Term) -> Term {
        if let Some(unabbreviated) = term.unabbreviated() {
            return self.term(&unabbreviated);
        }
        let variables = self.replaced_variables(term);
        match bind_states(term, &variables, &mut self.unfolded) {
            // The operator stays, to bind the primes that arguments may yet bring in.
            Some((inner, values)) => {
                let inner = inner.with_args(self.arguments(&inner));
                Term::nested(Op::Exists, values.iter().map(|it| (it, None)), inner)
            }
            None => self.give_up(term),
        }
    }

    /// `E -+-> M` asks how a behaviour of the old variables could go on, which the new ones may not
    /// show. All that is kept is that it follows from `M` and implies `E => M`.
    fn guarantee(&mut self, term: &Term) -> Term {
        let [assumed, promised] = [0, 1].map(|at| self.term(&term.args()[at]));
        promised.or(assumed.negated().and(self.give_up(term)))
    }

    /// The symbols are bound in the result, since they may also be in scope where it is used. They
    /// keep their kinds: `ENABLED (c' # c)` says one thing of a constant and another of a variable.
    fn give_up(&self, term: &Term) -> Term {
        let is_replaced = |symbol: &Symbol| self.images.contains_key(symbol);
        let symbols: Vec<Symbol> = term.symbols().into_iter().filter(is_replaced).collect();
        if symbols.is_empty() {
            return term.clone();
        }
        let expanded =
            Expansion::unlimited(|it| it.value().has_deeply(Features::SYMBOL)).term(term);
        let parameter =
            |it: &Symbol| Parameter { kind: it.kind(), ..Parameter::new(it.name(), it.arity()) };
        let body = expanded.abstracted(&symbols).body().clone();
        let lambda = Term::lambda(symbols.iter().map(parameter).collect(), body);
        let images = symbols.iter().map(|symbol| self.images[symbol].clone());
        Term::op(Op::Uninstantiated, [lambda].into_iter().chain(images).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The level rules refuse each of these, but no meaning may rest on that.
    #[test]
    fn a_variable_that_is_put_in_later_is_not_captured() {
        let [a, y] = ["a", "y"].map(|name| Symbol::fresh(name, SymbolKind::Variable, 0));
        let [c, d] = ["c", "d"].map(|name| Symbol::fresh(name, SymbolKind::Constant, 0));
        let can = |variable: &Symbol, other: &Symbol| {
            let [variable, other] = [variable, other].map(|it| Term::symbol(it).primed());
            Term::op(Op::Enabled, [variable.equals(other).negated()])
        };
        let images = [(a.clone(), Term::symbol(&y)), (c.clone(), Term::symbol(&d))];
        let renamed = Instantiation::inlining(images.clone()).term(&can(&a, &c));
        assert_eq!(renamed, can(&y, &d));

        let by_parameter = Instantiation::new("I(_)!", vec![d.clone()], images.clone());
        for mut instance in [by_parameter, Instantiation::inlining(images).with_open_images()] {
            assert!(instance.term(&can(&a, &c)).is(Op::Exists));
        }
        let mut outer = Instantiation::inlining([(d, Term::symbol(&y))]);
        assert!(outer.term(&renamed).is(Op::Uninstantiated));
    }
}
