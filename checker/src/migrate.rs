//! Version 1 of the format, and the certificate that it stands for. Nothing here decides validity.
//!
//! Only the types that have since changed their shape are repeated. The enums have only gained variants.

use serde::Deserialize;

use crate::certificate::{self as new, Claim, Source, Step, Version};
use crate::outline::table;
use crate::role::RoleId;
use crate::terms::{self, Axiom, ClassId, Concept, ElementId, ModelId, Name};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Certificate {
    #[serde(rename = "version")]
    _version: Version<1>,
    vocabulary: Vocabulary,
    #[serde(deserialize_with = "table")]
    axioms: Vec<Axiom>,
    #[serde(default, deserialize_with = "table")]
    sources: Vec<Source>,
    #[serde(default, deserialize_with = "table")]
    steps: Vec<Step>,
    #[serde(default, deserialize_with = "table")]
    models: Vec<Model>,
    #[serde(deserialize_with = "table")]
    claims: Vec<Claim>,
    #[serde(default)]
    completeness: Option<Completeness>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Vocabulary {
    #[serde(deserialize_with = "table")]
    classes: Vec<Name>,
    #[serde(deserialize_with = "table")]
    roles: Vec<Name>,
    #[serde(deserialize_with = "table")]
    individuals: Vec<Name>,
    #[serde(deserialize_with = "table")]
    concepts: Vec<Concept>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Model {
    #[serde(deserialize_with = "table")]
    elements: Vec<Element>,
    #[serde(default)]
    individuals: Vec<ElementId>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Element {
    #[serde(default)]
    classes: Vec<ClassId>,
    #[serde(default)]
    edges: Vec<(RoleId, ElementId)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Completeness {
    model: Option<ModelId>,
    top: Vec<ElementId>,
    #[serde(deserialize_with = "table")]
    classes: Vec<Vec<ElementId>>,
}

impl From<Certificate> for new::Certificate {
    fn from(old: Certificate) -> Self {
        let Certificate { vocabulary, axioms, sources, steps, models, claims, completeness, .. } = old;
        let Vocabulary { classes, roles, individuals, concepts } = vocabulary;
        let vocabulary = terms::Vocabulary { classes, roles, individuals, concepts, ranges: Vec::new() };
        let element = |Element { classes, edges }| new::Element { classes, edges, ..new::Element::default() };
        let model = |Model { elements, individuals }| new::Model {
            elements: elements.into_iter().map(element).collect(),
            individuals,
            paths: None,
        };
        let completeness = completeness.map(|Completeness { model, top, classes }| {
            // A witness without a model is out of range, as it was.
            let model = model.unwrap_or(ModelId::new(models.len()));
            let witnesses = |list: Vec<ElementId>| list.into_iter().map(|x| (model, x)).collect();
            let classes = classes.into_iter().map(witnesses).collect();
            new::Completeness { top: witnesses(top), classes, types: false, properties: None }
        });
        let models = models.into_iter().map(model).collect();
        Self { version: Version, vocabulary, axioms, sources, steps, models, claims, completeness }
    }
}
