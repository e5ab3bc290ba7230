//! The conjuncts of a goal that fails, and where each is written.

use tlaps_engine::suggest::FailingConjunct;
use tlaps_logic::{Op, Term};
use tlaps_obligations::Task;
use tlaps_semantics::{Analysis, Site};
use tlaps_spec::Conjunct;
use tlaps_syntax::ast::{Binders, Expression, ExpressionKind, Junction, Quantifier};

use crate::features::conjoining::written;

/// With more, those that fail would be hard to find, and are shown alone.
const MOST_SHOWN: usize = 8;

pub struct Part {
    pub name: String,
    pub formula: Term,
    pub fails: bool,
    pub site: Option<Site>,
}

/// Nothing if no conjunct is known to fail. `offset` is in the step.
pub fn of(analysis: &Analysis, offset: u32, task: &Task, failing: &[FailingConjunct]) -> Vec<Part> {
    let part = |name: &str, formula: Term, fails| {
        let unprimed = formula.args_of(Op::Prime).map_or(&formula, |operands| &operands[0]);
        let own = unprimed.as_definition().map(|definition| &**definition.name());
        let name = own.unwrap_or(name).to_owned();
        Part { site: site(analysis, offset, &name), name, formula, fails }
    };
    // The failure may be from before an edit elsewhere, and then has other symbols of the same names.
    let texts: Vec<String> = failing.iter().map(|it| it.formula.to_string()).collect();
    let all = if failing.is_empty() { Vec::new() } else { split(task) };
    let fails = |it: &Conjunct| texts.contains(&it.formula.to_string());
    if all.len() <= MOST_SHOWN && all.iter().filter(|it| fails(it)).count() >= failing.len() {
        return all.iter().map(|it| part(&it.name, it.formula.clone(), fails(it))).collect();
    }
    failing.iter().map(|it| part(&it.name, it.formula.clone(), true)).collect()
}

/// The conjuncts of `Q`, for a goal `Q`, `Q'`, `P => Q` or `P => Q'`.
fn split(task: &Task) -> Vec<Conjunct> {
    let conclusion = task.goal.args_of(Op::Implies).map_or(&task.goal, |sides| &sides[1]);
    let split = |formula| Conjunct::split_through("", formula, &|it| task.context.expands(it));
    let Some([operand]) = conclusion.args_of(Op::Prime) else { return split(conclusion) };
    let primed = |it: Conjunct| Conjunct { formula: it.formula.primed(), ..it };
    split(operand).into_iter().map(primed).collect()
}

/// The text of `Inv!(p)!2`, or as much around it as can be told. A name alone gives that name.
fn site(analysis: &Analysis, offset: u32, name: &str) -> Option<Site> {
    let is_selector = |it: &&str| it.starts_with(|first: char| first == '(' || first.is_numeric());
    let words: Vec<&str> = name.split('!').collect();
    let (path, selectors) =
        words.split_at(words.iter().position(is_selector).unwrap_or(words.len()));
    let path = path.iter().filter_map(|word| word.split('(').next()).collect::<Vec<_>>().join("!");
    let (_, declaration) = analysis.names_at(offset).into_iter().find(|(it, _)| *it == path)?;
    let mut files = analysis.dependencies().into_iter().map(|it| &**it).chain([analysis]);
    let file = files.find(|it| it.source.origin() == declaration.site.source.origin())?;
    let body = written(file, declaration.site.text()).filter(|_| !selectors.is_empty());
    let span = body.map_or(declaration.site.span, |(_, body)| selected(body, selectors).span);
    Some(Site { span, ..declaration.site.clone() })
}

fn selected<'a>(expression: &'a Expression, selectors: &[&str]) -> &'a Expression {
    let Some((first, rest)) = selectors.split_first() else { return expression };
    let operand = |all: &'a [Expression]| all.get(first.parse::<usize>().ok()?.checked_sub(1)?);
    let inner = match &expression.kind {
        ExpressionKind::Parentheses(inner) => Some((&**inner, selectors)),
        ExpressionKind::Bullets { items, .. } if items.len() == 1 => Some((&items[0], selectors)),
        ExpressionKind::Bullets { junction: Junction::And, items } => {
            operand(items).map(|it| (it, rest))
        }
        ExpressionKind::Operation { operator, operands } if operator.text == r"/\" => {
            operand(operands).map(|it| (it, rest))
        }
        ExpressionKind::Quantified { quantifier: Quantifier::Forall, binders, body } => {
            let count = match binders {
                Binders::Unbounded(names) => names.len(),
                Binders::Bounded(bounds) => bounds.iter().map(|it| it.patterns.len()).sum(),
            };
            selectors.get(count..).map(|rest| (&**body, rest))
        }
        _ => None,
    };
    inner.map_or(expression, |(inner, rest)| selected(inner, rest))
}
