//! The vocabulary that RDF, RDFS, OWL and SWRL reserve.

use crate::read::owl::syntax::{OWL, RDF, RDFS, XSD};

macro_rules! words {
    ($($namespace:ident { $($word:ident $($local:literal)|+)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Word {
            /// A name of the file's own.
            Own,
            /// A name in a reserved namespace that means nothing there.
            Unknown,
            /// Any other built-in annotation property than `rdfs:label`.
            Note,
            /// `swrl:Imp`.
            Rule,
            /// Any other name of SWRL, or a facet: a part of something that is skipped as a whole.
            Inner,
            $($($word,)*)*
        }

        impl Word {
            fn reserved(namespace: &str, local: &str) -> Self {
                match (namespace, local) {
                    $($(($namespace, $($local)|+) => Self::$word,)*)*
                    (RDFS, "comment" | "seeAlso" | "isDefinedBy" | "member") | (RDF, "value") => Self::Note,
                    (OWL, "versionInfo" | "deprecated" | "priorVersion" | "backwardCompatibleWith") => Self::Note,
                    (OWL, "incompatibleWith") => Self::Note,
                    (RDF, _) if local.starts_with('_') => Self::Note,
                    (OWL, "Thing" | "Nothing" | "topObjectProperty" | "bottomObjectProperty") => Self::Own,
                    (OWL, "topDataProperty" | "bottomDataProperty") => Self::Own,
                    (RDF, "langRange") => Self::Inner,
                    _ => Self::Unknown,
                }
            }
        }
    };
}

words! {
    RDF {
        Type "type" First "first" Rest "rest" Nil "nil" List "List" Property "Property"
        Container "Bag" | "Seq" | "Alt" Statement "Statement" Subject "subject" Predicate "predicate" Object "object"
    }
    RDFS {
        Label "label" SubClassOf "subClassOf" SubPropertyOf "subPropertyOf" Domain "domain" Range "range"
        Datatype "Datatype" RdfsClass "Class" Resource "Resource"
    }
    OWL {
        Ontology "Ontology" Imports "imports" VersionIri "versionIRI" Class "Class" Restriction "Restriction" | "SelfRestriction"
        DataRange "DataRange" ObjectProperty "ObjectProperty" DatatypeProperty "DatatypeProperty" | "DataProperty"
        AnnotationProperty "AnnotationProperty" OntologyProperty "OntologyProperty" NamedIndividual "NamedIndividual"
        DeprecatedClass "DeprecatedClass" DeprecatedProperty "DeprecatedProperty"
        Functional "FunctionalProperty" InverseFunctional "InverseFunctionalProperty" Transitive "TransitiveProperty"
        Symmetric "SymmetricProperty" Asymmetric "AsymmetricProperty" | "AntisymmetricProperty"
        Reflexive "ReflexiveProperty" Irreflexive "IrreflexiveProperty"
        AllDisjointClasses "AllDisjointClasses" AllDisjointProperties "AllDisjointProperties" AllDifferent "AllDifferent"
        Members "members" | "distinctMembers" Negative "NegativePropertyAssertion" SourceIndividual "sourceIndividual"
        AssertionProperty "assertionProperty" TargetIndividual "targetIndividual" TargetValue "targetValue"
        Axiom "Axiom" Annotation "Annotation" Source "annotatedSource" | "subject"
        Via "annotatedProperty" | "predicate" Target "annotatedTarget" | "object"
        EquivalentClass "equivalentClass" DisjointWith "disjointWith" DisjointUnionOf "disjointUnionOf" HasKey "hasKey"
        EquivalentProperty "equivalentProperty" PropertyDisjointWith "propertyDisjointWith" InverseOf "inverseOf"
        Chain "propertyChainAxiom" OldChain "propertyChain" SameAs "sameAs" DifferentFrom "differentFrom"
        IntersectionOf "intersectionOf" UnionOf "unionOf" ComplementOf "complementOf" OneOf "oneOf"
        DatatypeComplementOf "datatypeComplementOf" OnDatatype "onDatatype" WithRestrictions "withRestrictions"
        OnProperty "onProperty" OnClass "onClass" OnDataRange "onDataRange"
        SomeValuesFrom "someValuesFrom" AllValuesFrom "allValuesFrom" HasValue "hasValue" HasSelf "hasSelf"
        Min "minCardinality" Max "maxCardinality" Exactly "cardinality"
        QualifiedMin "minQualifiedCardinality" QualifiedMax "maxQualifiedCardinality"
        QualifiedExactly "qualifiedCardinality"
    }
}

impl Word {
    pub fn of(iri: &str) -> Self {
        let split = iri.starts_with("http://www.w3.org/").then(|| iri.find('#')).flatten();
        match split.map(|at| iri.split_at(at + 1)) {
            Some((namespace @ (RDF | RDFS | OWL), local)) => Self::reserved(namespace, local),
            // The drafts of OWL 2.
            Some(("http://www.w3.org/2006/12/owl11#" | "http://www.w3.org/2006/12/owl2#", local)) => {
                Self::reserved(OWL, local)
            }
            Some(("http://www.w3.org/2003/11/swrl#", "Imp")) => Self::Rule,
            Some(("http://www.w3.org/2003/11/swrl#" | XSD, _)) => Self::Inner,
            _ => Self::Own,
        }
    }

    /// Whether a triple with this predicate is a part of an expression, of a list or of an axiom with a node of its own.
    pub fn is_part(self) -> bool {
        use Word::*;
        matches!(self, First | Rest | Subject | Predicate | Object | Members | Source | Via | Target | OldChain)
            || matches!(self, SourceIndividual | AssertionProperty | TargetIndividual | TargetValue)
            || (IntersectionOf as u8..=QualifiedExactly as u8).contains(&(self as u8))
    }
}
