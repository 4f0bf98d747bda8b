// The key under a chart. A saved chart has no note, so what its marks mean must be in the picture.

export interface Key {
  label: string;
  mark: "line" | "dashed" | "thick" | "ring" | "dot" | "area" | "none";
  colour: string;
  opacity?: number;
}

const ROW_PIXELS = 16;
const CHARACTER_PIXELS = 5.9;
const MARK_PIXELS = 22;
const GAP_PIXELS = 14;

type Shape = [tag: string, attributes: Record<string, string | number>];

export function svgElement(owner: Document, ...[tag, attributes]: Shape): Element {
  const element = owner.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function shapeOf({ mark, colour, opacity = 1 }: Key): Shape | null {
  const line = { x1: 0, x2: 18, stroke: colour };
  const shapes: Record<Key["mark"], Shape | null> = {
    line: ["line", { ...line, "stroke-width": 1.5 }],
    dashed: ["line", { ...line, "stroke-width": 1.25, "stroke-dasharray": "3 2" }],
    thick: ["line", { ...line, "stroke-width": 5 }],
    ring: ["circle", { cx: 12, r: 4, fill: "none", stroke: colour, "stroke-width": 1.75 }],
    dot: ["circle", { cx: 12, r: 4, fill: colour }],
    area: ["rect", { x: 4, y: -5, width: 14, height: 10, fill: colour, "fill-opacity": opacity }],
    none: null,
  };
  return shapes[mark];
}

/** Sets the keys in rows under the plot, and makes the picture as much taller. */
export function addLegend(svg: Element, keys: readonly Key[]): void {
  if (keys.length === 0) return;
  const [width, top] = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  const add = (parent: Element, ...shape: Shape): Element =>
    parent.appendChild(svgElement(svg.ownerDocument, ...shape));
  const legend = add(svg, "g", { class: "legend", "text-anchor": "start" });
  const left = 8;
  let [x, y] = [left, top + 12];
  for (const key of keys) {
    const shape = shapeOf(key);
    const indent = shape ? MARK_PIXELS : 0;
    const length = indent + CHARACTER_PIXELS * key.label.length;
    if (x > left && x + length > width) [x, y] = [left, y + ROW_PIXELS];
    const entry = add(legend, "g", { transform: `translate(${x.toFixed(1)},${y})` });
    if (shape) add(entry, ...shape);
    add(entry, "text", { x: indent, y: 4 }).textContent = key.label;
    x += length + GAP_PIXELS;
  }
  svg.setAttribute("height", String(y + 10));
  svg.setAttribute("viewBox", `0 0 ${width} ${y + 10}`);
}

export const shaded = (label: string, colour: string): Key => ({
  label,
  mark: "area",
  colour,
  opacity: 0.5,
});
