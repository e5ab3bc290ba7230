//! Guesses instances of a quantified formula by matching its parts against the terms in sight.
//!
//! Nothing here is trusted: any instance that [`Prefix::instance`] allows is sound.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use tlaps_logic::{Features, Head, Level, Op, Parameter, Symbol, Term};

use crate::ground::Reach;
use crate::prefix::Prefix;

/// The closed terms in sight, by head.
#[derive(Default)]
pub struct Pool(IndexMap<Head, IndexSet<Term>, FxBuildHasher>);

type Images = Vec<Option<Term>>;

const MAX_PATTERNS: usize = 40;
const MAX_MATCHES: usize = 64;

impl Pool {
    pub fn add(&mut self, formula: &Term) {
        formula.visit(|term| {
            !term.is_closed() || self.0.entry(term.head().clone()).or_default().insert(term.clone())
        });
    }

    /// Images for all the symbols of `prefix`, those that match the largest parts first.
    pub fn matches(&self, prefix: &Prefix, reach: Reach) -> IndexSet<Vec<Term>> {
        let patterns = patterns(prefix, reach);
        let mut found = IndexSet::new();
        let unbound = vec![None; prefix.symbols.len()];
        for pattern in &patterns {
            for images in self.extensions(&prefix.symbols, pattern, &unbound) {
                self.complete(&prefix.symbols, &patterns, images, &mut found);
            }
        }
        if let ([symbol], Reach::Terms) = (prefix.symbols.as_slice(), reach) {
            let equated = patterns.iter().filter_map(|pattern| pattern.args_of(Op::Eq)).flatten();
            let listed = patterns.iter().filter_map(|pattern| pattern.args_of(Op::In));
            let listed = listed.filter_map(|sides| sides[1].args_of(Op::SetOf)).flatten();
            let usable = |t: &&Term| symbol.admits(t) && !t.symbols().contains(symbol);
            found.extend(equated.chain(listed).filter(usable).map(|term| vec![term.clone()]));
        }
        found
    }

    fn complete(
        &self,
        symbols: &[Symbol],
        patterns: &[Term],
        images: Images,
        found: &mut IndexSet<Vec<Term>>,
    ) {
        if let Some(images) = images.iter().cloned().collect() {
            found.insert(images);
            return;
        }
        let mut extensions = patterns.iter().map(|p| self.extensions(symbols, p, &images));
        for images in extensions.find(|found| !found.is_empty()).unwrap_or_default() {
            if found.len() < MAX_MATCHES {
                self.complete(symbols, patterns, images, found);
            }
        }
    }

    /// The ways to give more of the symbols an image by matching one pattern.
    fn extensions(&self, symbols: &[Symbol], pattern: &Term, images: &Images) -> Vec<Images> {
        let terms = self.0.get(pattern.head()).into_iter().flatten();
        let extend = |term| {
            let mut matcher = Matcher { symbols, images: images.clone(), seen: Default::default() };
            (matcher.matches(pattern, term) && matcher.images != *images).then_some(matcher.images)
        };
        terms.filter_map(extend).take(MAX_MATCHES / symbols.len().max(1)).collect()
    }
}

/// Whether some image has the corresponding earlier one as a proper part.
pub fn succeeds(images: &[Term], earlier: &[Term]) -> bool {
    images.iter().zip(earlier).any(|(image, earlier)| {
        let mut found = false;
        image.visit(|part| {
            found |= part.args().contains(earlier);
            !found
        });
        found
    })
}

/// The parts of the body that mention its symbols, largest first.
fn patterns(prefix: &Prefix, reach: Reach) -> Vec<Term> {
    let (mut patterns, mut mentioning) = (Vec::new(), FxHashSet::default());
    let mut note = |term: Term| {
        if term.as_symbol().is_some_and(|symbol| prefix.symbols.contains(symbol))
            || term.args().iter().any(|arg| mentioning.contains(arg))
        {
            mentioning.insert(term.clone());
        }
        term
    };
    prefix.body.rewritten(&|term| !term.has(Features::SYMBOL), &mut note, &mut Default::default());
    prefix.body.visit(|term| {
        if !mentioning.contains(term)
            || (reach == Reach::Temporal && term.level() < Level::Temporal)
        {
            return false;
        }
        patterns.extend(term.is_closed().then(|| term.clone()));
        let joins_formulas = |op: Op| {
            op.is_modal() || matches!(op, Op::Not | Op::And | Op::Or | Op::Implies | Op::Equiv)
        };
        reach == Reach::Terms || term.as_op().is_some_and(joins_formulas)
    });
    patterns.sort_by_key(|pattern| std::cmp::Reverse(pattern.size()));
    patterns.truncate(MAX_PATTERNS);
    patterns
}

struct Matcher<'a> {
    symbols: &'a [Symbol],
    images: Images,
    seen: FxHashSet<(Term, Term)>,
}

impl Matcher<'_> {
    fn matches(&mut self, pattern: &Term, term: &Term) -> bool {
        if !pattern.has(Features::SYMBOL) {
            return pattern == term;
        }
        if let Some(at) = self.symbols.iter().position(|s| pattern.as_symbol() == Some(s)) {
            let Some(image) = abstraction(pattern.args(), term) else {
                // An operator that is applied to other terms is fixed by another occurrence.
                return !pattern.args().is_empty();
            };
            return self.symbols[at].admits(&image)
                && *self.images[at].get_or_insert_with(|| image.clone()) == image;
        }
        pattern.head() == term.head()
            && pattern.args().len() == term.args().len()
            && (!self.seen.insert((pattern.clone(), term.clone()))
                || pattern.args().iter().zip(term.args()).all(|(p, t)| self.matches(p, t)))
    }
}

/// The closed operator that gives `term` when it is applied to `arguments`, if these are bound
/// variables.
fn abstraction(arguments: &[Term], term: &Term) -> Option<Term> {
    let index = |argument: &Term| match argument.head() {
        Head::Bound(index) if argument.args().is_empty() => Some(*index),
        _ => None,
    };
    let indices: Vec<u32> = arguments.iter().rev().map(index).collect::<Option<_>>()?;
    let place = |index: u32| indices.iter().position(|i| *i == index);
    if !term.is_closed() && term.loose_variables().iter().any(|(i, _)| place(*i).is_none()) {
        return None;
    }
    let body = term.renumbered(|index| place(index).unwrap_or_default() as u32);
    Some(Term::lambda(vec![Parameter::value("a"); indices.len()], body))
}
