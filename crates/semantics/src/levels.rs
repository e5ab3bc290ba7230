//! The level rules (Specifying Systems, 17.2), in the form that SANY checks them.
//!
//! A definition is checked once, with its parameters taken to be constants. What its body asks of
//! each parameter is kept as a [`Demand`], and checked wherever the definition is applied. An
//! INSTANCE applies a module to its constants in the same way.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::Level;

/// Something whose level is not known yet: a parameter, a CONSTANT, a recursive call, or a bound
/// name, which a selector may replace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Unknown(u64);

/// The level of an expression: the greatest of `level` and the levels of some unknowns.
#[derive(Clone)]
pub struct Levels {
    pub level: Level,
    /// Sorted.
    unknowns: Option<Arc<[Unknown]>>,
}

/// What may be put for an unknown.
#[derive(Clone, PartialEq, Eq)]
pub struct Demand {
    pub highest: Level,
    /// Whether it is read in the current state only.
    pub is_leibniz: bool,
    /// The unknown operators that it is an argument of, and where. It must meet their demands too.
    passed_to: BTreeSet<(Unknown, usize)>,
    /// For an operator: the levels that it is given, by the position of the argument.
    given_levels: BTreeSet<(usize, Level)>,
    given_unknowns: BTreeSet<(usize, Unknown)>,
}

#[derive(Clone)]
pub struct Formal {
    pub unknown: Unknown,
    pub arity: usize,
    pub demand: Demand,
}

/// How the level of an application follows from those of the arguments.
#[derive(Clone)]
pub struct Signature {
    pub result: Levels,
    pub formals: Vec<Formal>,
}

#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub levels: &'a Levels,
    /// Set if the argument is an operator.
    pub signature: Option<&'a Signature>,
}

/// The argument at `position` has, or passes on to itself, a level above `highest`.
pub struct Violation {
    pub position: usize,
    pub found: Level,
    pub highest: Level,
    /// The argument is an operator, and is given something that it cannot take.
    pub is_given: bool,
}

/// The demands made so far on the unknowns in scope.
#[derive(Default)]
pub struct Demands(FxHashMap<Unknown, Demand>);

/// For messages: "this is {}".
pub fn describe(level: Level) -> &'static str {
    match level {
        Level::Constant => "a constant",
        Level::State => "a state function",
        Level::Action => "an action",
        Level::Temporal => "a temporal formula",
    }
}

impl Unknown {
    pub fn fresh() -> Unknown {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Unknown(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

impl Levels {
    pub const CONSTANT: Levels = Levels::of(Level::Constant);

    pub const fn of(level: Level) -> Levels {
        Levels { level, unknowns: None }
    }

    pub fn unknown(unknown: Unknown) -> Levels {
        Levels { level: Level::Constant, unknowns: Some(Arc::new([unknown])) }
    }

    fn unknowns(&self) -> &[Unknown] {
        self.unknowns.as_deref().unwrap_or_default()
    }

    pub fn depends_on(&self, unknown: Unknown) -> bool {
        self.unknowns().binary_search(&unknown).is_ok()
    }

    pub fn join<'a>(all: impl IntoIterator<Item = &'a Levels>) -> Levels {
        let (mut joined, mut more) = (Levels::CONSTANT, Vec::new());
        for levels in all {
            joined.level = joined.level.max(levels.level);
            if joined.unknowns.is_none() {
                joined.unknowns.clone_from(&levels.unknowns);
            } else {
                more.extend(levels.unknowns().iter().filter(|it| !joined.depends_on(**it)));
            }
        }
        if more.is_empty() {
            return joined;
        }
        more.extend(joined.unknowns());
        Levels::from_parts(joined.level, more)
    }

    fn from_parts(level: Level, mut unknowns: Vec<Unknown>) -> Levels {
        unknowns.sort_unstable();
        unknowns.dedup();
        Levels { level, unknowns: (!unknowns.is_empty()).then(|| unknowns.into()) }
    }

    /// For unknowns that go out of scope as constants.
    pub fn without(&self, formals: &[Formal]) -> Levels {
        let constant = Levels::CONSTANT;
        self.substituted(|it| {
            formals.iter().any(|formal| formal.unknown == it).then_some(&constant)
        })
    }

    pub fn substituted<'a>(&self, image: impl Fn(Unknown) -> Option<&'a Levels>) -> Levels {
        let (mut level, mut unknowns) = (self.level, Vec::new());
        for unknown in self.unknowns() {
            match image(*unknown) {
                Some(image) => {
                    level = level.max(image.level);
                    unknowns.extend(image.unknowns());
                }
                None => unknowns.push(*unknown),
            }
        }
        Levels::from_parts(level, unknowns)
    }
}

impl Demand {
    pub const NONE: Demand = Demand::at_most(Level::Temporal);

