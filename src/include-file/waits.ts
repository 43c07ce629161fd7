// Fetched by the first element that has `lazy` or `refresh`.
export { whenNear } from '../shared/visibility.js';
export { schedulePoll } from './poll.js';
