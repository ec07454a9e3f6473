//! The vocabulary that RDF, RDFS, OWL and SWRL reserve.

use crate::read::owl::syntax::{OWL, RDF, RDFS, XSD};

const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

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
            /// A property of RDF that OWL gives no meaning, such as `rdf:value`.
            Plain,
            /// `rdf:langRange`, or a name of XML Schema.
            Facet,
            $($($word,)*)*
        }

        impl Word {
            fn reserved(namespace: &str, local: &str) -> Self {
                match (namespace, local) {
                    $($(($namespace, $($local)|+) => Self::$word,)*)*
                    (RDFS, "comment" | "seeAlso" | "isDefinedBy") => Self::Note,
                    (OWL, "versionInfo" | "deprecated" | "priorVersion" | "backwardCompatibleWith") => Self::Note,
                    (OWL, "incompatibleWith") => Self::Note,
                    (RDFS, "member") | (RDF, "value") => Self::Plain,
                    (RDF, _) if local.starts_with('_') => Self::Plain,
                    (OWL, "Thing" | "Nothing" | "topObjectProperty" | "bottomObjectProperty") => Self::Own,
                    (OWL, "topDataProperty" | "bottomDataProperty") => Self::Own,
                    (RDF, "langRange") => Self::Facet,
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
        OldDatatype "Datatype" DataRange "DataRange" ObjectProperty "ObjectProperty" DatatypeProperty "DatatypeProperty" | "DataProperty"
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
    SWRL {
        Body "body" Head "head" ClassPredicate "classPredicate" PropertyPredicate "propertyPredicate"
        RangePredicate "dataRange" BuiltIn "builtin" Argument1 "argument1" Argument2 "argument2" Arguments "arguments"
        Rule "Imp" Variable "Variable" RulePart "AtomList" | "Atom" | "Builtin" ClassAtom "ClassAtom" RangeAtom "DataRangeAtom"
        ObjectAtom "IndividualPropertyAtom" DataAtom "DatavaluedPropertyAtom" BuiltInAtom "BuiltinAtom"
        SameAtom "SameIndividualAtom" DifferentAtom "DifferentIndividualsAtom"
    }
}

/// Whether an IRI lies in a misspelling of a reserved namespace, such as one with `https` or without its `#`.
fn is_near_miss(iri: &str) -> bool {
    let rest = iri.strip_prefix("http://").or_else(|| iri.strip_prefix("https://")).unwrap_or(iri);
    let Some(path) = rest.strip_prefix("www.").unwrap_or(rest).strip_prefix("w3.org/") else { return false };
    let (folder, local) = path.split_at(path.rfind(['#', '/']).map_or(0, |at| at + 1));
    let namespaces = ["1999/02/22-rdf-syntax-ns", "2000/01/rdf-schema", "2002/07/owl"];
    let runs_on = namespaces.iter().any(|start| path.strip_prefix(start).is_some_and(|rest| rest.len() > 1));
    runs_on
        || !local.is_empty()
            && ["/rdf-syntax-ns#", "-rdf-syntax-ns#", "/rdf-schema#", "/owl#"].iter().any(|end| folder.ends_with(end))
}

impl Word {
    pub fn of(iri: &str) -> Self {
        let split = iri.starts_with("http://www.w3.org/").then(|| iri.find('#')).flatten();
        match split.map(|at| iri.split_at(at + 1)) {
            Some((namespace @ (RDF | RDFS | OWL | SWRL), local)) => Self::reserved(namespace, local),
            // The drafts of OWL 2.
            Some(("http://www.w3.org/2006/12/owl11#" | "http://www.w3.org/2006/12/owl2#", local)) => {
                Self::reserved(OWL, local)
            }
            Some((XSD, _)) => Self::Facet,
            _ if is_near_miss(iri) => Self::Unknown,
            _ => Self::Own,
        }
    }

    pub fn builds_expression(self) -> bool {
        (Self::IntersectionOf as u8..=Self::QualifiedExactly as u8).contains(&(self as u8))
    }

    pub fn is_atom(self) -> bool {
        (Self::ClassAtom as u8..=Self::DifferentAtom as u8).contains(&(self as u8))
    }

    /// Whether it is the kinds of a property, and not its name, that say what a triple with it means.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Own | Self::Label | Self::Note | Self::Plain)
    }

    /// Whether a triple with this predicate is a part of an expression, of a list or of an axiom with a node of its own.
    pub fn is_part(self) -> bool {
        use Word::*;
        matches!(self, First | Rest | Subject | Predicate | Object | Members | Source | Via | Target | OldChain)
            || matches!(self, SourceIndividual | AssertionProperty | TargetIndividual | TargetValue)
            || (IntersectionOf as u8..=Arguments as u8).contains(&(self as u8))
            || self == Facet
    }
}
