export { Context } from './context';
export { Cpu } from './cpu';
export { Trap } from './trap';
export { type AddressRange, type Watch } from './watch';
