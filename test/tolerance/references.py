"""Writes references.json for the problems of examples/models/, without fracgen: python3 references.py [name...]

Unless it has a closed form, a value is found in two ways, which must agree to 1e-14 max(1, |u|). The first is recorded.
"""
import json
import sys
from pathlib import Path

import mpmath as mp
import numpy as np
import volterra
from mpmath import mpf

mp.mp.dps = 40
CASES = {}


def case(name, unknowns, times, first, second, **options):
    """A way is a description and a function from the times to a row of values for each. "u.5" is u at node 5."""
    CASES[name] = (unknowns.split(), times, first, second, options)


def formula(description, at):
    return description, lambda times: [np.ravel(at(mpf(t))) for t in times]


def invert(transform, t, digits):
    with mp.workdps(digits):
        return mp.invertlaplace(transform, t, method='talbot') if t > 0 else mpf(0)


def laplace(solution, digits=(40, 70)):
    """solution(t, inverse) is written with inverse(transform, t). More digits also move Talbot's contour outwards."""
    way = lambda d: formula(f'Talbot inversion, {d} digits', lambda t: solution(t, lambda f, s: invert(f, s, d)))
    return way(digits[1]), way(digits[0])


def inverted(*transforms, **options):
    return laplace(lambda t, inverse: [inverse(transform, t) for transform in transforms], **options)


def panels(rhs, orders, start, width, keep=slice(None), **options):
    def way(points, width):
        rows = lambda times: volterra.solve(rhs, orders, start, times, points, width, **options)
        return f'volterra.py, {points} points a panel', lambda times: [np.array(row)[keep] for row in rows(times)]

    return way(26, width * 0.75), way(22, width)


def ml(alpha, z, beta=1):
    """The Mittag-Leffler series, with digits to spare for its cancellation."""
    peak = abs(z) ** (1 / mpf(alpha))
    with mp.workdps(40 + int(peak)):
        return +mp.fsum(z**k * mp.rgamma(mpf(alpha) * k + beta) for k in range(int((60 + 4 * peak) / alpha)))


def series(at):
    return formula('Mittag-Leffler series', at)


def relaxed(alpha, rate):
    """The transform of E_alpha(-rate t^alpha)."""
    return lambda s: s ** (mpf(alpha) - 1) / (s**alpha + rate)


def stepped(alpha, rate, jumps):
    """D y = -rate y + a source with these jumps (time, size), from rest: by series, and by inversion."""
    total = lambda t, decay: sum(size * (1 - decay(t - at)) / rate for at, size in jumps if at < t)
    by_inversion = laplace(lambda t, inverse: total(t, lambda s: inverse(relaxed(alpha, rate), s)))
    return series(lambda t: total(t, lambda s: ml(alpha, -rate * s**alpha))), by_inversion[0]


def delayed(alpha, terms):
    """D y = -sum of c y(t - lag) for one or two terms (c, lag), with the past 1: the method of steps, summed."""
    (c, p), (d, q) = (terms + [(0, 1)])[:2]
    power = lambda a, s: s**a * mp.rgamma(a + 1) if s > 0 else 0
    term = lambda i, j, s: mp.binomial(i + j, i) * (-c) ** i * (-d) ** j * power((i + j + 1) * mpf(alpha), s)
    total = lambda t: 1 - (c + d) * sum(term(i, j, t - i * p - j * q) for i in range(9) for j in range(9))
    return formula('Method of steps, in closed form', total)


def sine_modes(cells, data):
    """The 3-point -u_xx on [0, 1] with zero ends: each mode's eigenvalue, and its part of the data at any node."""
    shape = lambda k, j: mp.sinpi(mpf(k * j) / cells)
    for k in range(1, cells):
        size = 2 * mp.fsum(data(mpf(j) / cells) * shape(k, j) for j in range(1, cells)) / cells
        if abs(size) > 1e-30:
            yield (2 * cells * mp.sinpi(mpf(k) / (2 * cells))) ** 2, {j: size * shape(k, j) for j in range(cells)}


# Chemical engineering.
g = mp.pi * mpf('4.2e-13') * mpf('0.0576') / mpf('226.8')
rates = [g * mpf('4.02e13'), g * mpf('2.04e12'), mp.pi * mpf('1.12e-4') * mpf('0.0576') / mpf('0.2268')]
c1, c2, c3 = (volterra.real(rate**1.5) for rate in rates)
gap = lambda W, S: (1 - S) / (1 - W) - S / W
case('osmosis', 'W S', [0.01, 1, 20, 50],
     *panels(lambda W, S: [c1 - c2 * gap(W, S), c3 * gap(W, S)], [1.5] * 2, [0, 0], 5, guess=[c1 - c2, c3]))
