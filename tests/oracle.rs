//! The prover proves no generated theorem that the oracle of `crates/oracle` finds false.

use tlaps_oracle::generator::Family;
use tlaps_oracle::hunt::{STRETCH, Tally};
use tlaps_oracle::prover::Prover;

use crate::support::BINARY;

fn check(family: &str, modules: usize) {
    let (prover, mut tally) =
        (Prover { binary: BINARY.into(), stretch: STRETCH, is_brief: true }, Tally::default());
    tally
        .hunt(&prover, (0..).filter(|seed| Family::of(*seed).name == family).take(modules))
        .unwrap();
    if let Some(finding) = tally.findings.first() {
        panic!("{}", finding.shrunk(&prover).unwrap());
    }
    assert!(tally.crashes.is_empty(), "the prover crashes on seeds {:?}", tally.crashes);
    // Without these, a generator or a prover that did nothing would pass.
    assert!(tally.refused.len() * 2 < modules, "illegal modules: {:?}", tally.refused);
    assert!(tally.falsified >= modules && tally.others_proved > 0, "{tally}");
}

macro_rules! families {
    ($($family:ident: $modules:literal),*) => {
        $(#[test]
        fn $family() {
            check(stringify!($family), $modules);
        })*

        #[test]
        fn every_family_is_tried() {
            let all = tlaps_oracle::generator::FAMILIES.iter().map(|family| family.name);
            assert_eq!(Vec::from_iter(all), [$(stringify!($family)),*]);
        }
    };
}

families!(
    instances: 4,
    cited: 3,
    twins: 6,
    shared: 16,
    actions: 3,
    schemas: 2,
    substitutes: 2,
    captures: 6,
    imports: 5,
    temporal: 3,
    hiding: 3,
    steps: 3,
    rules: 2,
    auxiliary: 2
);
