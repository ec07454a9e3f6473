//! From a checked certificate to bytes.
//!
//! RON is for people: one row of a table a line, so that a diff shows what changed, and a comment that spells the row
//! out. The compact encoding is the same types in postcard's wire format, and is read some ten times faster.

use std::fmt::Write;

use alcert_checker::Checked;
use alcert_checker::data::{
    Certificate, Claim, ClassId, ConceptId, Element, Evidence, MAGIC, Name, Printer, RangeId, Step, Vocabulary,
};
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::Serialize;

/// The largest certificate, in rows, that [`Encoding::BySize`] writes as RON.
const SMALL: usize = 5_000;

/// The largest certificate, in rows, whose comments spell out its terms. Beyond it they only number the rows.
const COMMENTED: usize = 200_000;

/// The most bytes of a concept, and of a side of a sequent, in a comment.
pub(crate) const COMMENT: usize = 100;

/// How a certificate is written. [`decode`](crate::decode) tells the two encodings apart by their content.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// RON for a small certificate, and the compact encoding for a large one.
    #[default]
    BySize,
    /// Text that a person can read and diff.
    Ron,
    /// A binary encoding that is quick to write and to read.
    Compact,
}

/// The bytes of a certificate's file.
pub fn encode(checked: &Checked, encoding: Encoding) -> Vec<u8> {
    let certificate = checked.certificate();
    let rows = rows(certificate);
    if encoding == Encoding::Ron || encoding == Encoding::BySize && rows <= SMALL {
        return text(certificate, rows <= COMMENTED).into_bytes();
    }
    let mut bytes = Vec::with_capacity(rows * 16);
    bytes.extend_from_slice(MAGIC);
    postcard::to_extend(certificate, bytes).expect("a certificate holds only what postcard can write")
}

/// About how many lines the RON has.
fn rows(c: &Certificate) -> usize {
    let elements = c.models.iter().flat_map(|model| &model.elements);
    let facts: usize = elements.map(|element| 16 + element.classes.len() + 2 * element.edges.len()).sum();
    let names = c.vocabulary.classes.len() + c.vocabulary.roles.len() + c.vocabulary.individuals.len();
    names + c.vocabulary.concepts.len() + c.axioms.len() + c.sources.len() + c.steps.len() + c.claims.len() + facts / 16
}

fn text(c: &Certificate, commented: bool) -> String {
    let (v, print) = (&c.vocabulary, Printer::new(&c.vocabulary).limit(COMMENT));
    let mut out = Writer::new(commented);
    out.text += "// An alcert certificate. `alcert check` verifies it, and ignores the comments.\n";
    out.text += "#![enable(implicit_some)]\n(\n";
    out.field(1, "version", &c.version);
    out.table(1, "claims", &c.claims, Writer::value, |_, claim: &Claim| match claim.evidence {
        Evidence::Proof(_) => format!("proved: {}", print.axiom(&claim.axiom)),
        Evidence::Countermodel(_) => format!("refuted: {}", print.axiom(&claim.axiom)),
    });
    out.table(1, "axioms", &c.axioms, Writer::value, |_, axiom| print.axiom(axiom));
    if !c.steps.is_empty() {
        out.table(1, "steps", &c.steps, Writer::step, |_, step| print.sequent(&step.left, &step.right));
    }
    if !c.models.is_empty() {
        out.line(1, "models: [");
        for (row, model) in c.models.iter().enumerate() {
            out.line(2, &format!("( // {row}"));
            out.table(3, "elements", &model.elements, Writer::element, |_, element| describe(print, element));
            out.field(3, "individuals", &model.individuals);
            if let Some(paths) = &model.paths {
                out.table(3, "paths", paths, Writer::value, |_, paths| print.role(paths.role).into_owned());
            }
            out.line(2, "),");
        }
        out.line(1, "],");
    }
    if let Some(all) = &c.completeness {
        out.line(1, "completeness: (");
        out.field(2, "top", &all.top);
        out.table(2, "classes", &all.classes, Writer::value, |row, _| print.class(ClassId::new(row)).into_owned());
        if all.types {
            out.field(2, "types", &all.types);
        }
        if let Some(properties) = &all.properties {
            out.table(2, "properties", properties, Writer::value, |_, (role, _)| print.role(*role).into_owned());
        }
        out.line(1, "),");
    }
    out.vocabulary(1, v);
    if !c.sources.is_empty() {
        out.table(1, "sources", &c.sources, Writer::value, |_, _| String::new());
    }
    out.text + ")\n"
}

