# Davis, Noren and Shi, "Improved Finite Difference Results for the Caputo Time-Fractional Diffusion Equation".
# Its scheme A is product-mean, and its scheme B is product-trapezoid.
parameters:
  alpha: 0.5
let:
  f: manufactured
equations:
  - D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^2*sin(pi*x)
method: { scheme: product-mean, space: compact4, source: integrated, steps: 40, cells: 100 }
