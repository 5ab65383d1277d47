/** Jacobi's method converges quadratically, in about ten sweeps. */
const MAX_SWEEPS = 40;

/**
 * Eigenvalues and orthonormal eigenvectors of a symmetric matrix, which is overwritten. Jacobi rotations keep the small
 * eigenvalues accurate when the large ones are many orders above them, as those of a spectral derivative are.
 */
export function symmetricEigen(matrix: Float64Array[]): { values: Float64Array; vectors: Float64Array[] } {
  const size = matrix.length;
  const vectors = matrix.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const [a, b, d] = [matrix[p][p], matrix[p][q], matrix[q][q]];
        if (Math.abs(b) <= Number.EPSILON * Math.sqrt(Math.abs(a * d))) continue;
        const cotangent = (d - a) / (2 * b);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
        rotate(vectors[p], vectors[q], tangent);
        rotate(matrix[p], matrix[q], tangent);
        matrix[p][p] = a - tangent * b;
        matrix[q][q] = d + tangent * b;
        matrix[p][q] = matrix[q][p] = 0;
        for (let k = 0; k < size; k++) {
          matrix[k][p] = matrix[p][k];
          matrix[k][q] = matrix[q][k];
        }
        rotated = true;
      }
    }
  }
  return { values: Float64Array.from(matrix, (row, i) => row[i]), vectors };
}

function rotate(first: Float64Array, second: Float64Array, tangent: number): void {
  const cosine = 1 / Math.hypot(1, tangent);
  const sine = tangent * cosine;
  for (let k = 0; k < first.length; k++) {
    const value = first[k];
    first[k] = cosine * value - sine * second[k];
    second[k] = sine * value + cosine * second[k];
  }
}
