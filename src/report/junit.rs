//! JUnit XML, which CI services show as a list of tests.

use alcert_checker::data::visible;
use quick_xml::escape::escape;

use super::ci::{Case, escaped};
use crate::answer::status::Status;

/// A document with one suite. A "no" is a failure, and an unknown is an error, since neither lets the command succeed.
pub(crate) fn document(suite: &str, cases: &[Case]) -> String {
    let count = |status| cases.iter().filter(|case| case.status == status).count();
    let (failures, errors) = (count(Status::No), count(Status::Unknown) + count(Status::Failed));
    let totals = format!(r#"name="{}" tests="{}" failures="{failures}" errors="{errors}""#, line(suite), cases.len());
    let mut xml =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals}>\n");
    for case in cases {
        xml += &format!(r#"    <testcase classname="{}" name="{}""#, line(&case.file), line(&case.name));
        let element = match case.status {
            Status::Yes => {
                xml += "/>\n";
                continue;
            }
            Status::No => "failure",
            Status::Unknown | Status::Failed => "error",
        };
        let (message, detail) = (line(&case.message), Vec::from_iter(case.detail.lines().map(line)).join("\n"));
        xml += &format!(">\n      <{element} message=\"{message}\">{detail}</{element}>\n    </testcase>\n");
    }
    // The document may go to a log.
    escaped(&(xml + "  </testsuite>\n</testsuites>\n"), |c| format!("&#{};", u32::from(c))).into_owned()
}

/// One line of text, without the characters that XML cannot hold.
fn line(text: &str) -> String {
    escape(visible(text)).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
