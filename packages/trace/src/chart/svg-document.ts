// Observable Plot builds its picture in whatever `document` it is given. This is as much of one as it uses for SVG.

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? "");

export class SvgElement {
  readonly ownerDocument = svgDocument;
  readonly children: SvgElement[] = [];
  readonly #attributes = new Map<string, string>();
  textContent = "";

  constructor(readonly tagName: string) {}

  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, String(value));
  }

  removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }

  appendChild(child: SvgElement): SvgElement {
    this.children.push(child);
    return child;
  }

  insertBefore(child: SvgElement, next: SvgElement | null): SvgElement {
    this.children.splice(next ? this.children.indexOf(next) : this.children.length, 0, child);
    return child;
  }

  toString(): string {
    const attributes = [...this.#attributes].map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join("");
    const content = escapeXml(this.textContent) + this.children.join("");
    return `<${this.tagName}${attributes}${content ? `>${content}</${this.tagName}>` : "/>"}`;
  }
}

export const svgDocument: object = {
  createElementNS: (_namespace: string, tagName: string) => new SvgElement(tagName),
  get documentElement() {
    return new SvgElement("html");
  },
};
