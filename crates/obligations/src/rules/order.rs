//! Well-founded orders, and induction over one to prove a temporal formula.

use tlaps_logic::{Op, Parameter, Symbol, SymbolKind, Term};
use tlaps_spec::through_definitions;

use super::behaviour::Behaviour;
use super::conditions::Conditions;
use super::{Applied, RuleError, names, quoted};

/// A way to compare values that admits no infinite descent, or must be shown not to.
pub enum Order {
    /// By an operator, on the values that it takes to natural numbers.
    Rank(Term),
    /// By a set of pairs.
    Relation(Term),
}

impl Order {
    /// An operator is a rank, and anything else a relation.
    pub fn of(argument: &Term) -> Order {
        (if argument.is_lambda() { Order::Rank } else { Order::Relation })(argument.clone())
    }

    pub fn below(&self, lower: &Term, upper: &Term) -> Term {
        match self {
            Order::Rank(rank) => {
                let ranks = [lower, upper].map(|value| rank.call(std::slice::from_ref(value)));
                let natural = ranks.clone().map(|rank| rank.member_of(Term::op(Op::Nat, [])));
                Term::all(natural.into_iter().chain([Term::op(Op::Less, ranks)]))
            }
            Order::Relation(relation) => {
                Term::op(Op::Tuple, [lower.clone(), upper.clone()]).member_of(relation.clone())
            }
        }
    }

    /// What remains to be shown for there to be no infinite descent in `set`: the body of
    /// `IsWellFoundedOn`, which is then expanded in the facts too.
    pub fn is_well_founded(&self, set: &Term, out: &mut Conditions) -> Option<Term> {
        let Order::Relation(_) = self else { return None };
        for known in out.context.usable() {
            known.formula.visit_deeply(|term| {
                let named = term.as_definition().filter(|it| names::says_well_founded(it));
                out.unfolded.extend(named.cloned());
                true
            });
        }
        let [chain, index] = ["f", "n"].map(|name| Symbol::fresh(name, SymbolKind::Constant, 0));
        let (at, naturals) = (|index| Term::symbol(&chain).at(index), Term::op(Op::Nat, []));
        let successor = Term::op(Op::Plus, [Term::symbol(&index), Term::int(1)]);
        let descends = self.below(&at(successor), &at(Term::symbol(&index)));
        let descends = Term::binding(Op::Forall, &index, Some(naturals.clone()), &descends);
        let chains = Term::op(Op::FunctionSet, [naturals, set.clone()]);
        Some(Term::binding(Op::Exists, &chain, Some(chains), &descends).negated())
    }
}

/// Proves `\A x \in S : T(x)` of the behaviour at hand, by induction on the constant `x`.
pub fn leads_to_induction(goal: &Term, relation: &[Term], out: &mut Conditions) -> Applied {
    let identity = Term::lambda(vec![Parameter::value("n")], Term::bound(0));
    let order = Order::of(relation.first().unwrap_or(&identity));
    let mut behaviour = Behaviour::of_context(out.context);
    let (goal, _) = behaviour.introduce(goal, false);
    let (set, claim) = match (goal.as_binder(Op::Forall), goal.args_of(Op::LeadsTo)) {
        (Some((Some(set), claim)), _) => Some((set.clone(), claim.clone())),
        (_, Some([from, to])) => match through_definitions(from).as_binder(Op::Exists) {
            Some((Some(set), from)) => {
                let each = from.map_args(|from| Term::op(Op::LeadsTo, [from.clone(), to.clone()]));
                Some((set.clone(), each))
            }
            _ => None,
        },
        _ => None,
    }
    .ok_or_else(|| RuleError::NothingToInductOn(goal.clone()))?;
    let [upper, lower] = ["n", "m"].map(|name| Symbol::fresh(name, SymbolKind::Constant, 0));
    let [high, low] = [&upper, &lower].map(Term::symbol);
    if !set.is_constant() || !order.below(&low, &high).is_constant() {
        return Err(RuleError::ChangingOrder { set, below: order.below(&low, &high) });
    }
    if let Some(founded) = order.is_well_founded(&set, out) {
        let what = format!("the order is well founded on {}", quoted(&set));
        out.initially(what, &behaviour, &[], founded);
    }
    let below = order.below(&low, &high).implies(claim.call(&[low]));
    let given =
        [high.clone().member_of(set.clone()), Term::binding(Op::Forall, &lower, Some(set), &below)];
    let goal = claim.call(&[high]);
    let what = format!("{} follows from the same for what lies below n", quoted(&goal));
    out.temporally(what, &behaviour, &given, goal);
    Ok(())
}
