# A nonlinear system that settles on a limit cycle.
parameters:
  alpha: 0.8
  a: 1
  b: 4
equations:
  - D(u, alpha) = a - (b + 1)*u + u^2*v
  - D(v, alpha) = b*u - u^2*v
time: [0, 50]
initial:
  u: 1
  v: 2
method: { scheme: product-trapezoid, steps: 4096 }
