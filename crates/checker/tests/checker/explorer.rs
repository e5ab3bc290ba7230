//! Stepping by hand, and the short search for a false theorem.

use tlaps_checker::{Explorer, Options, Overrides, Value, refute};

use crate::{analysed, on_large_stack};

const TICKETS: &str = r"EXTENDS Naturals  CONSTANT N  VARIABLE x
    ASSUME N \in Nat /\ N > 0
    Next == x < N /\ x' \in {n \in Nat : n > x /\ n <= N}
    Spec == x = 0 /\ [][Next]_x
    Low == x < 2
    THEOREM Bounded == Spec => [](x <= N)
    THEOREM Small == Spec => []Low
    THEOREM Ends == Spec => <>(x = N)
    THEOREM FairlyEnds == Spec /\ WF_x(Next) => <>(x = N)
    THEOREM FairlySmall == Spec /\ WF_x(x = 0 /\ Next) => []Low
    THEOREM Impossible == Spec /\ WF_x(x = 2 /\ x' = 0) => [](x # 2 \/ N > 2)
    THEOREM Vacuous == Spec /\ <>FALSE => []Low";

#[test]
fn steps_start_from_any_state() {
    let module = analysed(TICKETS, &[]).module.clone().unwrap();
    let term = |name| module.lookup(name).unwrap();
    on_large_stack(|| {
        let mut overrides = Overrides::default();
        assert!(overrides.put(&term("N"), Value::Int(3).to_term()));
        let mut explorer = Explorer::new(&module.variables, overrides, &[]);
        let (next, low) = (explorer.action(&term("Next")), explorer.expression(&term("Low")));
        let one = explorer.state(&[Value::Int(1)]).unwrap();
        let found = explorer.solutions(&next, Some(&one), usize::MAX).unwrap();
        let values: Vec<_> = found.iter().map(|state| explorer.values(state)).collect();
        assert_eq!(values, [[Value::Int(2)], [Value::Int(3)]]);
        assert!(explorer.has_narrowed());
        assert!(
            explorer.holds(&low, &one, None).unwrap()
                && !explorer.holds(&low, &found[0], None).unwrap()
        );
    });
}

#[test]
fn only_false_theorems_are_refuted() {
    let module = analysed(TICKETS, &[]).module.clone().unwrap();
    let refutation = |name| {
        let found =
            on_large_stack(|| refute(&module, &module.lookup(name).unwrap(), &Options::default()))?;
        Some(format!("{:?} {:?} {:?}", found.constants, found.trace.states, found.trace.loop_start))
    };
    assert_eq!(refutation("Small").unwrap(), r#"[("N", 2)] [[0], [2]] None"#);
    assert_eq!(refutation("FairlySmall"), refutation("Small"));
    assert_eq!(refutation("Ends").unwrap(), r#"[("N", 1)] [[0]] Some(0)"#);
    assert_eq!(
        ["Bounded", "FairlyEnds", "Impossible", "Vacuous"].map(refutation),
        [None, None, None, None]
    );
}
