/** A fragment of emitted source. It is not a string, so a user's text can enter it only as a quoted literal. */
export class Code {
  private constructor(private readonly source: string) {}

  /** For text that the generator itself wrote. */
  static trusted(source: string): Code {
    return new Code(source);
  }

  toString(): string {
    return this.source;
  }
}

/** Joins fragments and numbers; a plain string is a type error. */
export function code(parts: TemplateStringsArray, ...values: readonly (Code | number)[]): Code {
  return Code.trusted(parts.reduce((source, part, i) => source + String(values[i - 1]) + part));
}

export function joinCode(
  fragments: readonly (Code | number)[],
  separator: ', ' | ' + ' | ' * ' | ' && ' | ' || ' | '\n',
): Code {
  return Code.trusted(fragments.join(separator));
}

export function quoted(text: string): Code {
  return Code.trusted(/^[\w .+-]*$/.test(text) ? `'${text}'` : JSON.stringify(text));
}

export function identifier(name: string): Code {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new Error(`Not an identifier: ${JSON.stringify(name)}`);
  return Code.trusted(name);
}

/** Text for the inside of a comment: one line, which cannot close it. */
export function commentText(text: string): Code {
  return Code.trusted(text.replace(/\s+/g, ' ').replaceAll('*/', '* /').trim());
}
