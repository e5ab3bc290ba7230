//! The whole prover, on random sequents that some interpretation makes false.

use fastrand::Rng;
use tlaps_logic::{Op, Sequent, Term};

use crate::generator::{Generator, Style, rows};
use crate::world::{World, of};
use crate::{Reader, closed_parts, is_proved, on_large_stack, seeds};

/// Membership in these is what the encoding draws conclusions from.
const TYPES: &str = r"Nat; Int; Nat \ {0}; 0..2; S; BOOLEAN; STRING; SUBSET Nat; SUBSET Int; SUBSET SUBSET Int
    Seq(Nat); Seq(Int); Seq(S); Int \X Nat; [S -> Int]; [{0, 2} -> Int]; [1..2 -> Nat]; [DOMAIN f -> Nat]
    [DOMAIN f -> Int]; [a : Int]; [a : Int, b : Nat]; [a : Nat] \cup [a : Int, b : Int]";

const MOST_MISTAKES: usize = 6;

/// Hypotheses and a claim, all true in one world.
struct Case {
    hypotheses: Vec<Term>,
    claim: Term,
    /// False statements about the kinds of the claim's parts.
    mistakes: Vec<Term>,
    world: World,
}

impl Case {
    fn new(seed: u64, style: Style, reader: &mut Reader, types: &[Term]) -> Option<Case> {
        let random = &mut Rng::with_seed(seed);
        let mut world = World::new(random, reader, style.mistyping);
        let (depth, kind) = (random.u32(1..=3), random.choice(['A', 'B', 'I']).unwrap());
        let mut generator = Generator::new(random, style);
        let texts = [(kind, depth), ('B', 2), ('B', 2)]
            .map(|(kind, depth)| generator.expression(kind, depth));
        let terms = reader.terms(&texts);
        let claim = with_its_value(&terms[0], &mut world)?;
        let mut hypotheses = Vec::new();
        for part in closed_parts(&terms[0]) {
            let is_symbol = part.as_symbol().is_some() || part.is(Op::Prime);
            if !is_symbol && (part.args().is_empty() || random.u8(..4) > 0) {
                continue;
            }
            let facts = types.iter().map(|set| part.clone().member_of(set.clone()));
            let facts: Vec<Term> = facts.filter(|fact| world.truth(fact) == Some(true)).collect();
            hypotheses.extend(random.choice(facts).filter(|_| random.u8(..4) > 0));
            hypotheses
                .extend(with_its_value(&part, &mut world).filter(|_| is_symbol && random.bool()));
        }
        let others = terms[1..].iter().filter(|_| style.has_symbols);
        hypotheses.extend(others.filter_map(|other| with_its_value(other, &mut world)));
        random.shuffle(&mut hypotheses);
        let mut mistakes = Vec::new();
        for part in closed_parts(&terms[0]).into_iter().filter(|part| !part.args().is_empty()) {
            // The encoding shows the first two only by what it has concluded about the part.
            let (one, integers) = (Term::int(1), of(Op::Int, []));
            mistakes.push(of(Op::Plus, [&part, &one]).member_of(integers.clone()));
            mistakes.push(of(Op::Quotient, [&one, &part]).member_of(integers));
            mistakes.extend(random.choice(types).map(|set| part.member_of(set.clone())));
        }
        mistakes.retain(|mistake| world.truth(mistake) == Some(false));
        random.shuffle(&mut mistakes);
        mistakes.truncate(MOST_MISTAKES);
        Some(Case { hypotheses, claim, mistakes, world })
    }
}

/// A true formula that says what the term's value is.
fn with_its_value(term: &Term, world: &mut World) -> Option<Term> {
    let value = world.value(term)?.to_term();
    Some(match value.as_op() {
        Some(Op::True) => term.clone(),
        Some(Op::False) => term.clone().negated(),
        _ => term.clone().equals(value),
    })
}

/// The goal denies the claim or makes one of the mistakes, and must fail. Some claims are tried too, to show that the cases are
/// within the prover's reach.
fn never_proves_what_is_false(style: Style) {
    on_large_stack(|| {
        let mut reader = Reader::new();
        let types = reader.terms(&rows(TYPES));
        let (mut denials, mut twins, mut twins_proved) = (0, 0, 0);
        for seed in seeds(20) {
            let Some(case) = Case::new(seed, style, &mut reader, &types) else { continue };
            let goal = Term::any(case.mistakes.into_iter().chain([case.claim.clone().negated()]));
            let denial = Sequent::new(case.hypotheses.clone(), goal);
            assert!(
                !is_proved(&denial),
                "seed {seed} proves\n{denial}\nwhich is false when\n{}",
                case.world
            );
            denials += 1;
            if twins < 6 {
                twins += 1;
                twins_proved += usize::from(is_proved(&Sequent::new(case.hypotheses, case.claim)));
            }
        }
        println!("{denials} false sequents, none proved; {twins_proved} of {twins} twins proved");
        assert!(denials >= 5 && twins_proved >= 1);
    });
}

#[test]
fn closed_formulas() {
    never_proves_what_is_false(Style::default());
}

#[test]
fn open_formulas() {
    never_proves_what_is_false(Style { has_symbols: true, ..Style::default() });
}

#[test]
fn open_formulas_of_mixed_kinds() {
    never_proves_what_is_false(Style { has_symbols: true, mistyping: 0.12, ..Style::default() });
}

#[test]
fn arithmetic() {
    never_proves_what_is_false(Style {
        has_symbols: true,
        is_arithmetic: true,
        ..Style::default()
    });
}

#[test]
fn actions() {
    never_proves_what_is_false(Style { has_symbols: true, has_primes: true, ..Style::default() });
}
