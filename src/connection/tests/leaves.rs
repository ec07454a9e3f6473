//! Inverse roles, and the leaves that the prover is given.
