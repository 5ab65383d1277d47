// Karamali and Mohammadi-Firouzjaei, "The Matrix Transformation Technique for the Time-Space Fractional Linear
// Schrödinger Equation". Examples 5.1 to 5.3, whose data are sine series of a thousand terms, as a problem for solve().
const PARTS = 25;
const TERMS_PER_PART = 40;

/** The lets that sum c_j ((j/2)^r sin(j x/2) + 2 i (j/4)^r sin(j x/4)), in parts that are short enough for a formula. */
function series(name, r) {
  const parts = Array.from({ length: PARTS }, (_, part) => {
    const terms = Array.from({ length: TERMS_PER_PART }, (_, k) => {
      const j = part * TERMS_PER_PART + k + 1;
      const c = (j % 2 ? 4 : -12) / j ** 6;
      return `${c * (j / 2) ** r}*sin(${j / 2}*x) + ${2 * c * (j / 4) ** r}*i*sin(${j / 4}*x)`;
    });
    return [`${name}${part}`, terms.join(' + ')];
  });
  return Object.fromEntries([...parts, [name, parts.map(([part]) => part).join(' + ')]]);
}

export function seriesProblem({ alpha, gamma, beta }) {
  return {
    parameters: { alpha, beta },
    let: { ...series('shape', 0), ...series('image', gamma) },
    equations: [
      `i*D(u, alpha) - fractionalLaplacian(u, ${gamma / 2}) + u = (i*D(t^beta, alpha) + t^beta)*shape - t^beta*image`,
    ],
    time: [0, 1],
    domain: { x: [0, '4*pi'] },
    initial: { u: 0 },
    boundary: { u: 0 },
    exact: { u: 't^beta*shape' },
    method: { solver: 'laplace', contour: [2, 0.5, 1, 0.25, 150], at: [1] },
  };
}
