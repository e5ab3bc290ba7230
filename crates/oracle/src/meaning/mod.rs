//! What a module means, and whether a statement in it is false.
//!
//! As in chapter 17, every definition and instance is expanded until a *basic* expression is left.
//! As in chapter 16, that is evaluated on a behaviour, here one that ends in a loop. Truth has a
//! third value, `None`, for whatever a finite search cannot settle or the book leaves open. So a
//! statement that is called false is false of TLA+'s own values, and not only of a small universe.

mod basic;
mod context;
mod evaluate;
mod instantiate;
mod level;
mod module;
mod paths;
mod schemas;
mod temporal;
mod value;
mod world;

pub use context::Meaningless;
pub use instantiate::Reading;
pub use level::Level;
pub use module::Reader;
pub use world::World;
