# Guo, Xiao, Wang and Li, "Conservative Fourier spectral method for a class of modified Zakharov system with high-order
# space fractional quantum correction".
# Example 1: the soliton of the classical system. Tables 1 and 2.
parameters:
  T: 0.1
let:
  z: x - t/2
  field: i*sqrt(1.5)*sech(z)*exp(i*(x/4 + 15*t/16))
  density: -2*sech(z)^2
equations:
  - i*dt(E) + dxx(E) = R*E
  - dtt(R) - dxx(R) = dxx(abs(E)^2)
time: [0, T]
domain: { x: [-20, 20] }
initial:
  E: field
  R: [density, dt(density)]
boundary:
  E: periodic
  R: periodic
exact:
  E: field
  R: density
method: { solver: leapfrog, steps: 16, space: fourier, cells: 256 }
