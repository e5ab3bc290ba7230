//! The level rules (Specifying Systems, 17.2), in the form that SANY checks them.
//!
//! A definition is checked once, with its parameters taken to be constants. What its body asks of
//! each parameter is kept as a [`Demand`], and checked wherever the definition is applied. An
//! INSTANCE applies a module to its constants in the same way.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;
use tlaps_logic::Level;

/// Something whose level is not known yet: a parameter, a CONSTANT or a RECURSIVE operator.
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
#[derive(Clone)]
pub struct Demand {
    pub highest: Level,
    /// Whether it is read in the current state only.
    pub is_leibniz: bool,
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
    /// Set if the operator is itself unknown.
    stands_for: Option<Unknown>,
}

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
            given_levels: BTreeSet::new(),
            given_unknowns: BTreeSet::new(),
        }
    }

    /// For an operand that is read in other states.
    pub fn modal(highest: Level) -> Demand {
        Demand { is_leibniz: false, ..Demand::at_most(highest) }
    }

    fn tighten(&mut self, other: &Demand) {
        self.highest = self.highest.min(other.highest);
        self.is_leibniz &= other.is_leibniz;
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
        Signature { result, formals, stands_for: None }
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
        let declared = Signature::declared(&Levels::unknown(unknown), arity);
        Signature { stands_for: Some(unknown), ..declared }
    }

    fn position_of(&self, unknown: Unknown) -> Option<usize> {
        self.formals.iter().position(|formal| formal.unknown == unknown)
    }

    /// The level of an application to constants.
    pub fn own_levels(&self) -> Levels {
        let constant = Levels::CONSTANT;
        self.result.substituted(|unknown| self.position_of(unknown).map(|_| &constant))
    }

    pub fn substituted<'a>(&self, image: impl Fn(Unknown) -> Option<&'a Levels>) -> Signature {
        let mut formals = self.formals.clone();
        for Formal { demand, .. } in &mut formals {
            for (position, unknown) in std::mem::take(&mut demand.given_unknowns) {
                demand.give(position, &Levels::unknown(unknown).substituted(&image));
            }
        }
        Signature::new(self.result.substituted(image), formals)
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
        if demand.highest < Level::Temporal || !demand.is_leibniz {
            levels.unknowns().iter().for_each(|unknown| self.on(*unknown).tighten(demand));
        }
        levels.level <= demand.highest
    }

    /// Gives an operator one argument. If it is too high, says what the operator can take.
    fn give(&mut self, operator: &Signature, position: usize, levels: &Levels) -> Option<Level> {
        if let Some(unknown) = operator.stands_for {
            self.on(unknown).give(position, levels);
        }
        let demand = &operator.formals.get(position)?.demand;
        (!self.impose(levels, demand)).then_some(demand.highest)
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
        let image = |unknown| operator.position_of(unknown).map(|at| arguments[at].levels);
        for (position, (formal, argument)) in operator.formals.iter().zip(arguments).enumerate() {
            if let Some(highest) = self.give(operator, position, argument.levels) {
                let found = argument.levels.level;
                return Err(Violation { position, found, highest, is_given: false });
            }
            let Some(signature) = argument.signature else { continue };
            let Demand { given_levels, given_unknowns, .. } = &formal.demand;
            let levels = given_levels.iter().map(|(at, level)| (*at, Levels::of(*level)));
            let unknowns = given_unknowns.iter();
            let unknowns = unknowns.map(|(at, it)| (*at, Levels::unknown(*it).substituted(image)));
            for (at, given) in levels.chain(unknowns) {
                if let Some(highest) = self.give(signature, at, &given) {
                    return Err(Violation {
                        position,
                        found: given.level,
                        highest,
                        is_given: true,
                    });
                }
            }
        }
        Ok(operator.result.substituted(image))
    }
}
