//! Adds lemmas until no instance has a counterexample to induction.
//!
//! If no lemma excludes the first state of a counterexample, then every inductive invariant of the
//! language allows that state, and so the next one. Both are *conceded*: they join the samples, and
//! the lemma that they break is dropped. If what they break is the user's own claim, the language
//! is too small, and the next level has a larger one.

mod claims;
mod instances;

use tlaps_logic::Term;

pub use instances::Refuter;

use crate::ground::{Scope, Truth};
use crate::instance::{Instance, START};
use crate::language::{FEATURE_COST, Language};
use crate::separate::{Quantifier, Separator, Stage, Target};
use crate::types::Types;
use crate::typing::type_invariant;
use crate::{Control, Obstacle, Problem};
use claims::{Claim, ClaimId, Claims, Counterexample, Duty, Kind};
use instances::{Factory, PROCESSES, build, in_parallel};

/// The work of a whole run at ordinary effort: about a minute's worth.
const BUDGET: f64 = 6e9;

const fn stage(most_cost: u32, most_variables: usize, quantifier: Quantifier) -> Stage {
    Stage { most_cost, most_variables, quantifier }
}

/// Each allows about one more test than the last of its kind. A plain existential quantifier comes
/// late, since many such lemmas hold by chance.
const STAGES: [Stage; 15] = [
    stage(28, 2, Quantifier::None),
    stage(40, 3, Quantifier::None),
    stage(50, 3, Quantifier::None),
    stage(50, 2, Quantifier::Quorum),
    stage(62, 4, Quantifier::None),
    stage(48, 2, Quantifier::Plain),
    stage(74, 3, Quantifier::Quorum),
    stage(60, 2, Quantifier::Plain),
    stage(74, 4, Quantifier::None),
    stage(88, 4, Quantifier::Quorum),
    stage(74, 3, Quantifier::Plain),
    stage(86, 5, Quantifier::None),
    stage(88, 4, Quantifier::Plain),
    stage(100, 4, Quantifier::Quorum),
    stage(100, 6, Quantifier::None),
];
/// How many of them are tried for a claim that can be done without.
const STAGES_FOR_OPTIONAL_CLAIMS: usize = 3;

struct Level {
    /// How many of the stages it goes through.
    stages: usize,
    /// The work that one search for a lemma may take.
    search_budget: u64,
    /// How many more states of each instance have their successors sampled.
    sampling: usize,
    /// After so many, the next level is likelier to help than more of them.
    concessions: usize,
}

const LEVELS: [Level; 3] = [
    Level { stages: 8, search_budget: 150_000_000, sampling: 1_500, concessions: 4 },
    Level { stages: 11, search_budget: 400_000_000, sampling: 5_000, concessions: 20 },
    Level { stages: 15, search_budget: 1_000_000_000, sampling: 15_000, concessions: usize::MAX },
];

/// The size of the instance that is added when the prover fails.
const MOST_PROCESSES: usize = 5;
/// The sampling that values of the constants get when a counterexample first has them.
const SAMPLING_FOR_NEW_CONSTANTS: usize = 200;

pub struct Learner<'a> {
    problem: &'a Problem,
    control: Control<'a>,
    factory: Factory,
    instances: Vec<Instance>,
    language: Language,
    separator: Separator,
    claims: Claims,
    level: usize,
    concessions: usize,
    counterexamples: usize,
}

/// Conjuncts to add to the invariant.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Guess {
    pub types: Vec<Term>,
    pub lemmas: Vec<Term>,
}

