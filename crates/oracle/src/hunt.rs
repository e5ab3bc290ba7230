//! Generates modules, has them proved, and reports each false theorem that is accepted.

use std::fmt::{self, Display, Formatter};
use std::io;

use crate::generator::{Family, Module, generate};
use crate::meaning::World;
use crate::prover::{Prover, Report};
use crate::shrink::Shrinker;
use crate::syntax::{Unit, module_text};

/// The prover's `--stretch`. A wrong meaning makes a proof easy, so a small budget finds it.
pub const STRETCH: f64 = 0.01;

#[derive(Default)]
pub struct Tally {
    pub modules: usize,
    pub claims: usize,
    pub falsified: usize,
    /// Lemmas and twins, which the oracle could not falsify.
    pub others: usize,
    pub others_proved: usize,
    /// Modules that the prover calls illegal, each with the first error.
    pub refused: Vec<(u64, String)>,
    pub crashes: Vec<u64>,
    pub findings: Vec<Finding>,
}

/// A theorem that is false and proved.
pub struct Finding {
    pub seed: u64,
    pub theorem: String,
    units: Vec<Unit>,
    world: World,
}

impl Tally {
    pub fn hunt(&mut self, prover: &Prover, seeds: impl Iterator<Item = u64>) -> io::Result<()> {
        let modules: Vec<Module> = seeds.map(generate).collect();
        let reports = prover.prove(&Vec::from_iter(modules.iter().map(|it| &it.units[..])))?;
        modules.into_iter().zip(reports).for_each(|(module, report)| self.add(module, &report));
        Ok(())
    }

    fn add(&mut self, module: Module, report: &Report) {
        let Module { seed, units, falsified, claims } = module;
        let theorems = units.iter().filter(|it| matches!(it, Unit::Theorem { .. })).count();
        let mut wrong = falsified.iter().filter(|(name, _)| report.established.contains(&***name));
        self.modules += 1;
        self.claims += claims;
        self.falsified += falsified.len();
        self.others += theorems - falsified.len();
        self.others_proved += report.established.len() - wrong.clone().count();
        self.refused.extend(report.errors.first().map(|error| (seed, error.clone())));
        self.crashes.extend(report.has_crashed.then_some(seed));
        if let Some((name, world)) = wrong.next() {
            let (theorem, world) = (name.to_string(), world.clone());
            self.findings.push(Finding { seed, theorem, units, world });
        }
    }
}

impl Finding {
    pub fn shrunk(&self, prover: &Prover) -> io::Result<Finding> {
        let (seed, theorem) = (self.seed, self.theorem.clone());
        let shrinker = Shrinker { prover, seed, theorem: &theorem };
        let (units, world) = shrinker.shrink(self.units.clone(), self.world.clone())?;
        Ok(Finding { seed, theorem, units, world })
    }
}

impl Display for Finding {
    /// A file that the prover reads as it stands, since text before a module is skipped.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Finding { seed, theorem, units, world } = self;
        let family = Family::of(*seed).name;
        writeln!(f, "Seed {seed} ({family}): {theorem} is proved, and it is false when\n{world}")?;
        f.write_str(&module_text(&format!("Seed{seed}"), units))
    }
}

impl Display for Tally {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Tally { modules, claims, falsified, others, others_proved, .. } = self;
        write!(
            f,
            "{modules} modules, {claims} claims, {falsified} falsified; {} modules with one of \
             those proved; {others_proved} of {others} lemmas and twins proved; {} modules \
             refused; {} crashes",
            self.findings.len(),
            self.refused.len(),
            self.crashes.len(),
        )
    }
}
