# Naga Raju and Madduri, "Higher order graded mesh scheme for time fractional differential equations".
# Example 6.1. The exact solution is by the method of steps.
equations:
  - D(y, 1/2) = delay(y, 1) - t
time: [0, 2]
initial:
  y: 0
history:
  y: t
exact:
  y: -2*sqrt(t/pi) - max(t - 1, 0) - max(t - 1, 0)^1.5/gamma(2.5)
method: { scheme: l1-2, steps: 128, grading: 5, breakpoints: [1] }
