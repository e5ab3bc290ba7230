//! Damaged and outsized algorithms get an error, and never a panic or a hang.

use tlaps_pluscal::{MAX_NESTING, MAX_VARIABLES, analyse};

use crate::{SAMPLES, invariants, module};

const MUTANTS: u64 = 1_500;

fn codes(inside: &str) -> Vec<&'static str> {
    let text = module(&format!("--algorithm A {{ {inside} }}"));
    let codes = move || analyse(&text).unwrap().diagnostics.iter().map(|it| it.code).collect();
    std::thread::Builder::new().stack_size(64 << 20).spawn(codes).unwrap().join().unwrap()
}

#[test]
fn damaged_algorithms() {
    let strays = ["é", "\"", "(*", "*)", "\t", "\r", "====", "\n\\* END TRANSLATION\n", "<<", "l:"];
    let mut translated = 0;
    for seed in 0..MUTANTS {
        let mut random = fastrand::Rng::with_seed(seed);
        let sample = SAMPLES[random.usize(..SAMPLES.len())];
        let mut words: Vec<&str> =
            sample.split_inclusive([' ', ';', '(', '[']).filter(|it| *it != " ").collect();
        if random.bool() {
            words.insert(0, "PlusCal options (label)\n");
        }
        for _ in 0..random.usize(1..3) {
            let [here, there] = [(); 2].map(|()| random.usize(..words.len()));
            match random.u8(..4) {
                0 => drop(words.remove(here)),
                1 => words.insert(here, words[there]),
                2 => words.swap(here, there),
                _ => words.insert(here, strays[there % strays.len()]),
            }
        }
        translated += u64::from(invariants::check(&words.concat()));
    }
    assert!((MUTANTS / 50..MUTANTS / 2).contains(&translated), "{translated}");
}

#[test]
fn nesting_has_a_limit() {
    let nest = |depth| format!("variable x; {{ l: {} x := 1 }}", "if (x) ".repeat(depth));
    assert_eq!(codes(&nest(MAX_NESTING - 1)), [""; 0]);
    assert_eq!(codes(&nest(MAX_NESTING)), ["algorithm-too-large"]);
    assert_eq!(
        codes(&format!("{{ l: print {}1{} }}", "(".repeat(9_000), ")".repeat(9_000))),
        ["nesting-too-deep"]
    );
}

#[test]
fn macros_have_limits() {
    let tower = |levels: usize, body: &str| {
        let level = |it: usize| {
            format!("macro M{}(a) {{ {} }}", it + 1, body.replace('M', &format!("M{it}")))
        };
        let macros: String = (0..levels).map(level).collect();
        codes(&format!("macro M0(a) {{ print a }} {macros} {{ l: M{levels}(1) }}"))
    };
    assert_eq!(tower(5, "M(a); M(a + a)"), [""; 0]);
    assert_eq!(tower(40, "M(a); M(a)"), ["algorithm-too-large"]);
    assert_eq!(tower(40, "M(a + a)"), ["algorithm-too-large"]);
    assert_eq!(tower(MAX_NESTING + 1, "if (a) M(a)"), ["algorithm-too-large"]);
}

#[test]
fn variables_have_a_limit() {
    let variables: String = (0..=MAX_VARIABLES).map(|it| format!("v{it}, ")).collect();
    assert_eq!(codes(&format!("variables {variables} {{ skip }}")), ["algorithm-too-large"]);
}
