//! The operators that bind a variable.

use tlaps_logic::Op;

use super::elements::{Elements, cardinality, listed, unlisted};
use super::{Code, Coder};
use crate::expr::{Id, Kind, Shape};
use crate::machine::{Machine, Outcome, Slot};
use crate::value::{Form, Value};

/// What a bound variable goes through.
pub enum Source {
    Set(Code),
    Range(Code, Code, Id),
    /// A set with this operator and these operands, which is made whole only if it is small.
    Large(Op, Box<[Code]>, Code),
}

/// A loop over a larger set makes each element when its turn comes.
const LARGEST_MADE_WHOLE: u64 = 1 << 12;

impl Source {
    #[inline]
    pub fn elements(&self, m: &mut Machine) -> Outcome<Elements> {
        match self {
            Source::Set(set) => {
                let value = set.run(m)?;
                Elements::of(m, value).map_err(|_| m.blame(set.id))
            }
            Source::Range(low, high, id) => {
                let (low, high) = (low.run(m)?, high.run(m)?);
                let range = m.integer(low).and_then(|low| Ok(low..=m.integer(high)?));
                range.map(Elements::Integers).map_err(|_| m.blame(*id))
            }
            Source::Large(op, operands, whole) => Source::large(m, *op, operands, whole),
        }
    }

    fn large(m: &mut Machine, op: Op, operands: &[Code], whole: &Code) -> Outcome<Elements> {
        let start = m.stack.len();
        for operand in operands {
            let value = operand.run(m)?;
            m.stack.push(value);
        }
        let set = unlisted(m, op, start);
        let is_large = cardinality(set).is_some_and(|count| count > LARGEST_MADE_WHOLE);
        let set = if is_large { set } else { whole.run(m)? };
        Elements::of(m, set).map_err(|_| m.blame(whole.id))
    }
}

/// Binds each element in turn, and gives the first for which `is_found` holds.
/// That must keep no temporaries.
#[inline(always)]
pub fn find(
    m: &mut Machine,
    slot: Slot,
    mut elements: Elements,
    mut is_found: impl FnMut(&mut Machine) -> Outcome<bool>,
) -> Outcome<Option<Value>> {
    m.preserving(slot, |m| {
        let mark = m.arena.mark();
        while let Some(element) = elements.next(&mut m.arena) {
            m.spend(1)?;
            m.set(slot, element);
            if is_found(m)? {
                return Ok(Some(element));
            }
            m.reclaim(mark);
        }
        Ok(None)
    })
}

/// Binds each element in turn, for `work` that keeps what it makes.
#[inline(always)]
fn each(
    m: &mut Machine,
    slot: Slot,
    mut elements: Elements,
    mut work: impl FnMut(&mut Machine, Value) -> Outcome<()>,
) -> Outcome<()> {
    m.preserving(slot, |m| {
        while let Some(element) = elements.next(&mut m.arena) {
            m.spend(1)?;
            m.set(slot, element);
            work(m, element)?;
        }
        Ok(())
    })
}

/// Puts on the stack the elements that pass.
fn push_passing(m: &mut Machine, slot: Slot, elements: Elements, test: &Code) -> Outcome<()> {
    let (is_made, mut mark) = (matches!(elements, Elements::Made(_)), m.arena.mark());
    each(m, slot, elements, |m, element| {
        let passes = test.test(m)?;
        if passes {
            m.stack.push(element);
        }
        if passes && is_made {
            mark = m.arena.mark();
        }
        m.reclaim(mark);
        Ok(())
    })
}

fn push_images(m: &mut Machine, slots: &[Slot], sources: &[Source], body: &Code) -> Outcome<()> {
    let elements = sources[0].elements(m)?;
    each(m, slots[0], elements, |m, _| match slots.len() {
        1 => body.run(m).map(|value| m.stack.push(value)),
        _ => push_images(m, &slots[1..], &sources[1..], body),
    })
}

