# Karamali and Mohammadi-Firouzjaei, "The Matrix Transformation Technique for the Time-Space Fractional Linear
# Schrödinger Equation". Example 5.4. Above alpha = 2/3 the paper's contour can cut off poles.
parameters:
  alpha: 0.5
  gamma: 1.75
equations:
  - i*D(u, alpha) - fractionalLaplacian(u, gamma/2) + u = 0
time: [0, 1]
domain: { x: [0, 2*pi] }
initial:
  u: sin(x) + i*sin(x/2)
boundary:
  u: 0
exact:
  u: sin(x) + i*ml(alpha, i*(1 - 2^(-gamma))*t^alpha)*sin(x/2)
method: { solver: laplace, space: compact4, cells: 40 }
