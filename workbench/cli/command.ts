import type { FracgenError } from '../../src/errors.js';

/** What a command prints: `json` under --json, and otherwise `text`. */
export interface Outcome {
  readonly json: object;
  readonly text: string;
  /** Printed on standard error beside the text. The JSON holds its own. */
  readonly warnings?: readonly string[];
  /** A check or a solve failed, though there is a result to show. */
  readonly failure?: FracgenError;
}

export type FlagKind = 'switch' | 'text' | 'number' | 'list';

export interface Flag {
  /** As commander writes it: `--steps <N>`. */
  readonly syntax: string;
  readonly kind: FlagKind;
  readonly help: string;
  readonly required?: boolean;
}

/** A command's code is loaded only when it runs. Flags arrive under their camel-case names. */
export interface CommandDefinition {
  /** The name and the arguments: `verify [scheme...]`. */
  readonly syntax: string;
  readonly help: string;
  readonly flags: readonly Flag[];
  load(): Promise<{ run(args: string[], flags: never): Outcome | Promise<Outcome> }>;
}
