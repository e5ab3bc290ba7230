//! Recursive operators and functions, which are called and not written out.

use tlaps_logic::{Features, Op, Term};

use super::binders::opened;
use super::{Compiler, Group, Id, Kind, Meaning};
use crate::natives::{self, Effect};

impl Compiler {
    /// `group` is the lambda of some RECURSIVE operators, or `CHOOSE f : f = [x \in S |-> e]`.
    pub(super) fn call(&mut self, group: &Term, index: usize, args: &[Term], primed: bool) -> Id {
        let number = self.group(group, primed);
        if group.is_lambda() {
            let args = self.lower_all(args, primed);
            return self.make(Kind::Call(number, index), &args);
        }
        // As a function that is written out, it is computed only where it is applied.
        let domain = &group.args()[0].body().args()[1].args()[0];
        let (domain, slot) = (self.lower(domain, primed), self.new_register());
        let argument = self.register(slot);
        let call = self.make(Kind::Call(number, 0), &[argument]);
        self.binding(Kind::Op(Op::Function), &[slot], &[domain, call])
    }

    fn group(&mut self, term: &Term, primed: bool) -> usize {
        let key = (term.clone(), primed && !term.is_constant());
        if let Some(number) = self.group_of.get(&key) {
            return *number;
        }
        let (number, mut reads) = (self.groups.len(), Vec::new());
        let effect = self.foresee(term, key.1, &mut reads);
        let first = self.layout.registers as u32;
        self.groups.push(Group {
            members: Vec::new(),
            reads: reads.into(),
            effect,
            registers: first..first,
            routines: None,
            actions: None,
        });
        self.group_of.insert(key.clone(), number);
        let is_function = !term.is_lambda();
        // A name is as flexible as its group, so that a prime on a call is not taken to be idle.
        let lambda = if is_function { &term.args()[0] } else { term };
        let (symbols, body) = super::binders::opened_at(lambda, term.is_constant());
        for (index, symbol) in symbols.into_iter().enumerate() {
            self.meanings.insert(symbol, Meaning::Recursive(term.clone(), index));
        }
        let lambdas = if is_function { &body.args()[1].args()[1..] } else { body.args() };
        self.open_groups += 1;
        let mut member = |lambda: &Term| {
            let (parameters, body) = opened(lambda);
            let (slots, body) = self.with_bound(&parameters, |it| it.lower(&body, key.1));
            (slots.into(), body)
        };
        self.groups[number].members = lambdas.iter().map(&mut member).collect();
        self.groups[number].registers.end = self.layout.registers as u32;
        self.open_groups -= 1;
        number
    }

    /// What a group may read and do, which its calls need to know before its bodies are lowered.
    fn foresee(&self, term: &Term, primed: bool, reads: &mut Vec<u32>) -> Effect {
        let (mut effect, width) = (Effect::None, self.width());
        let is_modal = term.has_deeply(Features::MODAL);
        let sides = [(0, !primed), (width, primed || is_modal)];
        let both = |slot| sides.into_iter().filter(|side| side.1).map(move |side| side.0 + slot);
        term.visit_deeply(|part| {
            if let Some(definition) = part.as_definition() {
                let (module, name) = natives::identify(definition);
                effect = effect.max(natives::effect_of(module, name));
            }
            match part.as_symbol().and_then(|symbol| self.meanings.get(symbol)) {
                Some(Meaning::Variable(slot)) => reads.extend(both(*slot)),
                Some(Meaning::Rigid(id)) => reads.extend(self.node(*id).reads.iter()),
                Some(Meaning::Recursive(outer, _)) => {
                    effect = effect.max(self.foresee(outer, primed, reads));
                    if is_modal {
                        self.foresee(outer, true, reads);
                    }
                }
                None => {}
            }
            true
        });
        effect
    }
}
