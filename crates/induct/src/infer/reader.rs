//! Answers the features in a state, for each choice of the quantified variables.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use tlaps_eval::{Assignment, Evaluator, State, Value};
use tlaps_logic::{Symbol, Term};

use super::features::Vocabulary;
use crate::model::Model;
use crate::trace::evaluator;

/// The answer to each feature, for one state and one choice of the quantified variables.
pub(super) type Answers = Box<[u8]>;

pub(super) const UNDECIDED: u8 = u8::MAX;

pub(super) struct Reader<'a> {
    evaluator: Evaluator,
    variables: &'a [Symbol],
    /// By the positions of the variables that they mention.
    groups: IndexMap<Vec<usize>, Group>,
    /// For each choice and feature, its question's group and place in that group.
    choices: Vec<Vec<(usize, usize)>>,
}

/// Questions about the same few variables, whose values recur in many states.
#[derive(Default)]
struct Group {
    questions: IndexSet<Term>,
    answers: FxHashMap<Vec<Value>, Answers>,
}

impl<'a> Reader<'a> {
    pub fn new(
        vocabulary: &Vocabulary,
        variables: &'a [Symbol],
        constants: &[Assignment],
        model: &Model,
    ) -> Reader<'a> {
        let mut evaluator = evaluator(constants);
        let mut choices: Vec<Vec<(&Symbol, Term)>> = vec![Vec::new()];
        for (variable, set) in &vocabulary.variables {
            let Ok(Value::Set(elements)) = evaluator.value(&model.meaning(set)) else { continue };
            let extended =
                |choice: &Vec<_>, x: &Value| [&choice[..], &[(variable, x.to_term())]].concat();
            if !elements.is_empty() {
                choices =
                    choices.iter().flat_map(|c| elements.iter().map(|x| extended(c, x))).collect();
            }
        }
        let mut groups = IndexMap::<Vec<usize>, Group>::new();
        let mut places = vec![Vec::new(); choices.len()];
        for feature in &vocabulary.features {
            let question = model.meaning(&feature.answer());
            let mentioned = question.symbols();
            let positions = (0..variables.len()).filter(|at| mentioned.contains(&variables[*at]));
            let entry = groups.entry(positions.collect());
            let (index, group) = (entry.index(), entry.or_default());
            for (choice, places) in choices.iter().zip(&mut places) {
                let image = |s: &Symbol| choice.iter().find(|c| c.0 == s).map(|c| c.1.clone());
                places.push((index, group.questions.insert_full(question.replaced(image)).0));
            }
        }
        Reader { evaluator, variables, groups, choices: places }
    }

    pub fn read(&mut self, state: &State) -> Vec<Answers> {
        let Reader { evaluator, variables, groups, choices } = self;
        variables.iter().zip(state.iter()).for_each(|(v, value)| evaluator.bind(v, value.clone()));
        let mut answer = |question: &Term| match evaluator.value(question) {
            Ok(Value::Int(answer)) => answer as u8,
            _ => UNDECIDED,
        };
        let mut all: Vec<&Answers> = Vec::new();
        for (positions, Group { questions, answers }) in groups.iter_mut() {
            let entry = answers.entry(positions.iter().map(|at| state[*at].clone()).collect());
            all.push(entry.or_insert_with(|| questions.iter().map(&mut answer).collect()));
        }
        let row =
            |places: &Vec<(usize, usize)>| places.iter().map(|(g, at)| all[*g][*at]).collect();
        choices.iter().map(row).collect()
    }
}
