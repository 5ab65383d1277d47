# Serik, Eskar and Huang, "Numerical Solution of Time-Fractional Schrödinger Equation by Using FDM".
# Example 2, with its right end at 2 pi.
parameters:
  alpha: 0.5
let:
  f: manufactured
equations:
  - i*D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 2*pi] }
initial:
  u: 0
boundary:
  u: t^2
exact:
  u: t^2*exp(i*x)
method: { scheme: l1-2-3, space: compact4, steps: 2000, cells: 16 }