    pub const fn at_most(highest: Level) -> Demand {
        Demand {
            highest,
            is_leibniz: true,
            passed_to: BTreeSet::new(),
            given_levels: BTreeSet::new(),
            given_unknowns: BTreeSet::new(),
        }
    }

    /// For an operand that is read in other states.
    pub fn modal(highest: Level) -> Demand {
        Demand { is_leibniz: false, ..Demand::at_most(highest) }
    }

    /// Whether it lets through every value, and every action.
    pub fn is_plain(&self) -> bool {
        self.highest >= Level::Action && self.is_leibniz && self.passed_to.is_empty()
    }

    pub fn tighten(&mut self, other: &Demand) {
        self.highest = self.highest.min(other.highest);
        self.is_leibniz &= other.is_leibniz;
        self.passed_to.extend(&other.passed_to);
    }

    /// For an operator: each argument that it is given, with its position.
    pub fn given(&self) -> impl Iterator<Item = (usize, Levels)> {
        let levels = self.given_levels.iter().map(|(at, level)| (*at, Levels::of(*level)));
        levels.chain(self.given_unknowns.iter().map(|(at, it)| (*at, Levels::unknown(*it))))
    }

    /// The demand, less whatever these operators turn out to ask.
    pub fn without_calls_of(&self, operators: &FxHashSet<Unknown>) -> Demand {
        let mut demand = self.clone();
        demand.passed_to.retain(|(operator, _)| !operators.contains(operator));
        demand
    }

    /// The demand once `image` is known of some unknowns.
    pub fn substituted<'a>(&self, image: impl Fn(Unknown) -> Option<Argument<'a>>) -> Demand {
        let mut demand = Demand { is_leibniz: self.is_leibniz, ..Demand::at_most(self.highest) };
        for (operator, position) in &self.passed_to {
            match image(*operator) {
                None => drop(demand.passed_to.insert((*operator, *position))),
                Some(known) => {
                    let formal = known.signature.and_then(|it| it.formals.get(*position));
                    formal.into_iter().for_each(|it| demand.tighten(&it.demand));
                }
            }
        }
        for (position, levels) in self.given() {
            demand.give(position, &levels.substituted(|it| Some(image(it)?.levels)));
        }
        demand
    }

    fn give(&mut self, position: usize, levels: &Levels) {
        self.given_levels.insert((position, levels.level));
        self.given_unknowns.extend(levels.unknowns().iter().map(|unknown| (position, *unknown)));
    }
}

impl Formal {
    pub fn new(arity: usize, demand: Demand) -> Formal {
        Formal { unknown: Unknown::fresh(), arity, demand }
    }
}

impl Signature {
    pub fn new(result: Levels, formals: Vec<Formal>) -> Signature {
        Signature { result, formals }
    }

    /// An operator whose level is the greatest of `least` and those of its arguments.
    pub fn first_order(least: &Levels, formals: Vec<Formal>) -> Signature {
        let unknowns = formals.iter().map(|formal| formal.unknown).chain(least.unknowns().to_vec());
        Signature::new(Levels::from_parts(least.level, unknowns.collect()), formals)
    }

