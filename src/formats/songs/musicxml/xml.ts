// A score's XML as a plain tree. Nothing outside the file is fetched, and no entity that it defines is expanded.
import { Parser } from 'htmlparser2';
import { counted, MAX_XML_DEPTH, MAX_XML_ELEMENTS } from '../limits.ts';

export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

export const childOf = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name);

export const childrenOf = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

export const textOf = (parent: XmlElement | undefined, name: string): string | undefined =>
  childOf(parent, name)?.text.trim() || undefined;

export function numberIn(text: string | undefined): number | undefined {
  const value = Number.parseFloat(text?.replace(',', '.') ?? '');
  return Number.isFinite(value) ? value : undefined;
}

export const numberOf = (parent: XmlElement | undefined, name: string): number | undefined =>
  numberIn(textOf(parent, name));

export function parseXml(text: string): { root?: XmlElement; isWhole: boolean } {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  let count = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (open.length > MAX_XML_DEPTH || ++count > MAX_XML_ELEMENTS) {
          const limit = `${counted(MAX_XML_ELEMENTS)} elements, nested up to ${MAX_XML_DEPTH} deep`;
          throw new Error(`A MusicXML score may have up to ${limit}. Export only the melody.`);
        }
        const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '' };
        open[open.length - 1].children.push(element);
        open.push(element);
      },
      ontext(piece) {
        const element = open[open.length - 1];
        if (element.children.length === 0) element.text += piece;
      },
      onclosetag: () => void open.pop(),
    },
    { xmlMode: true },
  );
  parser.write(text);
  return { root: open[0].children[0], isWhole: open.length === 1 };
}
