//! Looks up the names and literals of a statement.

use std::ops::Range;

use alcert_checker::Fault;
use alcert_checker::data::{self, ClassId, ConceptId, IndividualId, Literal, RangeId, Role as Kind, quote};

use super::postfix::{Facet, Mark, Mention, Op, Role, Shape, Statement, Tag, Value};
use super::survey::Known;
use crate::read::directory::{Directory, Form, Policy, Sorts, Table, Typed, ambiguous};
use crate::read::meaning::classes::Property;
use crate::read::meaning::values::{self, LANG_STRING, RDF, XSD};
use crate::read::origins::Document;
use crate::syntax::terms::Terms;

pub(super) struct Scope<'a, 'b> {
    pub document: &'a Document,
    pub terms: &'b mut Terms,
    pub directory: &'b mut Directory,
    pub policy: Policy,
}

/// The datatypes that Protégé lets one write without `xsd:`.
const BARE: [&str; 9] = ["integer", "decimal", "float", "double", "string", "boolean", "dateTime", "date", "int"];

impl Scope<'_, '_> {
    pub fn place(&self, fault: Fault, span: &Range<usize>) -> Fault {
        self.document.place(span.clone(), fault)
    }

    fn find(&mut self, table: Table, name: &Typed) -> Vec<usize> {
        self.directory.find(&self.terms.vocabulary, table, name, self.policy)
    }

    pub fn known(&mut self, name: &Typed) -> Known {
        let role = self.find(Table::Roles, name).first().map(|&row| self.directory.sorts(row));
        Known { class: !self.find(Table::Classes, name).is_empty(), role }
    }

    fn resolve(&mut self, table: Table, mention: &Mention) -> Result<usize, Fault> {
        let row = self.directory.resolve(&mut self.terms.vocabulary, table, &mention.name, self.policy);
        row.map_err(|fault| self.place(fault, &mention.span))
    }

    pub fn class(&mut self, mention: &Mention) -> Result<ConceptId, Fault> {
        self.resolve(Table::Classes, mention).map(|row| self.terms.class(ClassId::new(row)))
    }

    pub fn individual(&mut self, mention: &Mention) -> Result<IndividualId, Fault> {
        self.resolve(Table::Individuals, mention).map(IndividualId::new)
    }

    /// Refuses a bare `Thing` or `Nothing` where an OWL file has a class of that name.
    pub fn constant(&mut self, sign: char, mention: &Mention) -> Result<(), Fault> {
        let rows = if self.policy == Policy::Known { self.find(Table::Classes, &mention.name) } else { Vec::new() };
        if rows.is_empty() {
            return Ok(());
        }
        let owl = format!("http://www.w3.org/2002/07/owl#{}", if sign == '⊤' { "Thing" } else { "Nothing" });
        let ids = rows.iter().map(|&row| self.terms.vocabulary.classes[row].id.as_str());
        Err(self.place(ambiguous(&mention.name, ids.chain([owl.as_str()])), &mention.span))
    }

    /// A role in a place where it leads to values, or to individuals.
    pub fn property(&mut self, Role { mention, mark }: &Role, data: bool) -> Result<Property, Fault> {
        let text = &*mention.name.text;
        let misused = |scope: &Self| {
            let (is, needs) = if data { ("an object", "a value") } else { ("a data", "an individual") };
            let message = format!("{} is {is} property, but here it must lead to {needs}", quote(text));
            Err(scope.place(Fault::new(message), &mention.span))
        };
        if *mark == if data { Mark::Inverse } else { Mark::Data } {
            return misused(self);
        } else if let Some(property) = mention.name.built_in_property() {
            return Ok(Property { data, ..property });
        } else if self.directory.presumed.contains(text) {
            let message = format!("{} is a role here, but the ontology was read with it as a class", quote(text));
            let fault = Fault::new(message).with_help("in the ontology, write an inclusion of roles as `role r ⊑ s`");
            return Err(self.place(fault, &mention.span));
        }
        let row = self.resolve(Table::Roles, mention)?;
        if self.policy == Policy::Known && self.directory.sorts(row) == Sorts::of(!data) {
            return misused(self);
        }
        self.directory.note_sort(row, data);
        let kind = match mark {
            _ if data => Kind::Data(row),
            Mark::Inverse => Kind::Inverse(row),
            Mark::Plain | Mark::Data => Kind::Named(row),
        };
        Ok(Property { role: Some(kind.into()), data })
    }

