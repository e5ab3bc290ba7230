//! Turns a step's proof into steps, by the form of its goal or of a hypothesis.
//! Each new step starts with what the old proof cited.

use tlaps_logic::{Level, Op, Term};
use tlaps_obligations::{Known, Proof, Provenance};
use tlaps_spec::{Action, Conjunct, NextState};

use super::exposed::Exposed;
use super::offer::Rewrite;
use super::writer::{By, Writer, hanging};
use crate::features::words::abridged;

const MOST_HYPOTHESES: usize = 6;
/// How many definitions deep the conjuncts of a hypothesis are looked at.
const DEEPEST_CONJUNCT: usize = 2;

pub fn all(writer: &Writer) -> Vec<Rewrite> {
    let step = writer.step;
    let context = match &step.proof {
        Proof::Leaf(leaf) => step.context.citing(leaf),
        _ => step.context.clone(),
    };
    let own = step.context.hidden().filter(|known| known.name.as_ref() == Some(&step.label));
    let usable = context.usable().into_iter().rev();
    let mut rewrites = Vec::new();
    for known in own.chain(usable).filter(|it| !matches!(it.provenance, Provenance::Module(_))) {
        hypothesis(
            writer,
            &known.formula,
            citation(writer, known),
            DEEPEST_CONJUNCT,
            &mut rewrites,
        );
    }
    let mut titles = rustc_hash::FxHashSet::default();
    rewrites.retain(|rewrite| titles.insert(rewrite.title.clone()));
    let of_goal = goal(writer.clone()).into_iter();
    of_goal
        .chain(rewrites.into_iter().take(MOST_HYPOTHESES))
        .chain([substeps(writer.clone())])
        .collect()
}

/// As they are written, with no definition opened.
fn conjuncts(formula: &Term) -> Vec<Term> {
    Conjunct::split_through("", formula, &|_| false).into_iter().map(|it| it.formula).collect()
}

fn citation(writer: &Writer, known: &Known) -> By {
    match &known.name {
        Some(name) => By::facts([name.to_string()]),
        None => By::facts(writer.old.facts.clone()),
    }
}

fn substeps(mut writer: Writer) -> Rewrite {
    writer.qed(&writer.old.clone());
    writer.finish("Turn the proof into steps")
}

fn goal(mut writer: Writer) -> Option<Rewrite> {
    let Exposed { formula, unfolded } = Exposed::of(&writer.step.goal);
    let (defs, old) = (writer.defs(&unfolded), writer.old.clone());
    let reduce = |bindings: &[_], facts: &[Term], goal: &Term, writer: &mut Writer| {
        writer.suffices(bindings, facts, goal);
        writer.by(&defs);
        writer.qed(&old);
    };
    let sign = match (formula.as_op()?, formula.args()) {
        (Op::And, _) => {
            parts(&mut writer, &conjuncts(&formula), &defs);
            r"/\"
        }
        (Op::Equiv, [left, right]) => {
            let both = [left.clone().implies(right.clone()), right.clone().implies(left.clone())];
            parts(&mut writer, &both, &defs);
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
            witness(&mut writer, &formula, &defs)?;
            r"\E"
        }
        _ => return None,
    };
    Some(writer.finish(format!("Decompose the goal ({sign})")))
}

fn parts(writer: &mut Writer, parts: &[Term], defs: &By) {
    let mut labels = Vec::new();
    for part in parts {
        labels.push(writer.assert(labels.len() + 1, part));
        writer.by(&writer.old.clone());
    }
    writer.qed(&By::facts(labels).and(defs));
}

fn witness(writer: &mut Writer, formula: &Term, defs: &By) -> Option<()> {
    let (set, lambda) = formula.as_binder(Op::Exists)?;
    let symbol = writer.declare(&lambda.parameters()[0].name);
    let any = writer.binding(&(writer.clone().declare("any"), set.cloned()));
    let definition = hanging(&format!("DEFINE {} == CHOOSE ", symbol.name()), &any);
    writer.line(None, &(definition + r" : TRUE  \* Put the witness here."));
    let value = Term::symbol(&symbol);
    let membership = set.map(|set| value.clone().member_of(set.clone()));
    parts(writer, &Vec::from_iter(membership.into_iter().chain([lambda.call(&[value])])), defs);
    Some(())
}

/// `source` is what makes `formula` usable.
fn hypothesis(writer: &Writer, formula: &Term, source: By, depth: usize, found: &mut Vec<Rewrite>) {
    if found.len() > MOST_HYPOTHESES || formula.level() == Level::Temporal {
        return;
    }
    let exposed = Exposed::of(formula);
    let source = source.and(&writer.defs(&exposed.unfolded));
    let shown = || abridged(&formula.to_string(), 40);
    if exposed.formula.is(Op::And) {
        let Some(depth) = depth.checked_sub(usize::from(!exposed.unfolded.is_empty())) else {
            return;
        };
        // One that is too long is not split.
        for conjunct in conjuncts(&exposed.formula).into_iter().filter(|it| *it != exposed.formula)
        {
            hypothesis(writer, &conjunct, source.clone(), depth, found);
        }
        return;
    }
    let cases = match NextState::of(&exposed.formula) {
        Some(step) => step.actions(),
        None => Action::split("", &exposed.formula),
    };
    if cases.len() > 1 {
        let (mut writer, mut labels) = (writer.clone(), Vec::new());
        for case in &cases {
            let label = writer.case(labels.len() + 1, case, &writer.step.goal);
            let own = writer.defs(case.formula.as_definition());
            writer.by(&By::facts([label.clone()]).and(&writer.old).and(&own));
            labels.push(label);
        }
        let on_the_way = writer.defs(cases.iter().flat_map(|case| &case.unfolded));
        writer.qed(&By::facts(labels).and(&source).and(&on_the_way));
        found.push(writer.finish(format!("Split into the cases of {}", shown())));
    }
    if exposed.formula.is(Op::Exists) {
        let mut writer = writer.clone();
        let (bindings, body) = writer.open(Op::Exists, &exposed.formula);
        let list =
            bindings.iter().map(|it| writer.binding(it)).reduce(|a, b| hanging(&(a + ", "), &b));
        let lead = hanging("PICK ", &list.unwrap_or_default()) + " : ";
        let label = writer.line(Some(1), &hanging(&lead, &writer.show(&body)));
        writer.by(&source);
        writer.qed(&By::facts([label]).and(&writer.old));
        found.push(writer.finish(format!("Pick a witness of {}", shown())));
    }
}
