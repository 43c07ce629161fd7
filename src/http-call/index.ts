import { register } from '../shared/register.js';
import { HttpCall } from './http-call.js';

export * from './http-call.js';

register('http-call', HttpCall);

declare global {
  interface HTMLElementTagNameMap {
    'http-call': HttpCall;
  }
}
