//! Why a rule does not apply to a step.

use tlaps_logic::{Name, Term};

use super::quoted;

pub(super) type Applied<T = ()> = Result<T, RuleError>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RuleError {
    #[error("it has the wrong arguments")]
    WrongArguments,
    #[error("the goal is not a temporal formula")]
    NotTemporal(Term),
    #[error("no premise of the goal and no fact has a conjunct `[][Next]_vars`")]
    NoNextState,
    #[error("{} is an action where a specification is expected", quoted(.0))]
    BareAction(Term),
    #[error("{} is not an action", quoted(.0))]
    NotAnAction(Term),
    #[error("{} is not a function of the state", quoted(.0))]
    NotOfTheState(Term),
    #[error("an argument is a temporal formula")]
    TemporalArgument(Term),
    #[error("it cannot tell which states {} reads", quoted(.0))]
    UnknownStates(Term),

    #[error("{} is not a safety property", quoted(.0))]
    NotSafety(Term),
    #[error("no premise of the goal and no fact has the form `E -+-> M`")]
    NoContract,
    #[error("{}: write `<<A>>_v` for the action {}", choices(.subscripts), quoted(.action))]
    WhichSubscript { action: Term, subscripts: Vec<Term> },
    #[error("{} is not WF or SF", quoted(.0))]
    NotFairness(Term),
    #[error("{} is not of the form P ~> Q, <>Q or []<>Q", quoted(.0))]
    NotLeadsTo(Term),
    #[error(
        "the goal is not of the form `\\A x \\in S : F(x) ~> G` or `(\\E x \\in S : F(x)) ~> G`"
    )]
    NothingToInductOn(Term),
    #[error("the set and its order must be constant")]
    ChangingOrder { set: Term, below: Term },

    #[error("the goal is not `Spec <=> \\EE a : SpecA` or `Spec => \\EE a : SpecA`")]
    NoHiddenVariable(Term),
    #[error("add one variable at a time, and chain the theorems with Hiding")]
    SeveralVariables(Term),
    #[error("{} may be made false by a stuttering step", quoted(.0))]
    CountsSteps(Term),
    #[error("the set of predictions {} is not constant", quoted(.0))]
    ChangingPredictions(Term),
    #[error("{} is not of the form `[Dom -> Pi]`", quoted(.0))]
    NotAnArray(Term),
    #[error("DomInj or PredDom of action {} mentions the variable", quoted(.0))]
    PassingReadsPredictions(Term),
    #[error("the initial predicate does not set {0} to a constant")]
    NoValueAtRest(Name),
    #[error(
        "{} is not written with an operator of module Stuttering; see StutteringByRank",
        quoted(.0)
    )]
    NoStutteringOperator(Term),
    #[error("an argument or bound in {} mentions {variable}", quoted(.action))]
    CounterReadsVariable { action: Term, variable: Name },
    #[error("two actions have the identifier {}", quoted(.0))]
    RepeatedIdentifier(Term),
}

fn choices(subscripts: &[Term]) -> String {
    match subscripts.iter().map(quoted).collect::<Vec<_>>().as_slice() {
        [] => "nothing says what the subscript of the fairness condition is".into(),
        all => format!("the subscript of the fairness condition may be {}", all.join(" or ")),
    }
}
