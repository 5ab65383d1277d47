import type { SingleBar } from 'cli-progress';

/** Work that ends sooner shows no bar. */
const DELAY_MILLISECONDS = 500;
const RESOLUTION = 1000;

export interface Monitor {
  readonly onProgress: (share: number) => void;
  /** Aborted by the first Ctrl-C. A second one ends the process at once. */
  readonly signal: AbortSignal;
}

/** Runs long work with a progress bar on a terminal. */
export async function monitored<T>(label: string, work: (monitor: Monitor) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const began = performance.now();
  let bar: Promise<SingleBar> | undefined;

  const startBar = async (share: number): Promise<SingleBar> => {
    const { default: progress } = await import('cli-progress');
    const format = `${label} [{bar}] {percentage}%, {eta_formatted} left`;
    const started = new progress.SingleBar({
      format,
      clearOnComplete: true,
      barsize: 30,
      etaBuffer: 100,
      linewrap: true,
    });
    started.start(RESOLUTION, share * RESOLUTION);
    return started;
  };
  const onProgress = (share: number): void => {
    if (!process.stderr.isTTY || performance.now() - began < DELAY_MILLISECONDS) return;
    bar ??= startBar(share);
    void bar.then((started) => started.update(share * RESOLUTION));
  };
  try {
    return await work({ onProgress, signal: interruption.signal });
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    (await bar)?.stop();
  }
}
