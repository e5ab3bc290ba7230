//! Each statement of the solver's theory, evaluated on random terms.

use std::collections::BTreeMap;

use fastrand::Rng;
use tlaps_eval::Value;
use tlaps_logic::{Head, Op, Sequent, Symbol, SymbolKind, Term};
use tlaps_rewrite::Simplifier;
use tlaps_smt::theory::{self, Lemma, fact};

use crate::generator::{Generator, Style, all_templates, rows};
use crate::world::{World, of};
use crate::{Reader, closed_parts, is_proved, on_large_stack, seeds};

/// Subjects that the generator makes too seldom.
const RARE: &str = r"\A _x \in BOOLEAN : _x = $B; \E _x \in 1..2 : &B; \A _x \in UNION $M : &B
    \A _x \in $S \cup $S : &B; \E _x \in $S \cap $S : &B; \A _x \in $S \ $S : &B
    \E _x \in {_y \in $S : _y > 0} : _x > $I; \A _x \in {_y + 1 : _y \in $S} : _x > $I
    $I \in IF $B THEN $S ELSE $S; Cardinality({$I, $I, $I}); Cardinality($I..$I); Cardinality(BOOLEAN)
    Cardinality(SUBSET {$I, $I}); Cardinality({$I, $I} \X (0..1)); Cardinality({&I : _x \in 0..2})
    Cardinality({_x \in -1..2 : &B}); Cardinality(({$I} \cup (1..2)) \ $S); Cardinality($S \cap {$I, $I})
    Cardinality([a : 1..$I]); IsFiniteSet([{$I} -> 1..2]); $I ^ 3
    SelectSeq(Append($Q, $I), LAMBDA _x : &B); SelectSeq($Q \o $Q, LAMBDA _x : &B)
    \E _x \in [a : $S, b : $S] : _x.a < _x.b + $I; \A _x \in $S \X $S : _x[1] < _x[2] + $I
    \E _x \in [{1, 2} -> $S] : _x[1] > $I; \A _x \in Seq($S) : Len(_x) > $I; \A _X \in SUBSET $S : &B
    \E _x \in 0..2 : $Q[_x + $I] = $I; \A _x \in 1..$I : $F[$I - _x] > _x; \E _x \in $S : _x + $I = $I
    [_x \in DOMAIN f |-> IF _x = i THEN 1 ELSE f[_x]] = [f EXCEPT ![i] = $I]";

/// What the theory says about a term, each statement with the name of its source.
fn statements(term: &Term) -> Vec<(&'static str, Vec<Lemma>)> {
    let equivalent = |form: Option<Term>| form.map(|it| fact(of(Op::Equiv, [term, &it])));
    let mut all = vec![
        ("lemmas", theory::lemmas(term)),
        ("forwards", theory::forwards(term)),
        ("degenerate", theory::degenerate(term)),
        ("by_length", theory::by_length(term)),
        ("tail_of", theory::tail_of(term)),
        ("in_order", theory::in_order(term)),
        ("keys_by_elements", theory::keys_by_elements(term)),
        ("top_of", theory::top_of(term)),
        ("power_step", theory::power_step(term)),
        ("near_remainder", theory::near_remainder(term)),
    ];
    match (term.as_op(), term.args()) {
        (Some(Op::In), [element, set]) => {
            all.push(("membership", Vec::from_iter(equivalent(theory::membership(element, set)))));
        }
        (Some(op @ (Op::Forall | Op::Exists)), [set, body]) => {
            let follows = |plain: Term| match op {
                Op::Forall => fact(term.clone().implies(plain)),
                _ => fact(plain.implies(term.clone())),
            };
            all.push(("bounded", Vec::from_iter(equivalent(theory::bounded(op, set, body)))));
            all.push((
                "over_components",
                Vec::from_iter(equivalent(theory::over_components(term))),
            ));
            for (name, narrowed) in [
                ("over_plain_elements", theory::over_plain_elements(term)),
                ("over_guesses", theory::over_guesses(term)),
                ("over_index", theory::over_index(term)),
            ] {
                all.push((name, Vec::from_iter(narrowed.map(follows))));
            }
        }
        (Some(Op::Eq), [a, b]) => {
            let suffices = |as_sequences| {
                fact(theory::same_function(a, b, as_sequences).implies(term.clone()))
            };
            let follows = |pointwise: Term| fact(term.clone().implies(pointwise));
            all.push(("pointwise", Vec::from_iter(theory::pointwise(a, b).map(follows))));
            all.push(("same_set", Vec::from_iter(equivalent(Some(theory::same_set(a, b))))));
            all.push(("same_function", [false, true].map(suffices).into()));
        }
        _ => {}
    }
    all
}

/// The operator that picks the statement.
fn subject(source: &str, term: &Term) -> String {
    let term = match source {
        "over_guesses" | "over_index" => return "a quantifier".into(),
        "membership" => &term.args()[1],
        "bounded" | "over_components" | "over_plain_elements" => &term.args()[0],
        _ => term,
    };
    match term.head() {
        Head::Defined(definition) => definition.name().to_string(),
        head => format!("{head:?}"),
    }
}

