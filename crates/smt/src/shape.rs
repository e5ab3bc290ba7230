//! What membership hypotheses say about the form of a value.
//!
//! A shape is a true statement about a term under the hypotheses, never a guess. It lets the
//! encoding use solver integers without a guard, and picks which extensionality to try.

use std::rc::Rc;

use tlaps_logic::Term;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    pub form: Form,
    /// Sets that contain the value.
    pub within: Vec<Term>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Form {
    #[default]
    Any,
    /// No value has this form: it is that of the elements of an empty set.
    Nothing,
    /// An integer, with a lower bound if one is known.
    Int(Option<i64>),
    Real,
    /// A Boolean or a string. Knowing so only spares us from trying extensionality.
    Atom,
    /// The shape of every element.
    Set(Rc<Shape>),
    /// A function with exactly this domain, and the shape of its values on the domain.
    Function(Term, Rc<Shape>),
    Sequence(Rc<Shape>),
    /// A sequence of exactly these items.
    Tuple(Rc<[Shape]>),
    /// A function with at least these strings in its domain, and the shapes of their values.
    Record(Rc<[(Term, Shape)]>),
}

impl From<Form> for Shape {
    fn from(form: Form) -> Shape {
        Shape { form, within: Vec::new() }
    }
}

impl Shape {
    pub fn set_of(element: Shape) -> Shape {
        Form::Set(Rc::new(element)).into()
    }

    pub fn sequence_of(item: Shape) -> Shape {
        Form::Sequence(Rc::new(item)).into()
    }

    pub fn is_int(&self) -> bool {
        matches!(self.form, Form::Int(_))
    }

    pub fn is_number(&self) -> bool {
        matches!(self.form, Form::Int(_) | Form::Real)
    }

    pub fn least(&self) -> Option<i64> {
        match self.form {
            Form::Int(least) => least,
            _ => None,
        }
    }

    /// The shape of the items, if it is known to be a sequence.
    pub fn items(&self) -> Option<Shape> {
        match &self.form {
            Form::Sequence(item) => Some(Shape::clone(item)),
            Form::Tuple(items) => Some(Shape::either_of(items.iter().cloned())),
            _ => None,
        }
    }

    pub fn either_of(shapes: impl IntoIterator<Item = Shape>) -> Shape {
        shapes.into_iter().fold(Form::Nothing.into(), |a, b| a.either(&b))
    }

    /// What holds of a value that has one shape or the other.
    pub fn either(&self, other: &Shape) -> Shape {
        let form = match (&self.form, &other.form) {
            (Form::Nothing, _) => return other.clone(),
            (_, Form::Nothing) => return self.clone(),
            (Form::Int(a), Form::Int(b)) => Form::Int(a.zip(*b).map(|(a, b)| a.min(b))),
            (Form::Int(_) | Form::Real, Form::Int(_) | Form::Real) => Form::Real,
            (Form::Atom, Form::Atom) => Form::Atom,
            (Form::Set(a), Form::Set(b)) => Form::Set(Rc::new(a.either(b))),
            (Form::Function(d, a), Form::Function(e, b)) if d == e => {
                Form::Function(d.clone(), Rc::new(a.either(b)))
            }
            (Form::Tuple(a), Form::Tuple(b)) if a.len() == b.len() => {
                Form::Tuple(a.iter().zip(b.iter()).map(|(a, b)| a.either(b)).collect())
            }
            (Form::Record(a), Form::Record(b)) => {
                let shared =
                    |(key, a): &(Term, Shape)| Some((key.clone(), a.either(field(b, key)?)));
                Form::Record(a.iter().filter_map(shared).collect())
            }
            _ => match (self.items(), other.items()) {
                (Some(a), Some(b)) => Form::Sequence(Rc::new(a.either(&b))),
                _ => Form::Any,
            },
        };
        Shape {
            form,
            within: self.within.iter().filter(|set| other.within.contains(set)).cloned().collect(),
        }
    }

    /// Part of what holds of a value that has both shapes.
    pub fn both(&self, other: &Shape) -> Shape {
        let form = match (&self.form, &other.form) {
            (Form::Any | Form::Nothing, form) | (Form::Real | Form::Atom, form @ Form::Int(_))
                if *form != Form::Any =>
            {
                form.clone()
            }
            (Form::Int(a), Form::Int(b)) => Form::Int(*a.max(b)),
            (Form::Set(a), Form::Set(b)) => Form::Set(Rc::new(a.both(b))),
            // The two domains are equal, being the domain of one function.
            (Form::Function(d, a), Form::Function(_, b)) => {
                Form::Function(d.clone(), Rc::new(a.both(b)))
            }
            (Form::Sequence(a), Form::Sequence(b) | Form::Function(_, b))
            | (Form::Function(_, a), Form::Sequence(b)) => Form::Sequence(Rc::new(a.both(b))),
            (Form::Record(a), Form::Record(b)) => {
                let merged = a
                    .iter()
                    .map(|(key, a)| (key.clone(), field(b, key).map_or(a.clone(), |b| a.both(b))));
                Form::Record(
                    merged
                        .chain(b.iter().filter(|(key, _)| field(a, key).is_none()).cloned())
                        .collect(),
                )
            }
            (form, _) => form.clone(),
        };
        let added = other.within.iter().filter(|set| !self.within.contains(set));
        Shape { form, within: self.within.iter().chain(added).cloned().collect() }
    }
}

pub fn field<'a>(fields: &'a [(Term, Shape)], key: &Term) -> Option<&'a Shape> {
    fields.iter().find(|(name, _)| name == key).map(|(_, shape)| shape)
}
