import { expect, it } from 'vitest';
import { createFft } from '../../src/space/fft.js';

it.each([1, 2, 3, 16, 17, 45, 68, 200])('transforms %i points as the defining sum does', (n) => {
  const data = Float64Array.from({ length: 2 * n }, (_, j) => Math.sin(j * j + 1));
  const out = new Float64Array(2 * n).fill(NaN);
  createFft(n)(data, out);
  for (let k = 0; k < n; k++) {
    let [re, im] = [0, 0];
    for (let j = 0; j < n; j++) {
      const angle = (-2 * Math.PI * ((j * k) % n)) / n;
      re += data[2 * j] * Math.cos(angle) - data[2 * j + 1] * Math.sin(angle);
      im += data[2 * j] * Math.sin(angle) + data[2 * j + 1] * Math.cos(angle);
    }
    expect(Math.hypot(out[2 * k] - re, out[2 * k + 1] - im)).toBeLessThan(1e-12);
  }
});
