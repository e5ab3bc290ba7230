//! Equivalences and sound weakenings that prepare a sequent for the solver.
//!
//! In the order that the prover uses them: [`first_order`] leaves only constants,
//! [`instantiate_schemas`] finds instances of second-order facts, and [`Branch`] simplifies and
//! takes the sequent apart. Where a solver is needed, it comes in as an [`Oracle`].

mod arithmetic;
mod branch;
mod clause;
mod earlier;
mod entries;
mod first_order;
mod induction;
mod instances;
mod matching;
mod measure;
mod one_point;
mod recursion;
mod restate;
mod saturation;
mod schema;
mod simplify;
mod skeleton;

pub use arithmetic::fraction;
pub use branch::Branch;
pub use clause::{Clause, Instance, Solution};
pub use earlier::earlier_witnesses;
pub use first_order::{eliminate_enabled, first_order, introduce};
pub use induction::inductions;
pub use instances::{goal_instances, with_goal_instances};
pub use recursion::{Oracle, has_recursion, unfold_recursion};
pub use restate::Side;
pub use saturation::{Rule, algebraic_terms, law_instances, rule_instances};
pub use schema::{SchemaInstances, instantiate_schemas, instantiate_schemas_singly};
pub use simplify::{Simplifier, is_boolean};
pub use skeleton::Skeleton;
