# Esmaeili, "Numerical Solution of Gas Solution in a Fluid: Fractional Derivative Model".
# Example 2, integrated once.
parameters:
  lambda: 5
  end: 1
equations:
  - (1 - t)*p + lambda*I(p, 1/2) = 1 + 2*lambda*sqrt(t/pi)
time: [0, end]
initial:
  p: 1
method: { scheme: product-trapezoid, steps: 1000, grading: 2 }
