//! The invariant whose check is shown, and is run again when the specification changes.

use tlaps_engine::induct::{Error, Report};
use tlaps_logic::Term;
use tlaps_semantics::Analysis;
use tlaps_syntax::ast::UnitKind;
use tower_lsp_server::ls_types::Uri;

use crate::proving::is_unfinished;

pub struct InvariantCheck {
    pub uri: Uri,
    pub name: String,
    /// The last answer, with the version that it is about.
    pub answered: Option<(SpecificationVersion, Result<Report, Error>)>,
    /// That of the present text. Nothing while the specification has errors.
    pub version: Option<SpecificationVersion>,
}

/// All that a check depends on: the module's assumptions and definitions, but not its proofs.
#[derive(Clone, PartialEq)]
pub struct SpecificationVersion(Vec<Term>);

impl InvariantCheck {
    /// The last answer, if it is about the present text.
    pub fn current(&self) -> Option<&Result<Report, Error>> {
        let (version, report) = self.answered.as_ref()?;
        (self.version.as_ref() == Some(version)).then_some(report)
    }
}

impl SpecificationVersion {
    pub fn of(analysis: &Analysis) -> Option<SpecificationVersion> {
        let module = analysis.module.as_ref().filter(|_| specification_is_sound(analysis))?;
        let files = analysis.dependencies().into_iter().map(|import| &**import).chain([analysis]);
        let written = files.filter(|it| !it.source.is_bundled()).flat_map(|it| &it.syntax.module);
        let definitions = written.flat_map(|it| &it.units).filter_map(|unit| match &unit.kind {
            UnitKind::Definition { definition, .. } => module.lookup(&definition.name.text),
            _ => None,
        });
        let assumptions = module.assumptions.iter().map(|it| it.formula.clone());
        Some(SpecificationVersion(assumptions.chain(definitions).collect()))
    }
}

/// Whether every error is inside a theorem, or only says that the text goes on.
pub fn specification_is_sound(analysis: &Analysis) -> bool {
    let units = analysis.syntax.module.as_ref().map_or(&[][..], |module| &module.units);
    let is_in_theorem = |offset| {
        let mut around = units.iter().filter(|unit| unit.span.touches(offset));
        around.any(|unit| matches!(unit.kind, UnitKind::Theorem(_)))
    };
    let mut errors = analysis.diagnostics.iter().filter(|it| it.is_error());
    errors.all(|it| is_unfinished(it) || is_in_theorem(it.site.span.start))
}
