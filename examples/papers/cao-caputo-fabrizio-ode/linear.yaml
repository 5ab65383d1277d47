# Cao, Wang and Xu, "A High-Order Scheme for Fractional Ordinary Differential Equations with the Caputo-Fabrizio
# Derivative". The problem of Table 3.
parameters:
  alpha: 0.3
let:
  f: manufactured
operator: caputo-fabrizio
equations:
  - D(u, alpha) = f + u
time: [0, 1]
initial:
  u: 0
exact:
  u: t^3
method: { scheme: cf-pairs, steps: 64 }
