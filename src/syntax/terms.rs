//! A table of concepts under construction, in which equal concepts have equal handles.

use alcert_checker::data::{ClassId, Concept, ConceptId, RDFS_LITERAL, Range, RangeId, RoleId, Vocabulary};
use rustc_hash::FxHashMap;

/// A vocabulary, with an index from each concept to its row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    /// Add names here directly, and concepts only through [`Terms::intern`].
    pub vocabulary: Vocabulary,
    rows: FxHashMap<Concept, ConceptId>,
    ranges: FxHashMap<Range, RangeId>,
}

impl Terms {
    /// Continues a vocabulary. Its handles stay valid.
    pub fn new(vocabulary: Vocabulary) -> Self {
        let rows = vocabulary.concepts.iter().enumerate().map(|(row, &c)| (c, ConceptId::new(row))).collect();
        let ranges = vocabulary.ranges.iter().cloned().zip((0..).map(RangeId)).collect();
        Self { vocabulary, rows, ranges }
    }

    /// The handle of a concept, which is added if it is new.
    pub fn intern(&mut self, concept: Concept) -> ConceptId {
        *self.rows.entry(concept).or_insert_with(|| {
            self.vocabulary.concepts.push(concept);
            ConceptId::new(self.vocabulary.concepts.len() - 1)
        })
    }

    /// The handle of a data range, which is added if it is new.
    pub fn range(&mut self, range: Range) -> RangeId {
        *self.ranges.entry(range).or_insert_with_key(|range| {
            self.vocabulary.ranges.push(range.clone());
            RangeId::new(self.vocabulary.ranges.len() - 1)
        })
    }

    /// `rdfs:Literal`, the top of the data ranges.
    pub fn any_value(&mut self) -> ConceptId {
        let all = self.range(Range::Datatype(RDFS_LITERAL.to_owned(), Vec::new()));
        self.intern(Concept::Data(all))
    }

    pub fn top(&mut self) -> ConceptId {
        self.intern(Concept::Top)
    }

    pub fn bottom(&mut self) -> ConceptId {
        self.intern(Concept::Bottom)
    }

    pub fn class(&mut self, class: ClassId) -> ConceptId {
        self.intern(Concept::Class(class))
    }

    pub fn not(&mut self, c: ConceptId) -> ConceptId {
        self.intern(Concept::Not(c))
    }

    pub fn and(&mut self, c: ConceptId, d: ConceptId) -> ConceptId {
        self.intern(Concept::And(c, d))
    }

    pub fn or(&mut self, c: ConceptId, d: ConceptId) -> ConceptId {
        self.intern(Concept::Or(c, d))
    }

    pub fn some(&mut self, role: RoleId, c: ConceptId) -> ConceptId {
        self.intern(Concept::Some(role, c))
    }

    pub fn all(&mut self, role: RoleId, c: ConceptId) -> ConceptId {
        self.intern(Concept::All(role, c))
    }

    /// `∃r₁.…∃rₙ.c`
    pub fn some_chain(&mut self, chain: &[RoleId], c: ConceptId) -> ConceptId {
        chain.iter().rev().fold(c, |inner, &role| self.some(role, inner))
    }
}

impl std::ops::Index<ConceptId> for Terms {
    type Output = Concept;

    fn index(&self, id: ConceptId) -> &Concept {
        &self.vocabulary[id]
    }
}
