//! Seeded property tests.

use fastrand::Rng;
use tlaps_syntax::ast::Node;
use tlaps_syntax::parse;

use crate::generator::Generator;
use crate::invariants::check_bytes;
use crate::printer::{print, shape};
use crate::{SAMPLE, codes};

#[test]
fn printing_then_parsing_gives_the_same_tree() {
    for seed in 0..300 {
        let module = Generator::new(seed).module();
        let text = print(&module);
        let parsed = parse(&text);
        let unexpected = parsed.diagnostics.iter().find(|it| it.code != "grouped-differently");
        assert_eq!(unexpected, None, "seed {seed}:\n{text}");
        assert!(shape(&parsed.module.unwrap()) == shape(&module), "seed {seed}:\n{text}");
    }
}

#[test]
fn the_sample_is_legal_and_survives_printing() {
    assert_eq!(codes(SAMPLE), [""; 0]);
    check_bytes(SAMPLE.as_bytes());
}

#[test]
fn a_walk_reaches_every_expression() {
    let generated = (0..50).map(|seed| Generator::new(seed).module());
    for module in generated.chain(parse(SAMPLE).module) {
        let mut pending: Vec<_> = module.units.iter().map(|unit| Node::Unit(&unit.kind)).collect();
        let mut reached = 0;
        while let Some(node) = pending.pop() {
            reached += usize::from(matches!(node, Node::Expression(_)));
            pending.extend(node.children());
        }
        assert_eq!(reached, format!("{module:?}").matches("Expression { kind").count());
    }
}

#[test]
fn mutated_text_never_panics() {
    for seed in 0..500 {
        let mut random = Rng::with_seed(seed);
        let mut bytes = SAMPLE.as_bytes().to_vec();
        for _ in 0..random.usize(1..6) {
            mutate(&mut random, &mut bytes);
        }
        check_bytes(&bytes);
    }
}

fn mutate(random: &mut Rng, bytes: &mut Vec<u8>) {
    let start = random.usize(..=bytes.len());
    let end = (start + random.usize(..12)).min(bytes.len());
    let source = random.usize(..SAMPLE.len() - 12);
    let replacement = match random.u8(..4) {
        0 => Vec::new(),
        1 => vec![random.u8(..)],
        2 => b"\n\t".to_vec(),
        _ => SAMPLE.as_bytes()[source..][..random.usize(..12)].to_vec(),
    };
    bytes.splice(start..end, replacement);
}
