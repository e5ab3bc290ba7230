//! All that the rules make of the names of definitions.
//!
//! Nothing here is trusted. An answer chooses which definitions to expand, or which sets, maps and
//! actions to try, and the conditions of a rule suffice whatever is chosen.

use tlaps_logic::{Definition, Features, Level, Term};

/// The name without the instances that lead to it.
fn own_name(definition: &Definition) -> &str {
    definition.name().rsplit('!').next().unwrap_or_default()
}

/// Whether AutoDEF expands it. It must speak of variables: its own, or the parameters of its
/// instance, or primed ones. The operators of module Prophecy get theirs as arguments. It also expands
/// another name for a constant, as the `ProcSet` of a PlusCal translation often is.
pub fn is_of_a_system(definition: &Definition) -> bool {
    let value = definition.value();
    definition.level() > Level::Constant
        || (value.args().is_empty() && value.has_deeply(Features::SYMBOL))
        || definition.value().has_deeply(Features::MODAL)
        || definition.has_instance_parameters()
        || &**definition.origin() == "Prophecy"
}

/// Whether it is one of the operators that are made for adding auxiliary variables.
pub fn adds_a_variable(definition: &Definition) -> bool {
    matches!(&**definition.origin(), "Prophecy" | "Stuttering")
}

pub fn says_well_founded(definition: &Definition) -> bool {
    own_name(definition) == "IsWellFoundedOn"
}

/// Whether its last two arguments are `DomInj` and `PredDom`.
pub fn is_set_of_new_predictions(definition: &Definition) -> bool {
    own_name(definition) == "NewPSet"
}

/// The name of an operator of module Stuttering, and how many arguments it takes after its
/// instance's.
pub fn stuttering_operator(definition: &Definition) -> Option<(&str, usize)> {
    let name = own_name(definition);
    match name {
        "NoStutter" => Some((name, 1)),
        "PostStutter" | "MayPostStutter" => Some((name, 6)),
        "PreStutter" | "MayPreStutter" => Some((name, 7)),
        _ => None,
    }
}

/// By how many letters the name of one action extends that of the other, if it does.
pub fn distance(one: &Term, other: &Term) -> Option<usize> {
    let (one, other) = (own_name(one.as_definition()?), own_name(other.as_definition()?));
    (one.starts_with(other) || other.starts_with(one)).then(|| one.len().abs_diff(other.len()))
}
