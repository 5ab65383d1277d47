# Serik, Eskar and Huang, "Numerical Solution of Time-Fractional Schrödinger Equation by Using FDM".
# Example 1.
parameters:
  alpha: 0.5
let:
  f: manufactured
equations:
  - i*D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 2] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: (1 + i)*t^2*sin(pi*x)
method: { scheme: l1-2-3, space: compact4, steps: 2000, cells: 16 }
