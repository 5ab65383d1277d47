export const paperProblem = (name) => `examples/papers/cao-a-posteriori/${name}.yaml`;

export const ode = (equation, more = {}) => ({ equations: [equation], time: [0, 1], initial: { u: 1 }, ...more });

export const rod = (equation, more = {}) =>
  ode(equation, { domain: { x: [0, 1] }, boundary: { u: 0 }, initial: { u: 0 }, ...more });

/** A problem with this exact solution, whose source f is derived from it. */
export function manufactured(equation, exact, more = {}) {
  const initial = { u: exact.replace(/\bt\b/g, '0') };
  return rod(equation, { let: { f: 'manufactured' }, exact: { u: exact }, boundary: { u: exact }, initial, ...more });
}

const square = { domain: { x: [0, 1], y: [0, 2] } };
const bump = '(1 + t^1.5)*x*(1 - x)';

/** Their space methods are exact for their solutions, so all error is in time. */
export const SUITABLE = {
  relaxation: [ode('3*D(u, 0.3) = -6*u', { exact: { u: 'ml(0.3, -2*t^0.3)' } })],
  'order 1': [ode('dt(u) = -2*u', { exact: { u: 'exp(-2*t)' } })],
  'late start': [ode('D(u, 0.7) = -u', { time: [5, 9], exact: { u: 'ml(0.7, -(t - 5)^0.7)' } })],
  'symmetric system': [
    {
      equations: ['D(u, 0.6) = -2*u + v', 'D(v, 0.6) = u - 2*v'],
      time: [0, 2],
      initial: { u: 2, v: 0 },
      exact: { u: 'ml(0.6, -t^0.6) + ml(0.6, -3*t^0.6)', v: 'ml(0.6, -t^0.6) - ml(0.6, -3*t^0.6)' },
    },
  ],
  'moving boundary values': [manufactured('D(u, 0.5) = dxx(u) + f', '(1 + t^2)*(1 + x^2)'), { cells: 10 }],
  'Neumann and Robin ends': [
    manufactured('D(u, 0.5) = dxx(u) + f', '(1 + t^2)*x^2', {
      boundary: { u: { left: { neumann: 0 }, right: { robin: { a: 1, b: 1, value: '3*(1 + t^2)' } } } },
    }),
    { cells: 10 },
  ],
  'varying conductivity': [manufactured('D(u, 0.5) = dx((1 + x)*dx(u)) - x*u + f', bump), { cells: 10 }],
  'compact stencil': [manufactured('D(u, 0.5) = dxx(u) + f', bump), { cells: 10, space: 'compact4' }],
  legendre: [manufactured('D(u, 0.5) = dxx(u) + f', bump), { cells: 8, space: 'legendre' }],
  fourier: [
    manufactured('D(u, 0.5) = dxx(u) - u + f', '(1 + t^2)*cos(2*pi*x)', { boundary: { u: 'periodic' } }),
    { cells: 8, space: 'fourier' },
  ],
  rectangle: [manufactured('D(u, 0.8) = laplacian(u) + f', `${bump}*y*(2 - y)`, square), { cells: [6, 5] }],
};