    pub fn declared(least: &Levels, arity: usize) -> Signature {
        Signature::first_order(least, (0..arity).map(|_| Formal::new(0, Demand::NONE)).collect())
    }

    pub fn unknown(unknown: Unknown, arity: usize) -> Signature {
        let formal = |position| {
            Formal::new(0, Demand { passed_to: [(unknown, position)].into(), ..Demand::NONE })
        };
        Signature::first_order(&Levels::unknown(unknown), (0..arity).map(formal).collect())
    }

    fn position_of(&self, unknown: Unknown) -> Option<usize> {
        self.formals.iter().position(|formal| formal.unknown == unknown)
    }

    /// The level of an application to constants.
    pub fn own_levels(&self) -> Levels {
        self.result.without(&self.formals)
    }

    pub fn substituted<'a>(&self, image: impl Fn(Unknown) -> Option<Argument<'a>>) -> Signature {
        let formal = |it: &Formal| Formal { demand: it.demand.substituted(&image), ..*it };
        let result = self.result.substituted(|it| Some(image(it)?.levels));
        Signature::new(result, self.formals.iter().map(formal).collect())
    }
}

impl Demands {
    pub fn get(&self, unknown: Unknown) -> Demand {
        self.0.get(&unknown).cloned().unwrap_or(Demand::NONE)
    }

    /// For an unknown that goes out of scope.
    pub fn take(&mut self, unknown: Unknown) -> Demand {
        self.0.remove(&unknown).unwrap_or(Demand::NONE)
    }

    /// The formal for an unknown that goes out of scope.
    pub fn formal(&mut self, unknown: Unknown, arity: usize) -> Formal {
        Formal { unknown, arity, demand: self.take(unknown) }
    }

    pub fn add(&mut self, unknown: Unknown, demand: &Demand) {
        let known = self.on(unknown);
        known.tighten(demand);
        known.given_levels.extend(&demand.given_levels);
        known.given_unknowns.extend(&demand.given_unknowns);
    }

    fn on(&mut self, unknown: Unknown) -> &mut Demand {
        self.0.entry(unknown).or_insert(Demand::NONE)
    }

    /// Whether `levels` meets the demand, which its unknowns must then meet too.
    pub fn impose(&mut self, levels: &Levels, demand: &Demand) -> bool {
        if demand.highest < Level::Temporal || !demand.is_plain() {
            levels.unknowns().iter().for_each(|unknown| self.on(*unknown).tighten(demand));
        }
        for (operator, position) in &demand.passed_to {
            self.on(*operator).give(*position, levels);
        }
        levels.level <= demand.highest
    }

    /// The level of an application, which has an argument for each formal.
    pub fn apply(
        &mut self,
        operator: &Signature,
        arguments: &[Argument],
    ) -> Result<Levels, Violation> {
        if arguments.is_empty() {
            return Ok(operator.result.clone());
        }
        let image = |unknown| operator.position_of(unknown).map(|at| arguments[at]);
        let demands: Vec<Demand> =
            operator.formals.iter().map(|formal| formal.demand.substituted(image)).collect();
        // Both loops find an argument that is too high for an operator beside it. This says why.
        for (position, (demand, argument)) in demands.iter().zip(arguments).enumerate() {
            for (at, given) in demand.given() {
                if let Some(formal) = argument.signature.and_then(|it| it.formals.get(at))
                    && !self.impose(&given, &formal.demand)
                {
                    let (found, highest) = (given.level, formal.demand.highest);
                    return Err(Violation { position, found, highest, is_given: true });
                }
            }
        }
        for (position, (demand, argument)) in demands.iter().zip(arguments).enumerate() {
            if !self.impose(argument.levels, demand) {
                let (found, highest) = (argument.levels.level, demand.highest);
                return Err(Violation { position, found, highest, is_given: false });
            }
        }
        Ok(operator.result.substituted(|it| Some(image(it)?.levels)))
    }
}
