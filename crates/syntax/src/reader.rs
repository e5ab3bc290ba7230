//! Parses the pieces in turn and assembles them into modules.

mod proofs;
mod salvage;
mod tabs;
mod unfinished;

use std::iter::Peekable;
use std::ops::Range;

use crate::ast::{Module, Name, Unit, UnitKind};
use crate::grammar::{self, Context, Piece};
use crate::layout::{self, Columns, Layout};
use crate::token::{Flaw, Kind, Token};
use crate::{Diagnostic, MAX_NESTING, Parsed, Span, dialects, errors, pieces};

/// Reading stops after this many errors. Warnings past this many go unreported.
const MAX_DIAGNOSTICS: usize = 100;

/// `tokens` starts with a module header and ends with `EndOfText`.
pub fn read(text: &str, tokens: &[Token]) -> Parsed {
    let columns = Columns::new(text, tokens);
    let mut reader = Reader {
        text,
        tokens,
        pieces: pieces::split(tokens, columns.usual()).into_iter().peekable(),
        columns,
        last: Span::default(),
        depth: 0,
        is_cut_short: false,
        errors: Vec::new(),
        warnings: Vec::new(),
    };
    let module = reader.outermost_module();
    for warning in module.iter().flat_map(|module| dialects::warnings(text, module)) {
        reader.report(warning);
    }
    let mut diagnostics = reader.errors;
    diagnostics.append(&mut reader.warnings);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    Parsed { module, diagnostics }
}

