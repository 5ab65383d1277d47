// Computes the entries of papers, and judges each against its reference value.
import { type PoolOptions, runTasks } from '../threads/task-pool.js';
import { type Figure, fits, type Paper, type PaperTable, type Row, type Settings, TOLERANCE } from './paper.js';
import { type Batch, planBatches } from './plan.js';
import type { RowOutcome } from './worker.js';

export interface Entry extends Figure {
  readonly parameters: Settings;
  readonly computed: number | null;
  /** `floor` agrees only within the table's floor. `excepted` does not agree, for a reason that the table gives. */
  readonly status: 'agrees' | 'floor' | 'excepted' | 'failed';
  /** For an entry that does not match. */
  readonly reason: string | null;
}

export interface Count {
  readonly matched: number;
  readonly total: number;
}

export interface ReproducedTable extends Count {
  readonly name: string;
  readonly about: string;
  /** The settings that its entries have in common. */
  readonly parameters: Settings;
  readonly tolerance: number;
  readonly floor: number | null;
  readonly entries: readonly Entry[];
}

export interface ReproducedPaper extends Count, Pick<Paper, 'name' | 'authors' | 'title'> {
  readonly tables: readonly ReproducedTable[];
}

export interface Reproduction extends Count {
  readonly papers: readonly ReproducedPaper[];
}

const isMatched = ({ status }: Entry): boolean => status === 'agrees' || status === 'floor';

function sum(parts: readonly Count[]): Count {
  const over = (key: keyof Count): number => parts.reduce((total, part) => total + part[key], 0);
  return { matched: over('matched'), total: over('total') };
}

function judge(table: PaperTable, { parameters, figures }: Row, outcome: RowOutcome = 'It was not computed.'): Entry[] {
  const { tolerance = TOLERANCE, floor = 0, exceptions = [] } = table;
  return figures.map((figure, i): Entry => {
    const computed = typeof outcome !== 'string' && Number.isFinite(outcome[i]) ? outcome[i] : null;
    const entry = { parameters, ...figure, computed };
    const gap = Math.abs((computed ?? NaN) - figure.reference);
    if (gap <= tolerance * Math.abs(figure.reference)) return { ...entry, status: 'agrees', reason: null };
    if (gap <= floor) return { ...entry, status: 'floor', reason: null };
    const exception = exceptions.find(({ where }) => fits(parameters, where));
    if (exception) return { ...entry, status: 'excepted', reason: exception.reason };
    const cause = computed === null ? 'It has no finite value.' : 'It differs from the reference value.';
    return { ...entry, status: 'failed', reason: typeof outcome === 'string' ? outcome : cause };
  });
}

function judgeTable(table: PaperTable, outcomes: ReadonlyMap<Row, RowOutcome | undefined>): ReproducedTable {
  const { name, about, with: parameters = {}, tolerance = TOLERANCE, floor = null } = table;
  const entries = table.rows.flatMap((row) => judge(table, row, outcomes.get(row)));
  const count = { matched: entries.filter(isMatched).length, total: entries.length };
  return { name, about, ...count, parameters, tolerance, floor, entries };
}

export async function reproduce(papers: readonly Paper[], options: Omit<PoolOptions, 'worker'>): Promise<Reproduction> {
  const planned = planBatches(papers);
  const batches = planned.map(({ batch }) => batch);
  const results = await runTasks<Batch, RowOutcome[]>(batches, { ...options, worker: 'reproduce-worker.js' });
  const outcomes = new Map(
    results.flatMap((result, i) =>
      planned[i].rows.map((row, j) => [row, result instanceof Error ? result.message : result?.[j]] as const),
    ),
  );
  const reproduced = papers.map(({ name, authors, title, tables }) => {
    const judged = tables.map((table) => judgeTable(table, outcomes));
    return { name, authors, title, ...sum(judged), tables: judged };
  });
  return { ...sum(reproduced), papers: reproduced };
}
