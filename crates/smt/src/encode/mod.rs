//! Translates a branch into solver assertions.
//!
//! Take any values for the symbols that make the hypotheses true and the goal false. They give
//! every solver function a meaning under which each translated formula is equivalent to its source
//! and each lemma is true. So if the assertions are unsatisfiable, there are no such values.

mod equality;
mod formula;
mod lemmas;
mod naming;
mod quantifier;
mod value;

use std::collections::VecDeque;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tlaps_logic::{Features, Op, Symbol, Term};
use tlaps_rewrite::{Branch, Simplifier};

use crate::ir::{Expr, Function, Sort};
use crate::knowledge::Knowledge;
use crate::solver::Query;
use crate::theory::is_set_expression;

/// Choices between equivalent translations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// Whether to use the shapes that membership hypotheses give.
    pub shapes: bool,
    pub naming: Naming,
    /// Whether to try extensionality wherever it might help, and to add the costlier lemmas.
    pub thorough: bool,
}

/// Whether a quantified formula gets a name, so that its instances match as wholes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Never,
    Beside,
    /// One that both the goal and a hypothesis have is only a name, and any other has both.
    Instead,
}

/// Whether a formula is being assumed or shown. It picks among equivalent forms, and no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Polarity {
    Assumed,
    Shown,
    Both,
}

impl Polarity {
    fn flipped(self) -> Polarity {
        match self {
            Polarity::Assumed => Polarity::Shown,
            Polarity::Shown => Polarity::Assumed,
            Polarity::Both => Polarity::Both,
        }
    }
}

/// How a term depends on the quantifiers around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    Ground,
    /// Only on variables that the solver will turn into constants.
    Witnessed,
    Universal,
}

type Terms = IndexSet<Term, FxBuildHasher>;

struct Encoder<'a> {
    encoding: Encoding,
    has_reals: bool,
    has_sequences: bool,
    has_tail: bool,
    /// Whether it speaks of the length of something that is not known to be a sequence.
    has_bare_length: bool,
    knowledge: Knowledge,
    simplifier: &'a mut Simplifier,
    assertions: Vec<Expr>,

    formulas: FxHashMap<(Term, Polarity), Expr>,
    exprs: FxHashMap<Term, Expr>,
    scopes: FxHashMap<Term, Scope>,
    /// The symbols that stand for solver variables.
    variables: FxHashMap<Symbol, (Expr, Scope)>,

    /// A function for each frame and sorts of its arguments.
    functions: FxHashMap<(Term, Vec<Sort>), Function>,
    legend: Vec<Term>,
    aliases: FxHashMap<Expr, Expr>,
    strings: Vec<Expr>,

    /// Terms whose lemmas are still to be given, each with the symbols that it is general in.
    undescribed: VecDeque<(Term, Vec<Expr>)>,
    described_terms: FxHashSet<Term>,
    described_functions: FxHashSet<Function>,
    choices: Vec<(Term, Vec<Expr>)>,
    powers: Vec<Term>,
    /// The set expressions that are compared or are arguments, and so may be put for a fact's sets.
    passed: FxHashSet<Term>,
    /// The sets in which a membership is being reduced.
    reducing: Vec<Term>,
    /// Each narrowing of a quantifier copies its body, so none is made inside another, or in a lemma.
    may_narrow: bool,
    /// The frames of the quantified formulas that are not opened.
    unopened: FxHashSet<Term>,
    /// Ground terms to offer to the quantifiers that have no better trigger.
    named: Terms,
    /// The terms at each argument position, among which equalities could matter.
    arguments: IndexMap<(Function, usize), Terms, FxBuildHasher>,
    /// How many more levels of extensionality to try on values of unknown shape.
    blind_levels: u32,
}

pub fn encode(branch: &Branch, encoding: Encoding, simplifier: &mut Simplifier) -> Query {
    let mut encoder = Encoder::new(branch, encoding, simplifier);
    // A goal that is an equation is worth extensionality even where nothing is known of its sides.
    let is_equation = branch.goal.flatten(Op::And).iter().any(|part| part.is(Op::Eq));
    encoder.blind_levels += u32::from(is_equation);
    let goal = encoder.formula(&branch.goal, Polarity::Shown);
    encoder.blind_levels -= u32::from(is_equation);
    for hypothesis in &branch.hypotheses {
        let hypothesis = encoder.formula(hypothesis, Polarity::Assumed);
        encoder.assertions.push(hypothesis);
    }
    let place = encoder.assertions.len();
    encoder.assertions.push(goal.not());
    encoder.offer_named();
    encoder.encoding.naming = Naming::Never;
    encoder.may_narrow = false;
    encoder.blind_levels = 0;
    encoder.finish(place)
}

impl<'a> Encoder<'a> {
    fn new(branch: &Branch, encoding: Encoding, simplifier: &'a mut Simplifier) -> Encoder<'a> {
        let (mut has_sequences, mut passed) = (false, FxHashSet::default());
        let (mut has_tail, mut has_bare_length) = (false, false);
        let mut knowledge =
            Knowledge::from_hypotheses(if encoding.shapes { &branch.hypotheses } else { &[] });
        branch.formulas().for_each(|formula| {
            formula.visit(|part| {
                use Op::*;
                has_tail |= part.is(Tail);
                if encoding.thorough && part.is(Len) && part.is_closed() {
                    has_bare_length |= knowledge.items(&part.args()[0]).is_none();
                }
                has_sequences |= matches!(
                    part.as_op(),
                    Some(Seq | Len | Concat | Append | Tail | SubSeq | SelectSeq | Tuple)
                );
                let is_compared = part.is(Subseteq) || (encoding.thorough && part.is(Eq));
                if is_compared || (part.as_op().is_none() && !part.is_lambda()) {
                    let is_set = |arg: &&Term| {
                        arg.is_closed()
                            && is_set_expression(arg)
                            && !matches!(arg.as_op(), Some(Nat | Int))
                    };
                    passed.extend(part.args().iter().filter(is_set).cloned());
                }
                true
            });
        });
        Encoder {
            encoding,
            has_reals: branch.formulas().any(|formula| formula.has(Features::REALS)),
            has_sequences,
            has_tail,
            has_bare_length,
            knowledge,
            simplifier,
            assertions: Vec::new(),
            formulas: FxHashMap::default(),
            exprs: FxHashMap::default(),
            scopes: FxHashMap::default(),
            variables: FxHashMap::default(),
            functions: FxHashMap::default(),
            legend: Vec::new(),
            aliases: FxHashMap::default(),
            strings: Vec::new(),
            undescribed: VecDeque::new(),
            described_terms: FxHashSet::default(),
            described_functions: FxHashSet::default(),
            choices: Vec::new(),
            powers: Vec::new(),
            passed,
            reducing: Vec::new(),
            may_narrow: encoding.thorough,
            unopened: match encoding.naming {
                Naming::Instead => quantifier::shared_frames(branch),
                _ => FxHashSet::default(),
            },
            named: IndexSet::default(),
            arguments: IndexMap::default(),
            blind_levels: u32::from(encoding.thorough),
        }
    }

    fn scope(&mut self, term: &Term) -> Scope {
        if !term.has(Features::SYMBOL) {
            return Scope::Ground;
        }
        if let Some(scope) = self.scopes.get(term) {
            return *scope;
        }
        let own =
            term.as_symbol().and_then(|symbol| self.variables.get(symbol)).map(|(_, scope)| *scope);
        let scope =
            term.args().iter().map(|arg| self.scope(arg)).chain(own).max().unwrap_or(Scope::Ground);
        self.scopes.insert(term.clone(), scope);
        scope
    }
}
