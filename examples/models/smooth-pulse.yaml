# A narrow pulse without a jump, after a long quiet time.
parameters:
  alpha: 0.6
equations:
  - D(y, alpha) = -y + 50*exp(-(100*(t - 7))^2)
time: [0, 10]
initial:
  y: 1
