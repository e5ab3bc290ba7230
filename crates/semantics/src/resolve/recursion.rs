//! RECURSIVE sections, which run from a declaration until all that it declares is defined.
//!
//! Inside one, a symbol stands for each declared operator. At its end, the operators that call each
//! other in a cycle become one [`Op::Recursive`] group, and the rest become ordinary definitions.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::{Level, Name, Op, Symbol, SymbolKind, Term};
use tlaps_syntax::{Span, ast};

use super::application::Operand;
use super::definition::{Draft, Place};
use super::entry::{Callee, Entry, Meaning, Node, Operator, free_symbols, with_images};
use super::{Resolver, count_of};
use crate::levels::{Argument, Demand, Levels, Signature, Unknown, Violation};
use crate::{Declaration, DeclarationKind};

#[derive(Default)]
pub struct Section {
    declared: IndexMap<Name, Declared>,
    defined_count: usize,
    /// Other definitions that mention the declared operators. Within the section they are inlined.
    held: Vec<Draft>,
    /// The rest. A part that their values drop, such as an unused LET, may still be selected.
    complete: Vec<(Place, Arc<Entry>)>,
}

struct Declared {
    span: Span,
    symbol: Symbol,
    unknown: Unknown,
    draft: Option<Draft>,
}

impl Section {
    /// Where an operator that is still to be defined is declared.
    pub fn first_undefined(&self) -> Option<Span> {
        self.declared
            .values()
            .find(|declared| declared.draft.is_none())
            .map(|declared| declared.span)
    }

    pub fn awaits(&self, name: &str) -> bool {
        self.declared.get(name).is_some_and(|declared| declared.draft.is_none())
    }

    pub fn is_mentioned_by(&self, term: &Term) -> bool {
        !self.declared.is_empty() && !self.calls_in(term).is_empty()
    }

    /// Stops waiting for an operator whose definition has a syntax error.
    pub fn forget(&mut self, name: &str) {
        if self.awaits(name) {
            self.declared.shift_remove(name);
        }
    }

    pub fn hold(&mut self, draft: Draft) {
        self.held.push(draft);
    }

    /// Gives the entry back, or keeps it until the end of the section if there is one.
    pub fn unless_open(&mut self, entry: Arc<Entry>, place: Place) -> Option<(Arc<Entry>, Place)> {
        if self.declared.is_empty() {
            return Some((entry, place));
        }
        self.complete.push((place, entry));
        None
    }

    fn drafts(&mut self) -> impl Iterator<Item = &mut Draft> {
        self.declared.values_mut().filter_map(|it| it.draft.as_mut()).chain(&mut self.held)
    }

    fn calls_in(&self, term: &Term) -> Vec<usize> {
        let index = |symbol: Symbol| {
            let (index, _, declared) = self.declared.get_full(symbol.name())?;
            (declared.symbol == symbol).then_some(index)
        };
        let mut calls: Vec<usize> = free_symbols(term).into_iter().filter_map(index).collect();
        calls.sort_unstable();
        calls
    }
}

