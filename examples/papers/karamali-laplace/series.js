// Karamali and Mohammadi-Firouzjaei, "The Matrix Transformation Technique for the Time-Space Fractional Linear
// Schrödinger Equation". Examples 5.1 to 5.3 have the solution t^beta S_0, where
//   S_r = the sum of c_j ((j/2)^r sin(j x/2) + 2 i (j/4)^r sin(j x/4)),  c_j = (8 (-1)^(j+1) - 4)/j^6.
import { solve } from 'fracgen';

const TERMS = 2000;
const TERMS_PER_FORMULA = 40;

/** At the nodes, S_r is the sum of (re + i im) sin(l x/4) over l < cells: every higher wave there equals one of those. */
function amplitudes(r, cells) {
  const sums = Array.from({ length: cells + 1 }, () => [0, 0]);
  for (let j = 1; j <= TERMS; j++) {
    [2 * j, j].forEach((wave, part) => {
      const l = wave % (2 * cells);
      const amplitude = ((j % 2 ? 4 : -12) / j ** 6) * (1 + part) * (wave / 4) ** r;
      sums[Math.min(l, 2 * cells - l)][part] += l > cells ? -amplitude : amplitude;
    });
  }
  return sums.slice(0, cells);
}

/** The lets that define `name` as S_r, in parts that are short enough for a formula. */
function series(name, r, cells) {
  const terms = amplitudes(r, cells).map(([re, im], l) => `(${re} + ${im}*i)*sin(${l / 4}*x)`);
  const parts = {};
  for (let k = 0; k < cells; k += TERMS_PER_FORMULA)
    parts[name + k] = terms.slice(k, k + TERMS_PER_FORMULA).join(' + ');
  return { ...parts, [name]: Object.keys(parts).join(' + ') };
}

/** The largest errors of the two parts at t = 1. */
export default async function errors(_, { set: parameters, cells, space }) {
  const { final, grid } = await solve({
    parameters,
    let: { ...series('shape', 0, cells), ...series('image', parameters.gamma, cells) },
    equations: [
      'i*D(u, alpha) - fractionalLaplacian(u, gamma/2) + u = (i*D(t^beta, alpha) + t^beta)*shape - t^beta*image',
    ],
    time: [0, 1],
    domain: { x: [0, '4*pi'] },
    initial: { u: 0 },
    boundary: { u: 0 },
    method: { solver: 'laplace', contour: [2, 0.5, 1, 0.25, 150], at: [1], cells, space },
  });
  const shape = amplitudes(0, cells);
  const exact = (x, part) => shape.reduce((sum, amplitude, l) => sum + amplitude[part] * Math.sin((l * x) / 4), 0);
  const [re, im] = [0, 1].map((part) => Math.max(...grid.x.map((x, j) => Math.abs(final.u[j][part] - exact(x, part)))));
  return { 're max': re, 'im max': im };
}
