//! XML literals in canonical form, so that two which differ only in spelling have the same text.

use quick_xml::escape::{partial_escape, unescape};
use quick_xml::events::Event;

/// The text with its attributes in order and in double quotes, each element closed by a tag, and its references and
/// `CDATA` written out. `None` if it is no well-formed XML.
pub(super) fn canonical(text: &str) -> Option<String> {
    let (mut reader, mut out, mut depth) = (quick_xml::Reader::from_str(text), String::new(), 0_usize);
    reader.config_mut().expand_empty_elements = true;
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    loop {
        let start = reader.buffer_position() as usize;
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                let mut attributes = Vec::new();
                for attribute in tag.attributes() {
                    let attribute = attribute.ok()?;
                    let (name, value) = (string(attribute.key.as_ref()), string(&attribute.value));
                    let value = partial_escape(unescape(&value).ok()?).replace('"', "&quot;").replace("&gt;", ">");
                    attributes.push((attribute.key.as_namespace_binding().is_none(), name, value));
                }
                attributes.sort();
                out.extend(["<", &string(tag.name().as_ref())]);
                attributes.iter().for_each(|(_, name, value)| out.extend([" ", name, "=\"", value, "\""]));
                out.push('>');
                depth += 1;
            }
            Event::End(tag) => {
                out.extend(["</", &string(tag.name().as_ref()), ">"]);
                depth = depth.checked_sub(1)?;
            }
            Event::Text(text) => out += &partial_escape(text.unescape().ok()?),
            Event::CData(text) => out += &partial_escape(string(&text)),
            Event::Eof => return (depth == 0).then_some(out),
            _ => out += text.get(start..reader.buffer_position() as usize)?,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::canonical;

    #[test]
    fn spellings_of_one_document_agree_and_other_documents_do_not() {
        let plain = r#"<a xmlns="n" x="1" y="&quot;"></a>&lt;A<!-- c -->"#;
        assert_eq!(canonical(r#"<a y='"' x="1"  xmlns="n"/><![CDATA[<]]>&#65;<!-- c -->"#).unwrap(), plain);
        assert_eq!(canonical(plain).unwrap(), plain);
        assert_ne!(canonical(r#"<a x="2"/>"#), canonical(r#"<a x="1"/>"#));
        assert_eq!(["<a>", "</a>", "&nothing;"].map(canonical), [None, None, None]);
    }
}
