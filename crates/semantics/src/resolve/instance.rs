//! INSTANCE (Specifying Systems, 17.5.5). Nothing is substituted until a name is used.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tlaps_logic::{Definition, Expansion, Features, Instantiation, Level, Op, Symbol, Term};
use tlaps_syntax::{Span, ast};

use super::application::Operand;
use super::budget::Budget;
use super::definition::Place;
use super::entry::{Entry, Meaning, Operator};

use super::Resolver;
use super::path::{self, Frame};
use super::recursion::Section;
use crate::levels::{Formal, Levels, Signature, Unknown};
use crate::{DeclarationKind, Fact, Module};

pub struct Instance {
    pub module: Arc<Module>,
    parameters: Vec<Symbol>,
    formals: Vec<Formal>,
    /// What is put for each of the module's constants and variables, in their order.
    images: IndexMap<Unknown, Operand, FxBuildHasher>,
    /// Under LET the images may mention bound names, so no definitions can be made.
    is_inlined: bool,
    pub changes_nothing: bool,
    work: Mutex<Work>,
}

/// How a theorem depends on assumptions, as it is taken through instances from the inside out.
#[derive(Default)]
pub struct Reliance {
    /// Those that it still rests on.
    assumed: Vec<Arc<Fact>>,
    /// Those that became its hypotheses: a list for each `=>` that was put in front.
    hypotheses: Vec<Vec<Arc<Fact>>>,
}

impl Reliance {
    pub fn on(assumed: Vec<Arc<Fact>>) -> Reliance {
        Reliance { assumed, hypotheses: Vec::new() }
    }

    /// Every assumption that it rests on, or that became a hypothesis.
    pub fn facts(&self) -> impl Iterator<Item = &Arc<Fact>> {
        self.assumed.iter().chain(self.hypotheses.iter().flatten())
    }

    /// Pairs each assumption that became a hypothesis with its instance in the final `formula`.
    pub fn premises(self, mut formula: &Term) -> Vec<(Arc<Fact>, Term)> {
        let mut premises = Vec::new();
        for facts in self.hypotheses.into_iter().rev() {
            let Some([all, rest]) = formula.args_of(Op::Implies) else { break };
            let instances = if facts.len() == 1 { std::slice::from_ref(all) } else { all.args() };
            premises.extend(facts.into_iter().zip(instances.iter().cloned()));
            formula = rest;
        }
        premises
    }
}

struct Work {
    instantiation: Instantiation,
    paid_for: FxHashSet<Term>,
    expanded: FxHashMap<Term, Term>,
}

impl Instance {
    fn work(&self) -> MutexGuard<'_, Work> {
        self.work.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn term(&self, term: &Term, budget: &mut Budget) -> Option<Term> {
        let work = &mut *self.work();
        let term =
            if self.is_inlined { budget.expand(term, &mut work.expanded)? } else { term.clone() };
        if !self.changes_nothing {
            budget.instantiate(&term, &mut work.paid_for)?;
        }
        // Only a fact that is cited can have NEW symbols, so a consequence will do for those.
        Some(work.instantiation.consequence(&term))
    }

    pub fn definition(&self, definition: &Definition, budget: &mut Budget) -> Option<Definition> {
        if self.is_inlined {
            return None;
        }
        self.term(definition.value(), budget)?;
        Some(self.work().instantiation.definition(definition))
    }

    /// The instance of an operator, which takes the instance's parameters first.
    ///
    /// A theorem holds only under the assumptions of its module, and their instances need not hold
    /// here. So each becomes a hypothesis, unless it belongs to a module around both the
    /// instantiated one and this instance, and is untouched: then the theorem still rests on it.
    pub fn operator(
        &self,
        operator: &Operator,
        reliance: &mut Reliance,
        budget: &mut Budget,
    ) -> Option<Operator> {
        let (mut facts, mut hypotheses) = (Vec::new(), Vec::new());
        for fact in std::mem::take(&mut reliance.assumed) {
            let formula = self.term(&fact.formula, budget)?;
            let is_own = || self.module.assumptions.iter().any(|own| Arc::ptr_eq(own, &fact));
            if formula == fact.formula && !is_own() {
                reliance.assumed.push(fact);
                continue;
            }
            // An AXIOM about variables was taken to hold at all times.
            hypotheses.push(if fact.formula.is_constant() { formula } else { formula.always() });
            facts.push(fact);
        }
        let mut term = self.term(&operator.term(), budget)?;
        if !hypotheses.is_empty() {
            reliance.hypotheses.push(facts);
            term = Term::lambda(
                term.parameters().to_vec(),
                Term::all(hypotheses).implies(term.body().clone()),
            );
        }
        let signature = operator.signature.substituted(|it| Some(self.images.get(&it)?.argument()));
        Some(path::taking(&self.parameters, &self.formals, &term, &signature))
    }

    /// The tuple of its images, as an operator of its parameters.
    pub fn images(&self) -> Operator {
        let tuple = Term::op(
            Op::Tuple,
            Vec::from_iter(self.images.values().map(|it| it.node.term.clone())),
        );
        let signature = Signature::new(Levels::CONSTANT, Vec::new());
        path::taking(&self.parameters, &self.formals, &tuple, &signature)
    }

