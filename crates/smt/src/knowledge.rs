//! Works out the [`Shape`] of terms from the hypotheses and from the bounds of opened variables.

use std::rc::Rc;

use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashMap;
use tlaps_logic::{Head, Op, Symbol, SymbolKind, Term};

use crate::shape::{Form, Shape, field};
use crate::theory::Primitive;

/// Larger terms get no shape, since shapes are trees and terms may be exponentially smaller.
const LARGEST: u32 = 20_000;

#[derive(Default)]
pub struct Knowledge {
    facts: FxHashMap<Term, Shape>,
    shapes: FxHashMap<Term, Shape>,
}

impl Knowledge {
    /// Two passes let a fact build on a later one.
    pub fn from_hypotheses(hypotheses: &[Term]) -> Knowledge {
        let mut knowledge = Knowledge::default();
        for hypothesis in hypotheses.iter().chain(hypotheses) {
            knowledge.learn(hypothesis);
        }
        knowledge
    }

    /// Says that a fresh symbol has a shape. The caller keeps it where that is so.
    pub fn declare(&mut self, symbol: &Term, shape: Shape) {
        self.facts.insert(symbol.clone(), shape);
    }

    fn learn(&mut self, fact: &Term) {
        match (fact.as_op(), fact.args()) {
            (Some(Op::And), facts) => facts.iter().for_each(|fact| self.learn(fact)),
            (Some(Op::In), [element, set]) => {
                let shape = self.element(set);
                self.record(element, &shape);
            }
            (Some(Op::Subseteq), [subset, set]) => {
                let shape = Shape::set_of(self.element(set));
                self.record(subset, &shape);
            }
            (Some(Op::Eq), [left, right]) => {
                for (name, value) in [(left, right), (right, left)] {
                    if name.as_symbol().is_some() || name.is(Op::Apply) || name.is(Op::Domain) {
                        let mut shape = self.shape(value);
                        if matches!(shape.form, Form::Set(_)) || name.is(Op::Domain) {
                            shape.form = Form::Set(Rc::new(self.element(value)));
                        }
                        self.record(name, &shape);
                    }
                }
            }
            (Some(op @ (Op::Less | Op::LessEq)), [lower, term]) if self.shape(term).is_int() => {
                let least = self
                    .shape(lower)
                    .least()
                    .and_then(|least| least.checked_add(i64::from(op == Op::Less)));
                self.record(term, &Form::Int(least).into());
            }
            (Some(Op::Not), [denied]) => {
                if let Some([term, zero]) = denied.args_of(Op::Eq)
                    && *zero == Term::int(0)
                    && self.shape(term).least() == Some(0)
                {
                    self.record(term, &Form::Int(Some(1)).into());
                }
            }
            _ => {}
        }
    }

    fn record(&mut self, term: &Term, shape: &Shape) {
        let known = self.facts.get(term).cloned().unwrap_or_default();
        let merged = known.both(shape);
        if merged != known {
            self.facts.insert(term.clone(), merged);
            self.shapes.clear();
        }
    }

    /// The shape of every element of the set.
    pub fn element(&mut self, set: &Term) -> Shape {
        let inside = Shape { form: Form::Any, within: vec![set.clone()] };
        match self.shape(set).form {
            Form::Set(element) => element.both(&inside),
            _ => inside,
        }
    }

    pub fn shape(&mut self, term: &Term) -> Shape {
        if let Some(shape) = self.shapes.get(term) {
            return shape.clone();
        }
        // A function's domain may mention the function, so a term can come up in its own shape.
        self.shapes.insert(term.clone(), Shape::default());
        let derived =
            if term.size() > LARGEST { None } else { self.derive(term) }.unwrap_or_default();
        let shape = match self.facts.get(term) {
            Some(known) => known.both(&derived),
            None => derived,
        };
        self.shapes.insert(term.clone(), shape.clone());
        shape
    }

    /// Whether the element is sure to be in the set.
    fn contains(&mut self, set: &Term, element: &Term) -> bool {
        let shape = self.shape(element);
        shape.within.contains(set)
            || match (set.as_op(), set.args()) {
                (Some(Op::Int), _) => shape.is_int(),
                (Some(Op::Nat), _) => shape.least().is_some_and(|least| least >= 0),
                (Some(Op::SetOf), items) => items.contains(element),
                (Some(Op::Union), parts) => parts.iter().any(|part| self.contains(part, element)),
                (Some(Op::Product), sets) => element.args_of(Op::Tuple).is_some_and(|items| {
                    items.len() == sets.len()
                        && sets.iter().zip(items).all(|(set, item)| self.contains(set, item))
                }),
                _ => false,
            }
    }

