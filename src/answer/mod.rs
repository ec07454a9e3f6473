//! From a question to an answer that may be reported: the kernel has accepted it, and it is about the ontology.
//!
//! | module | makes |
//! | --- | --- |
//! | `engine`, `query` | the answer to one query |
//! | `claims` | one certificate for many claims |
//! | `lookup` | the answer to one query, out of a certificate that settles many |
//! | `against`, `verbatim` | the comparison of a certificate with an ontology |
//! | `status` | the exit status |

pub(crate) mod against;
pub(crate) mod claims;
pub(crate) mod engine;
pub(crate) mod lookup;
pub(crate) mod query;
pub(crate) mod status;
pub(crate) mod verbatim;
