// What is wrong with an SVG picture as the browser draws it, as a list of sentences.
(source) => {
  const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
  if (parsed.querySelector("parsererror")) return ["it is not XML"];
  document.body.replaceChildren(parsed.documentElement);
  const svg = document.querySelector("svg");
  const found = [];
  const SLACK = 0.3;
  const boxes = (selector) =>
    [...svg.querySelectorAll(selector)].map((element) => ({ element, box: element.getBBox() }));
  const shared = (a, b, at, size) => Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]);
  const overlap = (a, b) => shared(a, b, "x", "width") > SLACK && shared(a, b, "y", "height") > SLACK;
  const inside = (a, b) => shared(a, b, "x", "width") > a.width - SLACK && shared(a, b, "y", "height") > a.height - SLACK;
  const holds = (box, { x, y }) =>
    x > box.x + SLACK && x < box.x + box.width - SLACK && y > box.y + SLACK && y < box.y + box.height - SLACK;
  const name = ({ element }) => element.textContent || element.outerHTML;

  for (const element of svg.querySelectorAll("*")) {
    if (!["title", "rect", "g", "path", "polygon", "text", "tspan"].includes(element.tagName)) {
      found.push(`it has a ${element.tagName}`);
    }
  }
  for (const it of boxes("text, rect, path, polygon")) {
    if (!inside(it.box, svg.viewBox.baseVal)) found.push(`${name(it)} is clipped`);
  }
  const [texts, frames] = [boxes("text"), boxes("rect[stroke]")];
  for (const all of [texts, frames, boxes("polygon")]) {
    all.forEach((a, at) => {
      for (const b of all.slice(0, at)) if (overlap(a.box, b.box)) found.push(`${name(a)} overlaps ${name(b)}`);
    });
  }
  for (const text of texts) {
    if (frames.some(({ box }) => overlap(text.box, box) && !inside(text.box, box))) {
      found.push(`${name(text)} leaves its box`);
    }
  }
  for (const { element, box } of boxes("path")) {
    const wide = { x: box.x - 1, y: box.y - 1, width: box.width + 2, height: box.height + 2 };
    const near = [...texts, ...frames].filter((it) => overlap(it.box, wide));
    const length = element.getTotalLength();
    const points = Array.from({ length: 41 }, (_, at) => element.getPointAtLength((length * at) / 40));
    for (const it of near) if (points.some((point) => holds(it.box, point))) found.push(`a line crosses ${name(it)}`);
  }
  // A line is stretched to the length that it states, which must therefore be near its own.
  for (const { element } of texts) element.removeAttribute("textLength");
  for (const text of texts) {
    const [stated, own] = [text.box.width, text.element.getBBox().width];
    if (Math.abs(stated - own) > 4 + 0.2 * own) found.push(`${name(text)} is stretched from ${own} to ${stated}`);
  }
  return found;
};