    /// Whether a theorem of its module stays true with these images (Specifying Systems, 17.8).
    /// `formulas` are the theorem and the assumptions that it rests on: in any of them, `c' = c` is
    /// true only for as long as `c` is a constant.
    pub fn keeps_true(&self, formulas: &[&Term], images: &[Term]) -> bool {
        let interface = &self.module.interface;
        let takes_any_level =
            interface.is_constant && !formulas.iter().any(|it| it.has_deeply(Features::MODAL));
        interface.parameters.iter().zip(images).all(|(parameter, image)| {
            let fits = |image: &Term| {
                !image.has_modal_parameter()
                    && (takes_any_level || image.level() <= parameter.symbol.level())
            };
            fits(image) || fits(&Expansion::new(|_| true).term(image))
        })
    }
}

impl Resolver<'_> {
    pub(super) fn named_instance(
        &mut self,
        definition: &ast::Definition,
        parameters: &[ast::Declaration],
        instance: &ast::Instance,
        place: Place,
        section: &Section,
    ) -> Arc<Entry> {
        let name = &definition.name.text;
        let prefix = match parameters.len() {
            0 => format!("{name}!"),
            count => format!("{name}({})!", vec!["_"; count].join(", ")),
        };
        let instance = self.instance(instance, &prefix, parameters, place, section);
        let declaration =
            self.declaration_of(definition, DeclarationKind::Instance, parameters.len());
        self.declare(
            declaration,
            instance.map_or(Meaning::Faulty, Meaning::Instance),
            definition.span.end,
        )
    }

    /// Brings the module's names into scope, and gives the entries that they have there.
    pub(super) fn unnamed_instance(
        &mut self,
        written: &ast::Instance,
        place: Place,
        section: &Section,
    ) -> Vec<Arc<Entry>> {
        let Some(instance) = self.instance(written, "", &[], place, section) else {
            self.module.is_incomplete = true;
            return Vec::new();
        };
        self.module.is_incomplete |= instance.module.interface.is_incomplete;
        let import = |entry: &Arc<Entry>| {
            let is_unaffected = instance.changes_nothing && entry.operator().is_some();
            let meaning = || Meaning::Imported { instance: instance.clone(), entry: entry.clone() };
            let entry = if is_unaffected {
                entry.clone()
            } else {
                Entry::new(entry.declaration.clone(), meaning())
            };
            self.import_by_instance(entry, written)
        };
        instance.module.interface.instantiable().map(import).collect()
    }

    /// The definitions that an entry brings into a proof, where they start out expanded.
    pub(super) fn definitions_of(&mut self, entry: &Arc<Entry>, span: Span) -> Vec<Definition> {
        let mut frames = Vec::new();
        let entry = path::unwrap_imports(entry.clone(), &mut frames);
        let Meaning::Instance(instance) = &entry.meaning else {
            return Vec::from_iter(self.definition_behind(&entry, &frames, span));
        };
        frames.push(Frame::Instance(instance.clone()));
        let outer = frames.len();
        let definition = |member: &Arc<Entry>| {
            frames.truncate(outer);
            let member = path::unwrap_imports(member.clone(), &mut frames);
            self.definition_behind(&member, &frames, span)
        };
        instance.module.interface.instantiable().filter_map(definition).collect()
    }

    pub(super) fn definition_behind(
        &mut self,
        entry: &Entry,
        frames: &[Frame],
        span: Span,
    ) -> Option<Definition> {
        let definition = path::close_definition(frames, entry.definition()?, &mut self.budget);
        if self.budget.is_spent() {
            self.over_budget(span);
        }
        definition
    }

    fn instance(
        &mut self,
        written: &ast::Instance,
        prefix: &str,
        parameters: &[ast::Declaration],
        place: Place,
        section: &Section,
    ) -> Option<Arc<Instance>> {
        let module = self.find_module(&written.module)?;
        let parameters = parameters.iter().map(|parameter| (&parameter.name, parameter.arity));
        let (parameters, formals, operands) =
            self.parameterised(parameters, written.span.end, |this, _| {
                this.substitutions(written, &module)
            });
        let operands = operands?;
        if operands.iter().any(|operand| section.is_mentioned_by(&operand.node.term)) {
            let message = "an INSTANCE cannot use a RECURSIVE operator before its section ends";
            self.error("recursive-section", written.span, message);
            return None;
        }
        if place != Place::Let && place != Place::Proof {
            let is_flexible = operands.iter().any(|operand| operand.node.level() > Level::Constant);
            self.module.is_constant &= module.interface.is_constant && !is_flexible;
        }
        let pairs = module.interface.parameters.iter().zip(&operands);
        let images: Vec<(Symbol, Term)> =
            pairs.map(|(it, operand)| (it.symbol.clone(), operand.node.term.clone())).collect();
        let changes_nothing =
            images.iter().all(|(it, image)| !it.is_variable() && *image == Term::symbol(it));
        let is_inlined = place == Place::Let;
        let instantiation = if is_inlined {
            Instantiation::inlining(images).with_open_images()
        } else {
            Instantiation::new(prefix, parameters.clone(), images)
        };
        let work = Mutex::new(Work {
            instantiation,
            paid_for: FxHashSet::default(),
            expanded: FxHashMap::default(),
        });
        let unknowns = module.interface.parameters.iter().map(|it| it.formal.unknown);
        let images = unknowns.zip(operands).collect();
        Some(Arc::new(Instance {
            module,
            parameters,
            formals,
            images,
            is_inlined,
            changes_nothing,
            work,
        }))
    }
}
