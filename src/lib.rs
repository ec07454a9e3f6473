//! Certified answers about OWL ontologies.

mod budget;
mod ontology;
mod problem;
mod read;
mod renumber;
mod sequent;
mod terms;
mod trim;
mod write;
