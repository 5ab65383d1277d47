# The scheme of Guo, Xiao, Wang and Li on Fourier coefficients, for the figures in leapfrog.test.ts.
import numpy as np
from numpy.fft import fft, fftfreq, ifft


def run(H, alpha, beta, M, N, T, galerkin):
    points = 2 * M if galerkin else M
    x = -20 + 40 * np.arange(points) / points
    harmonic = fftfreq(points, 1 / points)

    def F(values):
        modes = fft(values)
        if galerkin:
            modes[[M // 2, -M // 2]] = modes[[M // 2, -M // 2]].mean()
            modes[abs(harmonic) > M / 2] = 0
        return modes

    k, tau = abs(2 * np.pi * harmonic / 40), T / N
    A, B = k**2 + H**2 * k ** (2 * alpha), k**2 + H**2 * k ** (2 * beta)
    E = F(1j * np.sqrt(1.5) / np.cosh(x) * np.exp(1j * x / 4))
    R, slope = F(-2 / np.cosh(x) ** 2), F(-2 * np.tanh(x) / np.cosh(x) ** 2)
    for n in range(N):
        force = B * R + k**2 * F(abs(ifft(E)) ** 2)
        d = tau * slope - tau**2 / 2 * force if n == 0 else d - tau**2 * force / (1 + tau**2 * B / 2)
        W = E
        for _ in range(60):
            W = (E - 0.5j * tau * F(ifft(R + d / 2).real * ifft(W))) / (1 + 0.5j * tau * A)
        E, R = 2 * W - E, R + d
    return ifft(E)[points // 2], ifft(R)[points // 2].real


print(run(0.5, 1.6, 1.7, 256, 100, 1, False))
print(run(0.5, 1.6, 1.7, 64, 20, 1, True))
