use super::refutation;
use crate::ground::{Fact, Head, Refutation, Term};
use crate::ir::{Expr, Function, Operator, Sort};

fn value(name: &'static str, operands: &[&Expr]) -> Expr {
    Expr::apply(
        Function::Fixed(name),
        operands.iter().map(|it| (*it).clone()).collect(),
        Sort::Value,
    )
}

fn holds(name: &'static str, operand: &Expr) -> Expr {
    Expr::apply(Function::Fixed(name), vec![operand.clone()], Sort::Bool)
}

fn integer(name: &'static str) -> Expr {
    Expr::apply(Function::Fixed(name), Vec::new(), Sort::Int)
}

fn every(number: u32, body: impl FnOnce(&Expr) -> Expr) -> Expr {
    let variable = Expr::variable(number, Sort::Value);
    Expr::forall(vec![variable.clone()], Vec::new(), body(&variable))
}

/// All the assertions are refuted, with this many facts, and without any one of those they are not.
#[track_caller]
fn refuted_by(count: usize, assertions: &[Expr]) {
    let (mut found, _) = refutation(assertions, assertions.len() - 1).expect("it is refuted");
    assert!(found.holds(assertions));
    assert_eq!(found.facts.len(), count);
    for _ in 0..count {
        let fact = found.facts.remove(0);
        assert!(!found.holds(assertions));
        found.facts.push(fact);
    }
}

#[test]
fn only_the_instances_that_matter_are_handed_on() {
    let (a, b) = (value("a", &[]), value("b", &[]));
    let step = every(0, |x| holds("P", x).implies(&holds("Q", &value("f", &[x]))));
    let idle = every(0, |x| holds("P", x).implies(&holds("R", x)));
    let goal = holds("Q", &value("f", &[&b]));
    refuted_by(5, &[idle, step, holds("P", &a), a.equals(&b), goal.not()]);
}

#[test]
fn a_denied_quantifier_has_a_witness_and_a_disjunction_has_cases() {
    let either = every(0, |x| Expr::any([holds("P", x), holds("Q", x)]));
    let [one, other] = ["P", "Q"].map(|name| every(0, |x| holds(name, x).implies(&holds("R", x))));
    let cases = Expr::any([one.and(&other), every(1, |x| holds("R", x))]);
    refuted_by(8, &[either, cases, every(2, |x| holds("R", x)).not()]);
}

#[test]
fn integers_have_nothing_between_neighbours() {
    let (m, n) = (integer("m"), integer("n"));
    let next = m.arithmetic(Operator::Add, &Expr::numeral(1));
    let within = [m.arithmetic(Operator::Less, &n), n.arithmetic(Operator::LessEq, &next)];
    refuted_by(3, &[&within[..], &[n.equals(&next).not()]].concat());
    assert!(refutation(&[&within[..], &[n.equals(&m).not()]].concat(), 2).is_none());
}

#[test]
fn endless_instances_and_vast_shared_terms_use_up_the_budget() {
    let a = value("a", &[]);
    let endless = every(0, |x| holds("P", x).implies(&holds("P", &value("g", &[x, x]))));
    let doubled = |x: &Expr| (0..80).fold(x.clone(), |it, _| value("g", &[&it, &it]));
    let vast = every(0, |x| holds("P", x).implies(&holds("Q", &doubled(x))));
    assert!(refutation(&[endless, vast, holds("P", &a)], 2).is_none());
}

/// Whatever is proposed, the check must not refute assertions that have a model.
mod proposals {
    use super::*;

    fn term(head: Head, operands: &[usize]) -> Term {
        Term { head, sort: Sort::Value, operands: operands.to_vec() }
    }

    fn constant(name: &'static str) -> Term {
        term(Head::Function(Function::Fixed(name)), &[])
    }

    fn instance(quantifier: &Expr, free: &[usize], bound: usize) -> Fact {
        Fact::Instance { quantifier: quantifier.clone(), free: free.to_vec(), bound: vec![bound] }
    }

    fn witness(quantifier: &Expr, free: &[usize]) -> Fact {
        Fact::Witness { quantifier: quantifier.clone(), free: free.to_vec() }
    }

    fn refutes(assertions: &[Expr], terms: Vec<Term>, mut facts: Vec<Fact>) -> bool {
        facts.extend((0..assertions.len()).map(Fact::Assertion));
        Refutation { terms, facts }.holds(assertions)
    }

    #[test]
    fn an_instance_says_nothing_unless_its_quantifier_holds() {
        let (all, one) = (every(0, |x| holds("P", x)), holds("P", &value("a", &[])));
        let with = |it: [Expr; 2]| refutes(&it, vec![constant("a")], vec![instance(&all, &[], 0)]);
        assert!(with([all.clone(), one.not()]));
        assert!(!with([all.not(), one.not()]));
        assert!(!with([all.not(), one.clone()]));
    }

    #[test]
    fn quantifiers_do_not_share_a_witness() {
        let [all, none] = [every(0, |x| holds("P", x)), every(0, |x| holds("P", x).not())];
        let facts = vec![witness(&all, &[]), witness(&none, &[])];
        assert!(!refutes(&[all.not(), none.not()], Vec::new(), facts));
    }

    #[test]
    fn a_witness_depends_on_the_free_variables() {
        let x = Expr::variable(0, Sort::Value);
        let none_equals = every(1, |y| y.equals(&x).not());
        let each_has_one = every(0, |_| none_equals.not());
        let terms =
            vec![constant("a"), constant("b"), term(Head::Witness(none_equals.clone(), 0), &[0])];
        let facts =
            (0..3).flat_map(|at| [instance(&each_has_one, &[], at), witness(&none_equals, &[at])]);
        let apart = value("a", &[]).equals(&value("b", &[])).not();
        assert!(!refutes(&[each_has_one.clone(), apart], terms, facts.collect()));
    }

    #[test]
    fn one_check_leaves_nothing_to_the_next() {
        let fact = holds("P", &value("a", &[]));
        assert!(refutes(&[fact.clone(), fact.not()], Vec::new(), Vec::new()));
        assert!(!refutes(std::slice::from_ref(&fact), Vec::new(), Vec::new()));
        assert!(!refutes(&[fact.not()], Vec::new(), Vec::new()));
    }

    #[test]
    fn operations_that_are_left_unknown_stay_apart() {
        let (m, n) = (integer("m"), integer("n"));
        let [product, quotient] =
            [Operator::Multiply, Operator::Divide].map(|it| m.arithmetic(it, &n));
        assert!(!refutes(&[product.equals(&quotient).not()], Vec::new(), Vec::new()));
    }
}
