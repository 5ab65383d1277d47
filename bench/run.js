// npm run bench [-- name...]: prints each figure beside its target. A name also selects the figures that it begins.
import { availableParallelism, cpus } from 'node:os';
import { againstC } from './against-c.js';
import { againstPycaputo } from './against-pycaputo.js';
import { rounded } from './measure.js';
import { scaling } from './scaling.js';
import { tolerance } from './tolerance.js';
import { space } from './space.js';

const figures = { ...againstC, ...scaling, ...space, ...againstPycaputo, ...tolerance };
const names = Object.keys(figures);
const asked = process.argv.slice(2);

const unknown = asked.find((word) => !names.some((name) => name.startsWith(word)));
if (unknown) {
  console.error(`There is no figure "${unknown}". The figures are ${names.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
for (const name of names.filter((name) => asked.length === 0 || asked.some((word) => name.startsWith(word)))) {
  const { title, atMost, atLeast, measure } = figures[name];
  const { value, detail, skipped } = await measure();
  const met = atMost === undefined ? value >= atLeast : value <= atMost;
  const target = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const outcome = skipped
    ? `skipped: ${skipped}`
    : `${rounded(value)} (${detail}); ${target}: ${met ? 'met' : 'MISSED'}`;
  console.log(`${name}: ${title}\n  ${outcome}`);
  if (!skipped && !met) process.exitCode = 1;
}
