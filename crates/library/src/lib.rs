//! The TLA+ modules bundled in the binary: every file of this crate's `modules` folder.

mod export;

pub use export::{export, is_export};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    pub name: &'static str,
    pub text: &'static str,
}

/// Every bundled module, sorted by name.
pub const MODULES: &[Module] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

pub fn find(name: &str) -> Option<Module> {
    let index = MODULES.binary_search_by_key(&name, |module| module.name);
    index.ok().map(|index| MODULES[index])
}

/// Whether a name of a bundled module is one that TLAPS has since dropped. A newer proof may use it
/// for something of its own.
pub fn is_for_old_proofs(module: &str, name: &str) -> bool {
    match module {
        "TLAPS" => name.starts_with("Rule") || name == "PropositionalTemporalLogic",
        "SequenceTheorems" => {
            matches!(name, "SubSeqFull" | "SubSeqRecursiveFirst" | "SubSeqRecursiveSecond")
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_module_is_found_under_the_name_in_its_header() {
        for module in MODULES {
            assert_eq!(find(module.name), Some(*module));
            assert!(module.text.contains(&format!("MODULE {} ", module.name)));
        }
        assert!(find("Naturals").is_some());
        assert_eq!(find("naturals"), None);
    }
}
