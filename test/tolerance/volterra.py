"""Solves y = start + I^order F(t, y) in 80-bit arithmetic, for the references that have no formula.

F is a polynomial on each panel, collocated at Gauss points. Panels double in width from the start of each segment.
"""
from functools import cache

import mpmath as mp
import numpy as np

Real = np.longdouble
# Halvings towards a panel's end, in the rule for targets that lie just beyond it.
HALVINGS = 56


def real(value):
    return Real(mp.nstr(mp.mpf(value), 25))


@cache
def gauss(count, power=0):
    """Nodes and weights on [0, 1] for the weight (1 - x)^power."""
    nodes, weights = mp.gauss_quadrature(count, 'jacobi', power, 0)
    return np.array([real((x + 1) / 2) for x in nodes]), np.array([real(w / 2 ** (power + mp.mpf(1))) for w in weights])


def lagrange(nodes, x):
    """The values of the nodes' Lagrange polynomials at x, along a new last axis."""
    others = [np.delete(nodes, j) for j in range(len(nodes))]
    return np.stack([np.prod((x[..., None] - rest) / (node - rest), -1) for node, rest in zip(nodes, others)], -1)


def own_panel(points, order):
    """From F at the nodes of [0, 1] to Gamma(order) I^order F there."""
    nodes, (x, w) = gauss(points)[0], gauss(points, mp.mpf(order) - 1)
    return nodes[:, None] ** real(order) * np.einsum('q,iqj->ij', w, lagrange(nodes, nodes[:, None] * x))


def newton(rhs, known, matrices, samples):
    """Solves F = rhs(known + matrices F). Corrections are found in doubles, and derivatives by a complex step."""
    fields, points = known.shape
    for _ in range(60):
        y = known + np.einsum('fij,fj->fi', matrices, samples)
        slopes = np.array([np.array(rhs(y + 1e-200j * unit[:, None])).imag * 1e200 for unit in np.eye(fields)])
        jacobian = np.eye(known.size) - np.einsum('gfi,gij->figj', slopes, matrices).reshape(known.size, -1)
        change = np.linalg.solve(jacobian.astype(float), (np.array(rhs(y)) - samples).astype(float).ravel())
        change = change.reshape(fields, points)
        samples = samples + change
        moved = np.einsum('fij,fj->fi', matrices, change)
        if np.abs(moved).max() <= 1e-16 * np.abs(y).max():
            return samples, y + moved
    raise ArithmeticError('Newton does not converge')


def solve(rhs, orders, start, times, points, width, lag=None, guess=0):
    """With a lag, the past is the start value and rhs takes the delayed state too. No panel is wider than `width`."""
    span = Real(lag or times[-1])
    edges = [Real(0), span * Real(2) ** (-44 if lag else -90)]
    while edges[-1] < span:
        edges.append(min(span, edges[-1] + min(edges[-1], width)))
    offsets = np.arange(np.ceil(times[-1] / span)) * span
    panels = [(offset + a, b - a) for offset in offsets for a, b in zip(edges, edges[1:])]
    nodes, weights = gauss(points)
    cuts = np.append(1 - Real(0.5) ** np.arange(HALVINGS), 1)
    fine = (cuts[:-1, None] + np.diff(cuts)[:, None] * nodes).ravel()
    to_fine = (np.diff(cuts)[:, None] * weights).ravel()[:, None] * lagrange(nodes, fine)
    own = {order: own_panel(points, order) for order in set(orders)}
    scales = np.array([real(mp.rgamma(order)) for order in orders])
    start = np.array([np.full(points, real(value)) for value in start])
    samples, solved, states = np.zeros_like(start) + np.array(guess, Real)[..., None], [], []
    for k, (a, h) in enumerate(panels):
        rows = {order: [np.zeros((points, 0), Real)] for order in own}
        for b, g in panels[:k]:
            near = a - (b + g) < g / 2
            lags = (a - b) + h * nodes[:, None] - g * (fine if near else nodes)
            for order, row in rows.items():
                kernel = g * np.exp(real(mp.mpf(order) - 1) * np.log(lags))
                row.append(kernel @ to_fine if near else kernel * weights)
        past = np.hstack([start[:, :0], *solved])
        known = start + scales[:, None] * np.array([np.hstack(rows[order]) @ f for order, f in zip(orders, past)])
        matrices = np.array([scale * h ** real(order) * own[order] for order, scale in zip(orders, scales)])
        delayed = [] if not lag else [start if k < len(edges) - 1 else states[k - len(edges) + 1]]
        samples, state = newton(lambda y: rhs(*y, *delayed), known, matrices, samples)
        solved.append(samples)
        states.append(state)
        samples = samples[:, -1:] + 0 * samples

    def at(t):
        k = max(k for k, (a, _) in enumerate(panels) if a < t)
        return [mp.mpf(str(v)) for v in states[k] @ lagrange(nodes, np.array((t - panels[k][0]) / panels[k][1]))]

    return [at(Real(t)) for t in times]
