import type { SourceLocation } from '../../src/errors.js';

/** Where a value starts in a file, with the further lines that it runs over. */
export interface Place extends SourceLocation {
  readonly furtherLines?: readonly string[];
}

/** Where `value[index]` stands. YAML folds and indents a long value, so only its visible characters are counted. */
export function placeWithin(place: Place, value: string, index: number): SourceLocation {
  let remaining = value.slice(0, index).replace(/\s/g, '').length;
  const lines = [place.text, ...(place.furtherLines ?? [])];
  for (const [offset, text] of lines.entries()) {
    for (let i = offset === 0 ? place.column - 1 : 0; i < text.length; i++) {
      if (/\S/.test(text[i]) && remaining-- === 0) {
        return { file: place.file, line: place.line + offset, column: i + 1, text };
      }
    }
  }
  return place;
}
