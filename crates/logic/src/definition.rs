//! Named definitions, which stay opaque until a proof expands them.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::{Level, Name, Parameter, Term};

/// Two definitions are the same when their names, origins and values are.
#[derive(Clone)]
pub struct Definition(Arc<Data>);

struct Data {
    value: Term,
    name: Name,
    origin: Name,
    bundled: bool,
    /// It takes no part in comparisons, and does not travel to the prover.
    has_instance_parameters: bool,
}

impl Definition {
    /// `value` is the body, under a lambda if there are parameters; it has no loose variables.
    /// `origin` is the defining module. In the name of a definition reached through an instance
    /// with parameters, each `_` in parentheses stands for a leading argument: `I(_)!Op`.
    pub fn new(name: &str, origin: &str, value: Term) -> Definition {
        Definition::from_parts(name.into(), origin.into(), value, false)
    }

    /// A definition of a bundled module, which the prover may recognise by origin and name.
    pub fn bundled(name: &str, origin: &str, value: Term) -> Definition {
        Definition::from_parts(name.into(), origin.into(), value, true)
    }

    pub(crate) fn from_parts(name: Name, origin: Name, value: Term, bundled: bool) -> Definition {
        debug_assert!(value.is_closed(), "{name} has loose bound variables");
        Definition(Arc::new(Data { value, name, origin, bundled, has_instance_parameters: false }))
    }

    /// What an instance makes of it. `parameters` of the instance come before its own in `value`.
    pub(crate) fn instantiated(&self, name: &str, parameters: usize, value: Term) -> Definition {
        let (name, origin) = (name.into(), self.origin().clone());
        let has_instance_parameters = parameters > 0 || self.has_instance_parameters();
        Definition(Arc::new(Data { value, name, origin, bundled: false, has_instance_parameters }))
    }

    /// Whether its first parameters are those of an instance `I(p) == INSTANCE M`.
    pub fn has_instance_parameters(&self) -> bool {
        self.0.has_instance_parameters
    }

    pub fn name(&self) -> &Name {
        &self.0.name
    }

    pub fn origin(&self) -> &Name {
        &self.0.origin
    }

    pub fn is_bundled(&self) -> bool {
        self.0.bundled
    }

    /// Whether it is the operator `name` of the bundled module `module`.
    pub fn is(&self, module: &str, name: &str) -> bool {
        self.is_bundled() && &**self.name() == name && &**self.origin() == module
    }

    /// The body, under a lambda if there are parameters.
    pub fn value(&self) -> &Term {
        &self.0.value
    }

    pub fn parameters(&self) -> &[Parameter] {
        self.value().parameters()
    }

    /// An upper bound on its level when its arguments are constant.
    pub fn level(&self) -> Level {
        self.value().level()
    }

    /// The body with `arguments` for the parameters.
    pub fn unfold(&self, arguments: &[Term]) -> Term {
        self.value().call(arguments)
    }
}

impl PartialEq for Definition {
    fn eq(&self, other: &Definition) -> bool {
        let (one, other) = (&self.0, &other.0);
        Arc::ptr_eq(one, other)
            || (&one.value, &one.name, &one.origin, one.bundled)
                == (&other.value, &other.name, &other.origin, other.bundled)
    }
}

impl Eq for Definition {}

impl Hash for Definition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.value.hash(state);
        self.0.name.hash(state);
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
