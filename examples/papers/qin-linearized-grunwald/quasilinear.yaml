# Qin, Li, Li and Chen, "Time-Stepping Error Estimates of Linearized Grünwald-Letnikov Difference Schemes for Strongly
# Nonlinear Time-Fractional Parabolic Problems". Example 2. Its tables lag the source with the reaction.
parameters:
  alpha: 0.4
  end: 1
let:
  f: manufactured
equations:
  - D(u, alpha) = lagged(1 + u^2)*laplacian(u) + lagged(u - u^3 + f)
time: [0, end]
domain: { x: [0, 1], y: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: (x - x^2)*(y - y^2)*(t^alpha + t^2)
method: { scheme: grunwald, steps: 80, cells: 40 }
