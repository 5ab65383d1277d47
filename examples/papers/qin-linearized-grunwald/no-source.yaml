# Qin, Li, Li and Chen, "Time-Stepping Error Estimates of Linearized Grünwald-Letnikov Difference Schemes for Strongly
# Nonlinear Time-Fractional Parabolic Problems". Example 3, whose solution is not known.
parameters:
  alpha: 0.4
  end: 1
equations:
  - D(u, alpha) = lagged(1 + u^4)*dxx(u) + lagged(u - u^3)
time: [0, end]
domain: { x: [0, 1] }
initial:
  u: 2*x*sin(2*pi*x)
boundary:
  u: 0
method: { scheme: grunwald, steps: 64, cells: 10 }
