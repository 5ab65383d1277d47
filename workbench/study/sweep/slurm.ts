// A sweep as a Slurm job array, in which each task takes one shard.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { packagePath } from '../../files/package.js';

/** One word for a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The nodes must see the folder, Node and fracgen under the paths that they have here. */
export function jobScript(folder: string, tasks: number, threads: number): string {
  const command = [realpathSync(process.execPath), packagePath('dist', 'cli.js'), 'sweep', resolve(folder)];
  return [
    '#!/bin/sh',
    '#SBATCH --job-name=fracgen-sweep',
    `#SBATCH --array=1-${tasks}`,
    `#SBATCH --cpus-per-task=${threads}`,
    '# Add the partition, account and time limit here, or give them to sbatch.',
    '# Submit this file again to finish the runs that a time limit cut off.',
    `exec ${command.map(shellWord).join(' ')} \\`,
    `  --shard "$SLURM_ARRAY_TASK_ID/${tasks}" --threads "\${SLURM_CPUS_PER_TASK:-1}"`,
    '',
  ].join('\n');
}
