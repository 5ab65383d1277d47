# Esmaeili, "Numerical Solution of Gas Solution in a Fluid: Fractional Derivative Model".
# Example 2: p is the pressure in the volume 1 - t.
parameters:
  lambda: 5
  end: 1
equations:
  - (1 - t)*dt(p) + lambda*D(p, 1/2) = p
time: [0, end]
initial:
  p: 1
method: { scheme: l1-2, steps: 1000, grading: 3 }