impl Coder<'_> {
    pub(super) fn source(&mut self, id: Id) -> Source {
        let shape = self.compiler.shape(id).clone();
        let is_folded = self.compiler.fold(id).is_some();
        match shape.kind {
            Kind::Op(Op::Range) => {
                Source::Range(self.code(shape.args[0]), self.code(shape.args[1]), id)
            }
            Kind::Op(op @ (Op::PowerSet | Op::FunctionSet | Op::RecordSet | Op::Product))
                if !is_folded =>
            {
                Source::Large(op, self.all(&shape.args), self.code(id))
            }
            _ => Source::Set(self.code(id)),
        }
    }

    pub(super) fn binder(&mut self, id: Id, shape: &Shape) -> Code {
        let (slot, first) = (shape.binds[0], shape.args[0]);
        let body = self.code(shape.args[shape.args.len() - 1]);
        match shape.kind {
            Kind::Let => {
                let value = self.code(first);
                Code::new(id, move |m| {
                    let value = value.run(m)?;
                    m.preserving(slot, |m| {
                        m.set(slot, value);
                        body.run(m)
                    })
                })
            }
            Kind::AllValues => {
                let function = self.code(first);
                Code::new(id, move |m| {
                    let values = function.run(m).and_then(|function| m.values(function))?;
                    let exception =
                        find(m, slot, Elements::Listed(values.iter()), |m| Ok(!body.test(m)?))?;
                    Ok(Value::boolean(exception.is_none()))
                })
            }
            Kind::Op(op @ (Op::Forall | Op::Exists)) => {
                let (source, wanted) = (self.source(first), op == Op::Exists);
                Code::new(id, move |m| {
                    let elements = source.elements(m)?;
                    let found = find(m, slot, elements, |m| Ok(body.test(m)? == wanted))?;
                    Ok(Value::boolean(found.is_some() == wanted))
                })
            }
            Kind::Op(Op::Choose) => {
                let source = self.source(first);
                Code::new(id, move |m| {
                    let elements = source.elements(m)?;
                    find(m, slot, elements, |m| body.test(m))?.ok_or_else(|| {
                        m.fail("no element of the set satisfies the condition");
                        m.blame(id)
                    })
                })
            }
            _ => self.constructor(id, shape, body),
        }
    }

    fn constructor(&mut self, id: Id, shape: &Shape, body: Code) -> Code {
        let (slot, first) = (shape.binds[0], shape.args[0]);
        match shape.kind {
            Kind::Op(Op::Filter) => {
                let source = self.source(first);
                Code::new(id, move |m| {
                    let (elements, start) = (source.elements(m)?, m.stack.len());
                    push_passing(m, slot, elements, &body)?;
                    Ok(m.pop_object(Form::Set, start))
                })
            }
            Kind::Op(Op::SelectSeq) => {
                let sequence = self.code(first);
                Code::new(id, move |m| {
                    let sequence = sequence.run(m)?;
                    let (items, start) =
                        (m.sequence(sequence).map_err(|_| m.blame(id))?, m.stack.len());
                    push_passing(m, slot, Elements::Listed(items.iter()), &body)?;
                    Ok(m.pop_object(Form::Sequence, start))
                })
            }
            Kind::Op(Op::Image) => {
                let slots = shape.binds.clone();
                let sources: Vec<Source> =
                    shape.args[..slots.len()].iter().map(|it| self.source(*it)).collect();
                Code::new(id, move |m| {
                    let start = m.stack.len();
                    push_images(m, &slots, &sources, &body)?;
                    Ok(m.pop_set(start))
                })
            }
            Kind::Op(Op::Function) => {
                let domain = self.code(first);
                Code::new(id, move |m| {
                    let domain = domain.run(m)?;
                    let (domain, start) =
                        (listed(m, domain).map_err(|_| m.blame(id))?, m.stack.len());
                    let arguments = Elements::Listed(domain.items().iter());
                    each(m, slot, arguments, |m, _| body.run(m).map(|value| m.stack.push(value)))?;
                    Ok(m.pop_function(domain, start))
                })
            }
            _ => unreachable!("no other kind binds a variable"),
        }
    }
}