exact = formula('Exact solution', lambda t: [t**2, t**1.5])
case('quadratic-pair', 'u v', [0.001, 0.3, 0.8, 1], exact, None)
U = lambda s: 2 / s / (s**0.5 + mpf('0.3'))
V = lambda s: U(s) / 10 / (s**0.5 + mpf('0.2'))
case('stirred-tanks', 'u v w y', [0.01, 1, 10, 100],
     inverted(U, V, lambda s: U(s) / 5 / (s**0.5 + mpf('0.3')), lambda s: V(s) / 5 / (s**0.5 + mpf('0.3')))[0],
     panels(lambda u, v, w, y: [2 - 3 * u / 10, (u - 2 * v) / 10, (2 * u - 3 * w) / 10, (2 * v - 3 * y) / 10],
            [0.5] * 4, [0] * 4, 50)[1])
kinetics = lambda u, v, w: [(v * w - 4 * u) / 100, 400 * u - 100 * v * w - 30000 * v**2, 30 * v**2]
case('stiff-kinetics', 'u v w', [1e-7, 1e-4, 1, 10], *panels(kinetics, [0.5] * 3, [1, 0, 0], 5))
robertson = lambda a, b, c: [1e4 * b * c - a / 25, a / 25 - 1e4 * b * c - 3e7 * b**2, 3e7 * b**2]
case('robertson', 'a b c', [1e-3, 1, 400, 1e5], *panels(robertson, [0.9] * 3, [1, 0, 0], 5e4))
chain = lambda u, v, w: [-u, u - v**2, v**2]
case('reaction-chain', 'u v w', [1e-4, 0.5, 1, 5], *panels(chain, [0.5] * 3, [1, 0, 0], 2))


@mp.workdps(200)
def gas(t, terms):
    """(1 - t) p + 5 I^(1/2) (p - 1) = 1, as a series in sqrt(t). At t = 1, Esmaeili's formula."""
    if t == 1:
        return 1 + 2 / (5 * mp.sqrt(mp.pi)) + mpf(1) / 50
    c = [mpf(1), mpf(0)]
    for k in range(2, terms):
        c.append(c[k - 2] - 5 * c[k - 1] * mp.gamma(mpf(k + 1) / 2) * mp.rgamma(mpf(k + 2) / 2))
    return mp.polyval(c[::-1], mp.sqrt(t))


with_terms = lambda n: formula(f'Series in sqrt(t), {n} terms; closed form at t = 1', lambda t: gas(t, n))
case('gas-solution', 'p', [0.01, 0.25, 0.75, 1], with_terms(4500), with_terms(4000))
exact = formula('Exact solution', lambda t: 1 + t**0.5 - t / 3 + (32 / (27 * mp.pi) - mpf(1) / 3) * t**1.5)
case('gas-sudden', 'p', [1e-6, 0.1, 0.5, 0.9], exact, None)
enzyme = lambda x, y: [-x + 0.625 * y + x * y, 10 * (x - y - x * y)]
case('michaelis-menten', 'x y', [0.01, 0.1, 1, 10], *panels(enzyme, [0.8] * 2, [1, 0], 1))
taylor = formula('Taylor method of mpmath', mp.odefun(lambda t, y: enzyme(*y), 0, [1, 0], tol=1e-20))
case('michaelis-menten, order 1', 'x y', [0.01, 0.1, 1, 10], taylor,
     panels(enzyme, [1, 1], [1, 0], 0.25)[1], set={'alpha': 1})

# Small orders, long times and stiffness.
for name, alpha in [('relaxation', 0.1), ('relaxation, order 0.05', 0.05)]:
    case(name, 'y', [1e-9, 1e-3, 0.3, 1], inverted(relaxed(alpha, 10))[0],
         panels(lambda y: [-10 * y], [alpha], [1], 1)[0], set={'alpha': alpha})
case('creep', 'strain', [1, 1e3, 1e6, 1e8], inverted(lambda s: 5 / s / (20 * s**0.3 + 1))[0],
     panels(lambda y: [(5 - y) / 20], [0.3], [0], 1e8)[1])
case('growth', 'y', [0.01, 1, 8, 20], series(lambda t: ml(0.6, t**0.6)), inverted(relaxed(0.6, -1))[0])
case('logistic', 'u', [1e-8, 0.01, 1, 100], *panels(lambda u: [u * (1 - u)], [0.05], [0.25], 100))
slow = relaxed(0.7, 1)
case('stiff-pair', 'slow fast', [1e-9, 1e-7, 0.1, 10],
     inverted(slow, lambda s: (1e6 * slow(s) - s ** (mpf(0.7) - 1)) / (s**0.7 + 1e6))[0],
     panels(lambda u, v: [-u, 1e6 * (u - v)], [0.7] * 2, [1, -1], 2)[1])
