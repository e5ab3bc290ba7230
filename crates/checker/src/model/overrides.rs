//! What a model puts in the place of constants and definitions.

use rustc_hash::FxHashMap;
use tlaps_eval::{Assignment, Value};
use tlaps_logic::{Definition, Head, Name, Op, Parameter, Symbol, Term};

use crate::expr::depth_variable;
use crate::natives::identify;

#[derive(Clone, Default)]
pub struct Overrides {
    all: Vec<(Target, Term)>,
    /// Those whose replacements are being rewritten. There they stand for the original.
    active: Vec<usize>,
    done: FxHashMap<(Term, Option<Name>, Vec<usize>), Term>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Target {
    Constant(Symbol),
    /// A built-in such as `Nat`, everywhere or in the definitions of one module.
    Op(Op, Option<Name>),
    /// By its module and its name there, so in all instances too.
    Definition(Name, Name),
    /// By its whole name, for a replacement that reads the variables of the main module.
    Exactly(Name, Name),
}

impl Overrides {
    /// Values of constants and of constant operators, as [`tlaps_eval::find_constants`] gives them.
    pub fn of_constants(constants: &[Assignment]) -> Overrides {
        let mut overrides = Overrides::default();
        for Assignment { symbol, arguments, value, .. } in constants {
            overrides.put_at(&Term::symbol(symbol), arguments, value);
        }
        overrides
    }

    /// `original` is a constant, definition or built-in operator, as [`Module::lookup`] gives it.
    /// False if it is something else.
    ///
    /// [`Module::lookup`]: tlaps_semantics::Module::lookup
    pub fn put(&mut self, original: &Term, replacement: Term) -> bool {
        let target = Target::of(original, &replacement);
        target.map(|target| self.insert(target, replacement)).is_some()
    }

    /// The same for one application of an operator.
    pub fn put_at(&mut self, original: &Term, arguments: &[Value], value: &Value) -> bool {
        if arguments.is_empty() {
            return self.put(original, value.to_term());
        }
        let Some(target) = Target::of(original, &value.to_term()) else { return false };
        let earlier = self.all.iter().find(|it| it.0 == target).map_or(original, |it| &it.1);
        let tuple = Term::op(
            Op::Tuple,
            (0..arguments.len() as u32).rev().map(Term::bound).collect::<Vec<_>>(),
        );
        // As members of a set, values of different kinds are merely different.
        let point = Term::op(Op::SetOf, [Value::tuple(arguments.iter().cloned()).to_term()]);
        let body =
            Term::op(Op::If, [tuple.member_of(point), value.to_term(), earlier.body().clone()]);
        self.insert(target, Term::lambda(vec![Parameter::value("a"); arguments.len()], body));
        true
    }

    pub(super) fn insert(&mut self, target: Target, replacement: Term) {
        self.all.retain(|it| it.0 != target);
        self.all.push((target, replacement));
        self.done.clear();
    }

    pub(super) fn has(&self, constant: &Symbol) -> bool {
        self.all.iter().any(|it| matches!(&it.0, Target::Constant(known) if known == constant))
    }

    /// The term in the model. Its definitions keep their names.
    pub fn apply(&mut self, term: &Term) -> Term {
        self.within(term, None)
    }

    /// `module` is given only where it has an override of its own.
    fn within(&mut self, term: &Term, module: Option<&Name>) -> Term {
        let key = (term.clone(), module.cloned(), self.active.clone());
        if let Some(done) = self.done.get(&key) {
            return done.clone();
        }
        let args: Vec<Term> = term.args().iter().map(|arg| self.within(arg, module)).collect();
        let fits = |(index, (target, _)): &(usize, &(Target, Term))| {
            target.matches(term.head(), module) && !self.active.contains(index)
        };
        let found =
            self.all.iter().enumerate().rfind(fits).map(|(index, it)| (index, it.1.clone()));
        let result = match (found, term.as_definition()) {
            (Some((index, replacement)), _) => {
                self.active.push(index);
                let replacement = self.within(&replacement, None);
                self.active.pop();
                // A constant keeps its name, so that messages can quote what the user wrote.
                let replacement = match term.as_symbol().filter(|_| args.is_empty()) {
                    Some(constant) => Term::defined(
                        &Definition::new(constant.name(), "the model", replacement),
                        [],
                    ),
                    None => replacement,
                };
                // An instance's parameters come first.
                replacement.call(&args[args.len().saturating_sub(replacement.parameters().len())..])
            }
            (_, Some(it))
                if identify(it) == ("TLC", "TLCGet") && args == [Term::string("level")] =>
            {
                Term::symbol(&depth_variable())
            }
            (_, Some(definition)) => Term::defined(&self.definition(definition), args),
            _ => term.with_args(args),
        };
        self.done.insert(key, result.clone());
        result
    }

    fn definition(&mut self, definition: &Definition) -> Definition {
        let own = |(target, _): &(Target, Term)| match target {
            Target::Op(_, Some(module)) if **module == *identify(definition).0 => {
                Some(module.clone())
            }
            _ => None,
        };
        let value = self.within(definition.value(), self.all.iter().find_map(own).as_ref());
        let make = if definition.is_bundled() { Definition::bundled } else { Definition::new };
        make(definition.name(), definition.origin(), value)
    }
}

impl Target {
    pub(super) fn of(original: &Term, replacement: &Term) -> Option<Target> {
        Some(match original.body().head() {
            Head::Symbol(symbol) if !symbol.is_variable() => Target::Constant(symbol.clone()),
            // The name of a theorem gives its formula, which has an operator at its head too.
            Head::Op(op) if original.is_lambda() || matches!(op, Op::Nat | Op::Int | Op::Real) => {
                Target::Op(*op, None)
            }
            Head::Defined(definition) => {
                let (module, name) = identify(definition);
                match replacement.is_constant() {
                    true => Target::Definition(module.into(), name.into()),
                    false => Target::Exactly(module.into(), definition.name().clone()),
                }
            }
            _ => return None,
        })
    }

    fn matches(&self, head: &Head, within: Option<&Name>) -> bool {
        match (self, head) {
            (Target::Constant(own), Head::Symbol(symbol)) => own == symbol,
            (Target::Op(own, module), Head::Op(op)) => {
                own == op && (module.is_none() || module.as_ref() == within)
            }
            (Target::Definition(module, name), Head::Defined(it)) => identify(it) == (module, name),
            (Target::Exactly(module, name), Head::Defined(it)) => {
                identify(it).0 == &**module && it.name() == name
            }
            _ => false,
        }
    }
}
