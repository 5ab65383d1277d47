# Esmaeili, "Numerical Solution of Gas Solution in a Fluid: Fractional Derivative Model".
# Example 1: p is the pressure in the volume 1 - sqrt(t). The solution lies in the expansion from degree 3 on.
equations:
  - (1 - sqrt(t))*dt(p) + 8/(3*sqrt(pi))*D(p, 1/2) = p/(2*sqrt(t))
time: [0, 1]
initial:
  p: 1
exact:
  p: 1 + sqrt(t) - t/3 + (32/(27*pi) - 1/3)*t^1.5
method: { solver: muntz, degree: 3 }
