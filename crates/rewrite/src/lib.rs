//! Equivalences and sound weakenings that prepare a sequent for the solver.
//!
//! In the order that the prover uses them: [`first_order`] leaves only constants,
//! [`instantiate_schemas`] finds instances of second-order facts, and [`Branch`] simplifies and
//! takes the sequent apart. Nothing here calls a solver.

mod arithmetic;
mod branch;
mod first_order;
mod matching;
mod one_point;
mod schema;
mod simplify;
mod skeleton;

pub use branch::Branch;
pub use first_order::{eliminate_enabled, first_order, introduce};
pub use schema::instantiate_schemas;
pub use simplify::{Simplifier, is_boolean};
pub use skeleton::Skeleton;
