//! Figures of OWL 2 DL, and the snapshots of condensed figures and of SVG.

use std::fs;

use alcert::{Checked, ExportOptions, Format};
use alcert_checker::data::{Axiom, Evidence, IndividualId, Name};

use crate::common::repository;
use crate::latex::{PACKAGES, assert_fit};
use crate::{awkward, export, load, stored};

const PROOFS: [&str; 4] = ["drawn/one-base", "drawn/twins", "drawn/adult", "drawn/scripts"];
const MODELS: [&str; 2] = ["drawn/ancestors", "drawn/family"];

pub fn condensed(checked: &Checked, format: Format) -> String {
    let mut options = ExportOptions::default();
    options.condensed = true;
    alcert::export(checked, format, &options).unwrap()
}

/// Certificates that have every rule and every kind of axiom between them.
pub fn expressive() -> Vec<Checked> {
    let every_rule = load(&fs::read(repository("checker/tests/frozen/expressive-v2.ron")).unwrap());
    let awkward = [awkward("drawn/twins", 0), awkward("drawn/ancestors", 1), awkward("drawn/family", 6)];
    PROOFS.into_iter().chain(MODELS).map(stored).chain(awkward).chain([every_rule]).collect()
}

fn lock(format: Format, name: &str, text: &str) {
    let folder = repository("snapshots").join(format.name());
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name.replace("drawn/", ""), text);
    });
}

#[test]
fn each_form_is_locked() {
    for format in [Format::Bussproofs, Format::Ebproof, Format::Svg] {
        for name in ["drawn/one-base", "drawn/adult"].into_iter().chain(MODELS) {
            lock(format, name, &export(&stored(name), format));
        }
        for name in PROOFS.into_iter().chain(["vegetarian", "many"]) {
            lock(format, &format!("{name}-condensed"), &condensed(&stored(name), format));
        }
    }
    for name in ["old-lady", "old-lady-no-pet"] {
        lock(Format::Svg, name, &export(&stored(name), Format::Svg));
    }
    lock(Format::Svg, "awkward-names", &export(&awkward("old-lady", 1), Format::Svg));
}

#[test]
#[ignore = "needs pdflatex"]
fn every_rule_and_every_kind_of_model_fits() {
    assert_fit(&expressive(), &[("345pt", false), ("8cm", true)]);
}

#[test]
fn a_role_is_given_exactly_only_if_no_edge_is_left_implied() {
    let closed = stored("drawn/family");
    let mut c = closed.certificate().clone();
    let implied = c.vocabulary.roles.iter().position(|role| role.id == "hasChild");
    c.models[0].elements.iter_mut().for_each(|element| element.edges.retain(|edge| edge.0.name() != implied));
    let open = alcert::check(c).unwrap();
    for format in PACKAGES {
        assert!(export(&open, format).contains("{\\textit{hasSon}}^{\\mathcal{I}} \\supseteq "));
        assert!(!export(&open, format).contains("is empty") && export(&closed, format).contains("is empty"));
    }
    assert!(export(&open, Format::Svg).contains("not drawn") && !export(&closed, Format::Svg).contains("not drawn"));
}

#[test]
fn a_long_list_of_different_individuals_keeps_those_that_the_proof_needs() {
    let mut c = stored("drawn/twins").into_certificate();
    assert!(matches!(c.claims[0].evidence, Evidence::Proof(_)));
    let known = c.vocabulary.individuals.len();
    c.vocabulary.individuals.extend((0..5000).map(|at| Name { id: format!("other{at}"), label: None }));
    for axiom in &mut c.axioms {
        if let Axiom::Different(all) = axiom {
            all.extend((known..known + 5000).map(IndividualId::new));
        }
    }
    let figure = condensed(&alcert::check(c).unwrap(), Format::Ebproof);
    let listed = figure.lines().find(|line| line.contains("Different")).unwrap();
    assert!(["bob", "cy", "\\ldots"].iter().all(|part| listed.contains(part)) && listed.len() < 300, "{listed}");
}

#[test]
#[ignore = "needs pdflatex"]
fn an_aligned_sequent_over_a_broken_one_fits() {
    assert_fit(&[stored("drawn/two-descents")], &[("240pt", true)]);
}
