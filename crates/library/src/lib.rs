//! The TLA+ modules bundled in the binary: every file of this crate's `modules` folder.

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