    /// Marks the names that stand for datatypes: the standard and the declared ones, unless they are classes.
    pub fn find_datatypes(&mut self, statement: &mut Statement) {
        if let (Shape::Datatype, [Op::Datatype(parts)]) = (statement.shape, &statement.ops[..]) {
            let name = &parts.0.name;
            let iri = if name.form == Form::Word { name.text.to_string() } else { self.iri(name) };
            self.directory.note_datatype(&iri);
        }
        for op in &mut statement.ops {
            let Op::Class(mention) = op else { continue };
            let name = &mention.name;
            let built_in = match name.form {
                Form::Prefixed | Form::Iri => values::is_standard(&name.standard_iri()),
                Form::Word => self.directory.owl && BARE.contains(&&*name.text),
                Form::Quoted => false,
            };
            if (built_in || self.directory.datatype(name).is_some()) && !self.is_class(name) {
                *op = Op::Datatype(Box::new((mention.clone(), Vec::new())));
                statement.bare = false;
            }
        }
    }

    /// Whether a name that may be a datatype's is that of a class.
    fn is_class(&mut self, name: &Typed) -> bool {
        let rows = self.find(Table::Classes, name);
        let is_meant = |&row: &usize| self.terms.vocabulary.classes[row].id == name.standard_iri();
        if name.has_standard_prefix() { rows.iter().any(is_meant) } else { !rows.is_empty() }
    }

    /// The IRI of a datatype or a facet. A bare word is one of XML Schema's.
    fn iri(&self, name: &Typed) -> String {
        match (self.directory.datatype(name), name.form, &*name.text) {
            (Some(iri), ..) => iri.to_owned(),
            (None, Form::Word, "langRange") => format!("{RDF}langRange"),
            (None, Form::Word, local) => format!("{XSD}{local}"),
            (None, Form::Prefixed, _) if name.has_standard_prefix() => name.standard_iri().into_owned(),
            (None, Form::Prefixed, text) => {
                self.directory.expansions(text).into_iter().next().unwrap_or_else(|| text.to_owned())
            }
            (None, Form::Iri | Form::Quoted, text) => text.to_owned(),
        }
    }

    fn literal(&self, value: &Value) -> Result<Literal, Fault> {
        let (datatype, language) = match &value.tag {
            Tag::Implied(local) => (format!("{XSD}{local}"), None),
            Tag::Datatype(mention) => (self.iri(&mention.name), None),
            Tag::Language(language) => (LANG_STRING.to_owned(), Some(language.clone())),
        };
        let literal = Literal { text: value.text.clone(), datatype, language };
        let literal = values::literal(self.terms, &self.directory.definitions, literal);
        literal.map_err(|cause| self.place(Fault::new(cause), &value.span))
    }

    pub fn value(&mut self, value: &Value) -> Result<RangeId, Fault> {
        self.literal(value).map(|literal| self.terms.range(data::Range::Value(literal)))
    }

    pub fn datatype(&mut self, mention: &Mention, facets: &[(Facet, Value)]) -> Result<ConceptId, Fault> {
        let facet = |(facet, bound): &(Facet, Value)| {
            let iri = match facet {
                Facet::Bound(local) => format!("{XSD}{local}"),
                Facet::Named(mention) => self.iri(&mention.name),
            };
            Ok((iri, self.literal(bound)?))
        };
        let (iri, facets) = (self.iri(&mention.name), facets.iter().map(facet).collect::<Result<_, Fault>>()?);
        let range = values::datatype(self.terms, &self.directory.definitions, &iri, facets);
        range.map_err(|cause| self.place(Fault::new(cause), &mention.span))
    }
}
