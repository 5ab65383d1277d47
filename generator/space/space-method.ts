import { InputError } from '../../src/errors.js';
import type { Ends } from '../../src/space/modes.js';
import { code, joinCode, quoted, type Code } from '../emit/code.js';
import type { ModuleScope } from '../lower/module-scope.js';
import { differenceMethod } from './difference-method.js';
import type { AxisPlan } from './grid-plan.js';
import type { AxisMethod, EndRows, OperatorPlan } from './operator-plan.js';
import type { SpaceSpec } from './space-spec.js';
import { spectralMethod } from './spectral-method.js';
import { consistentStencil } from './stencil.js';

/** A space method on a grid. */
export class SpaceMethod {
  readonly along: readonly AxisMethod[];

  constructor(
    readonly space: SpaceSpec,
    readonly axes: readonly AxisPlan[],
  ) {
    const bounded = axes.find((axis) => !axis.periodic);
    if (space.kind === 'fourier' && bounded) {
      throw new InputError(
        'invalid-space',
        `The space method fourier needs periodic boundaries, and the axis ${bounded.name} has ends. ` +
          'Use legendre, which is spectral too and takes Fourier modes along any periodic axis.',
      );
    }
    this.along = axes.map((axis) => (space.kind === 'stencil' ? differenceMethod(space, axis) : spectralMethod(axis)));
  }

  gridCode(scope: ModuleScope): Code {
    const axes = this.axes.map(({ start, end, cells, periodic }) => {
      const build = scope.runtime(this.space.kind === 'legendre' && !periodic ? 'lobattoAxis' : 'uniformAxis');
      return code`${build}(${start}, ${end}, ${cells}${periodic ? code`, true` : code``})`;
    });
    return code`new ${scope.runtime('Grid')}([${joinCode(axes, ', ')}])`;
  }

  /** The function that gives the modes of an axis. */
  basisCode(scope: ModuleScope): Code {
    return scope.runtime(this.space.kind === 'legendre' ? 'legendreBasis' : 'trigonometricBasis');
  }

  fractionalLaplacian(power: number, ends: readonly Ends[]): OperatorPlan {
    const stencil = this.space.kind === 'stencil' ? consistentStencil(this.space, 2) : undefined;
    if (stencil && !(isSymmetric(stencil.offsets, stencil.weights) && isSymmetric(stencil.massOffsets, stencil.mass))) {
      throw new InputError(
        'invalid-space',
        'fractionalLaplacian needs a symmetric stencil, such as central2 or compact4.',
      );
    }
    const open: EndRows = ['open', 'open'];
    return {
      name: 'fractionalLaplacian',
      order: stencil?.order,
      reads: () => this.axes.map((axis) => [0, axis.count - 1]),
      define: (scope) => {
        const declared = (plan: OperatorPlan): Code => scope.constant(plan.name, plan.define(scope));
        const seconds = this.along.map(({ compact, derivative }) =>
          compact
            ? code`{ differences: ${declared(compact.differences(open).operator)}, mass: ${declared(compact.mass())} }`
            : code`{ differences: ${declared(derivative(2, open).operator)} }`,
        );
        const bases = ends.map((kinds, a) => code`${this.basisCode(scope)}(grid.axes[${a}], ${endsCode(kinds)})`);
        const modes = code`new ${scope.runtime('Modes')}(grid, [${joinCode(bases, ', ')}])`;
        return code`new ${scope.runtime('FractionalLaplacian')}(${modes}, ${power}, [${joinCode(seconds, ', ')}])`;
      },
    };
  }
}

export function endsCode(ends: Ends): Code {
  return ends === 'periodic' ? quoted(ends) : code`[${joinCode(ends.map(quoted), ', ')}]`;
}

function isSymmetric(offsets: readonly number[], weights: readonly object[]): boolean {
  const last = offsets.length - 1;
  return offsets.every(
    (offset, j) => offset === -offsets[last - j] && String(weights[j]) === String(weights[last - j]),
  );
}