impl<'a> Learner<'a> {
    pub fn new(problem: &'a Problem, control: Control<'a>) -> Result<Learner<'a>, Obstacle> {
        let types = Types::read(problem)?;
        let (factory, mut instances) = build(problem, &types, &PROCESSES, &control)?;
        sample(&mut instances, problem, &control, LEVELS[0].sampling);
        let language = Language::new(problem, types, &mut instances);
        let (separator, claims) = (Separator::new(), Claims::default());
        let mut learner = Learner {
            problem,
            control,
            factory,
            instances,
            language,
            separator,
            claims,
            level: 0,
            concessions: 0,
            counterexamples: 0,
        };
        for formula in &problem.consequences {
            learner.add(formula.clone(), Kind::Consequence)?;
        }
        for (index, formula) in problem.step_claims.iter().enumerate() {
            learner.add(formula.clone(), Kind::Step(index))?;
        }
        for formula in &problem.invariants {
            learner.add(formula.clone(), Kind::Invariant)?;
        }
        for (index, action) in problem.actions.iter().enumerate() {
            learner.add(action.clone(), Kind::Specified(index))?;
        }
        for position in (0..problem.variables.len())
            .filter(|it| problem.untyped.contains(&problem.variables[*it]))
        {
            learner.add_type(position);
        }
        Ok(learner)
    }

    /// How many counterexamples to induction it has met.
    pub fn counterexamples(&self) -> usize {
        self.counterexamples
    }

    /// After [`Learner::strengthen`] has succeeded, what it came to.
    pub fn guess(&self) -> Guess {
        self.guess_of(self.claims.needed().into_iter().collect())
    }

    /// After it has failed, the lemmas that are worth keeping: those that are inductive in the
    /// smaller instances, given the claims. If it was interrupted, those that it was working on.
    pub fn salvage(&mut self) -> Guess {
        if self.control.is_cancelled() {
            return self.guess();
        }
        let kept = self.claims.inductive_part(&mut self.instances, || self.control.is_cancelled());
        self.guess_of(kept)
    }

    fn guess_of(&self, mut claims: Vec<ClaimId>) -> Guess {
        let place =
            |id: ClaimId| if let Kind::Type(at) = self.claims.all[id].kind { at } else { id };
        claims.sort_by_key(|it| (self.claims.all[*it].cost(), place(*it)));
        let guesses = claims.iter().map(|it| &self.claims.all[*it]).filter(|it| it.is_guess());
        let formulas = |of_lemmas| {
            guesses
                .clone()
                .filter(|it| it.is_lemma() == of_lemmas)
                .map(|it| it.formula.clone())
                .collect()
        };
        Guess { types: formulas(false), lemmas: formulas(true) }
    }

    /// Makes the guess inductive in every instance, with no lemma that the others can do without.
    pub fn strengthen(&mut self) -> Result<(), Obstacle> {
        self.check_against_samples()?;
        loop {
            let (duties, mut needed) =
                (self.claims.open_duties(&self.instances), self.claims.needed());
            if duties.is_empty() {
                self.tell("dropping the lemmas that are not needed".into());
                self.claims.prune(&mut self.instances, || self.control.is_cancelled());
                return Ok(());
            }
            for duty in duties {
                self.check_budget()?;
                if let Some(found) =
                    self.claims.discharge(duty, &mut self.instances[duty.instance], &mut needed)
                {
                    self.answer(duty, found)?;
                    break;
                }
            }
        }
    }

    /// Never offers the lemma again. Says whether it was one.
    pub fn reject(&mut self, lemma: &Term) -> bool {
        let is_it = |it: &Claim| !it.is_dropped && it.formula == *lemma;
        let Some(id) = self.claims.all.iter().position(is_it) else { return false };
        let Kind::Lemma(cube) = &self.claims.all[id].kind else { return false };
        self.separator.rejected.push(cube.literals.iter().map(|it| it.feature).collect());
        self.claims.drop(id);
        true
    }

    /// Adds an instance with one more process, for a guess that may fit only the small ones. Says
    /// whether it could, which it can only once.
    pub fn add_larger_instance(&mut self) -> bool {
        let processes = self.instances.iter().map(|it| it.sizes.processes).max().unwrap_or(0) + 1;
        let is_wanted = self.factory.has_sizes() && processes <= MOST_PROCESSES;
        let made =
            is_wanted.then(|| self.factory.instance(self.problem, &self.language.types, processes));
        let Some(Ok(mut instance)) = made else { return false };
        sample(
            std::slice::from_mut(&mut instance),
            self.problem,
            &self.control,
            LEVELS[self.level].sampling,
        );
        let is_predicate = |it: &&Claim| !it.is_lemma() && !it.truths.is_empty();
        if self
            .claims
            .all
            .iter()
            .filter(is_predicate)
            .any(|it| instance.grounder.formula(&it.formula, &Scope::default()).is_err())
        {
            return false;
        }
        self.language.add_instance(&mut instance);
        let index = self.instances.len();
        for claim in self.claims.all.iter_mut().filter(|it| !it.truths.is_empty() && !it.is_dropped)
        {
            claim.truths.extend(truth(claim, &mut self.language, (index, &mut instance)).ok());
        }
        self.instances.push(instance);
        true
    }

    fn tell(&self, news: String) {
        (self.control.progress)(news);
    }

    fn check_budget(&self) -> Result<(), Obstacle> {
        let work = self.separator.work + self.instances.iter().map(Instance::work).sum::<u64>();
        match () {
            _ if self.control.is_cancelled() => Err(Obstacle::Cancelled),
            _ if work as f64 > BUDGET * self.control.effort => Err(Obstacle::Budget),
            _ => Ok(()),
        }
    }

    fn add(&mut self, formula: Term, kind: Kind) -> Result<ClaimId, Obstacle> {
        let mut claim = Claim { formula, kind, is_dropped: false, truths: Vec::new() };
        if !matches!(claim.kind, Kind::Step(_) | Kind::Specified(_)) {
            let truths = self
                .instances
                .iter_mut()
                .enumerate()
                .map(|it| truth(&claim, &mut self.language, it));
            claim.truths = truths.collect::<Result<_, _>>()?;
        }
        self.claims.all.push(claim);
        Ok(self.claims.all.len() - 1)
    }

    /// A variable goes without a type if none can be written that is new and fits the samples.
    fn add_type(&mut self, position: usize) {
        let formula = type_invariant(
            &self.language.types,
            &mut self.instances,
            &self.problem.variables[position],
            position,
        );
        let is_new = |formula: &Term| {
            !self.claims.all.iter().any(|it| it.is_dropped && it.formula == *formula)
        };
        if let Some(Ok(id)) = formula.filter(is_new).map(|it| self.add(it, Kind::Type(position)))
            && self.is_broken_by_a_sample(id)
        {
            self.claims.drop(id);
        }
    }

    fn is_broken_by_a_sample(&mut self, claim: ClaimId) -> bool {
        self.instances.iter_mut().zip(&self.claims.all[claim].truths).any(|(instance, truth)| {
            instance
                .samples
                .batches()
                .any(|batch| batch.find(&instance.grounder.circuit, !truth.yes).is_some())
        })
    }

    /// Drops the guesses that a sample breaks, and fails if a reachable one breaks the user's claim.
    fn check_against_samples(&mut self) -> Result<(), Obstacle> {
        for id in 0..self.claims.all.len() {
            let claim = &self.claims.all[id];
            if !claim.is_guess() {
                for (instance, truth) in self.instances.iter_mut().zip(&claim.truths) {
                    let circuit = &instance.grounder.circuit;
                    if let Some(state) = instance
                        .samples
                        .reachable
                        .iter_mut()
                        .find_map(|it| it.find(circuit, truth.no).map(|at| it.state(at)))
                    {
                        return Err(Obstacle::Violated(instance.witness(START, &state)));
                    }
                }
            } else if !claim.is_dropped && self.is_broken_by_a_sample(id) {
                self.tell(format!("giving up {}", self.claims.all[id].formula));
                self.claims.drop(id);
                if let Kind::Type(position) = self.claims.all[id].kind {
                    self.add_type(position);
                }
            }
        }
        Ok(())
    }

    /// An invariant that is inductive for three processes and not for four has probably listed cases.
    /// Says whether the lemmas that could have done so were dropped, which they are only once.
    fn drop_particular_lemmas(&mut self, duty: Duty) -> bool {
        let is_particular = |id: &ClaimId| match &self.claims.all[*id].kind {
            Kind::Lemma(cube) => {
                cube.literals.iter().any(|it| self.language.features[it.feature].is_particular)
            }
            _ => false,
        };
        let is_late = self.instances[duty.instance].sizes.processes > 3 && duty.occasion != START;
        if !is_late
            || self.language.avoids_particulars
            || !self.claims.needed().iter().any(is_particular)
        {
            return false;
        }
        for id in (0..self.claims.all.len()).filter(is_particular).collect::<Vec<_>>() {
            self.claims.drop(id);
        }
        self.tell("starting over without the lemmas about particular values".into());
        self.language.avoids_particulars = true;
        true
    }

    /// Excludes the counterexample, or learns from it that a guess was wrong.
    fn answer(
        &mut self,
        duty: Duty,
        Counterexample { answer, culprits }: Counterexample,
    ) -> Result<(), Obstacle> {
        self.counterexamples += 1;
        if self.drop_particular_lemmas(duty) {
            return Ok(());
        }
        let (instance, level) = (&mut self.instances[duty.instance], &LEVELS[self.level]);
        if duty.occasion == START {
            if instance.sample_like(
                self.problem,
                (&answer, true),
                SAMPLING_FOR_NEW_CONSTANTS,
                &self.control,
            ) {
                return self.check_against_samples();
            }
            return Err(Obstacle::Violated(instance.witness(START, &answer)));
        }
        let target = Target::new((duty.instance, instance), &answer, &culprits);
        let is_optional = matches!(self.claims.all[duty.claim].kind, Kind::Specified(_));
        let stages = &STAGES[..if is_optional { STAGES_FOR_OPTIONAL_CLAIMS } else { level.stages }];
        if let Some(cube) = self.separator.exclude(
            (&mut self.language, &mut self.instances),
            target,
            (stages, level.search_budget),
            &self.control,
        ) {
            let lemma = self.language.lemma(&cube);
            self.tell(format!("trying {lemma}"));
            return self.add(lemma, Kind::Lemma(cube)).map(drop);
        }
        self.check_budget()?;
        let instance = &mut self.instances[duty.instance];
        if is_optional {
            self.claims.drop(duty.claim);
        } else if self.claims.all[duty.claim].is_guess() && self.concessions < level.concessions {
            if !instance.sample_like(
                self.problem,
                (&answer, false),
                SAMPLING_FOR_NEW_CONSTANTS,
                &self.control,
            ) {
                let states = [
                    answer[..instance.state_inputs].to_vec(),
                    instance.after(duty.occasion, &answer),
                ];
                instance.samples.concede(states);
                self.concessions += 1;
            }
        } else if self.level + 1 < LEVELS.len() {
            (self.level, self.concessions) = (self.level + 1, 0);
            self.tell("allowing longer lemmas".into());
            self.instances.iter_mut().for_each(|it| it.samples.withdraw_concessions());
            self.separator.forget_samples();
            sample(&mut self.instances, self.problem, &self.control, LEVELS[self.level].sampling);
        } else {
            let Stage { most_cost, most_variables, .. } = STAGES[STAGES.len() - 1];
            let tests = most_cost / FEATURE_COST - most_variables as u32 / 2;
            return Err(Obstacle::NoLemma { variables: most_variables, tests });
        }
        self.check_against_samples()
    }
}

fn truth(
    claim: &Claim,
    language: &mut Language,
    (index, instance): (usize, &mut Instance),
) -> Result<Truth, Obstacle> {
    match &claim.kind {
        Kind::Lemma(cube) => Ok(language.ground_lemma((index, instance), cube)),
        _ => Ok(instance.grounder.formula(&claim.formula, &Scope::default())?),
    }
}

fn sample(instances: &mut [Instance], problem: &Problem, control: &Control, budget: usize) {
    (control.progress)("sampling reachable states".into());
    in_parallel(instances.iter_mut().collect(), control, |instance| {
        instance.sample(problem, budget, control)
    });
    let counts: Vec<String> =
        instances.iter().map(|it| format!("{} of {}", it.samples.count(), it.sizes)).collect();
    (control.progress)(format!("sampled states: {}", counts.join(", ")));
}
