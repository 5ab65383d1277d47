// Streams the levels of a run into a CSV or JSON file.
import { extname } from 'node:path';
import { InputError } from '../../src/errors.js';
import { AtomicFile } from '../files/write.js';
import type { Recorder } from './recorder.js';
import type { Solver } from './solver.js';

interface Format {
  readonly head: string;
  level(recorder: Recorder, isFirst: boolean): string;
  readonly tail: string;
}

export function gridAsLists(grid: Solver['problem']['grid']): Record<string, number[]> {
  return Object.fromEntries(Object.entries(grid).map(([axis, nodes]) => [axis, Array.from(nodes)]));
}

/** One row per level and node. */
function csv({ unknowns, grid }: Solver['problem'], monitored: readonly string[]): Format {
  const columns = unknowns.flatMap(({ name, complex }) => (complex ? [`re(${name})`, `im(${name})`] : [name]));
  const places = Object.values(grid).reduce(
    (inner, axis) => [...axis].flatMap((x) => inner.map((place) => `${place},${x}`)),
    [''],
  );
  return {
    head: `${['t', ...Object.keys(grid), ...columns, ...monitored].join(',')}\n`,
    level({ time, current, monitors }) {
      const quantities = monitored.map((name) => `,${monitors?.current[name] ?? ''}`).join('');
      let rows = '';
      places.forEach((place, node) => {
        rows += time + place;
        for (let field = 0; field < columns.length; field++) rows += `,${current[field * places.length + node]}`;
        rows += `${quantities}\n`;
      });
      return rows;
    },
    tail: '',
  };
}

function json({ grid }: Solver['problem']): Format {
  return {
    head: `{"grid":${JSON.stringify(gridAsLists(grid))},"levels":[`,
    level: ({ time, values, monitors }, isFirst) =>
      `${isFirst ? '' : ','}\n${JSON.stringify({ t: time, ...values, ...monitors?.current })}`,
    tail: '\n]}\n',
  };
}

export function outputFormat(path: string): (problem: Solver['problem'], monitored: readonly string[]) => Format {
  const extension = extname(path).toLowerCase();
  if (extension === '.csv' || extension === '.json') return extension === '.csv' ? csv : json;
  throw new InputError('invalid-output', `The output file must end in .csv or .json, and ${path} does not.`);
}

export class LevelFile {
  private readonly format: Format;
  private readonly file: AtomicFile;
  private seen = 0;

  constructor(
    path: string,
    problem: Solver['problem'],
    private readonly recorder: Recorder,
    /** Every so many levels are written, and the last. */
    private readonly every: number,
  ) {
    this.format = outputFormat(path)(problem, Object.keys(recorder.monitors?.current ?? {}));
    this.file = new AtomicFile(path);
    this.file.write(this.format.head);
  }

  /** Called after the recorder has taken a level. */
  add(): void {
    if (this.seen++ % this.every === 0) this.file.write(this.format.level(this.recorder, this.seen === 1));
  }

  /** Also after a failed run, whose levels so far are kept. */
  finish(): void {
    if (this.seen > 0 && (this.seen - 1) % this.every !== 0) this.file.write(this.format.level(this.recorder, false));
    this.file.write(this.format.tail);
    this.file.commit();
  }

  discard(): void {
    this.file.discard();
  }
}
