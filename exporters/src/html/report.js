
/** Each row's status, statement, note, and place among the certificate's claims.
 * @typedef {[string, string, string, number | null]} Row */

const PAGE = 100;
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const search = /** @type {HTMLInputElement} */ (byId("search"));
/** @type {Row[]} */
const all = JSON.parse(byId("data").textContent ?? "[]");
const haystack = all.map(([, text, note]) => `${text} ${note}`.toLowerCase());
let matches = all;

/** @param {string} tag @param {string} className @param {string} text @returns {HTMLElement} */
function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** @param {Row} row @returns {HTMLElement} */
function draw([status, text, note, claim]) {
  const line = element(claim === null ? "div" : "summary", "", "");
  line.append(element("span", `badge ${status}`, status), " ", element("code", "", text), " ", element("small", "", note));
  if (claim === null) {
    line.tabIndex = -1;
    return line;
  }
  const fold = document.createElement("details");
  const fill = () => {
    const template = /** @type {HTMLTemplateElement | null} */ (document.getElementById(`claim${claim}`));
    const absent = "This claim was checked, but the page has no room for its explanation. " +
      "alcert export --to html --query writes a page for any one claim.";
    const body = element("div", "", "");
    body.append(template ? template.content.cloneNode(true) : element("p", "note", absent));
    fold.append(body);
  };
  fold.append(line);
  fold.addEventListener("toggle", fill, { once: true });
  return fold;
}

/** Adds a page of rows. @returns {HTMLElement | undefined} the first of them */
function showMore() {
  const start = byId("rows").childElementCount;
  const added = matches.slice(start, start + PAGE).map(draw);
  byId("rows").append(...added);
  byId("more").hidden = start + added.length === matches.length;
  byId("count").textContent = `Showing ${start + added.length} of ${matches.length.toLocaleString("en")}.`;
  return added[0];
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  /** @type {NodeListOf<HTMLInputElement>} */
  const boxes = byId("filter").querySelectorAll("input:checked");
  const wanted = new Set([...boxes].map((box) => box.value));
  matches = all.filter((row, at) => wanted.has(row[0]) && words.every((word) => haystack[at].includes(word)));
  byId("rows").replaceChildren();
  showMore();
}

byId("filter").addEventListener("input", filter);
byId("filter").addEventListener("submit", (event) => {
  event.preventDefault();
  byId("rows").querySelector("summary")?.focus();
});
byId("more").addEventListener("click", () => {
  const first = showMore();
  (first?.querySelector("summary") ?? first)?.focus();
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});
filter();
const first = byId("rows").querySelector("details");
const findings = all.filter(([status]) => status === "refuted" || status === "missing");
if (first && findings.length === 1) first.open = true;