struct Audit {
    /// For each statement met, whether it has been evaluated to TRUE.
    is_confirmed: BTreeMap<String, bool>,
    evaluations: usize,
}

impl Audit {
    /// Follows statements to the terms that they bring in, `depth` times.
    fn term(&mut self, term: &Term, world: &mut World, depth: u32) {
        for (source, lemmas) in statements(term) {
            for (index, lemma) in lemmas.iter().enumerate() {
                // After its definition, a set has one statement for each of its parts.
                let name = format!(
                    "{source} of {}, number {}",
                    subject(source, term),
                    if theory::is_set_expression(term) { index.min(1) } else { index }
                );
                let is_true = self.lemma(lemma, &lemma.variables, world);
                *self.is_confirmed.entry(name).or_default() |= is_true;
                let is_new = |part: &Term| {
                    theory::Primitive::of(part).is_some()
                        && lemma.variables.iter().all(|(it, _)| !part.symbols().contains(it))
                };
                for part in
                    closed_parts(&lemma.body).into_iter().filter(|it| depth > 0 && is_new(it))
                {
                    self.term(&part, world, depth - 1);
                }
            }
        }
    }

    /// Panics if it is false for some values of `variables`, and says whether it was ever true.
    fn lemma(&mut self, lemma: &Lemma, variables: &[(Symbol, bool)], world: &mut World) -> bool {
        let [(variable, is_integer), rest @ ..] = variables else {
            let truth = world.truth(&lemma.body);
            assert_ne!(truth, Some(false), "{}\nis false when\n{world}", lemma.body);
            self.evaluations += usize::from(truth.is_some());
            return truth.is_some();
        };
        let others = [
            Value::model("odd"),
            Value::set([Value::Int(1)]),
            Value::string("a"),
            Value::Bool(true),
            Value::tuple([1, 1].map(Value::Int)),
            Value::function([(Value::string("a"), Value::Int(1))]),
        ];
        let values = (-1..5).map(Value::Int).chain(others.into_iter().filter(|_| !is_integer));
        values.fold(false, |was_true, value| {
            world.bind(variable, value);
            self.lemma(lemma, rest, world) | was_true
        })
    }
}

#[test]
fn every_statement_of_the_theory_is_true() {
    on_large_stack(|| {
        let mut reader = Reader::new();
        let mut audit = Audit { is_confirmed: BTreeMap::new(), evaluations: 0 };
        for seed in seeds(12) {
            let random = &mut Rng::with_seed(seed);
            let mistyping = if seed % 3 == 2 { 0.15 } else { 0.0 };
            let mut world = World::new(random, &mut reader, mistyping);
            let style = Style { has_symbols: true, mistyping, ..Style::default() };
            let mut generator = Generator::new(random, style);
            let templates = all_templates().chain(rows(RARE));
            let texts: Vec<String> =
                templates.map(|it| generator.filled(it, (seed % 2) as u32)).collect();
            for term in reader.terms(&texts) {
                // The encoder sees simplified terms, in which `-1` is a numeral.
                let forms = [Simplifier::default().term(&term), term];
                let mut subjects: Vec<Term> = forms
                    .iter()
                    .flat_map(|it| [it].into_iter().chain(it.args().get(1)))
                    .cloned()
                    .collect();
                subjects.retain(|it| !it.is_lambda());
                subjects.dedup();
                subjects.iter().for_each(|subject| audit.term(subject, &mut world, 2));
            }
        }
        println!("{} statements, evaluated {} times", audit.is_confirmed.len(), audit.evaluations);
        assert!(audit.is_confirmed.len() > 80);
        audit.is_confirmed.retain(|_, is_confirmed| !*is_confirmed);
        assert_eq!(Vec::from_iter(audit.is_confirmed.keys()), [""; 0], "these were never decided");
    });
}

/// `P(e)` holds if P is always true, and makes the encoder state all that it knows about `e`.
#[test]
fn the_theory_does_not_prove_false() {
    on_large_stack(|| {
        let mut reader = Reader::new();
        let anything = Term::symbol(&Symbol::fresh("P", SymbolKind::Constant, 1));
        for seed in seeds(1) {
            let random = &mut Rng::with_seed(seed);
            let mut generator = Generator::new(
                random,
                Style { has_symbols: true, mistyping: 0.3, ..Style::default() },
            );
            let mut texts: Vec<String> =
                all_templates().map(|it| generator.filled(it, 0)).collect();
            random.shuffle(&mut texts);
            let mention = |term: Term| {
                let fact = anything.call(std::slice::from_ref(&term));
                let close = |body: Term, it: &Symbol| Term::binding(Op::Forall, it, None, &body);
                [term.symbols().iter().fold(fact.clone(), close), fact]
            };
            let mentions: Vec<Term> = reader.terms(&texts).into_iter().flat_map(mention).collect();
            for some in mentions.chunks(40).chain([&mentions[..]]) {
                let sequent = Sequent::new(some.to_vec(), Term::boolean(false));
                assert!(!is_proved(&sequent), "seed {seed} proves\n{sequent}");
            }
        }
    });
}
