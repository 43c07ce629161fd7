import { failure, type ElementError } from './report.js';

/** One of our own errors as it is; anything else that was thrown, under the given code. */
export const toElementError = (thrown: unknown, code: string): ElementError =>
  typeof (thrown as ElementError | null)?.code === 'string'
    ? (thrown as ElementError)
    : failure(code, `failed with ${thrown}`, { cause: thrown });