    /// The shape of a lambda's body when its arguments range over the sets.
    fn body(&mut self, sets: &[Term], lambda: &Term) -> Shape {
        let mut arguments = Vec::new();
        for set in sets {
            let argument = Term::symbol(&Symbol::fresh("x", SymbolKind::Constant, 0));
            let shape = self.element(set);
            self.declare(&argument, shape);
            arguments.push(argument);
        }
        let shape = self.shape(&lambda.call(&arguments));
        forget(&shape, &|term| {
            term.symbols().iter().any(|symbol| arguments.contains(&Term::symbol(symbol)))
        })
    }

    fn derive(&mut self, term: &Term) -> Option<Shape> {
        let op = match term.head() {
            Head::Int(value) => return Some(Form::Int(value.to_i64()).into()),
            Head::Str(_) => return Some(Form::Atom.into()),
            Head::Op(op) => *op,
            _ => {
                return Some(Shape::from(match Primitive::of(term)? {
                    Primitive::Top => Form::Int(Some(0)),
                    Primitive::AsInt => Form::Int(None),
                    Primitive::AsPositive => Form::Int(Some(1)),
                    Primitive::AsReal => Form::Real,
                    _ => Form::Atom,
                }));
            }
        };
        let args = term.args();
        match (op, args) {
            _ if tlaps_rewrite::is_boolean(term) => Some(Form::Atom.into()),
            (Op::If, [_, yes, no]) => Some(self.shape(yes).either(&self.shape(no))),
            (Op::Apply, [function, argument]) => self.application(function, argument),
            _ => (self.number(op, args).map(Shape::from))
                .or_else(|| self.elements(op, args).map(Shape::set_of))
                .or_else(|| self.function(op, args).map(Shape::from)),
        }
    }

    /// The form of an arithmetic term, if its operands make the standard modules specify it.
    pub fn number(&mut self, op: Op, args: &[Term]) -> Option<Form> {
        if op == Op::Len {
            return self.items(&args[0]).map(|_| Form::Int(Some(0)));
        }
        if !matches!(
            op,
            Op::Negate
                | Op::Plus
                | Op::Minus
                | Op::Times
                | Op::Quotient
                | Op::Remainder
                | Op::Divide
        ) {
            return None;
        }
        let shapes: Vec<Shape> = args.iter().map(|arg| self.shape(arg)).collect();
        let (first, last) = (shapes[0].least(), shapes[shapes.len() - 1].least());
        let (whole, positive_divisor) =
            (shapes.iter().all(Shape::is_int), last.is_some_and(|least| least > 0));
        Some(match op {
            _ if !shapes.iter().all(Shape::is_number) => return None,
            Op::Divide => {
                let is_nonzero =
                    tlaps_rewrite::fraction(&args[1]).is_some_and(|it| !it.0.is_zero());
                return (positive_divisor || is_nonzero).then_some(Form::Real);
            }
            Op::Quotient | Op::Remainder if !(whole && positive_divisor) => return None,
            _ if !whole => Form::Real,
            Op::Plus => Form::Int(first.zip(last).and_then(|(a, b)| a.checked_add(b))),
            Op::Times => Form::Int(
                first
                    .zip(last)
                    .filter(|(a, b)| *a >= 0 && *b >= 0)
                    .and_then(|(a, b)| a.checked_mul(b)),
            ),
            Op::Minus => Form::Int(
                first
                    .zip(args[1].as_int().and_then(|b| b.to_i64()))
                    .and_then(|(a, b)| a.checked_sub(b)),
            ),
            Op::Quotient => Form::Int(first.filter(|least| *least >= 0).map(|_| 0)),
            Op::Remainder => Form::Int(Some(0)),
            _ => Form::Int(None),
        })
    }

    fn elements(&mut self, op: Op, args: &[Term]) -> Option<Shape> {
        Some(match (op, args) {
            (Op::Nat, _) => Form::Int(Some(0)).into(),
            (Op::Int, _) => Form::Int(None).into(),
            (Op::Real, _) => Form::Real.into(),
            (Op::Booleans | Op::Strings, _) => Form::Atom.into(),
            (Op::Range, [first, _]) => Form::Int(self.shape(first).least()).into(),
            (Op::SetOf, items) => Shape::either_of(items.iter().map(|item| self.shape(item))),
            (Op::Union, [a, b]) => self.element(a).either(&self.element(b)),
            (Op::Intersection, [a, b]) => self.element(a).both(&self.element(b)),
            (Op::Difference, [a, removed]) => match self.element(a) {
                shape if shape.least() == Some(0) && self.contains(removed, &Term::int(0)) => {
                    Shape { form: Form::Int(Some(1)), ..shape }
                }
                shape => shape,
            },
            (Op::Filter, [set, _]) => self.element(set),
            (Op::Image, [sets @ .., lambda]) => self.body(sets, lambda),
            (Op::PowerSet, [set]) => Shape::set_of(self.element(set)),
            (Op::BigUnion, [sets]) => match self.element(sets).form {
                Form::Set(element) => Shape::clone(&element),
                _ => Shape::default(),
            },
            (Op::Product, sets) => {
                Form::Tuple(sets.iter().map(|set| self.element(set)).collect()).into()
            }
            (Op::FunctionSet, [domain, range]) => {
                Form::Function(domain.clone(), Rc::new(self.element(range))).into()
            }
            (Op::RecordSet, fields) => Form::Record(
                fields.chunks(2).map(|pair| (pair[0].clone(), self.element(&pair[1]))).collect(),
            )
            .into(),
            (Op::Seq, [set]) => Shape::sequence_of(self.element(set)),
            (Op::Domain, [function]) => match self.shape(function).form {
                Form::Function(domain, _) => self.element(&domain),
                Form::Sequence(_) | Form::Tuple(_) => Form::Int(Some(1)).into(),
                _ => Shape::default(),
            },
            _ => return None,
        })
    }

