//! Seeded modules, full of claims that are false and nearly true.
//!
//! To test a new proof rule, add a paragraph to a file in `laws/`; [`laws`] explains them. For a
//! new kind of module, add a line to [`FAMILIES`].

mod draft;
mod instances;
mod laws;
mod meanings;
mod mutate;
mod template;

pub use draft::Module;

use draft::Draft;

pub struct Family {
    pub name: &'static str,
    write: fn(&mut Draft),
}

macro_rules! laws {
    ($name:literal) => {
        Family {
            name: $name,
            write: |draft| laws::write(draft, include_str!(concat!("laws/", $name, ".txt"))),
        }
    };
}

pub const FAMILIES: &[Family] = &[
    Family { name: "instances", write: instances::used },
    Family { name: "cited", write: instances::cited },
    Family { name: "twins", write: instances::twins },
    Family { name: "shared", write: instances::shared },
    laws!("actions"),
    laws!("schemas"),
    laws!("substitutes"),
    laws!("captures"),
    laws!("imports"),
    laws!("temporal"),
    laws!("hiding"),
    laws!("steps"),
    laws!("rules"),
    laws!("auxiliary"),
];

impl Family {
    /// Seeds take the families in turn.
    pub fn of(seed: u64) -> &'static Family {
        &FAMILIES[(seed % FAMILIES.len() as u64) as usize]
    }
}

pub fn generate(seed: u64) -> Module {
    let mut draft = Draft::new(seed);
    (Family::of(seed).write)(&mut draft);
    draft.module
}