impl Resolver<'_> {
    /// `later` holds the definitions that follow, to which the names will be said to refer.
    pub(super) fn declare_recursive<'d>(
        &mut self,
        declarations: &[ast::Declaration],
        later: impl Iterator<Item = &'d ast::Definition> + Clone,
        section: &mut Section,
    ) {
        for ast::Declaration { name, arity } in declarations {
            let kind = DeclarationKind::Definition;
            let declared = Arc::new(Declaration { arity: *arity, ..self.declaration(name, kind) });
            if !self.claim(&declared) {
                continue;
            }
            let definition = later.clone().find(|definition| definition.name.text == name.text);
            let declaration =
                definition.map_or(declared, |it| Arc::new(self.declaration_of(it, kind, *arity)));
            self.analysis.occurrences.pop();
            self.occurs(name.span, &declaration);
            let (symbol, unknown) =
                (Symbol::fresh(&name.text, SymbolKind::Constant, *arity), Unknown::fresh());
            let operator = Operator::symbol(&symbol, Signature::unknown(unknown, *arity));
            self.scope.bind(&Entry::new(declaration, Meaning::Primitive(operator)), name.span.end);
            section.declared.insert(
                symbol.name().clone(),
                Declared { span: name.span, symbol, unknown, draft: None },
            );
        }
    }

    pub(super) fn define_recursive(
        &mut self,
        draft: Draft,
        section: &mut Section,
    ) -> Vec<(Arc<Entry>, Place)> {
        self.occurs(draft.declaration.site.span, &draft.declaration);
        let declared = &mut section.declared[&draft.declaration.name];
        self.check_recursive(&draft, declared);
        declared.draft = Some(draft);
        section.defined_count += 1;
        if section.defined_count < section.declared.len() {
            Vec::new()
        } else {
            self.close_section(section)
        }
    }

    fn check_recursive(&mut self, draft: &Draft, declared: &Declared) {
        let (name, span) = (&draft.declaration.name, draft.declaration.site.span);
        let site = self.site(declared.span);
        if !declared.fits(draft) {
            let expected = count_of(declared.symbol.arity(), "plain parameter");
            let message =
                format!("`{name}` is declared RECURSIVE with {expected}, but is not defined so");
            self.error("recursive-arity", span, message).see(&site, "declared here");
        }
        let mut parameters = draft.defined.operator.formals().iter().zip(&draft.defined.parameters);
        if let Some((_, symbol)) =
            parameters.find(|(formal, _)| formal.demand.highest < Level::Action)
        {
            let message =
                format!("RECURSIVE operator `{name}` primes its parameter `{}`", symbol.name());
            self.error("recursive-prime", span, message).see(&site, "declared here");
        }
    }

    /// Completes the definitions of the section, reports those that are missing, and empties it.
    pub(super) fn close_section(&mut self, section: &mut Section) -> Vec<(Arc<Entry>, Place)> {
        let mut section = std::mem::take(section);
        self.check_calls(&mut section);
        let values: Vec<Term> = section.declared.values().map(|it| self.value_of(it)).collect();
        let calls: Vec<Vec<usize>> = values.iter().map(|value| section.calls_in(value)).collect();
        let mut closed = Closed::default();
        let mut entries = std::mem::take(&mut section.complete);
        for group in cycles(&calls) {
            let members = group.iter().map(|index| &section.declared[*index]);
            let symbols: Vec<Symbol> =
                members.clone().map(|member| member.symbol.clone()).collect();
            let levels = closed.levels_of(members.collect());
            let mut bodies: Vec<Term> =
                group.iter().map(|it| with_images(&values[*it], &closed.terms)).collect();
            if group.len() > 1 || calls[group[0]].contains(&group[0]) {
                bodies = tied(&symbols, bodies);
            }
            for (index, value) in group.iter().zip(bodies) {
                let declared = &mut section.declared[*index];
                let is_cyclic =
                    value.body().as_op().is_some_and(|op| matches!(op, Op::Recursive(_)));
                let least = is_cyclic.then_some(&levels);
                entries.extend(self.complete_declared(declared, value, least, &mut closed));
            }
        }
        for mut draft in section.held {
            draft.value = with_images(&draft.value, &closed.terms);
            closed.settle(&mut draft);
            entries.push((draft.place, self.complete(draft)));
        }
        let callees: Arc<[Callee]> = closed.callees.into();
        let entries =
            entries.into_iter().map(|(place, entry)| (with_recursion(&entry, &callees), place));
        entries.inspect(|(entry, _)| self.scope.rebind(entry)).collect()
    }

    /// The calls in a section are read before what their operators demand is known. An argument
    /// may be a parameter in turn, so the demands are passed back until none changes.
    fn check_calls(&mut self, section: &mut Section) {
        let calls: FxHashSet<Unknown> = section.declared.values().map(|it| it.unknown).collect();
        let mut parameters = Vec::new();
        for formal in section.drafts().flat_map(|draft| draft.defined.operator.formals()) {
            self.demands.add(formal.unknown, &formal.demand.without_calls_of(&calls));
            parameters.push(formal.unknown);
        }
        let (mut settled, mut fault) = (Vec::new(), None);
        loop {
            let demands: Vec<Demand> = parameters.iter().map(|it| self.demands.get(*it)).collect();
            if demands == settled {
                break;
            }
            settled = demands;
            for declared in section.declared.values().rev() {
                fault = self.impose_on_arguments(declared).or(fault);
            }
        }
        if let Some((subject, span, violation)) = fault {
            self.report_violation(&subject, span, &violation);
        }
        for draft in section.drafts() {
            for formal in &mut Arc::make_mut(&mut draft.defined.operator.signature).formals {
                formal.demand = self.demands.take(formal.unknown);
            }
        }
    }

    fn impose_on_arguments(&mut self, declared: &Declared) -> Option<(String, Span, Violation)> {
        let draft = declared.draft.as_ref().filter(|draft| declared.fits(draft))?;
        let mut fault = None;
        for (position, given) in self.demands.get(declared.unknown).given() {
            let demand = self.demands.get(draft.defined.operator.formals()[position].unknown);
            // A demand below this has been reported as a primed parameter.
            if !self.demands.impose(&given, &demand) && demand.highest >= Level::Action {
                let (found, highest) = (given.level, demand.highest);
                fault = Some(Violation { position, found, highest, is_given: true });
            }
        }
        let subject = format!("`{}` is RECURSIVE and", draft.declaration.name);
        Some((subject, draft.declaration.site.span, fault?))
    }

    fn value_of(&mut self, declared: &Declared) -> Term {
        if declared.draft.is_none() {
            let message =
                format!("`{}` is declared RECURSIVE, but is not defined", declared.symbol.name());
            self.error("recursive-undefined", declared.span, message);
        }
        match &declared.draft {
            Some(draft) if declared.fits(draft) => draft.value.clone(),
            _ => Operand::faulty(declared.symbol.arity()).node.term,
        }
    }

    /// `least` is the level of the cycle that the operator is part of, if there is one.
    fn complete_declared(
        &mut self,
        declared: &mut Declared,
        value: Term,
        least: Option<&Levels>,
        closed: &mut Closed,
    ) -> Option<(Place, Arc<Entry>)> {
        let demand = self.demands.take(declared.unknown);
        let Some(mut draft) = declared.draft.take().filter(|draft| declared.fits(draft)) else {
            closed.terms.push((declared.symbol.clone(), value));
            return None;
        };
        draft.value = value;
        closed.settle(&mut draft);
        if let Some(least) = least {
            let signature =
                Signature::first_order(least, draft.defined.operator.formals().to_vec());
            draft.defined.operator.signature = Arc::new(signature);
        }
        self.check_recursive_level(&draft, &demand);
        let (place, entry) = (draft.place, self.complete(draft));
        let (symbol, operand) = (declared.symbol.clone(), Operand::of(entry.operator()?));
        closed.terms.push((symbol.clone(), operand.node.term.clone()));
        closed.callees.push(Callee {
            symbol,
            unknown: declared.unknown,
            operand,
            fits_calls: true,
        });
        Some((place, entry))
    }

    /// Its calls within the section were checked before its level was known.
    fn check_recursive_level(&mut self, draft: &Draft, demand: &Demand) {
        let node = Node::leaf(draft.value.clone(), draft.defined.operator.signature.own_levels());
        let subject = format!("where it is called, `{}`", draft.declaration.name);
        self.require(&node, demand, &subject, draft.declaration.site.span);
    }
}

