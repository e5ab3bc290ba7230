//! Equivalences that prepare a sequent for the solver.
