import { HttpError } from "./errors.ts";

export type Awaitable<Value> = Value | Promise<Value>;

export function isThenable<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | null | undefined)?.then === "function";
}

/** `then`, with no promise where there is nothing to wait for. */
export function andThen<Value, Result>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Result>,
): Awaitable<Result> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

export const LATE = "It did not finish within";

/** Stops waiting for a plugin that never finishes. Its work cannot be stopped, and what it gives later is dropped. */
export function within<Value>(seconds: number, work: PromiseLike<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const late = (): void => {
      const cause = `${LATE} ${seconds} s. Settle its promise, or raise "timeout" in the config.`;
      reject(new HttpError(503, undefined, { cause }));
    };
    const timer = setTimeout(late, seconds * 1000);
    const settle =
      <Outcome>(how: (outcome: Outcome) => void) =>
      (outcome: Outcome): void => {
        clearTimeout(timer);
        how(outcome);
      };
    work.then(settle(resolve), settle(reject));
  });
}

export function bounded<Value>(seconds: number, result: Value | Promise<Value>): Value | Promise<Value> {
  return isThenable(result) ? within(seconds, result) : result;
}
