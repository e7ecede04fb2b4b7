import type { LoaderCallback, RunnerContext } from "../LoaderContext";

/** Loads a loader and calls it as loader-runner would. `done` is called once, whichever way the loader answers. */
export function callLoader(
  file: string,
  context: Pick<RunnerContext, "async" | "callback">,
  input: unknown[],
  done: LoaderCallback,
): void {
  let isAsync = false;
  let isDone = false;
  const finish: LoaderCallback = (...result) => {
    if (isDone) return;
    isDone = true;
    done(...result);
  };
  context.callback = finish;
  context.async = () => {
    isAsync = true;
    return finish;
  };
  const running = new Promise<string>((resolve) => {
    const exported = require(file);
    resolve((typeof exported === "function" ? exported : exported.default).apply(context, input));
  });
  // A promise only counts when the loader has not asked for the callback, but its rejection always does.
  running.then((content) => isAsync || finish(null, content), finish);
}
