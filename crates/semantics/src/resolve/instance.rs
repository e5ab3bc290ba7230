//! INSTANCE (Specifying Systems, 17.5.5). Nothing is substituted until a name is used.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::{Definition, Instantiation, Level, Symbol, Term};
use tlaps_syntax::{Span, ast};

use super::application::Operand;
use super::budget::Budget;
use super::definition::Place;
use super::entry::{Entry, Meaning, Operator};
use super::module::ModuleParameter;
use super::path::{self, Frame};
use super::recursion::Section;
use super::{Resolver, builtins};
use crate::levels::{Formal, Levels, Signature, Unknown};
use crate::{DeclarationKind, Fact, Module};

pub struct Instance {
    pub module: Arc<Module>,
    parameters: Vec<Symbol>,
    formals: Vec<Formal>,
    /// The levels of what is put for the module's constants.
    levels: FxHashMap<Unknown, Levels>,
    /// Under LET the images may mention bound names, so no definitions can be made.
    is_inlined: bool,
    pub changes_nothing: bool,
    work: Mutex<Work>,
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
        Some(work.instantiation.term(&term))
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
    /// here. So each of `assumed` becomes a hypothesis, unless it belongs to a module around both
    /// the instantiated one and this instance, and is untouched: then it stays in `assumed`.
    pub fn operator(
        &self,
        operator: &Operator,
        assumed: &mut Vec<Arc<Fact>>,
        budget: &mut Budget,
    ) -> Option<Operator> {
        let mut hypotheses = Vec::new();
        for fact in std::mem::take(assumed) {
            let formula = self.term(&fact.formula, budget)?;
            if formula == fact.formula
                && !self.module.assumptions.iter().any(|own| Arc::ptr_eq(own, &fact))
            {
                assumed.push(fact);
            } else if fact.formula.is_constant() {
                hypotheses.push(formula);
            } else {
                // An AXIOM about variables was taken to hold at all times.
                hypotheses.push(formula.always());
            }
        }
        let mut term = self.term(&operator.term(), budget)?;
        if !hypotheses.is_empty() {
            term = Term::lambda(
                term.parameters().to_vec(),
                Term::all(hypotheses).implies(term.body().clone()),
            );
        }
        let signature = operator.signature.substituted(|unknown| self.levels.get(&unknown));
        Some(path::taking(&self.parameters, &self.formals, &term, &signature))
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
        let levels = pairs
            .clone()
            .map(|(it, operand)| (it.formal.unknown, operand.node.levels.clone()))
            .collect();
        let images: Vec<(Symbol, Term)> =
            pairs.map(|(it, operand)| (it.symbol.clone(), operand.node.term.clone())).collect();
        let changes_nothing = images.iter().all(|(symbol, image)| *image == Term::symbol(symbol));
        let is_inlined = place == Place::Let;
        let instantiation = if is_inlined {
            Instantiation::inlining(images)
        } else {
            Instantiation::new(prefix, parameters.clone(), images)
        };
        let work = Mutex::new(Work {
            instantiation,
            paid_for: FxHashSet::default(),
            expanded: FxHashMap::default(),
        });
        Some(Arc::new(Instance {
            module,
            parameters,
            formals,
            levels,
            is_inlined,
            changes_nothing,
            work,
        }))
    }

    /// What is put for each constant and variable of the module, if that is legal.
    fn substitutions(&mut self, written: &ast::Instance, module: &Module) -> Option<Vec<Operand>> {
        let given = self.given_substitutions(written, module);
        let (mut operands, mut spans) = (Vec::new(), Vec::new());
        for parameter in &module.interface.parameters {
            let (operand, span) = match given.get(&**parameter.symbol.name()) {
                Some((operand, span)) => (operand.clone(), *span),
                None => (self.implicit_substitution(parameter, written), written.module.span),
            };
            operands.push(self.with_arity(operand, parameter.symbol.arity(), span));
            spans.push(span);
        }
        self.check_substitutions(module, &operands, &spans).then_some(operands)
    }

    fn given_substitutions<'w>(
        &mut self,
        written: &'w ast::Instance,
        module: &Module,
    ) -> FxHashMap<&'w str, (Operand, Span)> {
        let mut given = FxHashMap::<&str, (Operand, Span)>::default();
        for ast::Substitution { target, value } in &written.substitutions {
            let Some(declaration) = module.interface.parameter(&target.text) else {
                self.report_unknown_parameter(module, target);
                continue;
            };
            self.occurs(target.span, declaration);
            let operand = self.operand(value, declaration.arity);
            if let Some((_, first)) = given.insert(&target.text, (operand, value.span)) {
                let (first, message) =
                    (self.site(first), format!("`{}` is substituted for twice", target.text));
                self.error("duplicate-substitution", target.span, message)
                    .see(&first, "the first substitute");
            }
        }
        given
    }

    fn implicit_substitution(
        &mut self,
        parameter: &ModuleParameter,
        written: &ast::Instance,
    ) -> Operand {
        let (name, span) = (parameter.symbol.name(), written.module.span);
        let faulty = Operand::faulty(parameter.symbol.arity());
        if self.scope.get(name).is_none() && builtins::find(name).is_none() {
            if !self.module.is_incomplete {
                let message = format!(
                    "nothing is substituted for `{name}` of module `{}`",
                    written.module.text
                );
                self.error("missing-substitution", span, message)
                    .see(&parameter.declaration.site, "declared here")
                    .help(format!(
                        "add `WITH {name} <- ...`, or declare `{name}` before this INSTANCE"
                    ));
            }
            return faulty;
        }
        let head = ast::Name { text: name.to_string(), span };
        let occurrences = self.analysis.occurrences.len();
        let operator = self.bare_operator(&ast::Reference {
            head,
            arguments: Vec::new(),
            selectors: Vec::new(),
        });
        // The name is not written anywhere.
        self.analysis.occurrences.truncate(occurrences);
        operator.map_or(faulty, |operator| Operand::of(&operator))
    }

    /// Instantiation keeps theorems true only under these conditions (Specifying Systems, 17.8).
    fn check_substitutions(
        &mut self,
        module: &Module,
        operands: &[Operand],
        spans: &[Span],
    ) -> bool {
        let parameters = &module.interface.parameters;
        let subject = |at: usize| format!("the substitute for `{}`", parameters[at].symbol.name());
        let is_modal = |it: &Signature| it.formals.iter().any(|formal| !formal.demand.is_leibniz);
        if let Some(at) =
            operands.iter().position(|it| it.signature.as_deref().is_some_and(is_modal))
        {
            let message = format!("{} reads an argument in another state", subject(at));
            self.error("non-leibniz-substitution", spans[at], message)
                .see(&parameters[at].declaration.site, "declared here");
            return false;
        }
        let formals = parameters.iter().map(|parameter| parameter.formal.clone());
        let signature = Signature::new(Levels::CONSTANT, formals.collect());
        let arguments: Vec<_> = operands.iter().map(Operand::argument).collect();
        let Err(violation) = self.demands.apply(&signature, &arguments) else { return true };
        let at = violation.position;
        let error = self.report_violation(&subject(at), spans[at], &violation);
        error.see(&parameters[at].declaration.site, "declared here").help = None;
        if violation.highest == Level::Constant {
            error.help(format!(
                "module `{}` has variables or actions, so its constants must stay constant",
                module.name
            ));
        }
        false
    }
}
