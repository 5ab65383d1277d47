"""Solves D y = f(t, y) by pycaputo's trapezoid rule on two kinds of mesh: tolerance_pycaputo.py PROBLEM_JSON."""

import json
import sys
import time

import numpy as np
import scipy.optimize  # noqa: F401. pycaputo would load it inside the first timed run.
import sympy
from pycaputo.controller import make_fixed_controller, make_graded_controller
from pycaputo.derivatives import CaputoDerivative
from pycaputo.fode.caputo import Trapezoidal
from pycaputo.stepping import evolve

STEPS = [128, 512, 2048]
MAX_GRADING = 4

problem = json.loads(sys.argv[1])
start, end = problem["time"]
t, unknowns = sympy.Symbol("t", real=True), sympy.symbols(list(problem["initial"]), real=True)
names = {str(symbol): symbol for symbol in [t, *unknowns]}
names["choose"] = lambda condition, a, b: sympy.Piecewise((a, condition), (b, True))


def read(formula):
    return sympy.parse_expr(str(formula).replace("^", "**").replace("if(", "choose("), dict(names))


for name, formula in problem["definitions"].items():
    names[name] = read(formula)
orders = [float(read(order)) for order in problem["orders"]]
sides = sympy.Matrix([read(side) for side in problem["sides"]])
source = sympy.lambdify([t, unknowns], list(sides), "math")
jacobian = sympy.lambdify([t, unknowns], sides.jacobian(unknowns).tolist(), "math")
jacobian_shape = (1,) if len(unknowns) == 1 else (len(unknowns),) * 2
# The values, and then the slopes if an order is above 1.
initial = np.array([np.atleast_1d(data) for data in problem["initial"].values()], float).T
initial = initial[: int(np.ceil(max(orders)))]


def solve(control):
    began = time.perf_counter()
    method = Trapezoidal(
        ds=tuple(map(CaputoDerivative, orders)),
        control=control,
        source=lambda t, y: np.array(source(t, y.ravel())),
        source_jac=lambda t, y: np.array(jacobian(t, y.ravel()), float).reshape(jacobian_shape),
        y0=tuple(initial),
    )
    *_, last = evolve(method, dtinit=control.dtinit)
    seconds = time.perf_counter() - began
    if abs(last.t - end) > 1e-9 * end or not np.isfinite(last.y).all():
        raise ArithmeticError(f"it ended at t = {last.t} with {last.y}")
    return {"seconds": seconds, "final": dict(zip(problem["initial"], np.ravel(last.y)))}


runs = []
for steps in STEPS:
    grading = min(2 / min(*orders, 1), MAX_GRADING)
    for mesh, control in [
        ("uniform", make_fixed_controller((end - start) / steps, tstart=start, tfinal=end)),
        ("graded", make_graded_controller(start, end, nsteps=steps, r=grading)),
    ]:
        try:
            runs.append({"mesh": mesh, **solve(control)})
        except (ArithmeticError, ValueError) as error:
            runs.append({"mesh": mesh, "failure": str(error)})
print(json.dumps(runs))
