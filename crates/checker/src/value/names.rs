//! Strings and model values as numbers, and the way to and from the values that users see.

use std::borrow::Cow;
use std::sync::{PoisonError, RwLock};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tlaps_eval::Value as Shown;
use tlaps_logic::Name;

use super::{Arena, Form, MODEL, STRING, Value};

type Numbered = IndexSet<Name, FxBuildHasher>;

/// TLC orders names by their first appearance in its input, so they are numbered in that order.
#[derive(Default)]
pub struct Names {
    /// Fixed before any evaluation, so that a string has one form whichever thread makes it.
    strings: Numbered,
    models: RwLock<Numbered>,
}

impl Names {
    pub fn new(strings: impl IntoIterator<Item = Name>) -> Names {
        Names { strings: strings.into_iter().collect(), models: RwLock::default() }
    }

    pub fn string(&self, text: &str, arena: &mut Arena) -> Value {
        match self.strings.get_index_of(text) {
            Some(index) => Value::tagged(index as i64, STRING),
            None => {
                let codes: Vec<Value> = text.chars().map(|it| Value::count(it as usize)).collect();
                arena.object(Form::Text, &codes)
            }
        }
    }

    pub fn text(&self, value: Value) -> Option<Cow<'_, str>> {
        if value.tag() == STRING {
            return Some(Cow::Borrowed(&self.strings[value.payload() as usize]));
        }
        let characters = value.items().iter().filter_map(|it| char::from_u32(it.payload() as u32));
        (value.form() == Some(Form::Text)).then(|| characters.collect())
    }

    pub fn model(&self, name: &str) -> Value {
        let mut models = self.models.write().unwrap_or_else(PoisonError::into_inner);
        let index = models.get_index_of(name).unwrap_or_else(|| models.insert_full(name.into()).0);
        Value::tagged(index as i64, MODEL)
    }

    /// A set that cannot be listed comes out as a model value whose name describes it.
    pub fn export(&self, value: Value) -> Shown {
        let items = || value.items().iter().map(|item| self.export(*item));
        if let Some(text) = self.text(value) {
            return Shown::string(&text);
        }
        if let Some(index) = value.as_model() {
            return Shown::model(
                &self.models.read().unwrap_or_else(PoisonError::into_inner)[index],
            );
        }
        match (value.form(), value.as_integer()) {
            (Some(Form::Set), _) => Shown::set(items()),
            (Some(Form::Sequence), _) => Shown::tuple(items()),
            (Some(Form::Table), _) => {
                Shown::function(value.pairs().map(|(x, y)| (self.export(x), self.export(y))))
            }
            (Some(_), _) => Shown::model(&crate::code::describe_unlisted(value, self)),
            (None, Some(number)) => Shown::Int(number),
            (None, None) if value.is_missing() => Shown::model("?"),
            (None, None) => Shown::Bool(value == Value::TRUE),
        }
    }

    /// None if it has an integer that is too large.
    pub fn import(&self, value: &Shown, arena: &mut Arena) -> Option<Value> {
        Some(match value {
            Shown::Bool(truth) => Value::boolean(*truth),
            Shown::Int(number) => Value::integer(*number)?,
            Shown::Str(text) => self.string(text, arena),
            Shown::Model(_) => self.model(&value.to_string()),
            Shown::Set(elements) => {
                let elements = elements.iter().map(|element| self.import(element, arena));
                let mut elements = elements.collect::<Option<Vec<_>>>()?;
                arena.set(&mut elements)
            }
            Shown::Function(function) => {
                let pair = |(x, y)| Some((self.import(x, arena)?, self.import(y, arena)?));
                let pairs = function.pairs().map(pair).collect::<Option<_>>()?;
                arena.table(pairs)
            }
        })
    }

    /// For a message, so cut short.
    pub fn brief(&self, value: Value) -> String {
        const LONGEST: usize = 200;
        let text = self.export(value).to_string();
        if text.chars().count() <= LONGEST { text } else { format!("{text:.LONGEST$} ...") }
    }
}
