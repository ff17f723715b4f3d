import { Sweeper } from './sweeper';

export { heightsOf, lossesOf, surfacesOf, sweep, wantedOf } from '../../kernel/ray-sweeper';

export function create(): Sweeper {
  return new Sweeper();
}
