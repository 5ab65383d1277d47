import { code, identifier, joinCode, type Code } from '../emit/code.js';

/** The declarations at the head of a problem module. Each is made when it is first used. */
export class ModuleScope {
  /** What the module takes from the runtime. */
  readonly imports = new Set<string>();
  private readonly statements: Code[] = [];
  private readonly names = new Set<string>();
  private readonly constants = new Map<string, Code>();

  runtime(name: string): Code {
    this.imports.add(name);
    return identifier(name);
  }

  /** The hint itself if it is free, or else with a number. */
  freshName(hint: string): string {
    let name = hint;
    for (let copy = 2; this.names.has(name); copy++) name = `${hint}${/\d$/.test(hint) ? '_' : ''}${copy}`;
    this.names.add(name);
    return name;
  }

  /** Names a value. Equal definitions share one name. */
  constant(hint: string, definition: Code): Code {
    const name = this.constants.get(String(definition)) ?? this.declare(hint, definition);
    this.constants.set(String(definition), name);
    return name;
  }

  declare(hint: string, definition: Code): Code {
    const name = identifier(this.freshName(hint));
    this.add(code`const ${name} = ${definition};`);
    return name;
  }

  add(statement: Code): void {
    this.statements.push(statement);
  }

  get code(): Code {
    return joinCode(this.statements, '\n');
  }
}

export function truth(value: boolean): Code {
  return value ? code`true` : code`false`;
}
