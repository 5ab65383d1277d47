# Qin, Li, Li and Chen, "Time-Stepping Error Estimates of Linearized Grünwald-Letnikov Difference Schemes for Strongly
# Nonlinear Time-Fractional Parabolic Problems". Example 1. Its tables lag the source with the reaction.
parameters:
  alpha: 0.4
  end: 1
let:
  f: manufactured
equations:
  - D(u, alpha) = dxx(u) + lagged(u - u^2 + f)
time: [0, end]
domain: { x: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^alpha*sin(pi*x)
method: { scheme: grunwald, steps: 80, cells: 1000 }
