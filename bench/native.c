/* The benchmark's problems as special-purpose C programs, for comparison.
 *
 *   native direct CELLS STEPS   problems/heat.yaml by L1 and central differences, summing the whole past
 *   native soe CELLS STEPS      the same with a sum of exponentials
 *   native ode STEPS            problems/brusselator.yaml by the product trapezoid rule, summing the whole past
 *
 * Each prints its seconds and one final value: u at x = 1/2, or the first unknown.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define HEAT_ORDER 0.5
#define ODE_ORDER 0.8
#define ODE_END 50.0
/* Rows that one pass over the unknowns takes. */
#define SAMPLES_PER_PASS 8
#define MODES_PER_PASS 4

static double *allocate(size_t count) {
  double *memory = calloc(count, sizeof *memory);
  if (!memory) abort();
  return memory;
}

/* (lag + 1)^power - lag^power */
static double rise(double lag, double power) {
  return lag > 0 ? -pow(lag + 1, power) * expm1(-power * log1p(1 / lag)) : 1;
}

/* L1 gives (1 - ratio * second difference) u_n = u_(n-1) - sum over j < n of rise(n - j) (u_j - u_(j-1)). */
typedef struct {
  int size;
  double ratio, *pivots, *links, *u, *right;
} Rod;

static Rod make_rod(int cells, int steps) {
  Rod rod = {cells - 1, (double)cells * cells * tgamma(2 - HEAT_ORDER) / pow(steps, HEAT_ORDER),
             allocate(cells), allocate(cells), allocate(cells), allocate(cells)};
  double pivot = 0;
  for (int i = 0; i < rod.size; i++) {
    rod.pivots[i] = pivot = 1 / (1 + rod.ratio * (2 - rod.ratio * pivot));
    rod.links[i] = rod.ratio * pivot;
    rod.right[i] = rod.u[i] = sin(M_PI * (i + 1) / cells);
  }
  return rod;
}

/* Solves for the next level, writes its increment, and leaves the level in `right` for the next step. */
static void step_rod(Rod rod, double *restrict increment) {
  double *restrict x = rod.right, *restrict u = rod.u, carried = 0;
  for (int i = 0; i < rod.size; i++) x[i] = carried = x[i] * rod.pivots[i] + rod.links[i] * carried;
  carried = 0;
  for (int i = rod.size - 1; i >= 0; i--) x[i] = carried = x[i] + rod.links[i] * carried;
  for (int i = 0; i < rod.size; i++) increment[i] = x[i] - u[i], u[i] = x[i];
}

static double heat_by_direct_sum(int cells, int steps) {
  Rod rod = make_rod(cells, steps);
  const size_t size = rod.size;
  /* A pass may run past the newest increment, into rows and weights that are zero. */
  double *past = allocate(size * (steps + SAMPLES_PER_PASS)), *falling = allocate(steps + SAMPLES_PER_PASS);
  for (int lag = 1; lag < steps; lag++) falling[steps - lag] = rise(lag, 1 - HEAT_ORDER);
  for (int n = 0; n < steps; n++) {
    for (int first = 0; first < n; first += SAMPLES_PER_PASS) {
      const double *restrict weights = falling + steps - n + first, *restrict rows = past + first * size;
      double *restrict right = rod.right;
#pragma GCC ivdep
      for (size_t i = 0; i < size; i++)
        for (int j = 0; j < SAMPLES_PER_PASS; j++) right[i] -= weights[j] * rows[j * size + i];
    }
    step_rod(rod, past + n * size);
  }
  return rod.u[cells / 2 - 1];
}

/* lag^-order is the integral of s^(order - 1) exp(-s lag) / Gamma(order). With log(s steps) = v - exp(-v) the trapezoid
 * rule in v needs 56 points for about 1e-11 at 65,536 steps. */
