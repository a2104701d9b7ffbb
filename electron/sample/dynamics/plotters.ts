import { field } from './field.js';
import { ode } from './ode.js';

export const dynamicPlotters = { ode, field };
