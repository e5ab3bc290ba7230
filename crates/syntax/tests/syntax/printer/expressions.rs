//! Prints expressions.

use tlaps_syntax::ast::*;

use super::Printer;

impl Printer {
    pub(super) fn expression(&mut self, expression: &Expression) -> &mut Self {
        use ExpressionKind::*;
        let is_open =
            matches!(
                expression.kind,
                Operation { .. } | Product(_) | Bullets { .. } | Quantified { .. } | Choose { .. }
            ) || matches!(expression.kind, If { .. } | Case { .. } | Let { .. } | Label { .. });
        let is_marked = is_open && self.shows_grouping;
        self.word_if(is_marked, "‹").construct(&expression.kind).word_if(is_marked, "›")
    }

    pub(super) fn expressions(&mut self, expressions: &[Expression]) -> &mut Self {
        self.list(expressions, Self::expression)
    }

    /// The keyword and the expression, if there is one.
    pub(super) fn clause(&mut self, keyword: &str, expression: Option<&Expression>) -> &mut Self {
        match expression {
            Some(expression) => self.word(keyword).expression(expression),
            None => self,
        }
    }

    fn construct(&mut self, kind: &ExpressionKind) -> &mut Self {
        use ExpressionKind::*;
        match kind {
            Reference(reference) => self.reference(reference),
            Operation { operator, operands } if operator.text == "-." => {
                self.word("-").expressions(operands)
            }
            Operation { operator, operands } => self.applied(operator, operands, Self::expression),
            Product(factors) => self.separated(r"\X", factors, Self::expression),
            Bullets { junction, items } => self.bullets(*junction, items),
            Parentheses(inner) => self.word("(").expression(inner).word(")"),
            Number(value) => self.word(&value.to_string()),
            Decimal { digits, scale } => self.decimal(digits.to_string(), *scale as usize),
            String(value) => self.string(value),
            At => self.word("@"),
            Quantified { quantifier, binders, body } => {
                self.word(spell_quantifier(*quantifier)).binders(binders).word(":").expression(body)
            }
            Choose { pattern, domain, body } => self
                .word("CHOOSE")
                .pattern(pattern)
                .clause(r"\in", domain.as_deref())
                .word(":")
                .expression(body),
            Set(items) => self.word("{").expressions(items).word("}"),
            SetFilter { pattern, domain, predicate } => {
                self.word("{").pattern(pattern).word(r"\in").expression(domain);
                self.word(":").expression(predicate).word("}")
            }
            SetMap { element, bounds } => {
                self.word("{").expression(element).word(":").bounds(bounds).word("}")
            }
            Function { bounds, body } => {
                self.word("[").bounds(bounds).word("|->").expression(body).word("]")
            }
            FunctionSet { domain, range } => {
                self.word("[").expression(domain).word("->").expression(range).word("]")
            }
            Application { function, arguments } => {
                self.expression(function).word("[").expressions(arguments).word("]")
            }
            Record(fields) => self.fields("|->", fields),
            RecordSet(fields) => self.fields(":", fields),
            Field { record, field } => self.expression(record).word(".").name(field),
            Except { base, updates } => {
                self.word("[").expression(base).word("EXCEPT").list(updates, Self::update).word("]")
            }
            Tuple(items) => self.word("<<").expressions(items).word(">>"),
            Subscripted { form, action, subscript } => self.subscripted(*form, action, subscript),
            If { condition, then, otherwise } => {
                self.word("IF").expression(condition).word("THEN").expression(then);
                self.word("ELSE").expression(otherwise)
            }
            Case { arms, other } => self
                .word("CASE")
                .separated("[]", arms, Self::arm)
                .clause("[] OTHER ->", other.as_deref()),
            Let { items, body } => {
                items.iter().fold(self.word("LET"), Self::let_item).word("IN").expression(body)
            }
            Lambda { parameters, body } => {
                self.word("LAMBDA").names(parameters).word(":").expression(body)
            }
            Label { name, parameters, body } => {
                self.name(name).arguments(parameters, Self::name).word("::").expression(body)
            }
        }
    }

