# Li and Wong, "High Order Approximation to New Generalized Caputo Fractional Derivatives and its Applications".
# Example 1: v is the discrete derivative of a power.
parameters:
  alpha: 0.5
  exponent: 0.5
  power: 7.1
operator: { type: caputo, scale: t^exponent }
equations:
  - u = t^power
  - v = D(u, alpha)
time: [0, 1]
initial:
  u: 0
  v: 0
exact:
  v: gamma(power/exponent + 1)/gamma(power/exponent + 1 - alpha)*t^(power - exponent*alpha)
method: { scheme: l1-2, steps: 40 }
