//! Certified answers about OWL ontologies.

mod budget;
mod problem;
mod renumber;
mod sequent;
mod terms;
mod trim;