impl Declared {
    fn fits(&self, draft: &Draft) -> bool {
        let formals = draft.defined.operator.formals();
        formals.len() == self.symbol.arity() && formals.iter().all(|formal| formal.arity == 0)
    }
}

/// What the declared operators that have been completed came to mean.
#[derive(Default)]
struct Closed {
    terms: Vec<(Symbol, Term)>,
    callees: Vec<Callee>,
    levels: FxHashMap<Unknown, Levels>,
}

impl Closed {
    /// Settles the level that the members of a group share.
    fn levels_of(&mut self, members: Vec<&Declared>) -> Levels {
        self.levels.extend(members.iter().map(|member| (member.unknown, Levels::CONSTANT)));
        let drafts = members.iter().filter_map(|member| member.draft.as_ref());
        let own: Vec<Levels> =
            drafts.map(|it| it.defined.operator.signature.own_levels()).collect();
        let levels = Levels::join(&own).substituted(|unknown| self.levels.get(&unknown));
        self.levels.extend(members.iter().map(|member| (member.unknown, levels.clone())));
        levels
    }

    fn settle(&self, draft: &mut Draft) {
        let image = |it| Some(Argument { levels: self.levels.get(&it)?, signature: None });
        let signature = draft.defined.operator.signature.substituted(image);
        Arc::make_mut(&mut draft.declaration).level = signature.result.level;
        draft.defined.operator.signature = Arc::new(signature);
    }
}

/// Lets selectors into the definition resolve the calls in its body.
fn with_recursion(entry: &Arc<Entry>, callees: &Arc<[Callee]>) -> Arc<Entry> {
    let Meaning::Defined(defined) = &entry.meaning else { return entry.clone() };
    let mut defined = defined.clone();
    defined.recursion = match &*defined.recursion {
        [] => callees.clone(),
        own => [own, callees].concat().into(),
    };
    Entry::new(entry.declaration.clone(), Meaning::Defined(defined))
}

/// The operators that `bodies` define, where `symbols` stand for them in each other.
fn tied(symbols: &[Symbol], bodies: Vec<Term>) -> Vec<Term> {
    let group = Term::op(Op::Group, bodies.clone()).abstracted(symbols);
    let call = |(index, body): (usize, &Term)| {
        let parameters = body.parameters();
        let arguments = (0..parameters.len() as u32).rev().map(Term::bound);
        let arguments: Vec<Term> = [group.clone()].into_iter().chain(arguments).collect();
        Term::lambda(parameters.to_vec(), Term::op(Op::Recursive(index as u32), arguments))
    };
    bodies.iter().enumerate().map(call).collect()
}

/// The strongly connected components of the call graph, each after those that it calls (Kosaraju).
fn cycles(calls: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut callers = vec![Vec::new(); calls.len()];
    for (caller, called) in calls.iter().enumerate() {
        called.iter().for_each(|called| callers[*called].push(caller));
    }
    let (mut order, mut seen) = (Vec::new(), vec![false; calls.len()]);
    (0..calls.len()).for_each(|start| post_order(&callers, start, &mut seen, &mut order));
    seen.fill(false);
    let component = |start: usize| {
        let mut members = Vec::new();
        post_order(calls, start, &mut seen, &mut members);
        members.sort_unstable();
        members
    };
    order.into_iter().rev().map(component).filter(|members| !members.is_empty()).collect()
}

fn post_order(edges: &[Vec<usize>], node: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[node], true) {
        edges[node].iter().for_each(|next| post_order(edges, *next, seen, order));
        order.push(node);
    }
}
