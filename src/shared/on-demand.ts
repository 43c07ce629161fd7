import { failure } from './report.js';

/** Gives a chunk that would not load an error of our own. */
export const onDemand = <Module>(loading: Promise<Module>): Promise<Module> =>
  loading.catch((error: Error) => {
    throw failure('module', `needs all of dist/cdn to be served. ${error.message}`);
  });
