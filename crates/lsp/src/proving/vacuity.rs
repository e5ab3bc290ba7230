//! The claim that a theorem says nothing, because its assumptions contradict each other.

use tlaps_logic::{Level, Op, Term};
use tlaps_obligations::{Leaf, Proof, Provenance, Task, Theorem};
use tlaps_semantics::FactKind;

/// The assumptions are the module's, the theorem's own and the `P` of `P => Q`. Nothing if there
/// are none, or if the theorem sets out to refute them.
pub fn contradiction(theorem: &Theorem) -> Option<Task> {
    let root = &theorem.root;
    let (premise, conclusion) = match root.goal.args_of(Op::Implies) {
        Some([premise, conclusion]) => (Some(premise), conclusion),
        _ => (None, &root.goal),
    };
    let of_module = root.context.hidden().filter(|known| match &known.provenance {
        Provenance::Module(it) => it.kind != FactKind::Theorem && !it.site.source.is_bundled(),
        _ => false,
    });
    let assumed = of_module.map(|known| &known.formula).chain(premise);
    let assumed: Vec<Term> = assumed.filter(|it| it.level() < Level::Temporal).cloned().collect();
    if conclusion.is(Op::False) || assumed.is_empty() && root.context.usable().is_empty() {
        return None;
    }
    let definitions = match &root.proof {
        Proof::Leaf(leaf) => leaf.definitions.clone(),
        _ => Vec::new(),
    };
    let context = root.context.citing(&Leaf { definitions, ..Leaf::default() });
    Some(Task { context, goal: Term::all(assumed).negated() })
}
