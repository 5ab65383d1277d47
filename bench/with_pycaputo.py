"""Solves one of the benchmark's ODEs by pycaputo's trapezoid rule: with_pycaputo.py PROBLEM STEPS."""

import json
import sys
import time

import numpy as np
from pycaputo.controller import make_fixed_controller
from pycaputo.derivatives import CaputoDerivative
from pycaputo.fode.caputo import Trapezoidal
from pycaputo.stepping import evolve


def brusselator(_, state):
    u, v = state
    return np.array([1 - 5 * u + u * u * v, 4 * u - u * u * v])


def brusselator_jacobian(_, state):
    u, v = state
    return np.array([[2 * u * v - 5, u * u], [4 - 2 * u * v, -u * u]])


# order, end, initial values, right side, its Jacobian
PROBLEMS = {
    "relaxation": (0.5, 1.0, [1.0], lambda _, u: -u, lambda _, u: -np.ones_like(u)),
    "brusselator": (0.8, 50.0, [1.0, 2.0], brusselator, brusselator_jacobian),
}

order, end, initial, source, jacobian = PROBLEMS[sys.argv[1]]
step = end / int(sys.argv[2])
began = time.perf_counter()
method = Trapezoidal(
    ds=tuple(CaputoDerivative(order) for _ in initial),
    control=make_fixed_controller(step, tstart=0.0, tfinal=end),
    source=source,
    source_jac=jacobian,
    y0=(np.array(initial),),
)
*_, last = evolve(method, dtinit=step)
seconds = time.perf_counter() - began
if abs(last.t - end) > 1e-3 * step:
    sys.exit(f"pycaputo stopped at t = {last.t}")
print(json.dumps({"seconds": seconds, "value": float(np.ravel(last.y)[0])}))
