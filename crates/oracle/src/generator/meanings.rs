//! False claims about what the instances in scope mean.
//!
//! One kind fixes a step and asserts the opposite of a formula's truth on it, so that any other
//! meaning shows. Another equates the formula with a near relative.

use super::draft::Draft;
use super::template::{Operator, Role};
use crate::meaning::{Level, Reading, World};
use crate::syntax::{Binder, Expr, Head, Op, Unit};

const USES: usize = 30;
/// In operators and names, once expanded. A larger one is slower, and no more telling.
const LARGEST_USE: usize = 40;
const STEPS: usize = 2;
const USES_PER_STEP: usize = 4;
/// Of these, a claim is about the one that tells the most formulas from their relatives.
const WORLDS_PER_STEP: usize = 3;
/// So many claims have a true twin, to show that such claims are within the prover's reach.
const STEPS_PER_TWIN: u8 = 4;

/// A formula that uses an instance.
struct Use {
    /// That of the definition.
    name: String,
    formula: String,
    /// What a careless substitution, or another instance, would give.
    relative: Option<String>,
    is_temporal: bool,
}

impl Draft {
    pub fn definitions_in_scope(&self) -> Vec<String> {
        self.scope.iter().filter(|it| it.role == Role::Definition).map(Operator::name).collect()
    }

    /// `DEF` and most or all definitions, in an order that decides which is instantiated first.
    pub fn expansions(&mut self) -> String {
        let mut names = self.definitions_in_scope();
        self.random.shuffle(&mut names);
        if self.one_in(8) {
            names.truncate(names.len().div_ceil(2));
        }
        format!("DEF {}", names.join(", "))
    }

    pub fn any_world(&mut self) -> World {
        let world = self.reader.falsify(&Expr::op(Op::False, []), self.random.u64(..));
        self.sure(world).expect("the module has no assumption")
    }

    /// What substitution gives if ENABLED and the like bind nothing.
    pub fn naive(&self, text: &str) -> Option<String> {
        let naive = self.sure(self.reader.meaning(&self.parsed(text), Reading::Naive));
        (!naive.any(&|part| part.as_op() == Some(Op::Unknown))).then(|| naive.to_string())
    }

    pub fn equate(&mut self, left: &str, right: &str) -> bool {
        let proof = format!("BY {}", self.expansions());
        let both = [format!("{left} => {right}"), format!("{right} => {left}")];
        let is_false = both.each_ref().map(|statement| self.claim(statement, &proof));
        if is_false == [true, false] && self.random.bool() {
            self.theorem(&both[1], &proof);
        }
        is_false.contains(&true)
    }

    /// Says whether the instances differ enough from naive substitution to be worth the prover's time.
    pub fn claims_about_meanings(&mut self) -> bool {
        let mut uses: Vec<Use> = (0..USES).filter_map(|_| self.some_use()).collect();
        uses.sort_by(|a, b| a.formula.cmp(&b.formula));
        uses.dedup_by(|a, b| a.formula == b.formula);
        self.random.shuffle(&mut uses);
        let (temporal, mut uses): (Vec<Use>, Vec<Use>) =
            uses.into_iter().partition(|it| it.is_temporal);
        let equated =
            |it: &&Use| it.relative.as_ref().is_some_and(|other| self.equate(&it.formula, other));
        let mut telling = temporal.iter().filter(equated).take(1).count();
        for _ in 0..STEPS {
            let mut worlds = Vec::from_iter((0..WORLDS_PER_STEP).map(|_| self.any_world()));
            worlds
                .sort_by_cached_key(|world| uses.iter().filter(|it| self.tells(it, world)).count());
            let world = worlds.pop().expect("there are worlds");
            uses.sort_by_cached_key(|it| !self.tells(it, &world));
            let mut chosen: Vec<Use> = Vec::new();
            while chosen.len() < USES_PER_STEP
                && let Some(at) =
                    uses.iter().position(|it| chosen.iter().all(|old| old.name != it.name))
            {
                chosen.push(uses.remove(at));
            }
            telling += chosen.iter().filter(|it| self.tells(it, &world)).count();
            self.claim_about_step(&chosen, &world);
        }
        telling >= STEPS
    }

