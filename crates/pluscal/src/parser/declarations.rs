//! The algorithm, and its variables, macros, procedures and processes.

use tlaps_syntax::Span;

use super::cursor::{Parser, syntax_error};
use crate::Fallible;
use crate::ast::{Algorithm, Fairness, Macro, Routine, RoutineKind, Statement, Variable};

const ORDER: &str = "the order is: variables, define, macros, procedures, processes or the body";

impl Parser<'_> {
    pub fn algorithm(&mut self, mut is_fair: bool) -> Fallible<Algorithm> {
        let keyword = self.previous_span();
        let name = self.name("the name of the algorithm")?;
        self.has_braces = self.eat("{");
        let variables = self.variables()?;
        let definitions = if self.eat("define") { Some(self.definitions()?) } else { None };
        self.eat(";");
        let (mut macros, mut routines) = (Vec::new(), Vec::new());
        while self.is_at("macro") || self.is_at("procedure") {
            match self.eat("macro") {
                true => macros.push(self.macro_definition()?),
                false => routines.push(self.procedure()?),
            }
        }
        let opener = if self.has_braces { "{" } else { "begin" };
        if self.is_at(opener) || self.is_at("fair") && self.is_ahead(1, opener) {
            is_fair |= self.eat("fair");
            let (kind, body) = (RoutineKind::Main, self.body("algorithm", keyword)?);
            routines.push(Routine { name, kind, parameters: vec![], variables: vec![], body });
            if self.has_braces {
                self.eat(";");
                self.expect("}")?;
            }
        } else if self.is_at("process") || self.is_at("fair") {
            while self.is_at("process") || self.is_at("fair") {
                routines.push(self.process()?);
            }
            let end = if self.has_braces {
                self.expect("}")
            } else {
                self.expect_end("algorithm", keyword)
            };
            end.map_err(|error| error.with_help(ORDER))?;
        } else {
            return Err(self.expected(&format!("`process` or `{opener}`")).with_help(ORDER).into());
        }
        Ok(Algorithm { is_fair, variables, definitions, macros, routines })
    }

    fn variables(&mut self) -> Fallible<Vec<Variable>> {
        let mut variables = Vec::new();
        while self.eat("variable") || self.eat("variables") {
            loop {
                variables.push(self.variable()?);
                let is_separated = self.eat(",") || self.eat(";");
                if !self.is_at_name() || self.is_at("fair") && !self.is_at_variable_named_fair() {
                    break;
                }
                if !is_separated {
                    return Err(self.expected("`,` or `;`"));
                }
            }
        }
        Ok(variables)
    }

    fn is_at_variable_named_fair(&self) -> bool {
        ["=", r"\in", ",", ";"].iter().any(|next| self.is_ahead(1, next))
    }

    fn variable(&mut self) -> Fallible<Variable> {
        Ok(Variable { name: self.name("the name of a variable")?, initial: self.choice()? })
    }

    fn macro_definition(&mut self) -> Fallible<Macro> {
        let keyword = self.previous_span();
        let name = self.name("the name of the macro")?;
        let parameters = self.list(|parser| parser.name("the name of a parameter"))?;
        let body = self.body("macro", keyword)?;
        self.eat(";");
        Ok(Macro { name, parameters, body })
    }

    fn procedure(&mut self) -> Fallible<Routine> {
        let keyword = self.span();
        self.expect("procedure")?;
        let name = self.name("the name of the procedure")?;
        let (parameters, variables) = (self.list(Self::variable)?, self.variables()?);
        let is_chosen = |it: &&Variable| it.initial.as_ref().is_some_and(|it| it.is_member);
        if let Some(variable) = parameters.iter().chain(&variables).find(is_chosen) {
            let message = r"a variable of a procedure starts with `=`, and not with `\in`";
            let error = syntax_error(variable.name.span, message);
            return Err(error.with_help("choose its value in a `with` statement").into());
        }
        let body = self.body("procedure", keyword)?;
        self.eat(";");
        Ok(Routine { name, kind: RoutineKind::Procedure, parameters, variables, body })
    }

    fn process(&mut self) -> Fallible<Routine> {
        let strength = |is_strong| if is_strong { Fairness::Strong } else { Fairness::Weak };
        let fairness = self.eat("fair").then(|| strength(self.eat("+")));
        let keyword = self.span();
        self.expect("process")?;
        let has_parentheses = self.eat("(");
        let (name, identity) = (self.name("the name of the process")?, self.required_choice()?);
        if has_parentheses {
            self.expect(")")?;
        }
        let (variables, body) = (self.variables()?, self.body("process", keyword)?);
        self.eat(";");
        let kind = RoutineKind::Process { identity, fairness };
        Ok(Routine { name, kind, parameters: Vec::new(), variables, body })
    }

    /// `{ ... }`, or `begin ... end word`.
    fn body(&mut self, word: &str, keyword: Span) -> Fallible<Vec<Statement>> {
        if self.has_braces {
            return self.braced();
        }
        self.expect("begin")?;
        let body = self.sequence()?;
        self.expect_end(word, keyword)?;
        Ok(body)
    }
}
