//! The PlusCal algorithms of a module and of those that it imports.

use std::sync::Arc;

use tlaps_pluscal::SourceMap;
use tlaps_semantics::{Analysis, Diagnostic, Site, Source};

pub struct Algorithms {
    /// For each translation that is stale or absent. Every command reads only the translation.
    pub warnings: Vec<Diagnostic>,
    /// The module's own comes first.
    maps: Vec<(Arc<Source>, SourceMap)>,
}

impl Algorithms {
    pub fn of(analysis: &Analysis) -> Algorithms {
        let imported = analysis.dependencies().into_iter().map(|import| &import.source);
        let (mut warnings, mut maps) = (Vec::new(), Vec::new());
        for source in [&analysis.source].into_iter().chain(imported).filter(|it| !it.is_bundled()) {
            let Some(algorithm) = tlaps_pluscal::analyse(source.text()) else { continue };
            warnings.extend(algorithm.staleness().map(|it| Diagnostic::from_syntax(source, it)));
            maps.extend(algorithm.translation.map(|it| (source.clone(), it.map)));
        }
        Algorithms { warnings, maps }
    }

    /// The label whose step `action` takes. It is named as in a trace: `enter` or `enter(2)`.
    pub fn label_of(&self, action: &str) -> Option<Site> {
        self.maps.iter().find_map(|(source, map)| {
            Some(Site { source: source.clone(), span: map.label_of_action(action)? })
        })
    }
}
