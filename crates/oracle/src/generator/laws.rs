//! Claims from the files in `laws/`, whose paragraphs are theorems that are valid or often so.
//!
//! A paragraph is a [template](super::template) for some units of a module with variables `x` and
//! `y`. Its last unit is written `CLAIM statement`, with the proof on indented lines. A line
//! `Name := template` before the units makes `$Name` stand for one filling of that template.
//!
//! A paragraph is filled in, and then one part may be changed: in the claim's statement alone, or
//! wherever a recurring hole has it. The result is kept if the oracle finds the claim false.

use super::FAMILIES;
use super::draft::Draft;
use super::template::Remembered;
use crate::syntax::{Unit, parse_expression, parse_units};

const PARAGRAPHS_IN_MODULE: usize = 8;
const TRIES: usize = 12;

pub fn write(draft: &mut Draft, file: &str) {
    draft.declare(&["x", "y"]);
    let paragraphs: Vec<&str> = file.split("\n\n").filter(|it| it.contains("CLAIM")).collect();
    // Successive modules go on through the file, so that a short run reaches every paragraph.
    let round = (draft.module.seed / FAMILIES.len() as u64 % paragraphs.len() as u64) as usize;
    // One claim is true, to show that such proofs are within the prover's reach.
    let mut has_twin = false;
    for paragraph in
        paragraphs.iter().cycle().skip(round * PARAGRAPHS_IN_MODULE).take(PARAGRAPHS_IN_MODULE)
    {
        if !has_twin {
            let units = draft.unchanged(paragraph, false);
            has_twin = draft.keep_if(false, units);
        }
        for attempt in 0..TRIES {
            // Many paragraphs are false for some fillings as they stand.
            let units = if attempt == 0 && !draft.one_in(3) {
                Some(draft.unchanged(paragraph, true))
            } else {
                draft.changed(paragraph)
            };
            if units.is_some_and(|units| draft.keep_if(true, units)) {
                break;
            }
        }
    }
}

impl Draft {
    fn filled(&mut self, paragraph: &str, may_hide: bool) -> (String, Remembered) {
        let (mut text, mut known) = (String::new(), Remembered::new());
        let depth = u32::from(self.one_in(4));
        for line in paragraph.lines().filter(|line| !line.starts_with("\\*")) {
            if let Some((name, template)) = line.split_once(" := ") {
                let filling = self.fill_with(template, depth, &mut known);
                known.insert(name.into(), filling);
            } else {
                text += &format!("{}\n", line.replace("CLAIM", "THEOREM @T =="));
            }
        }
        let text = self.fill_with(&text, depth, &mut known);
        (
            if may_hide && self.one_in(4) { self.with_a_definition(text, &known) } else { text },
            known,
        )
    }

    /// Puts a definition, which no proof expands, for one recurring hole.
    fn with_a_definition(&mut self, text: String, known: &Remembered) -> String {
        let is_legal = |hole: &&String| {
            hole.starts_with('(')
                && parse_expression(hole).is_ok_and(|it| self.reader.level(&it).is_some())
        };
        let holes = Vec::from_iter(
            known
                .iter()
                .filter(|it| it.0.ends_with(char::is_numeric))
                .map(|it| it.1)
                .filter(is_legal),
        );
        let Some(hole) = self.random.choice(holes) else { return text };
        let name = self.fresh("Hidden");
        format!("{name} == {hole}\n{}", text.replace(hole, &format!("({name})")))
    }

    fn unchanged(&mut self, paragraph: &str, may_hide: bool) -> Vec<Unit> {
        let (text, _) = self.filled(paragraph, may_hide);
        self.sure(parse_units(&text))
    }

    /// Nothing if the change is not level-correct.
    fn changed(&mut self, paragraph: &str) -> Option<Vec<Unit>> {
        let (text, known) = self.filled(paragraph, true);
        let mut units = self.sure(parse_units(&text));
        let holes = known.values().filter(|it| it.starts_with('(') && it.ends_with(')'));
        let hole = self.random.choice(Vec::from_iter(holes));
        match (self.random.bool(), hole.and_then(|it| Some((it, parse_expression(it).ok()?)))) {
            (true, Some((old, expr))) => {
                let new = format!("({})", self.mutant(&expr));
                units = self.sure(parse_units(&text.replace(old, &new)));
            }
            _ => {
                let Some(Unit::Theorem { statement, .. }) = units.last_mut() else { return None };
                *statement = self.mutant(statement);
            }
        }
        let mut reader = self.reader.clone();
        for unit in &units {
            if let Unit::Theorem { statement: expr, .. } | Unit::Define(_, expr) = unit {
                reader.level(expr)?;
            }
            reader.read(unit).ok()?;
        }
        Some(units)
    }

    /// Writes the units if the last is a theorem whose falsity is as wanted.
    fn keep_if(&mut self, is_false: bool, units: Vec<Unit>) -> bool {
        let mut reader = self.reader.clone();
        units.iter().for_each(|unit| self.sure(reader.read(unit)));
        let Some(Unit::Theorem { statement, .. }) = units.last() else { return false };
        let is_kept = self.sure(reader.falsify(statement, self.module.seed)).is_some() == is_false;
        if is_kept {
            units.into_iter().for_each(|unit| self.push(unit));
        } else {
            self.module.claims += 1;
        }
        is_kept
    }
}
