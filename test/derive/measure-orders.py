"""Writes measured-orders.json: truncation orders of invented specs, measured with mpmath at 80 digits.

It shares nothing with the derivation: each piece is interpolated and integrated against the kernel, and the order is
the slope of the error between two meshes. The arguments are a seed and a count:
    python3 measure-orders.py 1 40 > measured-orders.json
"""
import json, random, sys
from math import comb
from functools import lru_cache
from mpmath import mp, mpf, exp, gamma, gammainc, log, factorial, sqrt

mp.dps = 80
ALPHA = mpf("0.37")
RHO = ALPHA / (1 - ALPHA)


def nodes_of(rules, n, k):
    rule = next(r for r in rules if r["interval"] in (k, "rest", "last" if k == n else f"last-{n - k}"))
    span = rule.get("span", 1)
    end = k + (n - k) % span
    if "value" in rule:
        return {"mean": [end - span, end], "left": [end - span], "right": [end]}[rule["value"]], rule["value"] == "mean"
    if "nodes" in rule:
        return [x if isinstance(x, int) else end + int(x[1:] or 0) for x in rule["nodes"]], False
    return list(range(end - rule["degree"], end + 1)), False


@lru_cache(None)
def basis(places, mean):
    result = []
    for x in places:
        p = [mpf(1) / 2] if mean else [mpf(1)]
        for y in [] if mean else places:
            if y != x:
                p = [(a - y * b) / (x - y) for a, b in zip([0] + p, p + [0])]
        result.append(p)
    return result


@lru_cache(None)
def moment(kind, r, x):
    """The integral of w^r K(w) from 0 to x."""
    if x <= 0:
        return 0
    if kind == ("caputo-fabrizio", "derivative"):
        return gammainc(r + 1, 0, RHO * x) / RHO ** (r + 1) / (1 - ALPHA)
    if kind == ("caputo-fabrizio", "integral"):
        return (1 - ALPHA) * (r == 0) + ALPHA * x ** (r + 1) / (r + 1)
    p = 1 - ALPHA if kind[1] == "derivative" else ALPHA
    return x ** (r + p) / (r + p) / gamma(p)


def against_kernel(kind, q, far, near):
    """The integral of K(w) q(far - w) over near < w < far."""
    return sum(
        (-1) ** r * (moment(kind, r, far) - moment(kind, r, near)) * sum(c * comb(i, r) * far ** (i - r) for i, c in enumerate(q) if i >= r)
        for r in range(len(q))
    )


def error(spec, series, n, tau):
    kind = (spec["kernel"], spec["form"])
    sigma = eval(str(spec["evaluate"]).replace("^", "**").replace("/", "/mpf(1)/"), {"alpha": ALPHA, "mpf": mpf, "sqrt": sqrt})
    slope = lambda q: [i * c for i, c in enumerate(q)][1:] if kind[1] == "derivative" else q
    u = lru_cache(None)(lambda j: mp.polyval(series[::-1], j * tau))
    total = -against_kernel(kind, slope(series), (n - 1 + sigma) * tau, 0)
    for k in range(1, n + 1):
        nodes, mean = nodes_of(spec["pieces"], n, k)
        polynomials = basis(tuple(j - k + 1 for j in nodes), mean)
        q = [sum(u(j) * p[i] for j, p in zip(nodes, polynomials)) / tau**i for i in range(len(polynomials[0]))]
        total += against_kernel(kind, slope(q), (n - k + sigma) * tau, (n - k - 1 + sigma) * tau)
    return abs(total)


def measure(spec):
    generic = [mpf("1.3") ** i / factorial(i) * (1 + mpf(i % 3) / 2) for i in range(16)]
    flat = [0] * 14 + [1]
    # The start's orders are measured over a short time, where they outweigh the interior's constants.
    at_time = lambda series, n, t: max(error(spec, series, n + r, mpf(t) / (n + r)) for r in range(spec["pieces"][-1]["span"]))
    order = lambda coarse, fine, ratio: round(float(log(coarse / fine) / log(ratio)), 2)
    early = [max(error(spec, generic, n, tau) for n in range(1, 12)) for tau in (mpf("1e-5"), mpf("1e-6"))]
    interior = order(at_time(flat, 200, 1), at_time(flat, 400, 1), 2)
    fixed = order(at_time(generic, 200, "0.1"), at_time(generic, 400, "0.1"), 2)
    return {"interior": interior, "fixedTime": fixed, "firstLevels": order(*early, 10)}


def has_settled(row):
    """Where two error terms compete on these meshes, the slope is none of the orders that a scheme can have."""
    shift = float(ALPHA) * (-1 if row["spec"]["form"] == "derivative" else 1)
    distance = lambda slope: min(abs(x - round(x)) for x in (slope, slope - shift))
    return all(distance(row[key]) < 0.1 for key in ("interior", "fixedTime", "firstLevels"))


def invent(rng):
    form = rng.choice(["derivative", "derivative", "integral"])
    low = 1 if form == "derivative" else 0
    degree, span, ahead = rng.choice([low, 1, 2, 2, 3, 3, 4, 5, 8]), rng.choice([1, 1, 1, 2, 3]), rng.choice([0, 0, 1])
    span = min(span, max(degree, 1))
    ahead = ahead if degree > span else 0
    offsets = list(range(ahead - degree, ahead + 1))
    if degree > span + ahead and rng.random() < 0.3:
        offsets[0] -= 1
    if form == "integral" and rng.random() < 0.2:
        offsets = [x - 1 for x in offsets]
    name = lambda x: "k" if x == 0 else f"k{x:+d}"
    rest = {"interval": "rest", "span": span, "nodes": [name(x) for x in offsets]}
    if degree == 0:
        rest = {"interval": "rest", "span": span, "degree": 0, "value": rng.choice(["mean", "mean", "left", "right"])}
    tail = [
        {"interval": f"last-{j}" if j else "last", "degree": max(low, degree - rng.choice([0, 1, 1, 2]))}
        for j in range(span if ahead else rng.choice([0, 0, 1, 2]))
    ]
    coupled = rng.random() < 0.5
    head = [
        {"interval": k, "nodes": list(range(max(k, degree) + 1))[-max(degree, 1) - 1 :]} if coupled else {"interval": k, "degree": min(k, max(degree, 1))}
        for k in range(1, max([-offsets[0]] + [rule["degree"] for rule in tail]))
    ]
    evaluate = rng.choice([1, 1, 1, "1/2", "1 - alpha/2", "(1 + alpha)/2", "2/3"])
    kernel = rng.choice(["caputo", "caputo", "caputo-fabrizio"])
    return {"kernel": kernel, "form": form, "pieces": head + tail + [rest], "evaluate": evaluate}


if __name__ == "__main__":
    rng = random.Random(int(sys.argv[1]))
    specs = [invent(rng) for _ in range(int(sys.argv[2]))]
    rows = filter(has_settled, ({"spec": spec, **measure(spec)} for spec in specs))
    print("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]")
