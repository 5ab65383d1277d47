# Guo, Xiao, Wang and Li, "Conservative Fourier spectral method for a class of modified Zakharov system with high-order
# space fractional quantum correction".
# Its examples 2 to 4 have H = 1e-4, which hides the fractional terms, and (alpha, beta, T) = (2, 2, 0.1),
# (1.6, 1.7, 0.1) and (1.7, 1.8, 20).
parameters:
  H: 0.5
  alpha: 1.6
  beta: 1.7
  T: 1
let:
  z: x - t/2
  field: i*sqrt(1.5)*sech(z)*exp(i*(x/4 + 15*t/16))
  density: -2*sech(z)^2
  dispersion: H^2*fractionalLaplacian(E, alpha) - dxx(E)
  potential: R*(R + H^2*fractionalLaplacian(R, beta - 1))/2
  kinetic: dt(R)*fractionalLaplacian(dt(R), -1)/2
equations:
  - i*dt(E) = dispersion + R*E
  - dtt(R) - dxx(R) + H^2*fractionalLaplacian(R, beta) = dxx(abs(E)^2)
time: [0, T]
domain: { x: [-20, 20] }
initial:
  E: field
  R: [density, dt(density)]
boundary:
  E: periodic
  R: periodic
monitor:
  mass: integral(abs(E)^2)
  energy: integral(re(conj(E)*dispersion) + kinetic + theta(potential, 1/2) + theta(R, 1/2)*abs(E)^2)
method: { solver: leapfrog, steps: 100, space: fourier, cells: 256 }
