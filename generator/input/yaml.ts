// YAML or JSON to plain data, with the place of every key and value.
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { Document as YamlDocument, ErrorCode, Node, Pair, Scalar, YAMLMap } from 'yaml';
import { InputError } from '../../src/errors.js';
import type { Place } from './place.js';

const MAX_FILE_CHARACTERS = 200_000;
const MAX_ALIASES = 100;
const MAX_VALUES = 20_000;
const MAX_NESTING = 32;

/** The text of a user's file, and the name to report it by. */
export interface Source {
  readonly text: string;
  readonly file: string;
}

export interface Entry {
  readonly value: unknown;
  readonly place: () => Place;
  readonly keyPlace?: () => Place;
  readonly children?: ReadonlyMap<string, Entry>;
}

const QUOTE = 'Put a formula in quotes if it holds ": " or starts with one of [ { * & ! | > %.';
const INDENT = 'Entries of one map or list must start in the same column, and a colon needs a space after it.';
const REMEDIES: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: 'Check the indentation, and that each bracket is closed.',
  BLOCK_AS_IMPLICIT_KEY: `${INDENT} ${QUOTE}`,
  MULTILINE_IMPLICIT_KEY: INDENT,
  MISSING_CHAR: INDENT,
  TAB_AS_INDENT: 'Indent with spaces.',
  UNEXPECTED_TOKEN: QUOTE,
  TAG_RESOLVE_FAILED: QUOTE,
};

