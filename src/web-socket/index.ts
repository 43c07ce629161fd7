import { register } from '../shared/register.js';
import { WebSocketElement } from './web-socket.js';

export * from './web-socket.js';

register('web-socket', WebSocketElement);

declare global {
  interface HTMLElementTagNameMap {
    'web-socket': WebSocketElement;
  }
}
