//! The two operators of section 16.2.4 that quantify over behaviours: `\EE` and `-+->`.

use super::evaluate::{Evaluator, State, Suffix, extended};
use super::paths::Graph;
use super::value::{LISTED, Truth, Value, and, not, or};
use crate::syntax::{Binder, Expr, Head, Name, Op};

/// With more variables to choose values for, the answer is unknown.
const MOST_CHOSEN: usize = 2;

impl Evaluator<'_> {
    /// Whether the formula has the wanted truth for some behaviour that differs from this one only
    /// in stuttering steps and in the values of the variable.
    pub fn some_variable(&mut self, name: &Name, body: &Expr, wanted: bool, at: Suffix) -> Truth {
        let same = if wanted { Binder::TemporalExists } else { Binder::TemporalForall };
        let (mut hidden, mut body) = (vec![name.clone()], body);
        while let Head::Bind(binder, name) = &body.head
            && *binder == same
        {
            hidden.push(name.clone());
            body = &body.args[0];
        }
        let choices = self.assignments(&hidden)?;
        let nodes = |position: usize| position * choices.len()..(position + 1) * choices.len();
        let mut graph = Graph { starts: nodes(at.start).collect(), ..Graph::default() };
        for (start, state) in at.states.iter().enumerate() {
            // Going straight to the next state that differs removes the stuttering steps.
            let later = std::iter::successors(Some(Suffix { start, ..at }), |it| Some(it.next()));
            let changed = later.take(at.states.len()).find(|it| it.state() != state);
            let onward = nodes(changed.map_or(start, |it| it.start)).map(|node| (node, true));
            let added = nodes(start).filter(|_| changed.is_some()).map(|node| (node, false));
            let steps: Vec<(usize, bool)> = onward.chain(added).collect();
            for choice in &choices {
                graph.states.push([state.clone(), choice.clone()].concat());
                graph.steps.push(steps.clone());
            }
        }
        self.some_path(&graph, body, wanted)
    }

    pub fn guarantee(&mut self, assumed: &Expr, promised: &Expr, at: Suffix) -> Truth {
        let is_kept = self.truth(promised, at);
        if is_kept == Some(true) {
            return is_kept;
        }
        let mut so_far = or(not(self.truth(assumed, at)), || is_kept);
        let (mut prefix, mut rest) = (Vec::new(), at);
        // Once no behaviour extends a prefix, none extends a longer one.
        while so_far != Some(false) && prefix.len() <= at.states.len() + 1 {
            let is_possible = self.prefix_satisfies(&prefix, assumed, at.state());
            if is_possible == Some(false) {
                return so_far;
            }
            prefix.push(rest.state().clone());
            rest = rest.next();
            let holds =
                or(not(is_possible), || self.prefix_satisfies(&prefix, promised, at.state()));
            so_far = and(so_far, || holds);
        }
        so_far.filter(|holds| !holds)
    }

    /// The book's `PrefixSat`.
    fn prefix_satisfies(&mut self, prefix: &[State], formula: &Expr, like: &State) -> Truth {
        let read = like.iter().map(|it| it.0.clone()).filter(|name| formula.mentions(name));
        let states = [prefix, &self.assignments(&Vec::from_iter(read))?].concat();
        let from = |node: usize| {
            if node < prefix.len() { node..node + 1 } else { prefix.len()..states.len() }
        };
        let steps = (0..states.len()).map(|node| from(node + 1).map(|to| (to, true)).collect());
        let (starts, steps) = (from(0).collect(), steps.collect());
        self.some_path(&Graph { states, starts, steps }, formula, true)
    }

    /// The formula, in the behaviour that has a new variable which always equals the image.
    pub fn mapped(&mut self, name: &Name, image: &Expr, formula: &Expr, at: Suffix) -> Truth {
        let with_image =
            |(start, state)| extended(state, name, &self.value(image, Suffix { start, ..at }));
        let states: Vec<State> = at.states.iter().enumerate().map(with_image).collect();
        self.truth(formula, Suffix { states: &states, ..at })
    }

    /// Every way to give the variables values, where one value stands for all that are not listed.
    fn assignments(&self, variables: &[Name]) -> Option<Vec<State>> {
        let values: Vec<Value> =
            LISTED.map(Value::Int).chain([self.comparisons.unlisted()]).collect();
        let add = |states: Vec<State>, variable: &Name| {
            let with_each = |state| values.iter().map(move |it| extended(state, variable, it));
            states.iter().flat_map(with_each).collect()
        };
        (variables.len() <= MOST_CHOSEN).then(|| variables.iter().fold(vec![Vec::new()], add))
    }
}

pub fn negated(formula: &Expr) -> Expr {
    Expr::op(Op::Not, [formula.clone()])
}
