// The references that verify relies on, against mpmath at 70 digits.
import { expect, test } from 'vitest';
import { parseFormula } from '../../generator/expression/parse.js';
import { gamma, Precise } from '../../workbench/verify/precise/decimal.js';
import { preciseFunction } from '../../workbench/verify/precise/evaluate.js';
import { exponentialMoments, powerMoments } from '../../workbench/verify/precise/moments.js';
import { quadratureMoments } from '../../workbench/verify/precise/quadrature.js';

const precise = (value) => new Precise(value);
const digitsShared = (value, expected) => -value.div(expected).minus(1).abs().plus('1e-99').e;
const formula = (text, alpha) => preciseFunction(parseFormula(text), alpha);
const cubicMoment = (moments, lag, width) => moments(precise(lag), precise(width), 4)[3];

test.each([
  ['gamma', () => gamma(precise('-1.3')), '3.32834700678860970687479789526361953277984915526652884082473176475'],
  [
    'erfc',
    () => formula('erfc(s)', 0.3)(precise(2)),
    '0.00467773498104726583793074363274707138910820295993992326164767379956',
  ],
  [
    'ml',
    () => formula('ml(alpha, -4*s^alpha)', 0.5)(precise('0.7')),
    '0.16189179330584810393284240244555160172656663632763683914025512421',
  ],
  [
    'a near moment of a power',
    () => cubicMoment(powerMoments(precise('0.7')), '0.1', '0.2'),
    '0.350710133068750697726460589468853643423576368803928407779791925828',
  ],
  [
    'a distant one',
    () => cubicMoment(powerMoments(precise('0.7')), 1, '1e-20'),
    '0.19259579596664149971088365832441303637298950561633874943568246126',
  ],
  [
    'a moment of an exponential',
    () => cubicMoment(exponentialMoments(precise(2), precise(3)), 1, '0.001'),
    '0.0248786055282824700581639426745036270734332630562745679023995922712',
  ],
])('%s has 60 digits', (_, compute, expected) => {
  expect(digitsShared(compute(), expected)).toBeGreaterThan(60);
});

test.each([
  ['singular', 's^(-alpha)*exp(-s)', 0, '139.5440026916896488802'],
  ['kinked', 'abs(s - 0.3)', '0.1', '0.0280154102457309454394'],
])('quadrature of a %s kernel is well beyond the tolerance of the weights', (_, text, lag, expected) => {
  expect(digitsShared(cubicMoment(quadratureMoments(formula(text, 0.99)), lag, '0.7'), expected)).toBeGreaterThan(13);
});