    fn reference(&mut self, reference: &Reference) -> &mut Self {
        self.name(&reference.head).arguments(&reference.arguments, Self::expression);
        for selector in &reference.selectors {
            self.word("!");
            match &selector.kind {
                SelectorKind::Name { name, arguments } => {
                    self.name(name).arguments(arguments, Self::expression)
                }
                SelectorKind::Arguments(arguments) => self.arguments(arguments, Self::expression),
                SelectorKind::Position(position) => self.word(&position.to_string()),
                SelectorKind::Left => self.word("<<"),
                SelectorKind::Right => self.word(">>"),
                SelectorKind::Colon => self.word(":"),
                SelectorKind::At => self.word("@"),
            };
        }
        self
    }

    fn bullets(&mut self, junction: Junction, items: &[Expression]) -> &mut Self {
        let column = self.next_line.unwrap_or(self.column + 1).max(self.margin + 1);
        self.next_line = self.next_line.map(|_| column);
        let outer_margin = std::mem::replace(&mut self.margin, column + 1);
        for item in items {
            self.word(if junction == Junction::And { r"/\" } else { r"\/" }).expression(item);
            self.next_line = Some(column);
        }
        // Whatever follows goes left of the bullets, which ends the list.
        self.margin = outer_margin;
        self.next_line = Some(column - 1);
        self
    }

    fn decimal(&mut self, digits: String, scale: usize) -> &mut Self {
        let padded = "0".repeat(scale.saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = padded.split_at(padded.len() - scale);
        self.word(&format!("{whole}.{fraction}"))
    }

    fn string(&mut self, value: &str) -> &mut Self {
        let escapes = [('\\', r"\\"), ('"', "\\\""), ('\n', r"\n"), ('\r', r"\r"), ('\t', r"\t")];
        let escaped =
            escapes.iter().fold(value.to_owned(), |text, (from, to)| text.replace(*from, to));
        self.word(&format!("\"{escaped}\""))
    }

    fn fields(&mut self, separator: &str, fields: &[(Name, Expression)]) -> &mut Self {
        self.word("[").list(fields, |printer, (name, value)| {
            printer.name(name).word(separator).expression(value)
        });
        self.word("]")
    }

    fn update(&mut self, update: &Update) -> &mut Self {
        self.word("!");
        for step in &update.path {
            match step {
                PathStep::Field(name) => self.word(".").name(name),
                PathStep::Index(indices) => self.word("[").expressions(indices).word("]"),
            };
        }
        self.word("=").expression(&update.value)
    }

    fn subscripted(
        &mut self,
        form: SubscriptForm,
        action: &Expression,
        subscript: &Expression,
    ) -> &mut Self {
        let fairness = match form {
            SubscriptForm::Square => {
                return self.word("[").expression(action).word("]_").expression(subscript);
            }
            SubscriptForm::Angle => {
                return self.word("<<").expression(action).word(">>_").expression(subscript);
            }
            SubscriptForm::WeakFairness => "WF_",
            SubscriptForm::StrongFairness => "SF_",
        };
        self.word(fairness).expression(subscript).word("(").expression(action).word(")")
    }

    fn arm(&mut self, arm: &CaseArm) -> &mut Self {
        self.expression(&arm.guard).word("->").expression(&arm.value)
    }

    fn let_item(&mut self, item: &LetItem) -> &mut Self {
        match item {
            LetItem::Definition(definition) => self.line().definition(definition),
            LetItem::Recursive(list) => self.line().word("RECURSIVE").list(list, Self::declaration),
        }
    }

    pub(super) fn binders(&mut self, binders: &Binders) -> &mut Self {
        match binders {
            Binders::Unbounded(names) => self.names(names),
            Binders::Bounded(bounds) => self.bounds(bounds),
        }
    }

    pub(super) fn bounds(&mut self, bounds: &[Bound]) -> &mut Self {
        self.list(bounds, |printer, bound| {
            printer.list(&bound.patterns, Self::pattern).word(r"\in").expression(&bound.domain)
        })
    }

    fn pattern(&mut self, pattern: &Pattern) -> &mut Self {
        match pattern {
            Pattern::Name(name) => self.name(name),
            Pattern::Tuple(names) => self.word("<<").names(names).word(">>"),
        }
    }
}

fn spell_quantifier(quantifier: Quantifier) -> &'static str {
    match quantifier {
        Quantifier::Forall => r"\A",
        Quantifier::Exists => r"\E",
        Quantifier::TemporalForall => r"\AA",
        Quantifier::TemporalExists => r"\EE",
    }
}
