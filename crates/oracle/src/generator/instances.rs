//! Random submodules and their instances.

use super::draft::Draft;
use super::template::{Operator, Role, Slot, Type};
use crate::syntax::{Kind, Unit};

/// The first letter gives the result's type, and each parameter's letter its own. `G` takes an
/// action to a predicate, and `H` a state function to an action.
const HELPERS: &str = r"P(A) == ENABLED A; P(A, B) == ENABLED (A /\ B); P(A, B) == ENABLED (A /\ B)
    A(A, B) == A \cdot B; P(G(_), A) == G(A); A(e) == e' = $e; F(A) == WF_$v(A)
    P(A) == ENABLED (A /\ $A); P(e) == ENABLED (e' = $k /\ $A); P(H(_)) == ENABLED (H($v) /\ $A)";
const TESTS: &str = r"P(A, B) == ENABLED (A /\ B); P(A, B) == ENABLED (A /\ B); P(A) == ENABLED A
    A(A, B) == A \cdot B; P(G(_), A) == G(A)";
const DEFINITIONS: &str = r"P == $P; P == ENABLED ($A /\ $A); P(A) == $P; P(e) == $P; P(G(_)) == $P
    A == $A; A == $A \cdot $A; A(A) == $A; A(e, i) == $A; A(H(_), e) == $A; e(A) == $e; n == $n
    F == $F; F(A) == $F; F(F) == $F; F == (? WF || SF ?)_$v($A /\ $A); F == $F -+-> $F
    P == \E @i \in $S : ENABLED &A; P(G(_)) == G($A /\ $A)
    n == Len(SelectSeq(<<$A, $A>>, LAMBDA @b : ENABLED (@b /\ $A)))";
/// The prover may be unable to carry out an instance of these.
const AWKWARD: [&str; 2] = [
    "F == <>$P -+-> []$P; F == <>($v = $k) -+-> []($v # $e); F == $F -+-> $F",
    r"P == ENABLED ($A /\ $A); A == $A \cdot $A",
];
/// Definitions around one formula `_` that uses the name `B`.
const BINDERS: [&str; 5] = [
    "A(B) == _",
    r"A == (? \E || \A ?) B \in BOOLEAN : _",
    r"A == {B \in BOOLEAN : _} = {}",
    "A == LET @L(B) == _ IN @L($A)",
    "A == SelectSeq(<<$A>>, LAMBDA B : _) = <<>>",
];
const IMAGES: &str = "$v; $v; $v; $k; $v + 1; $e";

const CITATIONS: usize = 4;
const TRIES: usize = 30;

#[derive(Clone)]
struct Submodule {
    name: String,
    scope: Vec<Operator>,
}

/// Uses of instances, perhaps through a module in between.
pub fn used(draft: &mut Draft) {
    draft.until_good(|draft| {
        scene(draft, &|draft| draft.definitions());
        draft.claims_about_meanings()
    });
}

/// One formula under binders of different kinds, which a memo table must tell apart.
pub fn shared(draft: &mut Draft) {
    draft.until_good(|draft| {
        scene(draft, &|draft| {
            draft.define_one_of(TESTS);
            let helper = draft.scope[draft.scope.len() - 1].clone();
            draft.scope.push(Operator::symbol("B", 'B'));
            let is_mixed =
                |body: &String| body.replace("ENABLED", "").contains('B') && body.contains('\'');
            let body = (0..TRIES)
                .map(|_| draft.call(&helper, 1).join("!"))
                .filter(is_mixed)
                .min_by_key(String::len);
            let body = body.unwrap_or_else(|| draft.fill(r"ENABLED (B /\ $A)", 0));
            draft.scope.pop();
            BINDERS.iter().for_each(|it| draft.define(&it.replace('_', &body)));
        });
        draft.claims_about_meanings()
    });
}

/// Theorems, and assumptions, that are cited through instances.
pub fn cited(draft: &mut Draft) {
    scene(draft, &|draft| {
        draft.definitions();
        draft.lemmas();
    });
    for _ in 0..CITATIONS {
        let Some(stated) = draft.recent(|it| it.theorem.is_some()) else { return };
        let mut path = draft.call(&stated, 0);
        let naive = draft.naive(&path.join("!"));
        path.pop();
        path.extend(stated.theorem);
        let proof = format!("BY {} {}", path.join("!"), draft.expansions());
        if !naive.is_some_and(|naive| draft.random.bool() && draft.claim(&naive, &proof)) {
            let step = draft.any_world().first_step();
            draft.claim(&format!("~{step}"), &proof);
        }
    }
}

/// Two modules with the same definitions, where a variable of one is a constant of the other.
pub fn twins(draft: &mut Draft) {
    // One kind in each module, or the kind that is more often false would crowd out the other.
    let definitions = AWKWARD[draft.random.usize(..AWKWARD.len())];
    draft.until_good(|draft| {
        write_twins(draft, definitions);
        draft.module.falsified.len() > 1
    });
}

fn write_twins(draft: &mut Draft, definitions: &str) {
    let flexible = draft.submodule(&["u", "w"], &|draft| {
        if !definitions.contains("-+->") {
            draft.recursion();
        }
        (0..4).for_each(|_| draft.define_one_of(definitions));
    });
    let rigid = draft.fresh("M");
    for unit in draft.module.units.clone() {
        draft.push(match unit {
            Unit::Begin(_) => Unit::Begin(rigid.as_str().into()),
            Unit::Declare(_, it) if &*it.name == "w" => Unit::Declare(Kind::Constant, it),
            other => other,
        });
    }
    draft.declare(&["x", "y"]);
    let with = draft.fill("WITH u <- (? $v || $v + 1 || $v + 1 || 1 - $v || $k ?), w <- $k", 0);
    for (name, module) in [("I", &flexible.name), ("K", &rigid)] {
        draft.write(&format!("{name} == INSTANCE {module} {with}"));
        draft.import(name, &[], &flexible);
    }
    for definition in flexible.scope.iter().filter(|it| it.role == Role::Definition) {
        let call = draft.call(definition, 0).join("!");
        draft.equate(&format!("I!{call}"), &format!("K!{call}"));
    }
}

fn scene(draft: &mut Draft, body: &dyn Fn(&mut Draft)) {
    let sees_outer_variables = draft.one_in(4);
    if sees_outer_variables {
        draft.declare(&["x", "y"]);
    }
    let variables = &["u", "w"][..draft.random.usize(1..=2)];
    let mut module = draft.submodule(variables, body);
    if draft.one_in(4) {
        let variables = if draft.random.bool() { ["u", "w"] } else { ["m", "z"] };
        module = draft.submodule(&variables, &|draft| {
            draft.instance("J", &module);
            draft.define_one_of(DEFINITIONS);
        });
    }
    if !sees_outer_variables {
        let variables = &["x", "y"][..draft.random.usize(1..=2)];
        draft.declare(variables);
    }
    draft.instance("I", &module);
    if draft.one_in(3) {
        draft.instance("K", &module);
    }
    // An instance is worked out as it is used, so what is used first may matter later.
    let mut imported = Vec::from_iter(draft.scope.iter().filter(|it| it.path.len() > 1).cloned());
    draft.random.shuffle(&mut imported);
    for operator in imported {
        let (name, call) = (draft.fresh("Early"), draft.call(&operator, 0).join("!"));
        draft.write(&format!("{name} == {call}"));
    }
}

impl Draft {
    pub fn declare(&mut self, variables: &[&str]) {
        for variable in variables {
            self.write(&format!("VARIABLE {variable}"));
            self.scope.push(Operator::symbol(variable, 'v'));
        }
    }

    fn submodule(&mut self, variables: &[&str], body: &dyn Fn(&mut Draft)) -> Submodule {
        let (name, outer) = (self.fresh("M"), self.scope.len());
        self.push(Unit::Begin(name.as_str().into()));
        self.declare(variables);
        body(self);
        self.push(Unit::End);
        Submodule { name, scope: self.scope.split_off(outer) }
    }

    fn definitions(&mut self) {
        if self.random.bool() {
            self.write("CONSTANT c");
            self.scope.push(Operator::symbol("c", 'c'));
        }
        (0..self.random.usize(..3)).for_each(|_| self.define_one_of(HELPERS));
        if self.one_in(6) {
            self.recursion();
        }
        (0..self.random.usize(2..5)).for_each(|_| self.define_one_of(DEFINITIONS));
    }

    fn define_one_of(&mut self, table: &str) {
        let template = self.row(table);
        self.define(template);
    }

    fn define(&mut self, template: &str) {
        let (heading, body) = template.split_once(" == ").expect("it is a definition");
        let (outer, name, mut slots) = (self.scope.len(), self.fresh("D"), Vec::new());
        let mut letters = heading.chars().filter(char::is_ascii_alphabetic);
        let result = Type::of(letters.next().expect("a definition has a type"));
        for letter in letters {
            let parameter = letter.to_string();
            let (takes, gives) = match letter {
                'G' => (Type::of('A'), Type::of('P')),
                'H' => (Type::of('e'), Type::of('A')),
                _ => {
                    slots.push(Slot::Value(Type::of(letter)));
                    self.scope.push(Operator::symbol(&parameter, letter));
                    continue;
                }
            };
            slots.push(Slot::Operator { takes, gives });
            self.scope.push(Operator::new(
                &parameter,
                vec![Slot::Value(takes)],
                gives,
                Role::Symbol,
            ));
        }
        let body = self.fill(body, 1 + u32::from(body.len() <= "$P".len()));
        self.scope.truncate(outer);
        self.write(&format!("{name}{} == {body}", &heading[1..]));
        self.scope.push(Operator::new(&name, slots, result, Role::Definition));
    }

    fn recursion(&mut self) {
        let name = self.fresh("R");
        let body = r"(? ENABLED A \/ R(i, A) || IF i = 0 THEN ENABLED A ELSE R(0, A /\ $A) ?)";
        let body = self.fill(&body.replace("R(", &format!("{name}(")), 0);
        self.write(&format!("RECURSIVE {name}(_, _)\n{name}(i, A) == {body}"));
        let slots = vec![Slot::Value(Type::of('i')), Slot::Value(Type::of('A'))];
        // The level of a recursive operator's application is that of its arguments.
        self.scope.push(Operator::new(&name, slots, Type::of('A'), Role::Definition));
    }

    /// Theorems that the oracle takes to be true, each about a definition of its own.
    fn lemmas(&mut self) {
        let mut facts = "TRUE";
        if self.scope.iter().any(|it| it.name() == "c") && self.random.bool() {
            let assumption = self.fill("ASSUME Given == c (? = || # ?) $k", 0);
            self.write(&assumption);
            facts = "Given";
        }
        for _ in 0..3 {
            let formula = (0..TRIES).find_map(|_| {
                let formula = self.fill(r"(? || ~ ?)(? $P || $A || (ENABLED ($A /\ $A)) ?)", 1);
                let is_tried = formula.contains('D') || formula.contains('c');
                (is_tried && self.falsify(&formula).is_none()).then_some(formula)
            });
            let Some(formula) = formula else { continue };
            let name = self.fresh("S");
            self.write(&format!("{name} == {formula}"));
            self.scope.push(Operator::new(&name, Vec::new(), Type::of('A'), Role::Definition));
            let proof = format!(
                "BY {facts}, NoSetContainsEverything DEF {}",
                self.definitions_in_scope().join(", ")
            );
            let theorem = self.theorem(&name, &proof);
            self.scope.last_mut().expect("it was just added").theorem = Some(theorem);
        }
    }

    fn instance(&mut self, name: &str, module: &Submodule) {
        let outer = self.scope.len();
        let (mut heading, mut slots) = (name.to_owned(), Vec::new());
        // Provers have short cuts for an instance that gives each variable a name of its own.
        let is_variable = |it: &&Operator| it.role == Role::Variable;
        let mut new_names =
            Vec::from_iter(self.scope.iter().filter(is_variable).map(Operator::name));
        self.random.shuffle(&mut new_names);
        if self.random.bool() {
            new_names.clear();
        }
        if self.one_in(4) {
            // The parameter is as likely an image as a variable is.
            let letter = if self.one_in(3) { 'c' } else { 'v' };
            self.scope.push(Operator::symbol("p", letter));
            slots.push(Slot::Value(Type::of(letter)));
            heading += "(p)";
        }
        let mut images = Vec::new();
        for symbol in module.scope.iter().filter(|it| it.role != Role::Definition) {
            let name = symbol.name();
            if self.scope.iter().any(|it| it.name() == name) && self.random.bool() {
                continue;
            }
            let image = match symbol.role {
                Role::Variable => new_names.pop().unwrap_or_else(|| self.row(IMAGES).into()),
                _ => "$c".into(),
            };
            images.push(format!("{name} <- {}", self.fill(&image, 0)));
        }
        self.scope.truncate(outer);
        let with = if images.is_empty() { "" } else { "WITH" };
        self.write(&format!("{heading} == INSTANCE {} {with} {}", module.name, images.join(", ")));
        self.import(name, &slots, module);
    }

    fn import(&mut self, name: &str, slots: &[Slot], module: &Submodule) {
        for definition in module.scope.iter().filter(|it| it.role == Role::Definition) {
            let mut imported = definition.clone();
            imported.path.insert(0, (name.into(), slots.to_vec()));
            self.scope.push(imported);
        }
    }
}
