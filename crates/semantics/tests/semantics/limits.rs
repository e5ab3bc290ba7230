//! Input that grows out of bounds is refused, and damaged input never causes a panic.

use std::path::Path;

use tlaps_semantics::{Database, MAX_DEPTH, MAX_IMPORTS, STACK_SIZE, SearchPath};

use crate::{analyse, analyse_all, codes};

/// `D0` to `Dn`, where `step` is given the previous name.
fn chain(length: u32, parameters: &str, first: &str, step: impl Fn(String) -> String) -> String {
    let definition = |n: u32| format!("D{n}{parameters} == {}\n", step(format!("D{}", n - 1)));
    format!("D0{parameters} == {first}\n{}", (1..=length).map(definition).collect::<String>())
}

fn on_large_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(work).unwrap().join().unwrap();
}

#[test]
fn doubling_is_shared() {
    let doubling = chain(200, "(a)", "{a}", |previous| format!("<<{previous}(a), {previous}(a)>>"));
    assert_eq!(codes(&analyse(&doubling)), [""; 0]);
    assert_eq!(codes(&analyse(&format!("A == \\E k : LET {doubling} IN D200(k)"))), [""; 0]);
    let updates = vec!["![1][2] = @"; 100].join(", ");
    assert_eq!(codes(&analyse(&format!("A(f) == [f EXCEPT {updates}]"))), [""; 0]);
}

#[test]
fn doubling_that_cannot_be_shared_is_refused() {
    let wide = format!("<<{}>>", vec!["a"; 100].join(", "));
    let doubling = chain(60, "(a)", &wide, |it| format!("<<{it}({{a}}), {it}(<<a>>)>>"));
    assert_eq!(codes(&analyse(&format!("A == LET {doubling} IN 1"))), ["expansion-too-large"]);
}

#[test]
fn excessive_depth_is_refused() {
    on_large_stack(|| {
        let squaring = chain(15, "(a)", "{a}", |it| format!("{it}({it}(a))"));
        assert_eq!(codes(&analyse(&format!("A == LET {squaring} IN 1"))), ["too-deep"]);
        let long = chain(MAX_DEPTH / 10, "", "1", |it| {
            format!("{{{{{{{{{{{{{{{{{{{it}}}}}}}}}}}}}}}}}}}")
        });
        assert_eq!(codes(&analyse(&long)), ["too-deep"]);
    });
}

#[test]
fn too_many_imports_are_refused() {
    let texts: Vec<_> =
        (0..MAX_IMPORTS + 3).map(|n| (format!("M{n}"), format!("EXTENDS M{}", n + 1))).collect();
    let modules: Vec<_> = texts.iter().map(|(name, body)| (name.as_str(), body.as_str())).collect();
    assert_eq!(codes(&analyse_all(&modules)), ["too-many-imports"]);
}

const VARIED: &str = r"EXTENDS Integers , Sequences , TLAPS
CONSTANTS c , G ( _ )
VARIABLE v
---- MODULE M ----
CONSTANTS k , H ( _ )
VARIABLE u
ASSUME K == k
E ( F ( _ ) , a ) == ENABLED F ( u ' = H ( a ) )
THEOREM T == ASSUME NEW P ( _ ) PROVE P ( k )
====
I ( p ) == INSTANCE M WITH k <- p , H <- G , u <- v
RECURSIVE R ( _ ) , S
R ( n ) == IF n THEN S ELSE R ( n - 1 )
S == LET J == INSTANCE M WITH k <- c , H <- LAMBDA a : a , u <- v IN J ! E ( G , 1 )
f [ << x , y >> \in c , z \in c ] == l ( x , y , z ) :: f [ x , z ]
D ( a ) == \A x \in a : m ( x ) :: LET W ( b ) == [ a EXCEPT ! [ x ] = @ + b ] IN W ( 1 )
THEOREM Q == ASSUME NEW w \in c PROVE D ( w ) ! m ( 1 ) ! W ( 2 ) = f ! ( 1 , 2 , 3 )
<1>1. PICK << i , j >> \in c : I ( i ) ! E ( G , j ) ! 1
<1>2. SelectSeq ( i , G ) = R ( j ) ! 3 BY I ( 1 ) ! T , I ( 2 ) ! K DEF I ! E , R
<1> INSTANCE M WITH k <- c , H <- G , u <- v
<1> QED BY <1>1 ! ( 1 , 2 ) , <1>2 ! >> , T , Q ! 2 , Z3T ( 1 )";

#[test]
fn mutated_modules_give_closed_terms_or_errors() {
    assert_eq!(codes(&analyse(VARIED)), [""; 0]);
    let spaced = VARIED.replace('\n', " \n ");
    let words: Vec<&str> = spaced.split(' ').collect();
    let names: Vec<&str> = words
        .iter()
        .copied()
        .filter(|it| it.starts_with(char::is_alphanumeric) && it.len() < 3)
        .collect();
    let (mut random, path) = (fastrand::Rng::with_seed(1), Path::new("unsaved/Test.tla"));
    let mut database = Database::new(SearchPath::default());
    for _ in 0..300 {
        let mut mutated = words.clone();
        for _ in 0..random.usize(1..6) {
            let at = random.usize(..mutated.len());
            let pool = if names.contains(&mutated[at]) { &names } else { &words };
            mutated[at] = pool[random.usize(..pool.len())];
        }
        database.set_text(path, crate::module_text("Test", &mutated.join(" ")));
        let analysis = database.analyse(path);
        for fact in analysis.module.iter().flat_map(|module| module.facts()) {
            let is_understood =
                fact.formula.symbols().iter().all(|it| ["c", "G", "v"].contains(&&**it.name()));
            assert!(
                fact.formula.is_closed() && (is_understood || !analysis.is_legal()),
                "{}",
                mutated.join(" ")
            );
        }
    }
}
