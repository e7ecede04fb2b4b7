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