late = lambda s: 0.5 + 2.5 * ml(0.3, -2 * s**0.3) + s * (1 - ml(0.3, -2 * s**0.3, 2)) / 200
case('late-start', 'y', [100.0001, 100.5, 102, 105], series(lambda t: late(t - 100)),
     laplace(lambda t, inverse: inverse(lambda s: (3 * s**0.3 + 1 + 1 / (100 * s)) / s / (s**0.3 + 2), t - 100))[0])
case('tempered', 'y', [1e-4, 0.5, 2, 4], formula('Exact solution', lambda t: mp.exp(t / 2) * mp.erfc(t**0.5)),
     inverted(lambda s: relaxed(0.5, 1)(s + 0.5))[0])

# Oscillations.
for name, alpha in [('oscillator', 1.9), ('oscillator, order 2', 2), ('oscillator, order 1.05', 1.05)]:
    case(name, 'y', [0.01, 3, 41, 100], series(lambda t, a=alpha: ml(a, -(t**a)) + t * ml(a, -(t**a), 2) / 2),
         inverted(lambda s, a=alpha: (1 + 0.5 / s) * relaxed(a, 1)(s), digits=(0, 150))[0], set={'alpha': alpha})
case('forced', 'y', [0.001, 0.7, 4.4, 10], *inverted(lambda s: 5 * s / (s**2 + 400) / (s**0.4 + 1), digits=(250, 300)))
brusselator = lambda u, v: [1 - 5 * u + u**2 * v, 4 * u - u**2 * v]
case('brusselator', 'u v', [0.01, 5, 21, 37, 50], *panels(brusselator, [0.8] * 2, [1, 2], 0.08))
case('predator-prey', 'prey predator', [0.01, 2, 9, 20],
     *panels(lambda x, y: [x * (1.5 - y), y * (x - 2)], [0.95, 0.75], [4, 0.5], 0.3))
case('van-der-pol', 'x', [0.1, 4, 11, 20],
     *panels(lambda x, w, v: [w, v, -2 * (x**2 - 1) * w - x], [0.7, 1 - 0.7, 1], [0.5, 0, 0], 0.25, keep=[0]))
landau = lambda x, y: [x - 3 * y - (x - y) * (x**2 + y**2), 3 * x + y - (x + y) * (x**2 + y**2)]
as_complex = lambda way: (way[0], lambda times: [[mp.mpc(*row)] for row in way[1](times)])
case('stuart-landau', 'z', [0.01, 1, 4, 10], *map(as_complex, panels(landau, [0.9] * 2, [0.25, 0], 0.3)))

# Several terms.
case('basset', 'v', [0.001, 1, 30, 1000], inverted(lambda s: 1 / s / (s + 3 * s**0.5 + 1))[0],
     panels(lambda v, w: [w, 1 - 3 * w - v], [0.5] * 2, [0, 0], 500, keep=[0])[1])
lower = lambda s: s**0.9 / 2 + 2 * s**0.15
several = lambda s: (s**-2 + s**1.3 * (1 / s - s**-2) + lower(s) / s) / (s**1.3 + lower(s) + 1 + s**-0.6 / 4)
case('several-terms', 'y', [0.001, 0.5, 3, 10], *inverted(several))

# Jumps and pulses.
plate = lambda s: 8 / s / (s**2 + s**1.5 / 2 + 0.5)
case('bagley-torvik', 'y', [0.5, 1, 1.001, 7, 30],
     *laplace(lambda t, inverse: inverse(plate, t) - inverse(plate, t - 1)))
case('square-wave', 'y', [1, 1.05, 3.2, 5.25, 6],
     *stepped(0.5, 2, [(0, 1)] + [(k * mp.pi / 3, 2 * (-1) ** k) for k in range(1, 6)]))
case('short-pulse', 'y', [3, 3.25, 3.26, 4, 10], *stepped(0.7, 1, [(3.25 - 2**-10, 512), (3.25 + 2**-10, -512)]))


def by_duhamel(method):
    coefficients = [mp.rgamma(mpf(0.6) * (k + 1)) for k in range(70)][::-1]

    @mp.workdps(22)
    def at(t):
        """In the variable z = lag^0.6 the kernel is smooth."""
        integrand = lambda z: mp.polyval(coefficients, -z) * mp.exp(-((100 * (t - z ** (1 / mpf(0.6)) - 7)) ** 2))
        cuts = sorted({max(t - 7 + mpf(k) / 100, mpf(0)) ** 0.6 for k in range(-8, 9)})
        return ml(0.6, -(t**0.6)) + 50 * (mp.quad(integrand, cuts, method=method) if len(cuts) > 1 else 0) / mpf(0.6)

    return formula(f"Duhamel's integral, {method} rule", at)


