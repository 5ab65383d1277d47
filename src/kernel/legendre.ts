/** The most moments that a kernel is asked for: 17 by pieces, and one more by the midpoint-and-secant rule. */
export const MOST_MOMENTS = 18;

const partMoments = new Float64Array(MOST_MOMENTS);
const rows = [new Float64Array(MOST_MOMENTS + 1), new Float64Array(MOST_MOMENTS + 1)];

/**
 * Takes moments that treat the covered part as a whole interval, and turns them in place into the moments of the
 * interval that it begins. With eta the part's own variable, xi = covered (eta + 1) - 1; each row holds the Legendre
 * coefficients in eta of one P_i(xi).
 */
export function extendToWholeInterval(covered: number, moments: Float64Array): void {
  if (covered === 1) return;
  partMoments.set(moments);
  rows[0].fill(0)[0] = 1;
  rows[1].fill(0);
  moments[0] *= covered;
  for (let i = 1; i < moments.length; i++) {
    const last = rows[(i - 1) % 2];
    const row = rows[i % 2];
    let sum = 0;
    for (let j = 0; j <= i; j++) {
      const timesEta = (j > 0 ? (j / (2 * j - 1)) * last[j - 1] : 0) + ((j + 1) / (2 * j + 3)) * last[j + 1];
      row[j] = ((2 * i - 1) * (covered * timesEta + (covered - 1) * last[j]) - (i - 1) * row[j]) / i;
      sum += row[j] * partMoments[j];
    }
    moments[i] = covered * sum;
  }
}

/** Adds weight * P_i(xi) to each out[i]. */
export function addLegendre(weight: number, xi: number, out: Float64Array): void {
  let before = 0;
  let current = weight;
  out[0] += weight;
  for (let i = 1; i < out.length; i++) {
    const next = ((2 * i - 1) * xi * current - (i - 1) * before) / i;
    before = current;
    out[i] += current = next;
  }
}