    /// One claim for all the uses, since the prover fails as slowly on one as on several.
    fn claim_about_step(&mut self, uses: &[Use], world: &World) {
        let (mut wrong, mut right) = (Vec::new(), Vec::new());
        for it in uses {
            let Some(truth) = self.truth(&it.formula, world) else { continue };
            let signed = |holds: bool| format!("({}{})", if holds { "" } else { "~" }, it.formula);
            right.push(signed(truth));
            wrong.push(signed(!truth));
            if let Some(relative) = it.relative.as_ref().filter(|_| self.tells(it, world)) {
                wrong.push(format!("({} <=> {relative})", it.formula));
            }
        }
        let (step, proof) = (world.first_step(), format!("BY {}", self.expansions()));
        if let Some(right) = right.first() {
            self.module.claims += wrong.len() - 1;
            self.claim(&format!("{step} => {}", wrong.join(" \\/ ")), &proof);
            if self.one_in(STEPS_PER_TWIN) {
                self.theorem(&format!("{step} => {right}"), &proof);
            }
        }
    }

    fn truth(&self, formula: &str, world: &World) -> Option<bool> {
        self.sure(self.reader.truth(&self.parsed(formula), world))
    }

    /// Whether the world tells the formula from its relative.
    fn tells(&self, it: &Use, world: &World) -> bool {
        let differs =
            |other| self.truth(&format!("{} <=> {other}", it.formula), world) == Some(false);
        it.relative.as_ref().is_some_and(differs)
    }

    fn some_use(&mut self) -> Option<Use> {
        // There are more ways to use an operator that takes arguments.
        let is_any = self.one_in(3);
        let operator = self.recent(|it| it.path.len() > 1 && (is_any || it.takes_arguments()))?;
        let depth = u32::from(self.one_in(5));
        let mut formula = self.call(&operator, depth).join("!");
        if !operator.result.is_formula {
            formula = self.fill(&format!("({formula} = $k)"), 0);
        } else if self.one_in(5) {
            formula += &self.selectors(&operator);
        }
        if self.reader.meaning(&self.parsed(&formula), Reading::Naive).ok()?.size() > LARGEST_USE {
            return None;
        }
        let is_temporal = self.reader.level(&self.parsed(&formula))? == Level::Temporal;
        let relative = match formula.strip_prefix("K!") {
            Some(rest) if self.one_in(4) => Some(format!("I!{rest}")),
            _ => self.naive(&formula),
        };
        let relative = relative.filter(|it| self.reader.level(&self.parsed(it)).is_some());
        Some(Use { name: operator.name(), formula, relative, is_temporal })
    }

    /// A subexpression name's ending, such as `!2!(x)`, that leads to a formula.
    fn selectors(&mut self, operator: &Operator) -> String {
        let name = &operator.path[operator.path.len() - 1].0;
        let value = self.module.units.iter().find_map(|unit| match unit {
            Unit::Define(defined, value) if **defined == **name => Some(value.clone()),
            _ => None,
        });
        let mut part = value.expect("it is defined").parameters_and_body().1.clone();
        let mut selectors = String::new();
        while selectors.is_empty() || self.random.bool() {
            part = match part.head {
                Head::Op(Op::And | Op::Or | Op::Implies | Op::Not | Op::Enabled | Op::Compose) => {
                    let at = self.random.usize(..part.args.len());
                    selectors += &format!("!{}", at + 1);
                    part.args[at].clone()
                }
                Head::Bind(Binder::Forall | Binder::Exists, _) => {
                    selectors += &self.fill("!($e)", 0);
                    part.set_and_scope().1.clone()
                }
                _ => break,
            };
        }
        selectors
    }
}
