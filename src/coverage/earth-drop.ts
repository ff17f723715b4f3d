export { earthDropM } from '../propagation/models.ts';