case('smooth-pulse', 'y', [5, 7, 7.1, 10], by_duhamel('tanh-sinh'), by_duhamel('gauss-legendre'))

# Delays.
case('linear-delay', 'y', [0.5, 1.001, 2.5, 5.5], delayed(0.3, [(1, 1)]),
     panels(lambda y, past: -past + 0 * y, [0.3], [1], 1, lag=1)[1])
case('two-delays', 'y', [0.5, 1.42, 2.45, 5], delayed(0.6, [(1, 1), (0.5, mp.sqrt(2))]), None)
case('hutchinson', 'n', [0.5, 1.01, 4.5, 8], *panels(lambda n, past: 2 * n * (1 - past), [0.85], [0.5], 0.25, lag=1))

# Equations in space, after the 3-point rule.
modal = lambda alpha, modes, j: lambda s: mp.fsum(parts[j] / (s**alpha + rate) for rate, parts in modes) * s**alpha / s
rod = list(sine_modes(64, lambda x: 1))
case('cooling-rod', 'u.1 u.8 u.32', [1e-10, 1e-5, 0.02, 1], *inverted(*(modal(0.4, rod, j) for j in (1, 8, 32))))
string = list(sine_modes(32, lambda x: 4 * x * (1 - x)))
case('diffusion-wave', 'u.1 u.8 u.16', [0.01, 0.4, 1.3, 3],
     *inverted(*(modal(1.7, string, j) for j in (1, 8, 16)), digits=(120, 160)))
side = list(sine_modes(12, lambda x: 1))
square = lambda i, j: lambda s: 10 / s * mp.fsum(p[i] * q[j] / (s**0.7 + a + b) for a, p in side for b, q in side)
case('heated-plate', 'u.14 u.45 u.84', [1e-4, 0.01, 0.3, 2], *inverted(square(1, 1), square(6, 3), square(6, 6)))


def fisher(*inner):
    u = np.array([0 * inner[0], *inner, 0 * inner[0]])
    return 256 * np.diff(u, 2, axis=0) / 20 + 4 * u[1:-1] * (1 - u[1:-1])


case('fisher', 'u.1 u.8 u.15', [0.001, 0.2, 1, 4],
     *panels(fisher, [0.6] * 15, [(j / 16) ** 2 * (1 - j / 16) for j in range(1, 16)], 0.5, keep=[0, 7, 14]))
waves = [(1, 1, (16 / mp.pi * mp.sinpi(mpf(1) / 16)) ** 2), (0.5, -3, (16 / mp.pi * mp.sinpi(mpf(3) / 16)) ** 2)]
ring = lambda decay: [sum(size * mp.expjpi(mpf(k * j) / 8) * decay(rate) for size, k, rate in waves) for j in (0, 5)]
parts = lambda rate: (relaxed(1.8, rate**2), lambda s: -rate * s**0.9 / s / (s**1.8 + rate**2))
case('schrodinger', 'psi.0 psi.5', [0.01, 0.5, 1.7, 3],
     series(lambda t: ring(lambda rate: ml(0.9, -1j * rate * t**0.9))),
     laplace(lambda t, inverse: ring(lambda rate: mp.mpc(*(inverse(part, t) for part in parts(rate)))))[0])


def reference(name):
    unknowns, times, (method, first), second, options = CASES[name]
    rows = first(times)
    entry = {'file': name.split(',')[0] + '.yaml', **options, 'method': method}
    if second:
        gap = max(abs(a - b) / max(1, abs(a)) for row, other in zip(rows, second[1](times)) for a, b in zip(row, other))
        assert gap < 1e-14, f'{name}: the two ways differ by {mp.nstr(gap, 2)}'
        entry |= {'check': second[0], 'agreement': float(mp.nstr(gap, 1))}
    number = lambda value: [float(value.real), float(value.imag)] if isinstance(value, mp.mpc) else float(value)
    return entry | {'times': times, 'values': {u: [number(row[i]) for row in rows] for i, u in enumerate(unknowns)}}


if __name__ == '__main__':
    path = Path(__file__).with_name('references.json')
    kept = json.loads(path.read_text()) if sys.argv[1:] else {}
    entries = kept | {name: reference(name) for name in sys.argv[1:] or CASES}
    path.write_text(json.dumps({name: entries[name] for name in CASES if name in entries}))
