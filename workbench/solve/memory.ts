import { totalmem } from 'node:os';

/** The bytes of the machine, or of the container if that has fewer. */
export function memoryLimit(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