/// The first few classes and edges of an element.
fn describe(print: Printer<'_>, element: &Element) -> String {
    let classes = element.classes.iter().map(|&class| print.class(class).into_owned());
    let classes = element.value.iter().map(|&value| print.range(value)).chain(classes);
    let mut facts = classes.chain(element.edges.iter().map(|&(r, y)| format!("{} → {}", print.role(r), y.0)));
    let mut text = facts.next().unwrap_or_default();
    for fact in facts {
        if text.len() > 2 * COMMENT {
            return text + ", …";
        }
        text.extend([", ", &fact]);
    }
    text
}

/// Lays out tables, and leaves each value in them to the `ron` crate.
pub(crate) struct Writer {
    pub text: String,
    options: ron::Options,
    commented: bool,
}

impl Writer {
    pub fn new(commented: bool) -> Self {
        let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
        Self { text: String::new(), options, commented }
    }

    fn indent(&mut self, depth: usize) {
        self.text.extend(std::iter::repeat_n("    ", depth));
    }

    pub fn line(&mut self, depth: usize, line: &str) {
        self.indent(depth);
        self.text.extend([line, "\n"]);
    }

    pub fn value(&mut self, value: &impl Serialize) {
        let written = self.options.to_writer_pretty(&mut self.text, value, PrettyConfig::new().depth_limit(0));
        written.expect("a certificate holds only what RON can write");
    }

    /// A value, after some text.
    fn after(&mut self, text: &str, value: &impl Serialize) {
        self.text += text;
        self.value(value);
    }

    pub fn field(&mut self, depth: usize, field: &str, value: &impl Serialize) {
        self.indent(depth);
        self.text += field;
        self.after(": ", value);
        self.text += ",\n";
    }

    pub fn table<T>(
        &mut self,
        depth: usize,
        field: &str,
        rows: &[T],
        write: impl Fn(&mut Self, &T),
        comment: impl Fn(usize, &T) -> String,
    ) {
        if rows.is_empty() {
            return self.line(depth, &format!("{field}: [],"));
        }
        self.line(depth, &format!("{field}: ["));
        for (number, row) in rows.iter().enumerate() {
            self.indent(depth + 1);
            write(self, row);
            let comment = if self.commented { comment(number, row) } else { String::new() };
            let gap = if comment.is_empty() { "" } else { ": " };
            writeln!(self.text, ", // {number}{gap}{comment}").expect("a string takes any text");
        }
        self.line(depth, "],");
    }

    pub fn vocabulary(&mut self, depth: usize, v: &Vocabulary) {
        let print = Printer::new(v).limit(COMMENT);
        self.line(depth, "vocabulary: (");
        for (field, names) in [("classes", &v.classes), ("roles", &v.roles), ("individuals", &v.individuals)] {
            self.table(depth + 1, field, names, Self::name, |_, _| String::new());
        }
        self.table(depth + 1, "concepts", &v.concepts, Self::value, |row, _| print.concept(ConceptId::new(row)));
        if !v.ranges.is_empty() {
            self.table(depth + 1, "ranges", &v.ranges, Self::value, |row, _| print.range(RangeId::new(row)));
        }
        self.line(depth, "),");
    }

    fn name(&mut self, Name { id, label }: &Name) {
        self.after("(id: ", id);
        label.iter().for_each(|label| self.after(", label: ", label));
        self.text += ")";
    }

    fn element(&mut self, Element { classes, edges, copies, loops, value }: &Element) {
        match value {
            Some(value) => self.after("(value: ", value),
            None => {
                self.after("(classes: ", classes);
                self.after(", edges: ", edges);
            }
        }
        if *copies > 0 {
            self.after(", copies: ", copies);
        }
        if !loops.is_empty() {
            self.after(", loops: ", loops);
        }
        self.text += ")";
    }

    fn step(&mut self, Step { rule, on, from, left, right }: &Step) {
        self.after("(rule: ", rule);
        on.iter().for_each(|on| self.after(", on: ", on));
        if !from.is_empty() {
            self.after(", from: ", from);
        }
        self.after(", left: ", left);
        self.after(", right: ", right);
        self.text += ")";
    }
}
