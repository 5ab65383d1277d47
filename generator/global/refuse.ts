import type { SourceLocation } from '../../src/errors.js';

/** Says why a model is beyond a method's reach. The caller makes a message of it. */
export type Refuse = (reason: string, location?: SourceLocation) => never;
