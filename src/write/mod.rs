//! From terms to the text of an ontology.

mod alc;
mod owl;

pub(crate) use self::alc::alc;
pub(crate) use self::owl::hierarchy;
