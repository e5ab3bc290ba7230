use super::plan::*;
use tlaps_smt::*;
pub static PLAN: std::sync::LazyLock<Vec<Tactic>> = std::sync::LazyLock::new(|| {
    let Ok(text) = std::env::var("DEV_PLAN") else {
        return [FIRST].into_iter().chain(OTHERS).collect();
    };
    text.split_whitespace()
        .enumerate()
        .map(|(i, t)| {
            let p: Vec<&str> = t.split(',').collect();
            let has = |c| p[0].contains(c);
            let n = |i: usize| p[i].parse::<u32>().unwrap();
            Tactic {
                name: format!("{i}__").leak(),
                form: if has('W') {
                    Form::Whole
                } else if has('I') {
                    Form::Inlined
                } else {
                    Form::Decomposed
                },
                encoding: Encoding { shapes: true, named_formulas: has('n'), thorough: has('t') },
                search: Search {
                    triggers: if has('C') {
                        Triggers::Cautious
                    } else if has('G') {
                        Triggers::Generous
                    } else if has('Z') {
                        Triggers::Solver
                    } else {
                        Triggers::Smallest
                    },
                    model_based: has('m'),
                    eager_depth: n(1),
                    depth: n(2),
                    seed: i as u32,
                    budget: n(3) * 1000,
                },
            }
        })
        .collect()
});
