//! Small instances, for when no configuration gives the constants.

use rustc_hash::FxHashSet;
use tlaps_eval::{Assignment, Config, find_constants};
use tlaps_logic::{Expansion, Features, Level, Op, Term};
use tlaps_semantics::{Analysis, FactKind, Module, Unit};
use tlaps_syntax::ast::UnitKind;

use super::{Behaviour, Named, Overrides, Setup, SetupError};

/// The largest size that numbers and sets get.
const LARGEST: usize = 3;
const TYPE_INVARIANTS: [&str; 4] = ["TypeOK", "TypeOk", "TypeInv", "TypeInvariant"];
const FUEL_FOR_CONSTANTS: u64 = 1_000_000;

impl Setup {
    /// Copies of itself with values of the constants that satisfy the module's assumptions and
    /// `hypotheses`, the smallest first. Each takes some time to find.
    pub fn small<'a>(
        &'a self,
        module: &Module,
        hypotheses: &[Term],
    ) -> impl Iterator<Item = Setup> + use<'a> {
        let mut expansion = Expansion::new(|definition| !definition.is_bundled());
        let open = Setup { assumptions: Vec::new(), ..self.clone() };
        let context: Vec<Term> = open.formulas().map(|it| expansion.term(&it.term)).collect();
        let assumed = module.assumptions.iter().map(|fact| &fact.formula).chain(hypotheses);
        let facts: Vec<Term> =
            assumed.filter(|it| it.is_constant()).map(|it| expansion.term(it)).collect();
        let mentioned = Term::op(Op::And, context.clone()).symbols();
        let constants: Vec<_> =
            mentioned.into_iter().filter(|it| Term::symbol(it).is_constant()).collect();
        let mut earlier: Vec<Vec<Assignment>> = Vec::new();
        (1..=LARGEST).filter_map(move |size| {
            let found = find_constants(&facts, &constants, &context, size, FUEL_FOR_CONSTANTS)?;
            if earlier.contains(&found) {
                return None;
            }
            Some(self.with_constants(earlier.push_mut(found)))
        })
    }

    /// The search has seen to the assumptions, which may be beyond the checker.
    fn with_constants(&self, constants: &[Assignment]) -> Setup {
        let shown = |Assignment { symbol, arguments, value, .. }: &Assignment| {
            let arguments: Vec<String> = arguments.iter().map(ToString::to_string).collect();
            let arguments = if arguments.is_empty() {
                String::new()
            } else {
                format!("({})", arguments.join(", "))
            };
            (format!("{}{arguments}", symbol.name()), value.clone())
        };
        Setup {
            overrides: Overrides::of_constants(constants),
            picked: constants.iter().map(shown).collect(),
            assumptions: Vec::new(),
            narrows: true,
            ..self.clone()
        }
    }

    /// Fills in what a module with no configuration must have meant. The specification is `Spec`,
    /// or that of a theorem, or `Init` and `Next`. Unless `config` names something to check, that
    /// is each `F` of a theorem `Spec => F`, and the type invariant.
    pub fn guessed(analysis: &Analysis, mut config: Config) -> Result<Setup, SetupError> {
        let module = analysis.module.as_deref().expect("a legal analysis has a module");
        let has = |name: &str| Named::lookup(module, name).ok();
        let stated = module
            .units
            .iter()
            .filter_map(Unit::fact)
            .filter(|fact| fact.kind == FactKind::Theorem);
        let theorems: Vec<Setup> = stated
            .filter_map(|fact| {
                let line = || format!("the theorem at line {}", fact.site.start().line);
                let name = fact.name.as_ref().map_or_else(line, ToString::to_string);
                Setup::of_theorem(module, &name, &fact.formula)
            })
            .collect();
        let premise = |setup: &Setup| match &setup.behaviour {
            Some(Behaviour::Specification(specification)) => Some(specification.clone()),
            _ => None,
        };
        let named = theorems.iter().filter_map(premise).find_map(|it| has(&it.name));
        config.specification = config.specification.or_else(|| Some(has("Spec").or(named)?.name));
        if config.specification.is_none() {
            if has("Init").is_none() || has("Next").is_none() {
                let message = "there is no .cfg file, and no `Spec`, or `Init` and `Next`; name one with --spec";
                return Err(SetupError { message: message.into(), word: None });
            }
            (config.init, config.next) = (Some("Init".into()), Some("Next".into()));
        }
        config.checks_deadlock.get_or_insert(false);
        let mut setup = Setup::configured(analysis, &config)?;
        if setup.invariants.is_empty() && setup.properties.is_empty() {
            setup.invariants.extend(
                TYPE_INVARIANTS
                    .into_iter()
                    .filter_map(has)
                    .filter(|it| it.term.level() == Level::State),
            );
            let own = premise(&setup).map(|it| it.term);
            let claims = theorems
                .iter()
                .filter(|it| premise(it).map(|it| it.term) == own)
                .flat_map(|it| &it.properties);
            for claim in claims {
                match claim.term.has_deeply(Features::HIDING) {
                    true => setup
                        .warnings
                        .push(format!("{} hides a variable, and is not checked", claim.name)),
                    false => setup.properties.push(claim.clone()),
                }
            }
            setup.warn_of_unchecked(analysis, module);
        }
        Ok(setup)
    }

    /// Names the file's formulas that nothing uses, since they may be meant as properties.
    fn warn_of_unchecked(&mut self, analysis: &Analysis, module: &Module) {
        let units = analysis.syntax.module.iter().flat_map(|it| &it.units);
        let defined: Vec<Named> = units
            .filter_map(|unit| match &unit.kind {
                UnitKind::Definition { definition, .. } => {
                    Named::lookup(module, &definition.name.text).ok()
                }
                _ => None,
            })
            .collect();
        let bodies = defined.iter().filter_map(|it| it.term.unfolded());
        let roots: Vec<Term> = bodies.chain(self.formulas().map(|it| it.term.clone())).collect();
        let mut used = FxHashSet::default();
        Term::op(Op::Tuple, roots).visit_deeply(|term| used.insert(term.clone()));
        let is_claim = |term: &Term| {
            use Op::*;
            let op = tlaps_spec::through_definitions(term).as_op();
            term.level() == Level::Temporal
                || term.level() == Level::State
                    && matches!(
                        op,
                        Some(Forall | Exists | And | Or | Not | Implies | In | Less | LessEq)
                    )
        };
        let idle = defined.iter().filter(|it| !used.contains(&it.term) && is_claim(&it.term));
        let idle: Vec<&str> = idle.map(|it| &it.name[..]).collect();
        if !idle.is_empty() {
            self.warnings
                .push(format!("not checked without --inv or --property: {}", idle.join(", ")));
        }
    }
}
