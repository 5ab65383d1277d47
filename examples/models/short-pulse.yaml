# A dose that lasts for a five-thousandth of the time span.
parameters:
  alpha: 0.7
equations:
  - D(y, alpha) = -y + if(abs(t - 3.25) < 1/1024, 512, 0)
time: [0, 10]
initial:
  y: 0
