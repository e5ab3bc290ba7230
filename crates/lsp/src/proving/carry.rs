//! Keeps what is known of the theorems that an edit cannot have touched.
//!
//! A theorem's obligations depend on the imported modules, on its own proof and on the text outside
//! all proofs. They do not depend on the proofs of other theorems.

use std::sync::Arc;

use tlaps_obligations::Theorem;
use tlaps_syntax::Span;

use super::plan::Plan;
use super::state::State;

pub fn carry_over(old: &Plan, new: &mut Plan) {
    let imports = |plan: &Plan| plan.analysis.imports.iter().map(Arc::as_ptr).collect::<Vec<_>>();
    if imports(old) != imports(new) || outside_proofs(old) != outside_proofs(new) {
        return;
    }
    for index in 0..new.theorems.len() {
        let (before, after) =
            (old.theorems[index].items.clone(), new.theorems[index].items.clone());
        if proof_text(old, index) != proof_text(new, index) || before.len() != after.len() {
            continue;
        }
        let before = old.items[before].iter().chain(&old.theorems[index].contradiction);
        let after = new.items[after].iter_mut().chain(&mut new.theorems[index].contradiction);
        for (before, after) in before.zip(after) {
            if after.state == State::Unexamined && before.task.is_some() {
                after.state = before.state.clone();
            }
        }
    }
}

fn proof_span(theorem: &Theorem) -> Span {
    let end = theorem.root.span.end;
    Span::new(theorem.root.statement_span.end.min(end), end)
}

fn proof_text(plan: &Plan, theorem: usize) -> &str {
    &plan.analysis.source.text()[proof_span(&plan.outline.theorems[theorem]).range()]
}

/// The pieces between the proofs. Where one goes on in a proof's last line it comes with its
/// column, on which the meaning of a bullet list depends.
fn outside_proofs(plan: &Plan) -> Vec<(Option<u32>, Option<&str>)> {
    let source = &plan.analysis.source;
    let proofs = || plan.outline.theorems.iter().map(proof_span);
    let starts = [0].into_iter().chain(proofs().map(|proof| proof.end));
    let ends = proofs().map(|proof| proof.start).chain([source.text().len() as u32]);
    let piece = |(start, end): (u32, u32)| {
        let text = source.text().get(Span::new(start, end).range());
        let ends_line = text.is_some_and(|it| it.trim_start_matches(' ').starts_with(['\n', '\r']));
        ((!ends_line).then(|| source.lines().position(start).column), text)
    };
    starts.zip(ends).map(piece).collect()
}
