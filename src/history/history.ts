export type HistoryMethod = 'direct' | 'fft' | 'soe' | 'recurrence';

/**
 * The sum over the past for `width` values that share their weights. Samples are appended in order, from sample 0.
 * `recall` is called at most once between appends, and only for levels after the coupled ones.
 */
export interface History {
  readonly method: HistoryMethod;
  /** Takes the next sample from samples[from .. from + width). */
  append(samples: Float64Array, from: number): void;
  /** With n samples appended: writes the sum over j < n of W[n][j] * sample j to out[at .. at + width). */
  recall(out: Float64Array, at: number): void;
  /** W[n][n] for the level last recalled. */
  readonly newestWeight: number;
}