/** Undoes what a word processor does to spaces, quotes and list dashes. No character moves. */
function straightened(text: string): string {
  return text
    .replace(/[^\S\n\t]/g, ' ')
    .replace(/(?<=^ {0,80}|[:,-] {1,80}|[:[{] {0,80})[“”„]([^"“”„\n]*)[“”](?= *(?:$|[,:\]}#]))/gm, '"$1"')
    .replace(/(?<=^ {0,80}|[:,-] {1,80}|[:[{] {0,80})[‘’]([^'‘’\n]*)[‘’](?= *(?:$|[,:\]}#]))/gm, "'$1'")
    .replace(/(?<=:\n)( *)[–—•] .*(?:\n\1(?:[–—•] | ).*)*/g, (list, indent: string) =>
      list.replace(new RegExp(`^${indent}[–—•]`, 'gm'), `${indent}-`),
    );
}

/** Drops a Markdown fence around the file. Tabs have no agreed width, so they can indent only where no space does. */
function unwrapped(text: string): string {
  const bare = text.replace(/^(\s*)```\w* *(\n[^]*\n)```\s*$/, '$1$2');
  return /^ +[^\s#]|^ +\t/m.test(bare) ? bare : bare.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

class Reader {
  private readonly lineCounter = new LineCounter();
  private readonly lines: readonly string[];
  readonly document: YamlDocument.Parsed;
  private aliases = 0;
  private values = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    this.lines = text.split('\n');
    const { lineCounter } = this;
    this.document = parseDocument(text, {
      lineCounter,
      prettyErrors: false,
      uniqueKeys: false,
      schema: 'core',
      resolveKnownTags: false,
    });
  }

  read(): Entry {
    const { errors, warnings, contents } = this.document;
    const [fault] = [...errors, ...warnings];
    if (fault?.code === 'MULTIPLE_DOCS') {
      this.refuse('syntax', 'A file holds one document. Remove this "---".', fault.pos[0]);
    }
    if (fault?.code === 'RESOURCE_EXHAUSTION') {
      this.refuse('limit', `Lists and maps nest at most ${MAX_NESTING} deep.`, 0);
    }
    if (fault) this.refuse('syntax', `${fault.message}. ${REMEDIES[fault.code] ?? ''}`.trim(), fault.pos[0]);
    return contents ? this.entry(contents, 0, false) : this.refuse('syntax', 'The file is empty.', 0);
  }

  private place(start: number, end = start): Place {
    const { line, col } = this.lineCounter.linePos(start);
    const furtherLines = this.lines.slice(line, this.lineCounter.linePos(end).line);
    return {
      file: this.file,
      line,
      column: col,
      text: this.lines[line - 1] ?? '',
      ...(furtherLines.length > 0 && { furtherLines }),
    };
  }

  private refuse(code: string, message: string, position: number): never {
    throw new InputError(code, message, this.place(position));
  }

  private entry(node: Node, depth: number, inFlow: boolean): Entry {
    const start = node.range?.[0] ?? 0;
    if (depth > MAX_NESTING) this.refuse('limit', `Lists and maps nest at most ${MAX_NESTING} deep.`, start);
    if (++this.values > MAX_VALUES) this.refuse('limit', `A file holds at most ${MAX_VALUES} values.`, start);
    if (isAlias(node)) {
      if (++this.aliases > MAX_ALIASES) {
        this.refuse('limit', `A file can use aliases at most ${MAX_ALIASES} times.`, start);
      }
      const target =
        node.resolve(this.document) ?? this.refuse('syntax', `No anchor is named "${node.source}". ${QUOTE}`, start);
      return this.entry(target, depth + 1, false);
    }
    if (isScalar(node)) return this.scalar(node, inFlow);
    const place = (): Place => this.place(start);
    if (isMap(node)) return { ...this.map(node, depth), place };
    const items = isSeq(node) ? node.items.map((item) => this.entry(item as Node, depth + 1, node.flow === true)) : [];
    return {
      value: items.map(({ value }) => value),
      place,
      children: new Map(items.map((item, i) => [String(i), item])),
    };
  }

  private scalar({ value, type, range, source = '' }: Scalar, inFlow: boolean): Entry {
    const [start, end] = range ?? [0, 0];
    if (typeof value === 'number' && !Number.isFinite(value)) {
      this.refuse('invalid-value', `${source} is not a finite number.`, start);
    }
    if (inFlow && type === 'PLAIN' && source.split('(').length > source.split(')').length) {
      const cause = `"${source}" lacks a ")". Inside YAML brackets or braces a comma cuts a formula in two`;
      this.refuse('split-formula', `${cause}: put the whole formula in quotes.`, start);
    }
    const header =
      type === 'PLAIN'
        ? 0
        : type?.startsWith('QUOTE')
          ? 1
          : (/^.*\n? */.exec(this.text.slice(start, end))?.[0].length ?? 0);
    return { value, place: () => this.place(start + header, end) };
  }

  private map(node: YAMLMap, depth: number): Omit<Entry, 'place'> {
    const children = new Map<string, Entry>();
    for (const { key, value } of node.items as Pair<Node | null, Node | null>[]) {
      const start = (key ?? node).range?.[0] ?? 0;
      if (!isScalar(key)) return this.refuse('syntax', `A key must be a name. ${QUOTE}`, start);
      const name = (key.source ?? '').replace(/\p{Cf}/gu, '').trim();
      if (name === '__proto__') this.refuse('invalid-name', '"__proto__" cannot be a key.', start);
      if (children.has(name)) this.refuse('duplicate-key', `"${name}" is given twice.`, start);
      if (!value) {
        const cause = name.includes(':')
          ? 'A colon needs a space after it.'
          : 'Inside braces a comma ends a value: write decimals with a point.';
        return this.refuse('syntax', `"${name}" stands alone, with no value. ${cause}`, start);
      }
      children.set(name, { ...this.entry(value, depth + 1, node.flow === true), keyPlace: () => this.place(start) });
    }
    return { value: Object.fromEntries([...children].map(([name, { value }]) => [name, value])), children };
  }
}

export function readYaml({ file, text }: Source): Entry {
  if (text.length > MAX_FILE_CHARACTERS) {
    throw new InputError('limit', `${file} is too large: the limit is ${MAX_FILE_CHARACTERS} characters.`);
  }
  const typed = unwrapped(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'));
  const repaired = new Reader(file, straightened(typed));
  if (repaired.document.errors.length === 0) return repaired.read();
  // Curly quotes inside straight ones were only text.
  const asTyped = new Reader(file, typed);
  return (asTyped.document.errors.length === 0 ? asTyped : repaired).read();
}
