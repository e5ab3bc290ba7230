//! The text of a translation as it grows, and where its parts come from.

use tlaps_syntax::{Diagnostic, MAX_FILE_SIZE, Span};

use crate::expression::Expression;

#[derive(Default)]
pub struct Page {
    pub text: String,
    /// Stretches of `text`, in order, and what each stands for in the algorithm.
    pub links: Vec<(Span, Span)>,
    /// What the text that is written next stands for.
    pub origin: Option<Span>,
    column: usize,
}

impl Page {
    pub fn column(&self) -> usize {
        self.column
    }

    /// The translation will be refused, so there is no use in going on.
    pub fn is_full(&self) -> bool {
        self.text.len() > MAX_FILE_SIZE
    }

    /// `text` has no line end.
    pub fn put(&mut self, text: &str) -> &mut Page {
        if !self.is_full() {
            let start = self.text.len() as u32;
            self.text += text;
            self.column += text.chars().count();
            self.links.extend(self.origin.map(|it| (Span::new(start, self.text.len() as u32), it)));
        }
        self
    }

    pub fn put_for(&mut self, text: &str, origin: Span) -> &mut Page {
        let outer = self.origin.replace(origin);
        self.put(text).origin = outer;
        self
    }

    pub fn new_line(&mut self, column: usize) -> &mut Page {
        if !self.is_full() {
            self.text.push('\n');
        }
        self.column = 0;
        self.move_to(column)
    }

    pub fn end_paragraph(&mut self) {
        self.new_line(0).new_line(0).origin = None;
    }

    pub fn expression(&mut self, expression: &Expression) -> &mut Page {
        let (left, mut line) = (self.column, 0);
        for token in expression.tokens() {
            if token.line > line {
                line = token.line;
                self.new_line(0);
            }
            self.move_to(left + token.column).put_for(&token.text, token.span);
        }
        self
    }

    /// Writes `items` with `, ` between them, in lines of about `width`.
    pub fn names<'a>(
        &mut self,
        items: impl IntoIterator<Item = (&'a str, Option<Span>)>,
        width: usize,
    ) {
        let left = self.column;
        for (index, (name, origin)) in items.into_iter().enumerate() {
            if index > 0 {
                self.put(",");
                if self.column + name.len() + 1 >= width {
                    self.new_line(left)
                } else {
                    self.put(" ")
                };
            }
            match origin {
                Some(origin) => self.put_for(name, origin),
                None => self.put(name),
            };
        }
    }

    /// Moves an error in the translation to the algorithm, or else to `otherwise`.
    pub fn relocate(&self, error: &Diagnostic, otherwise: Span) -> Diagnostic {
        let moved = |span: Span| self.origin_at(span.start).unwrap_or(otherwise);
        let mut error = Diagnostic { span: moved(error.span), ..error.clone() };
        error.related.iter_mut().for_each(|related| related.span = moved(related.span));
        error
    }

    pub fn origin_at(&self, offset: u32) -> Option<Span> {
        let index = self.links.partition_point(|(written, _)| written.end <= offset);
        self.links.get(index).filter(|(written, _)| written.start <= offset).map(|(_, it)| *it)
    }

    fn move_to(&mut self, column: usize) -> &mut Page {
        if !self.is_full() {
            self.text.extend(std::iter::repeat_n(' ', column.saturating_sub(self.column)));
            self.column = self.column.max(column);
        }
        self
    }
}
