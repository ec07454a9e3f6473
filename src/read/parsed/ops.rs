//! The constructors of OWL 2's structural specification, each with its sort and the operands that it takes.
//!
//! A signature has a letter for each operand: `C` class expression, `R` object property expression, `K` that or a
//! chain, `I` individual, `D` data property, `T` data range, `L` literal, `N` number, `F` the IRI of a facet, a built-in
//! or a variable, `V` individual or variable, `W` literal or variable, `A` atom, `B` body, `H` head, `G` group, `X`
//! anything. The last letter may be followed by `?`, `*` or `+`. In `DataSomeValuesFrom` and `DataAllValuesFrom` it is the
//! first that repeats, and in `DatatypeRestriction` the last two. The groups of a key hold its object properties and its
//! data properties.

/// What a constructor makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Sort {
    Class,
    Range,
    Axiom,
    /// An atom of a rule.
    Atom,
    /// A part of one of the others.
    Part,
    /// What a file states that is no OWL axiom. No file may use these by name.
    Leftover,
}

macro_rules! ops {
    ($($sort:ident { $($name:ident $signature:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::read) enum Op { $($($name,)*)* }

        impl Op {
            const ALL: &[(Self, &str, Sort, &str)] = &[$($((Self::$name, stringify!($name), Sort::$sort, $signature),)*)*];

            fn exactly(name: &str) -> Option<Self> {
                match name {
                    $($(stringify!($name) => Some(Self::$name),)*)*
                    _ => None,
                }
            }
        }
    };
}

ops! {
    Axiom {
        SubClassOf "CC" EquivalentClasses "C+" DisjointClasses "C+" DisjointUnion "CC+"
        SubObjectPropertyOf "KR" EquivalentObjectProperties "R+" DisjointObjectProperties "R+"
        InverseObjectProperties "RR" ObjectPropertyDomain "RC" ObjectPropertyRange "RC"
        FunctionalObjectProperty "R" InverseFunctionalObjectProperty "R" ReflexiveObjectProperty "R"
        IrreflexiveObjectProperty "R" SymmetricObjectProperty "R" AsymmetricObjectProperty "R"
        TransitiveObjectProperty "R"
        SubDataPropertyOf "DD" EquivalentDataProperties "D+" DisjointDataProperties "D+" DataPropertyDomain "DC"
        DataPropertyRange "DT" FunctionalDataProperty "D" DatatypeDefinition "TT" HasKey "CGG"
        SameIndividual "I+" DifferentIndividuals "I+" ClassAssertion "CI" ObjectPropertyAssertion "RII"
        NegativeObjectPropertyAssertion "RII" DataPropertyAssertion "DIL" NegativeDataPropertyAssertion "DIL"
        DLSafeRule "BH"
    }
    Class {
        ObjectIntersectionOf "C+" ObjectUnionOf "C+" ObjectComplementOf "C" ObjectOneOf "I+"
        ObjectSomeValuesFrom "RC" ObjectAllValuesFrom "RC" ObjectHasValue "RI" ObjectHasSelf "R"
        ObjectMinCardinality "NRC?" ObjectMaxCardinality "NRC?" ObjectExactCardinality "NRC?"
        DataSomeValuesFrom "DT+" DataAllValuesFrom "DT+" DataHasValue "DL"
        DataMinCardinality "NDT?" DataMaxCardinality "NDT?" DataExactCardinality "NDT?"
        LargeCardinality "X*"
    }
    Range {
        DataIntersectionOf "T+" DataUnionOf "T+" DataComplementOf "T" DataOneOf "L*" DatatypeRestriction "TFL+"
    }
    Part {
        ObjectInverseOf "R" ObjectPropertyChain "R+" Group "X*" Body "A*" Head "A*" Variable "F"
    }
    Atom {
        ClassAtom "CV" DataRangeAtom "TW" ObjectPropertyAtom "RVV" DataPropertyAtom "DVW" BuiltInAtom "FX*"
        SameIndividualAtom "VV" DifferentIndividualsAtom "VV"
    }
    Leftover { Import "X" Triple "XXX" Clause "X*" JsonEntry "X*" }
}

impl Op {
    /// The constructor of this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let any_case = || Self::ALL.iter().find(|row| row.1.eq_ignore_ascii_case(name)).map(|row| row.0);
        Self::exactly(name).or_else(any_case).filter(|op| op.sort() != Sort::Leftover && *op != Self::LargeCardinality)
    }

    /// What an annotation axiom of this name would be, were its property an object property.
    pub fn of_annotation(name: &str) -> Option<Self> {
        let all = [
            ("AnnotationAssertion", Self::ObjectPropertyAssertion),
            ("AnnotationPropertyDomain", Self::ObjectPropertyDomain),
            ("AnnotationPropertyRange", Self::ObjectPropertyRange),
        ];
        all.iter().find(|known| known.0.eq_ignore_ascii_case(name)).map(|known| known.1)
    }

    /// Advice on a name that no constructor has.
    pub fn advice(name: &str) -> String {
        let name: String = name.chars().take(60).collect();
        let nearest = Self::ALL.iter().map(|row| (strsim::osa_distance(row.1, &name), row.1)).min();
        match nearest {
            Some((distance, near)) if distance <= name.len() / 2 => format!("did you mean {near}?"),
            _ => "alcert reads the constructors of OWL 2, and rules".to_owned(),
        }
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn sort(self) -> Sort {
        Self::ALL[self as usize].2
    }

    pub fn signature(self) -> &'static [u8] {
        Self::ALL[self as usize].3.as_bytes()
    }
}

/// Whether this is the name of an annotation, or of an axiom that is only about annotations.
pub(in crate::read) fn is_annotation(name: &str) -> bool {
    [
        "Annotation",
        "AnnotationAssertion",
        "SubAnnotationPropertyOf",
        "AnnotationPropertyDomain",
        "AnnotationPropertyRange",
    ]
    .iter()
    .any(|known| known.eq_ignore_ascii_case(name))
}
