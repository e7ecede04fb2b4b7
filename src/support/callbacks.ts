// Bridges between promises, which the inside uses, and the callbacks of webpack's API.

export type Callback<T = void> = (error?: Error | null, result?: T) => void;

/** Calls back outside the promise chain, so that what the callback throws is not swallowed as a rejection. */
export function settle<T>(promise: Promise<T>, callback: Callback<T>): void {
  promise.then(
    (result) => process.nextTick(callback, null, result),
    (error: Error) => process.nextTick(callback, error),
  );
}

export function awaitCallback<T = void>(start: (callback: Callback<T>) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(error) : resolve(result as T))),
  );
}

/** For steps that run many thousands of times and mostly need not wait, where a promise each would show. */
export type Eventually<T> = T | Promise<T>;

export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function whenAll<T>(values: Eventually<T>[]): Eventually<T[]> {
  if (!values.some((value) => value instanceof Promise)) return values as T[];
  // The first in order decides the failure, and not the first in time.
  return Promise.all(values).catch(async () => {
    const results: T[] = [];
    for (const value of values) results.push(await value);
    return results;
  });
}

/** For an interface that must answer with a promise. A caller that knows this one need not wait for it. */
export const ALREADY_DONE: Promise<void> = Promise.resolve();

/** What `step` gives, or a rejected promise of what it throws. */
export function attempt<T>(step: () => Eventually<T>): Eventually<T> {
  try {
    return step();
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Like `awaitCallback`, but gives the result itself if that came at once. */
export function takeCallback<T = void>(start: (callback: Callback<T>) => void): Eventually<T> {
  let outcome: [error?: Error | null, result?: T] | undefined;
  let deliver: Callback<T> = (...given) => void (outcome = given);
  start((error, result) => deliver(error, result));
  if (!outcome) return awaitCallback<T>((done) => (deliver = done));
  return outcome[0] ? Promise.reject(outcome[0]) : (outcome[1] as T);
}
