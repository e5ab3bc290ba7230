//! Nests steps into proofs by their levels.

use super::{Reader, salvage};
use crate::ast::{Proof, ProofKind, Step, StepKind, StepLabel};
use crate::grammar::Piece;
use crate::token::{Kind, Token};
use crate::{Diagnostic, Span};

/// A structured proof whose steps are being read.
struct OpenProof {
    level: u32,
    /// The word PROOF or the first label.
    start: Span,
    steps: Vec<Step>,
}

/// What follows a theorem or a step.
enum Beginning {
    Complete(Option<Proof>),
    Steps(OpenProof),
}

/// The level as a label gives it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Number(u32),
    /// `<*>`
    Current,
    /// `<+>`
    Deeper,
}

impl Reader<'_> {
    /// Reads the proof of a theorem, if one follows.
    pub(super) fn proof(&mut self) -> Option<Proof> {
        let mut open = match self.begin_proof(None) {
            Beginning::Complete(proof) => return proof,
            Beginning::Steps(proof) => vec![proof],
        };
        loop {
            let (current, outer) = open.split_last_mut()?;
            if self.continues(current, outer) {
                let inner = self.step(current);
                open.extend(inner);
                continue;
            }
            let proof = self.close_proof(open.pop()?);
            match open.last_mut().and_then(|outer| outer.steps.last_mut()) {
                Some(step) => attach(step, Some(proof)),
                None => return Some(proof),
            }
        }
    }

    /// Reports and skips a proof that has nothing to prove.
    pub(super) fn stray_proof(&mut self) {
        let first = self.peek();
        let error = match first.kind {
            Kind::StepLabel => {
                Diagnostic::error("stray-proof", first.span, "this step is outside any proof")
                    .with_help("steps follow a THEOREM, and a proof ends with its QED step")
            }
            _ => Diagnostic::error(
                "stray-proof",
                first.span,
                "no theorem or step is waiting for this proof",
            ),
        };
        self.report(error);
        self.proof();
    }

    /// Looks for the proof of a step at level `outer`, or of a theorem.
    fn begin_proof(&mut self, outer: Option<u32>) -> Beginning {
        let start = self.peek().span;
        let is_announced = self.peek().kind == Kind::Proof;
        if is_announced {
            self.take();
        }
        let first = self.peek();
        if matches!(first.kind, Kind::By | Kind::Obvious | Kind::Omitted) {
            let kind = self.leaf_proof(first, outer.unwrap_or(0));
            return Beginning::Complete(kind.map(|kind| Proof { kind, span: start.to(self.last) }));
        }
        let deeper = outer.map_or(0, |level| level.saturating_add(1));
        let level = match self.next_level() {
            Some(Level::Number(level)) if Some(level) > outer => level,
            Some(Level::Deeper) => deeper,
            Some(Level::Current) if is_announced || outer.is_none() => deeper,
            _ => {
                if is_announced {
                    let message =
                        "expected BY, OBVIOUS, OMITTED or a step of a deeper level after `PROOF`";
                    self.report(Diagnostic::error("unexpected-token", start, message));
                }
                return Beginning::Complete(None);
            }
        };
        if !self.enter(first.span) {
            return Beginning::Complete(None);
        }
        Beginning::Steps(OpenProof { level, start, steps: Vec::new() })
    }

    fn leaf_proof(&mut self, keyword: Token, step_level: u32) -> Option<ProofKind> {
        let piece = self.take();
        match keyword.kind {
            Kind::Obvious => Some(ProofKind::Obvious(keyword.span)),
            Kind::Omitted => Some(ProofKind::Omitted(keyword.span)),
            _ => match self.parse(&piece, step_level)? {
                Piece::By(usables) => Some(ProofKind::By(usables)),
                _ => None,
            },
        }
    }

    /// The level of the next piece, if that is a step.
    fn next_level(&mut self) -> Option<Level> {
        let token = self.peek();
        (token.kind == Kind::StepLabel).then(|| split_label(token.text(self.text)).0)
    }

    /// Whether the next piece is a step of `current`. One with a wrong level is reported and kept.
    fn continues(&mut self, current: &OpenProof, outer: &[OpenProof]) -> bool {
        let Some(last) = current.steps.last() else {
            return true;
        };
        if last.kind == StepKind::Qed {
            return false;
        }
        self.skip_debris(current.level);
        match self.next_level() {
            None => return false,
            Some(Level::Current) => return true,
            Some(Level::Number(level)) if level == current.level => return true,
            Some(Level::Number(level))
                if outer.binary_search_by_key(&level, |proof| proof.level).is_ok() =>
            {
                return false;
            }
            Some(_) => {}
        }
        let message = format!("expected a step of level {}", current.level);
        let error = Diagnostic::error("step-level", self.peek().span, message);
        self.report(error.with_related(last.label.span, "the step before it in this proof"));
        true
    }

    /// Reports and skips what stands between a step's proof and the next step.
    fn skip_debris(&mut self, level: u32) {
        loop {
            let first = self.peek();
            match first.kind {
                Kind::Proof | Kind::By | Kind::Obvious | Kind::Omitted => {
                    self.take();
                    let message = "the step before this already has its proof";
                    self.report(Diagnostic::error("stray-proof", first.span, message));
                }
                _ if is_debris(first) => {
                    let piece = self.take();
                    self.parse(&piece, level);
                }
                _ => return,
            }
        }
    }

    /// Adds the next step to `current`. Gives its proof if that has steps still to be read.
    fn step(&mut self, current: &mut OpenProof) -> Option<OpenProof> {
        let label = self.peek();
        let label = self.label(label, current.level);
        let piece = self.take();
        let start = self.tokens[piece.start].span;
        let kind = match self.parse(&piece, current.level) {
            Some(Piece::Step(kind)) => kind,
            _ if self.tokens[piece.start + 1].kind == Kind::Qed => StepKind::Qed,
            _ => StepKind::Error(salvage::introduced_names(self.text, &self.tokens[piece])),
        };
        let span = start.to(self.last);
        let mut step = Step { label, kind, statement_span: span, proof: None, span };
        let proof_start = self.peek().span;
        let beginning = self.begin_proof(Some(current.level));
        if !takes_proof(&step.kind) && !matches!(beginning, Beginning::Complete(None)) {
            let error =
                Diagnostic::error("stray-proof", proof_start, "this kind of step takes no proof");
            self.report(error.with_related(span, "the step"));
        }
        let inner = match beginning {
            Beginning::Complete(proof) => {
                attach(&mut step, proof);
                step.span = span.to(self.last);
                None
            }
            Beginning::Steps(inner) => Some(inner),
        };
        current.steps.push(step);
        inner
    }

    fn label(&mut self, token: Token, level: u32) -> StepLabel {
        let written = token.text(self.text).trim_end_matches('.');
        let span = Span::new(token.span.start, token.span.start + written.len() as u32);
        if level == u32::MAX {
            self.report(Diagnostic::error("step-level", span, "this level is too large"));
        }
        let (written_level, name) = split_label(written);
        StepLabel {
            level,
            implicit: !matches!(written_level, Level::Number(_)),
            name: (!name.is_empty()).then(|| name.to_owned()),
            span,
        }
    }

    fn close_proof(&mut self, proof: OpenProof) -> Proof {
        self.depth -= 1;
        let unfinished = proof
            .steps
            .last()
            .filter(|last| !matches!(last.kind, StepKind::Qed | StepKind::Error(_)));
        if let Some(last) = unfinished
            && !self.is_cut_short
        {
            let mut error = Diagnostic::error(
                "missing-qed",
                last.label.span,
                "this proof ends without a QED step",
            )
            .with_label("its last step")
            .with_help(format!("add a step `<{}> QED` after this one", proof.level));
            if proof.steps.len() > 1 {
                error = error.with_related(proof.start, "the proof starts here");
            }
            self.report(error);
        }
        Proof { kind: ProofKind::Steps(proof.steps), span: proof.start.to(self.last) }
    }
}

fn attach(step: &mut Step, proof: Option<Proof>) {
    if let Some(proof) = proof.filter(|_| takes_proof(&step.kind)) {
        step.span = step.span.to(proof.span);
        step.proof = Some(proof);
    }
}

fn takes_proof(kind: &StepKind) -> bool {
    use StepKind::*;
    matches!(kind, Assert(_) | Suffices(_) | Case(_) | Pick { .. } | Qed | Error(_))
}

/// Whether a piece that starts with `first` can be nothing but an error.
fn is_debris(first: Token) -> bool {
    let kind = first.kind;
    !first.starts_definition
        && (kind.starts_operand()
            || kind.ends_operand()
            || matches!(kind, Kind::Comma | Kind::Dot | Kind::Def))
}

/// The level of a label, and what follows its `>`.
fn split_label(label: &str) -> (Level, &str) {
    let (level, rest) = label[1..].split_once('>').unwrap_or_default();
    let level = match level {
        "*" => Level::Current,
        "+" => Level::Deeper,
        digits => Level::Number(digits.parse().unwrap_or(u32::MAX)),
    };
    (level, rest)
}
