//! Each rule of the simplifier, and random terms, evaluated before and after.

use fastrand::Rng;
use tlaps_logic::Term;
use tlaps_rewrite::Simplifier;

use crate::generator::{Generator, Style, rows};
use crate::world::World;
use crate::{Reader, on_large_stack, seeds};

/// A left side for each rule, in the generator's notation.
const RULES: &str = r#"~~$B; ~TRUE; $B /\ TRUE; $B /\ FALSE; $B \/ TRUE; $B \/ FALSE; p /\ ($B /\ p); p \/ ($B \/ p)
    TRUE => $B; FALSE => $B; $B => TRUE; $B => FALSE; p => p; $B <=> TRUE; FALSE <=> $B; p <=> p
    i = i; 1 = 2; "a" = "b"; (i < j) = ($I \in $S); $B = TRUE; TRUE = $B
    <<$I, $I>> = <<$I, $I>>; <<$I>> = <<$I, $I>>; [a |-> $I] = [a |-> $I]; [a |-> $I] = [b |-> $I]
    IF TRUE THEN $A ELSE $A; IF FALSE THEN $A ELSE $A; IF $B THEN i ELSE i
    CASE i = 1 -> $I [] i = 2 -> $I; CASE i \in {0, 1} -> $I [] i = 2 -> $I [] OTHER -> $I
    CASE i < j -> $I [] ~(i < j) -> $I; CASE $B -> $I [] $B -> $I [] OTHER -> $I
    $S \in SUBSET $S; i \in {$I, i}; 3 \in {1, 2}; $I \in {$I}; S \subseteq S; {"b", "a", "b"}
    {"c", "a"} \cup {"b", "a"}; S \cap S
    $I > $I; $I >= $I; Head($Q); DOMAIN [_x \in $S |-> &I]; {_x \in {} : &B}; {&I : _x \in {}}
    $I :> $I; $F @@ $F; [a |-> $I, b |-> $I].b; <<$I, $I>>[2]; Len(<<$I, $I>>); Append(<<$I>>, $I)
    <<$I>> \o <<$I, $I>>; Tail(<<$I, $I>>); SubSeq(<<$I, $I, $I>>, 2, 3); SubSeq(<<$I>>, 2, 1)
    2 + (-3); 2 - 5; (-2) * 3; (-7) \div 2; (-7) % 2; (-2) ^ 3; 0 ^ 2; 2 < 2; 2 <= 2
    \E _x \in $S : FALSE; \A _x \in $S : TRUE; \E _x : $B; \A _x : $B
    \E _x : _x = $I /\ &B; \E _x \in $S : &B /\ $I = _x; \E _x : _x /\ (_x = $B)
    \A _x : _x = $I => &B; \A _x \in $S : _x /= $I; \A _x : _x \in $S /\ &B => &B
    \E _x : _x /= $I; \E _x : _x \notin $S; \E _x : _x \in $S /\ &B; \E _X : _X \subseteq $S /\ &B
    \E _x : (_x = $I \/ _x = $I) /\ &B; \E _x : (IF $B THEN _x = $I ELSE _x = $I) /\ &B
    \E _x : (\E _y \in $S : _x = _y + 1) /\ _x > $I; \E _x : $B /\ _x > $I; \E _x : _x > $I \/ &B
    \E _x : _x /= $I /\ _x \notin $S; {_x \in $S \cup {1} : _x > 0}; {_x \in $S \cup {0} : _x > 0}
    \E _x : ~(_x > $I /\ &B)"#;

/// Panics if the values differ, and says whether a change could be checked.
fn is_confirmed(term: &Term, world: &mut World) -> bool {
    let simpler = Simplifier::default().term(term);
    let (Some(before), Some(after)) = (world.value(term), world.value(&simpler)) else {
        return false;
    };
    assert_eq!(before, after, "{term}\nbecomes\n{simpler}\nwhen\n{world}");
    simpler != *term
}

fn style(seed: u64) -> Style {
    Style {
        has_symbols: true,
        mistyping: if seed % 3 == 2 { 0.12 } else { 0.0 },
        ..Style::default()
    }
}

#[test]
fn every_rule_keeps_the_value() {
    on_large_stack(|| {
        let (mut reader, rules) = (Reader::new(), rows(RULES));
        let mut unconfirmed = rules.clone();
        for seed in seeds(20) {
            let random = &mut Rng::with_seed(seed);
            let mut world = World::new(random, &mut reader, style(seed).mistyping);
            let mut generator = Generator::new(random, style(seed));
            let texts: Vec<String> =
                rules.iter().map(|it| generator.filled(it, (seed % 2) as u32)).collect();
            for (rule, term) in rules.iter().zip(reader.terms(&texts)) {
                if is_confirmed(&term, &mut world) {
                    unconfirmed.retain(|other| other != rule);
                }
            }
        }
        assert_eq!(unconfirmed, [""; 0], "these never applied, or were never decided");
    });
}

#[test]
fn simplifying_keeps_the_value_of_random_terms() {
    on_large_stack(|| {
        let (mut reader, mut confirmed) = (Reader::new(), 0);
        for seed in seeds(40) {
            let random = &mut Rng::with_seed(seed);
            let mut world = World::new(random, &mut reader, style(seed).mistyping);
            let mut generator = Generator::new(random, style(seed));
            let texts: Vec<String> =
                "ABI".chars().cycle().take(24).map(|it| generator.expression(it, 3)).collect();
            confirmed +=
                reader.terms(&texts).iter().filter(|it| is_confirmed(it, &mut world)).count();
        }
        println!("{confirmed} simplified terms kept their value");
        assert!(confirmed > 300);
    });
}