static double heat_by_modes(int cells, int steps) {
  Rod rod = make_rod(cells, steps);
  const size_t size = rod.size;
  const double spacing = 0.35, lowest = -4;
  const int count = MODES_PER_PASS * (int)ceil((log(28.0 * steps) - lowest) / (spacing * MODES_PER_PASS));
  double *keeps = allocate(count), *weights = allocate(count), *modes = allocate(size * count);
  double *increment = allocate(size);
  for (int q = 0; q < count; q++) {
    const double v = lowest + q * spacing, rate = exp(v - exp(-v)) / steps;
    const double density = spacing * (1 + exp(-v)) * pow(rate, HEAT_ORDER) / tgamma(HEAT_ORDER);
    keeps[q] = exp(-rate);
    weights[q] = (1 - HEAT_ORDER) * density * keeps[q] * expm1(-rate) / -rate;
  }
  for (int n = 0; n < steps; n++) {
    for (int first = 0; first < count; first += MODES_PER_PASS) {
      double *restrict rows = modes + first * size, *restrict right = rod.right;
#pragma GCC ivdep
      for (size_t i = 0; i < size; i++) {
        const double newest = increment[i];
        double sum = right[i];
        for (int q = 0; q < MODES_PER_PASS; q++)
          sum -= weights[first + q] * (rows[q * size + i] = keeps[first + q] * rows[q * size + i] + newest);
        right[i] = sum;
      }
    }
    step_rod(rod, increment);
  }
  return rod.u[cells / 2 - 1];
}

/* Sums the weighted pairs (F_u, F_v), with enough partial sums to fill the vector units. */
static void sum_pairs(int count, const double *weights, const double *first, const double *second, double sums[2]) {
  enum { PARTS = 32 };
  double parts[2][PARTS] = {{0}};
  const int whole = count - count % PARTS;
  for (int j = 0; j < whole; j += PARTS)
    for (int p = 0; p < PARTS; p++)
      parts[0][p] += weights[j + p] * first[j + p], parts[1][p] += weights[j + p] * second[j + p];
  for (int p = 0; p < PARTS; p++) sums[0] += parts[0][p], sums[1] += parts[1][p];
  for (int j = whole; j < count; j++) sums[0] += weights[j] * first[j], sums[1] += weights[j] * second[j];
}

static double brusselator(int steps) {
  const double power = 1 + ODE_ORDER, scale = pow(ODE_END / steps, ODE_ORDER) / tgamma(1 + power), start[2] = {1, 2};
  double *fu = allocate(steps + 1), *fv = allocate(steps + 1), *falling = allocate(steps + 1);
  for (int lag = 1; lag < steps; lag++) falling[steps - lag] = rise(lag, power) - rise(lag - 1, power);
  double u = start[0], v = start[1];
  for (int n = 0; n <= steps; n++) {
    const double oldest = n > 0 ? power * pow(n, ODE_ORDER) - rise(n - 1, power) : 0;
    double past[2] = {oldest * fu[0], oldest * fv[0]};
    if (n > 1) sum_pairs(n - 1, falling + steps - n + 1, fu + 1, fv + 1, past);
    for (;;) {
      const double reaction = u * u * v;
      fu[n] = 1 - 5 * u + reaction, fv[n] = 4 * u - reaction;
      const double gu = start[0] + scale * (past[0] + fu[n]) - u, gv = start[1] + scale * (past[1] + fv[n]) - v;
      if (n == 0 || !(hypot(gu, gv) > 1e-13)) break;
      const double a = 1 + scale * (5 - 2 * u * v), b = -scale * u * u, c = scale * (2 * u * v - 4), d = 1 - b;
      u += (d * gu - b * gv) / (a * d - b * c), v += (a * gv - c * gu) / (a * d - b * c);
    }
  }
  return u;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **words) {
  const double began = now();
  double value;
  if (count == 3 && strcmp(words[1], "ode") == 0) value = brusselator(atoi(words[2]));
  else if (count == 4 && strcmp(words[1], "soe") == 0) value = heat_by_modes(atoi(words[2]), atoi(words[3]));
  else if (count == 4 && strcmp(words[1], "direct") == 0) value = heat_by_direct_sum(atoi(words[2]), atoi(words[3]));
  else return 2;
  printf("{\"seconds\": %g, \"value\": %.17g}\n", now() - began, value);
}
