//! Evidence that the prover proves nothing false, with the evaluator as the judge.
//!
//! The random tests take their seeds from `SOUNDNESS_SEEDS`, such as `1000..9000`, if it is set.

mod axioms;
mod generator;
mod laws;
mod near_misses;
mod proposals;
mod rewrites;
mod sequents;
mod world;

use std::ops::Range;
use std::path::Path;
use std::thread;

use tlaps_logic::{Hints, Problem, Sequent, Term};
use tlaps_prover::pool::STACK_SIZE;
use tlaps_prover::strategy::{self, Options};
use tlaps_semantics::{Database, SearchPath};

/// Enough for every tactic to have a try at a small sequent.
const QUICK: Options = Options { stretch: 0.05 };

fn seeds(usual: u64) -> Range<u64> {
    let Ok(chosen) = std::env::var("SOUNDNESS_SEEDS") else { return 0..usual };
    let (first, end) = chosen.split_once("..").expect("seeds are given as A..B");
    first.parse().unwrap()..end.parse().unwrap()
}

fn on_large_stack(test: impl FnOnce() + Send) {
    thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, test).unwrap();
    });
}

fn is_proved(sequent: &Sequent) -> bool {
    let problem = Problem { sequent: sequent.clone(), hints: Hints::default() };
    strategy::prove(&problem.sealed(), &QUICK).is_proved()
}

/// Reads expressions over the generator's symbols.
struct Reader(Database);

impl Reader {
    fn new() -> Reader {
        Reader(Database::new(SearchPath::default()))
    }

    fn terms(&mut self, expressions: &[impl AsRef<str>]) -> Vec<Term> {
        let mut text = format!("---- MODULE Test ----\n{}\n", generator::DECLARATIONS);
        for (index, expression) in expressions.iter().enumerate() {
            text += &format!("E{index} == {}\n", expression.as_ref());
        }
        let path = Path::new("Test.tla");
        self.0.set_text(path, format!("{text}===="));
        let analysis = self.0.analyse(path);
        let errors: Vec<&String> = analysis.diagnostics.iter().map(|it| &it.message).collect();
        assert!(analysis.is_legal(), "{errors:?} in\n{text}");
        let module = analysis.module.as_ref().unwrap();
        let term = |index| module.lookup(&format!("E{index}")).unwrap().unfolded().unwrap();
        (0..expressions.len()).map(term).collect()
    }
}

/// The parts of a term that are values and mean something on their own, the term included.
fn closed_parts(term: &Term) -> Vec<Term> {
    let mut parts = Vec::new();
    term.visit(|part| {
        parts.extend((part.is_closed() && !part.is_lambda()).then(|| part.clone()));
        true
    });
    parts
}
