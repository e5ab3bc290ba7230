//! Turns terms into nodes: definitions expanded, symbols numbered and special forms recognised.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use tlaps_logic::{Definition, Expansion, Features, Head, Level, Name, Op, Symbol, Term};

use crate::machine::Set;
use crate::narrow::{is_primitive_recursion, simplified};
use crate::render::MODEL_VALUES;
use crate::value::{Elements, Value, indices};

/// Deeper terms are not evaluated, so that the stack stays bounded.
pub(crate) const DEEPEST_TERM: u32 = 2_000;

pub(crate) type Code = Rc<Node>;

/// A lambda is compiled to its body.
pub(crate) struct Node {
    pub kind: Kind,
    pub args: Box<[Code]>,
    pub term: Term,
    pub level: Level,
    /// Present on a compound constant expression without loose variables.
    pub memo: Option<RefCell<Memo>>,
}

#[derive(Default)]
pub(crate) struct Memo {
    /// Which values of the constants the rest is for.
    pub epoch: u64,
    pub value: Option<Value>,
    pub set: Option<Set>,
}

pub(crate) enum Kind {
    Literal(Value),
    Bound(u32),
    /// The symbol's slot and level.
    Symbol(usize, Level),
    Op(Op),
    /// A tuple or record with this domain; the arguments are its values.
    Table(Elements),
    /// A product or set of records; the arguments are the sets for each point of this domain.
    Tables(Elements),
    Native(Native),
    /// `CHOOSE x : x \notin S`, with what to call it. The argument is S.
    Outside(Name),
    /// `CHOOSE f : f = [x \in S |-> e]`. The arguments are S and e, both in the scope of f.
    RecursiveFunction {
        primitive: bool,
    },
    Unsupported,
}

/// Bundled operators whose definitions are too slow to evaluate, or use CHOOSE on the way.
#[derive(Clone, Copy)]
pub(crate) enum Native {
    Cardinality,
    IsFiniteSet,
    Merge,
}

fn native(definition: &Definition) -> Option<Native> {
    let known = [
        ("FiniteSets", "Cardinality", Native::Cardinality),
        ("FiniteSets", "IsFiniteSet", Native::IsFiniteSet),
        ("TLC", "@@", Native::Merge),
    ];
    known.into_iter().find(|(module, name, _)| definition.is(module, name)).map(|entry| entry.2)
}

pub(crate) struct Compiler {
    /// A symbol's index is its slot.
    pub symbols: IndexSet<Symbol>,
    expansion: Expansion<fn(&Definition) -> bool>,
    choice_names: FxHashMap<Term, Name>,
    done: FxHashMap<Term, Code>,
}

impl Compiler {
    pub fn new() -> Compiler {
        Compiler {
            symbols: IndexSet::new(),
            expansion: Expansion::new(|definition| native(definition).is_none()),
            choice_names: FxHashMap::default(),
            done: FxHashMap::default(),
        }
    }

    pub fn slot(&mut self, symbol: &Symbol) -> usize {
        self.symbols.insert_full(symbol.clone()).0
    }

    pub fn compile(&mut self, term: &Term) -> Code {
        if let Some(done) = self.done.get(term) {
            return done.clone();
        }
        let expanded = self.expanded(term);
        let code = self.node(&expanded);
        self.done.insert(term.clone(), code.clone());
        code
    }

    /// The term with its definitions expanded, if it is not too deep for that.
    pub fn expanded(&mut self, term: &Term) -> Term {
        if !term.has(Features::DEFINITION) || term.depth() > DEEPEST_TERM {
            return term.clone();
        }
        term.visit_deeply(|part| {
            if let Some(definition) = part.as_definition().filter(|d| d.value().is(Op::Choose)) {
                let choice = self.expansion.term(definition.value());
                self.choice_names.entry(choice).or_insert_with(|| definition.name().clone());
            }
            part.has(Features::DEFINITION)
        });
        self.expansion.term(term)
    }

    fn node(&mut self, term: &Term) -> Code {
        if let Some(done) = self.done.get(term) {
            return done.clone();
        }
        let code = if term.depth() > DEEPEST_TERM {
            self.assemble(term, Kind::Unsupported, &[])
        } else if term.is_lambda() {
            self.node(term.body())
        } else if let Some(simpler) = self.special_choice(term) {
            simpler
        } else if let Some(simpler) = simplified(term) {
            self.node(&simpler)
        } else {
            let (kind, args) = self.classify(term);
            self.assemble(term, kind, &args)
        };
        self.done.insert(term.clone(), code.clone());
        code
    }

