//! Makes a module smaller while its theorem stays both false and proved.

use std::io;

use crate::meaning::{Reader, World};
use crate::prover::Prover;
use crate::syntax::{Expr, Head, Op, Unit};

/// Each takes a few hundredths of a second.
const MOST_PROVER_RUNS: usize = 300;

pub struct Shrinker<'a> {
    pub prover: &'a Prover,
    pub seed: u64,
    pub theorem: &'a str,
}

impl Shrinker<'_> {
    pub fn shrink(&self, mut units: Vec<Unit>, mut world: World) -> io::Result<(Vec<Unit>, World)> {
        let (mut runs, mut at, mut has_shrunk) = (0, 0, false);
        while runs < MOST_PROVER_RUNS {
            let Some(smaller) = smaller_modules(&units).nth(at) else {
                if !std::mem::take(&mut has_shrunk) {
                    break;
                }
                at = 0;
                continue;
            };
            if let Some(found) = self.falsify(&smaller) {
                runs += 1;
                let report = self.prover.prove(&[&smaller])?.remove(0);
                if report.errors.is_empty() && report.established.contains(self.theorem) {
                    (units, world, has_shrunk) = (smaller, found, true);
                    continue;
                }
            }
            at += 1;
        }
        Ok((units, world))
    }

    fn falsify(&self, units: &[Unit]) -> Option<World> {
        let (mut reader, mut world) = (Reader::default(), None);
        for unit in units {
            if let Unit::Theorem { name, statement, .. } = unit
                && **name == *self.theorem
            {
                world = reader.falsify(statement, self.seed).ok()?;
            }
            reader.read(unit).ok()?;
        }
        world
    }
}

/// Those without a unit come first, from the last unit back, since it may use earlier ones.
fn smaller_modules(units: &[Unit]) -> impl Iterator<Item = Vec<Unit>> {
    let with = |at: usize, unit| [&units[..at], &[unit], &units[at + 1..]].concat();
    let simplified = (0..units.len())
        .rev()
        .flat_map(move |at| simpler_units(&units[at]).into_iter().map(move |unit| with(at, unit)));
    (0..units.len()).rev().filter_map(|at| without(units, at)).chain(simplified)
}

fn without(units: &[Unit], at: usize) -> Option<Vec<Unit>> {
    let (gone, end) = match &units[at] {
        Unit::End => return None,
        Unit::Begin(_) => ("", at + units[at..].iter().position(|unit| *unit == Unit::End)?),
        Unit::Define(name, _) => (&**name, at),
        _ => ("", at),
    };
    let mut rest = [&units[..at], &units[end + 1..]].concat();
    for unit in &mut rest {
        if let Unit::Theorem { proof, .. } = unit {
            *proof = proof.lines().map(|line| without_definition(line, gone) + "\n").collect();
        }
    }
    Some(rest)
}

fn without_definition(line: &str, gone: &str) -> String {
    let Some((before, names)) = line.split_once(" DEF ") else { return line.into() };
    let kept = Vec::from_iter(names.split(", ").filter(|it| it.split('!').all(|it| it != gone)));
    match before.strip_suffix("BY") {
        _ if !kept.is_empty() => format!("{before} DEF {}", kept.join(", ")),
        Some(step) => format!("{step}OBVIOUS"),
        None => before.into(),
    }
}

fn simpler_units(unit: &Unit) -> Vec<Unit> {
    match unit {
        Unit::Define(name, value) => Vec::from_iter(
            value.variants(&simpler).into_iter().map(|it| Unit::Define(name.clone(), it)),
        ),
        Unit::Theorem { name, statement, proof } => {
            let with =
                |statement| Unit::Theorem { name: name.clone(), statement, proof: proof.clone() };
            statement.variants(&simpler).into_iter().map(with).collect()
        }
        _ => Vec::new(),
    }
}

/// An operand in place of the whole.
fn simpler(expr: &Expr) -> Vec<Expr> {
    match expr.head {
        Head::Op(Op::And | Op::Or | Op::Implies | Op::If | Op::Compose | Op::Plus | Op::Minus) => {
            expr.args.to_vec()
        }
        Head::Op(Op::Not | Op::Assume | Op::Enabled) | Head::Bind(..) => {
            vec![expr.set_and_scope().1.clone()]
        }
        _ => Vec::new(),
    }
}
