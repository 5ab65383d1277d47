# Belhamiti and Absar, "A Numerical Study of Fractional Order Reverse Osmosis Desalination Model using Legendre Wavelet
# Approximation". Example 1, whose order the paper does not state. Its j and nc are steps = 2^(j-1) and degree = nc - 1.
parameters:
  alpha: 0.5
equations:
  - D(u, alpha) = u^2 + v + D(t^2, alpha) - t^4 - t^1.5
  - D(v, alpha) = v^2 + u + D(t^1.5, alpha) - t^3 - t^2
time: [0, 1]
initial: { u: 0, v: 0 }
exact: { u: t^2, v: t^1.5 }
method: { solver: wavelets, steps: 16, degree: 7, at: '0:0.2:1', tol: 0.01 }