    fn assemble(&mut self, term: &Term, kind: Kind, args: &[Term]) -> Code {
        let args: Box<[Code]> = args.iter().map(|arg| self.node(arg)).collect();
        let is_fixed = term.is_closed() && term.is_constant() && !args.is_empty();
        let memo = is_fixed.then(RefCell::default);
        Rc::new(Node { kind, args, term: term.clone(), level: term.level(), memo })
    }

    fn special_choice(&mut self, term: &Term) -> Option<Code> {
        let (None, lambda) = term.as_binder(Op::Choose)? else { return None };
        let chosen = Term::bound(0);
        if let Some([membership]) = lambda.body().args_of(Op::Not) {
            let [element, set] = membership.args_of(Op::In)? else { return None };
            if *element != chosen || set.uses_bound(0) {
                return None;
            }
            let name = self.choice_names.get(term).cloned();
            let name = name.unwrap_or_else(|| format!("({term})").into());
            return Some(self.assemble(term, Kind::Outside(name), &[set.renumbered(|i| i - 1)]));
        }
        let [left, function] = lambda.body().args_of(Op::Eq)? else { return None };
        let [set, rule] = function.args_of(Op::Function)? else { return None };
        if *left != chosen || set.uses_bound(0) || !function.uses_bound(0) {
            return None;
        }
        let kind = Kind::RecursiveFunction { primitive: is_primitive_recursion(set, rule.body()) };
        Some(self.assemble(term, kind, &[set.renumbered(|i| i - 1), rule.clone()]))
    }

    fn classify(&mut self, term: &Term) -> (Kind, Vec<Term>) {
        let args = term.args();
        let kind = match term.head() {
            Head::Int(n) => n.to_i64().map_or(Kind::Unsupported, |n| Kind::Literal(Value::Int(n))),
            Head::Str(text) => Kind::Literal(Value::Str(text.clone())),
            Head::Op(op) => return operator(*op, args),
            _ if args.iter().any(Term::is_lambda) => Kind::Unsupported,
            Head::Bound(index) => Kind::Bound(*index),
            Head::Symbol(symbol) if symbol.origin() == MODEL_VALUES => {
                Kind::Literal(Value::model(symbol.name()))
            }
            Head::Symbol(symbol) => Kind::Symbol(self.slot(symbol), symbol.level()),
            Head::Defined(definition) => native(definition).map_or(Kind::Unsupported, Kind::Native),
            Head::Lambda(_) => Kind::Unsupported,
        };
        (kind, args.to_vec())
    }
}

fn operator(op: Op, args: &[Term]) -> (Kind, Vec<Term>) {
    let kind = match op {
        Op::True | Op::False => Kind::Literal(Value::Bool(op == Op::True)),
        Op::Booleans => Kind::Literal(Value::set([false, true].map(Value::Bool))),
        Op::Tuple => Kind::Table(indices(args.len())),
        Op::Product => Kind::Tables(indices(args.len())),
        Op::Record | Op::RecordSet => {
            let names = args.iter().step_by(2).filter_map(Term::as_str);
            let fields = names.cloned().map(Value::Str).collect();
            let kind = if op == Op::Record { Kind::Table(fields) } else { Kind::Tables(fields) };
            return (kind, args.iter().skip(1).step_by(2).cloned().collect());
        }
        // Arguments are passed by value, which would be wrong for a parameter that is primed.
        Op::Recursive(_) if args[0].body().args().iter().any(Term::has_modal_parameter) => {
            Kind::Unsupported
        }
        Op::Recursive(_) if args[1..].iter().any(Term::is_lambda) => Kind::Unsupported,
        Op::Real | Op::Infinity | Op::Divide | Op::Schema(_) => Kind::Unsupported,
        _ if op.is_temporal() => Kind::Unsupported,
        _ => Kind::Op(op),
    };
    let args = if matches!(kind, Kind::Unsupported) { Vec::new() } else { args.to_vec() };
    (kind, args)
}
