//! Why something is known: which facts and which open cases it rests on.

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reason {
    place: u32,
    /// A bit for each case that is being tried. The lowest is for the denial of the goal.
    cases: u32,
}

/// How many cases can be open at once.
pub const MOST_CASES: u32 = u32::BITS - 1;

enum Step {
    Fact(usize),
    Both(u32, u32),
}

pub struct Reasons(Vec<Step>);

impl Reason {
    pub const NONE: Reason = Reason { place: 0, cases: 0 };

    pub fn in_case(self, case: u32) -> Reason {
        Reason { cases: self.cases | 1 << case, ..self }
    }

    pub fn out_of_case(self, case: u32) -> Reason {
        Reason { cases: self.cases & !(1 << case), ..self }
    }

    pub fn needs(self, case: u32) -> bool {
        self.cases & 1 << case != 0
    }
}

impl Reasons {
    pub fn new() -> Reasons {
        Reasons(vec![Step::Both(0, 0)])
    }

    pub fn fact(&mut self, number: usize) -> Reason {
        Reason { place: self.add(Step::Fact(number)), cases: 0 }
    }

    pub fn both(&mut self, a: Reason, b: Reason) -> Reason {
        let place = match (a.place, b.place) {
            (0, only) | (only, 0) => only,
            (a, b) if a == b => a,
            (a, b) => self.add(Step::Both(a, b)),
        };
        Reason { place, cases: a.cases | b.cases }
    }

    fn add(&mut self, step: Step) -> u32 {
        self.0.push(step);
        self.0.len() as u32 - 1
    }

    pub fn facts(&self, reason: Reason) -> Vec<usize> {
        let (mut seen, mut pending) = (vec![false; self.0.len()], vec![reason.place]);
        let mut facts = Vec::new();
        while let Some(place) = pending.pop() {
            match self.0[place as usize] {
                _ if std::mem::replace(&mut seen[place as usize], true) => {}
                Step::Fact(number) => facts.push(number),
                Step::Both(a, b) => pending.extend([a, b]),
            }
        }
        facts
    }
}
