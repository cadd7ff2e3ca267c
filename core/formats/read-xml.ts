import { SaxesParser } from 'saxes';
import { refuse } from '../model/errors.ts';
import { MOST_XML_DEPTH, requireAtMost } from './limits.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix. `parents` runs from the root to the element's own parent. */
export interface XmlVisitor {
  readonly open?: (name: string, attributes: Attributes, parents: readonly string[]) => void;
  /** `text` is that of the element itself, without its children's. */
  readonly close?: (name: string, attributes: Attributes, text: string, parents: readonly string[]) => void;
}

/** No entity but XML's own is expanded, and nothing is fetched. */
export function visitXml(markup: string, place: string, { open, close }: XmlVisitor): void {
  const parser = new SaxesParser();
  const [parents, texts] = [[] as string[], ['']];
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  parser.on('error', ({ message }) =>
    refuse(place, `this is not sound XML (${message.slice(0, 120)}). It may be cut short: save it again.`),
  );
  parser.on('opentag', ({ name, attributes }) => {
    requireAtMost(parents.length + 1, MOST_XML_DEPTH, 'levels of nesting', place);
    open?.(local(name), attributes, parents);
    parents.push(local(name));
    texts.push('');
  });
  parser.on('text', (text) => (texts[texts.length - 1] += text));
  parser.on('cdata', (text) => (texts[texts.length - 1] += text));
  parser.on('closetag', ({ attributes }) => {
    const [name = '', text = ''] = [parents.pop(), texts.pop()];
    close?.(name, attributes, text, parents);
  });
  parser.write(markup.trimStart()).close();
}