struct Reader<'a> {
    text: &'a str,
    tokens: &'a [Token],
    columns: Columns,
    pieces: Peekable<std::vec::IntoIter<Range<usize>>>,
    /// The last token of the last piece taken.
    last: Span,
    /// How many modules and proofs are open.
    depth: usize,
    /// An error has hidden the rest of the text, so what is missing there is no news.
    is_cut_short: bool,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn outermost_module(&mut self) -> Option<Module> {
        let mut open: Vec<Module> = Vec::new();
        loop {
            let first = self.peek();
            match (first.kind, open.last_mut()) {
                (Kind::ModuleEnd | Kind::EndOfText, _) => {
                    let module = self.close_module(open.pop()?);
                    let Some(outer) = open.last_mut() else {
                        return Some(module);
                    };
                    outer.units.push(Unit { span: module.span, kind: UnitKind::Module(module) });
                }
                (Kind::Dashes, _) => open.extend(self.header_or_separator()),
                (_, module) => self.unit(module?),
            }
        }
    }

    fn header_or_separator(&mut self) -> Option<Module> {
        let piece = self.take();
        if piece.len() == 1 || !self.enter(self.span(&piece)) {
            return None;
        }
        let span = self.span(&piece);
        let name = match self.parse(&piece, 0) {
            Some(Piece::Header(name)) => name,
            _ => salvage::module_name(self.text, &self.tokens[piece]),
        };
        let extends = self.extends();
        Some(Module { name, extends, units: Vec::new(), span })
    }

    fn extends(&mut self) -> Vec<Name> {
        if self.peek().kind != Kind::Extends {
            return Vec::new();
        }
        let piece = self.take();
        match self.parse(&piece, 0) {
            Some(Piece::Extends(names)) => names,
            _ => salvage::introduced_names(self.text, &self.tokens[piece]),
        }
    }

    fn close_module(&mut self, mut module: Module) -> Module {
        if self.peek().kind == Kind::ModuleEnd {
            self.take();
        } else if !self.is_cut_short {
            let message = format!("module `{}` has no closing `====`", module.name.text);
            let error = Diagnostic::error("missing-module-end", self.last, message);
            self.report(
                error
                    .with_label("the text ends after this")
                    .with_related(module.span, "the module starts here"),
            );
        }
        self.depth -= 1;
        module.span = module.span.to(self.last);
        module
    }

    fn unit(&mut self, module: &mut Module) {
        let first = self.peek();
        match first.kind {
            Kind::Extends => {
                let message = "EXTENDS can come only once, directly after the module's first line";
                self.report(Diagnostic::error("misplaced-extends", first.span, message));
                module.extends.append(&mut self.extends());
            }
            Kind::StepLabel | Kind::Proof | Kind::By | Kind::Obvious | Kind::Omitted => {
                self.stray_proof()
            }
            _ => {
                let piece = self.take();
                let mut kind = match self.parse(&piece, 0) {
                    Some(Piece::Unit(kind)) => kind,
                    _ => UnitKind::Error(salvage::introduced_names(self.text, &self.tokens[piece])),
                };
                match &mut kind {
                    UnitKind::Theorem(theorem) => theorem.proof = self.proof(),
                    UnitKind::Error(_) => drop(self.proof()),
                    _ => {}
                }
                module.units.push(Unit { kind, span: first.span.to(self.last) });
            }
        }
    }

    /// Counts one more module or proof as open. Past the limit, gives up the rest of the text.
    fn enter(&mut self, span: Span) -> bool {
        if self.depth + 1 >= MAX_NESTING {
            self.report(errors::too_deep(span));
            self.give_up();
            return false;
        }
        self.depth += 1;
        true
    }

    fn give_up(&mut self) {
        self.is_cut_short = true;
        self.pieces.by_ref().for_each(drop);
    }

    /// The first token of the next piece.
    fn peek(&mut self) -> Token {
        let index = self.pieces.peek().map_or(self.tokens.len() - 1, |piece| piece.start);
        self.tokens[index]
    }

    fn take(&mut self) -> Range<usize> {
        let piece = self.pieces.next().expect("a piece has been peeked at");
        self.last = self.tokens[piece.end - 1].span;
        let ends_in_comment = self.tokens[piece.end - 1].kind == Kind::Invalid(Flaw::OpenComment);
        if ends_in_comment || self.errors.len() == MAX_DIAGNOSTICS {
            self.give_up();
        }
        piece
    }

    fn span(&self, piece: &Range<usize>) -> Span {
        self.tokens[piece.start].span.to(self.tokens[piece.end - 1].span)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        let list = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if list.len() < MAX_DIAGNOSTICS {
            list.push(diagnostic);
        }
    }

    /// Parses a piece, or reports why that fails. If the piece is whole but for something just
    /// begun after it, that is reported and left out, also of `self.last`.
    fn parse(&mut self, piece: &Range<usize>, step_level: u32) -> Option<Piece> {
        let error = match self.try_parse(piece, step_level) {
            Ok(parsed) => return Some(*parsed),
            Err(error) => error,
        };
        let (tokens, columns) = (&self.tokens[piece.clone()], &self.columns.usual()[piece.clone()]);
        let whole = unfinished::start(self.text, tokens, columns, error.span);
        self.report(*error);
        let whole = piece.start..piece.start + whole?;
        let parsed = self.try_parse(&whole, step_level).ok()?;
        self.last = self.tokens[whole.end - 1].span;
        Some(*parsed)
    }

    fn try_parse(
        &mut self,
        piece: &Range<usize>,
        step_level: u32,
    ) -> Result<Box<Piece>, Box<Diagnostic>> {
        let context = Context { text: self.text, tokens: &self.tokens[piece.clone()], step_level };
        let lay_out = |columns| layout::lay_out(self.text, context.tokens, columns, self.depth);
        let layouts: Vec<Layout> = self.columns.of(piece.clone()).map(lay_out).collect();
        match layouts[1..].iter().find_map(|other| layouts[0].first_difference(other)) {
            Some(span) => tabs::parse(&context, &layouts, span),
            None => self.parse_layout(&context, &layouts[0]),
        }
    }

    fn parse_layout(
        &mut self,
        context: &Context,
        layout: &Layout,
    ) -> Result<Box<Piece>, Box<Diagnostic>> {
        let parsed = grammar::parse(context, layout)
            .map_err(|error| errors::blame_bullet(self.text, *error, &layout.near_misses))?;
        for miss in layout.near_misses.iter().filter(|miss| miss.is_captured) {
            self.report(errors::misaligned_bullet(self.text, miss));
        }
        Ok(parsed)
    }
}