    /// The shape of the items, if the term is sure to be a sequence.
    pub fn items(&mut self, term: &Term) -> Option<Shape> {
        let shape = self.shape(term);
        if let Form::Function(domain, item) = &shape.form
            && let Some([first, last]) = domain.args_of(Op::Range)
            && *first == Term::int(1)
            && self.shape(last).is_int()
        {
            return Some(Shape::clone(item));
        }
        shape.items()
    }

    fn function(&mut self, op: Op, args: &[Term]) -> Option<Form> {
        let sequence = |item| Form::Sequence(Rc::new(item));
        Some(match (op, args) {
            (Op::Function, [domain, lambda]) => {
                Form::Function(domain.clone(), Rc::new(self.body(&args[..1], lambda)))
            }
            (Op::Tuple, items) => Form::Tuple(items.iter().map(|item| self.shape(item)).collect()),
            (Op::Record, fields) => Form::Record(
                fields.chunks(2).map(|pair| (pair[0].clone(), self.shape(&pair[1]))).collect(),
            ),
            (Op::Except, [function, key, value]) => self.updated(function, key, value),
            (Op::Append, [front, last]) => sequence(self.items(front)?.either(&self.shape(last))),
            (Op::Concat, [front, back]) => sequence(self.items(front)?.either(&self.items(back)?)),
            (Op::SelectSeq, [whole, _]) => sequence(self.items(whole)?),
            (Op::SubSeq, [_, from, to]) if self.shape(from).is_int() && self.shape(to).is_int() => {
                sequence(Shape::default())
            }
            _ => return None,
        })
    }

    fn updated(&mut self, function: &Term, key: &Term, value: &Term) -> Form {
        let (old, new) = (self.shape(function), self.shape(value));
        match (&old.form, old.items()) {
            (Form::Function(domain, range), _) => {
                Form::Function(domain.clone(), Rc::new(range.either(&new)))
            }
            (Form::Record(fields), _) => {
                let updated = |(name, shape): &(Term, Shape)| match key.as_str() {
                    Some(_) if name == key => (name.clone(), new.clone()),
                    Some(_) => (name.clone(), shape.clone()),
                    None => (name.clone(), shape.either(&new)),
                };
                Form::Record(fields.iter().map(updated).collect())
            }
            (_, Some(item)) => Form::Sequence(Rc::new(item.either(&new))),
            _ => Form::Function(Term::op(Op::Domain, [function.clone()]), Rc::default()),
        }
    }

    /// Nothing is known of a function's value outside its domain.
    fn application(&mut self, function: &Term, argument: &Term) -> Option<Shape> {
        let own_domain = Term::op(Op::Domain, [function.clone()]);
        let indices = Term::op(Op::Range, [Term::int(1), Term::op(Op::Len, [function.clone()])]);
        match self.shape(function).form {
            Form::Record(fields) => field(&fields, argument).cloned(),
            Form::Tuple(items) => {
                items.get(argument.as_int()?.to_usize()?.checked_sub(1)?).cloned()
            }
            Form::Function(domain, range) => (self.contains(&domain, argument)
                || self.contains(&own_domain, argument))
            .then(|| Shape::clone(&range)),
            Form::Sequence(item) => (self.contains(&indices, argument)
                || self.contains(&own_domain, argument))
            .then(|| Shape::clone(&item)),
            _ => None,
        }
    }
}

/// The shape without what it says in terms that are about to go out of scope.
fn forget(shape: &Shape, is_local: &dyn Fn(&Term) -> bool) -> Shape {
    let inner = |shape: &Shape| forget(shape, is_local);
    let form = match &shape.form {
        Form::Function(domain, _) if is_local(domain) => Form::Any,
        Form::Function(domain, range) => Form::Function(domain.clone(), Rc::new(inner(range))),
        Form::Set(element) => Form::Set(Rc::new(inner(element))),
        Form::Sequence(item) => Form::Sequence(Rc::new(inner(item))),
        Form::Tuple(items) => Form::Tuple(items.iter().map(inner).collect()),
        Form::Record(fields) => {
            Form::Record(fields.iter().map(|(key, shape)| (key.clone(), inner(shape))).collect())
        }
        form => form.clone(),
    };
    Shape { form, within: shape.within.iter().filter(|set| !is_local(set)).cloned().collect() }
}
