//! The levels of section 17.2, which keep the generator from writing what is not TLA+.

use crate::syntax::{Binder, Expr, Head, Kind, Name, Op};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Constant,
    State,
    Action,
    Temporal,
}

impl Level {
    /// Whether an expression of this level may stand where one of the other is wanted.
    pub fn fits(self, place: Level) -> bool {
        self <= place && (self, place) != (Level::Action, Level::Temporal)
    }
}

/// Nothing if the basic expression is not level-correct. Names not in `symbols` are constants.
pub fn level(expr: &Expr, symbols: &[(Name, Kind)]) -> Option<Level> {
    let mut symbols = symbols.to_vec();
    match &expr.head {
        Head::Bind(Binder::New(kind, _), name) => symbols.push((name.clone(), *kind)),
        Head::Bind(Binder::TemporalExists | Binder::TemporalForall, name) => {
            symbols.push((name.clone(), Kind::Variable));
        }
        _ => {}
    }
    let levels: Vec<Level> =
        expr.args.iter().map(|arg| level(arg, &symbols)).collect::<Option<_>>()?;
    let highest = levels.iter().copied().max().unwrap_or(Level::Constant);
    let needs = |places: &[Level], result| {
        levels.iter().zip(places).all(|(level, place)| level.fits(*place)).then_some(result)
    };
    let (state, action, temporal) = (Level::State, Level::Action, Level::Temporal);
    match &expr.head {
        _ if expr.is_sequent() => Some(highest),
        Head::Name(name) => {
            let own = match symbols.iter().rfind(|it| it.0 == *name).map(|it| it.1) {
                None | Some(Kind::Constant) => Level::Constant,
                Some(Kind::Variable | Kind::State) => state,
                Some(Kind::Action) => action,
                Some(Kind::Temporal) => temporal,
            };
            Some(own.max(highest))
        }
        Head::Op(Op::Prime | Op::Unchanged) => needs(&[state], action),
        Head::Op(Op::Square | Op::Angle) => needs(&[action, state], action),
        Head::Op(Op::Enabled) => needs(&[action], state),
        Head::Op(Op::Compose) => needs(&[action, action], action),
        Head::Op(Op::WeakFair | Op::StrongFair) => needs(&[state, action], temporal),
        Head::Op(Op::Always) if expr.args[0].as_op() == Some(Op::Square) => Some(temporal),
        Head::Op(Op::Eventually) if expr.args[0].as_op() == Some(Op::Angle) => Some(temporal),
        Head::Op(Op::Always | Op::Eventually | Op::LeadsTo | Op::Guarantee)
        | Head::Bind(Binder::TemporalExists | Binder::TemporalForall, _) => {
            needs(&[temporal; 2], temporal)
        }
        _ if highest < temporal => Some(highest),
        Head::Op(Op::Not | Op::And | Op::Or | Op::Implies | Op::Iff | Op::If) => {
            needs(&[temporal; 3], temporal)
        }
        Head::Bind(Binder::Forall | Binder::Exists, _) => {
            matches!(levels[..], [_] | [Level::Constant, _]).then_some(temporal)
        }
        _ => None,
    }
}

/// Whether a formula without abbreviations looks beyond its first step.
pub fn is_temporal(expr: &Expr) -> bool {
    expr.any(&|part| {
        matches!(
            part.head,
            Head::Op(Op::Always | Op::Eventually | Op::Guarantee)
                | Head::Bind(Binder::TemporalExists | Binder::TemporalForall, _)
        )
    })
}
