//! Turns a step's proof into steps, by the form of its goal or of a hypothesis.
//! Each new step starts with what the old proof cited.

use tlaps_logic::{Level, Op, Term};
use tlaps_obligations::{Known, Proof, Provenance};
use tlaps_prooftext::{By, Writer, hanging};
use tlaps_spec::{Action, Conjunct, NextState};

use super::exposed::Exposed;
use super::offer::Rewrite;
use super::slot::ProofSlot;
use crate::features::words::abridged;

const MOST_HYPOTHESES: usize = 6;
/// How many definitions deep the conjuncts of a hypothesis are looked at.
const DEEPEST_CONJUNCT: usize = 2;

pub fn all(slot: &ProofSlot) -> Vec<Rewrite> {
    let step = slot.step;
    let context = match &step.proof {
        Proof::Leaf(leaf) => step.context.citing(leaf),
        _ => step.context.clone(),
    };
    let own = step.context.hidden().filter(|known| known.name.as_ref() == Some(&step.label));
    let usable = context.usable().into_iter().rev();
    let mut rewrites = Vec::new();
    for known in own.chain(usable).filter(|it| !matches!(it.provenance, Provenance::Module(_))) {
        hypothesis(slot, &known.formula, citation(slot, known), DEEPEST_CONJUNCT, &mut rewrites);
    }
    let mut titles = rustc_hash::FxHashSet::default();
    rewrites.retain(|rewrite| titles.insert(rewrite.title.clone()));
    let of_goal = goal(slot).into_iter();
    of_goal.chain(rewrites.into_iter().take(MOST_HYPOTHESES)).chain([substeps(slot)]).collect()
}

/// As they are written, with no definition opened.
fn conjuncts(formula: &Term) -> Vec<Term> {
    Conjunct::split_through("", formula, &|_| false).into_iter().map(|it| it.formula).collect()
}

fn citation(slot: &ProofSlot, known: &Known) -> By {
    match &known.name {
        Some(name) => By::facts([name.to_string()]),
        None => By::facts(slot.old.facts.clone()),
    }
}

fn substeps(slot: &ProofSlot) -> Rewrite {
    let mut writer = slot.writer.clone();
    writer.qed(&slot.old);
    slot.filled(&writer, "Turn the proof into steps")
}

fn goal(slot: &ProofSlot) -> Option<Rewrite> {
    let mut writer = slot.writer.clone();
    let Exposed { formula, unfolded } = Exposed::of(&slot.step.goal);
    let (defs, old) = (writer.defs(&unfolded), &slot.old);
    let reduce = |bindings: &[_], facts: &[Term], goal: &Term, writer: &mut Writer| {
        writer.suffices(bindings, facts, goal);
        writer.by(&defs);
        writer.qed(old);
    };
    let sign = match (formula.as_op()?, formula.args()) {
        (Op::And, _) => {
            parts(&mut writer, &conjuncts(&formula), old, &defs);
            r"/\"
        }
        (Op::Equiv, [left, right]) => {
            let both = [left.clone().implies(right.clone()), right.clone().implies(left.clone())];
            parts(&mut writer, &both, old, &defs);
            "<=>"
        }
        (Op::Implies, [premise, conclusion]) => {
            reduce(&[], &conjuncts(premise), conclusion, &mut writer);
            "=>"
        }
        (Op::Or, _) => {
            let disjuncts = formula.flatten(Op::Or);
            let (last, others) = disjuncts.split_last().filter(|it| !it.1.is_empty())?;
            let denied: Vec<Term> = others.iter().cloned().map(Term::negated).collect();
            reduce(&[], &denied, last, &mut writer);
            r"\/"
        }
        (Op::Forall, _) => {
            let (bindings, body) = writer.open(Op::Forall, &formula);
            reduce(&bindings, &[], &body, &mut writer);
            r"\A"
        }
        (Op::Exists, _) => {
            witness(&mut writer, &formula, old, &defs)?;
            r"\E"
        }
        _ => return None,
    };
    Some(slot.filled(&writer, format!("Decompose the goal ({sign})")))
}

fn parts(writer: &mut Writer, parts: &[Term], old: &By, defs: &By) {
    let mut labels = Vec::new();
    for part in parts {
        labels.push(writer.assert(labels.len() + 1, part));
        writer.by(old);
    }
    writer.qed(&By::facts(labels).and(defs));
}

fn witness(writer: &mut Writer, formula: &Term, old: &By, defs: &By) -> Option<()> {
    let (set, lambda) = formula.as_binder(Op::Exists)?;
    let symbol = writer.declare(&lambda.parameters()[0].name);
    let any = writer.binding(&(writer.clone().declare("any"), set.cloned()));
    let definition = hanging(&format!("DEFINE {} == CHOOSE ", symbol.name()), &any);
    writer.line(None, &(definition + r" : TRUE  \* Put the witness here."));
    let value = Term::symbol(&symbol);
    let membership = set.map(|set| value.clone().member_of(set.clone()));
    parts(
        writer,
        &Vec::from_iter(membership.into_iter().chain([lambda.call(&[value])])),
        old,
        defs,
    );
    Some(())
}

/// `source` is what makes `formula` usable.
fn hypothesis(
    slot: &ProofSlot,
    formula: &Term,
    source: By,
    depth: usize,
    found: &mut Vec<Rewrite>,
) {
    if found.len() > MOST_HYPOTHESES || formula.level() == Level::Temporal {
        return;
    }
    let exposed = Exposed::of(formula);
    let source = source.and(&slot.writer.defs(&exposed.unfolded));
    let shown = || abridged(&formula.to_string(), 40);
    if exposed.formula.is(Op::And) {
        let Some(depth) = depth.checked_sub(usize::from(!exposed.unfolded.is_empty())) else {
            return;
        };
        // One that is too long is not split.
        for conjunct in conjuncts(&exposed.formula).into_iter().filter(|it| *it != exposed.formula)
        {
            hypothesis(slot, &conjunct, source.clone(), depth, found);
        }
        return;
    }
    let cases = match NextState::of(&exposed.formula) {
        Some(step) => step.actions(),
        None => Action::split("", &exposed.formula),
    };
    if cases.len() > 1 {
        let (mut writer, mut labels) = (slot.writer.clone(), Vec::new());
        for case in &cases {
            let label = writer.case(labels.len() + 1, case, &slot.step.goal);
            let own = writer.defs(case.formula.as_definition());
            writer.by(&By::facts([label.clone()]).and(&slot.old).and(&own));
            labels.push(label);
        }
        let on_the_way = writer.defs(cases.iter().flat_map(|case| &case.unfolded));
        writer.qed(&By::facts(labels).and(&source).and(&on_the_way));
        found.push(slot.filled(&writer, format!("Split into the cases of {}", shown())));
    }
    if exposed.formula.is(Op::Exists) {
        let mut writer = slot.writer.clone();
        let (bindings, body) = writer.open(Op::Exists, &exposed.formula);
        let list =
            bindings.iter().map(|it| writer.binding(it)).reduce(|a, b| hanging(&(a + ", "), &b));
        let lead = hanging("PICK ", &list.unwrap_or_default()) + " : ";
        let label = writer.line(Some(1), &hanging(&lead, &writer.show(&body)));
        writer.by(&source);
        writer.qed(&By::facts([label]).and(&slot.old));
        found.push(slot.filled(&writer, format!("Pick a witness of {}", shown())));
    }
}
