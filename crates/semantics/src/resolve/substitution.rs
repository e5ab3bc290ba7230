//! The WITH clause of an INSTANCE, the substitutions that it leaves unsaid, and their legality.

use rustc_hash::FxHashMap;
use tlaps_logic::Level;
use tlaps_syntax::{Span, ast};

use super::Resolver;
use super::application::Operand;
use super::module::ModuleParameter;
use crate::Module;
use crate::levels::{Levels, Signature};

impl Resolver<'_> {
    /// What is put for each constant and variable of the module, if that is legal.
    pub(super) fn substitutions(
        &mut self,
        written: &ast::Instance,
        module: &Module,
    ) -> Option<Vec<Operand>> {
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
        if self.scope.get(name).is_none() {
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
        error.see(&parameters[at].declaration.site, "declared here");
        if violation.highest == Level::Constant {
            error.help(format!(
                "module `{}` has variables or actions, so its constants must stay constant",
                module.name
            ));
        }
        false
    }
}
