// Shares a build's work between this thread and one more for each other core.

import { once } from "node:events";
import fs from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { messageOf } from "../util/errors.ts";

/** A thread takes as long to start and warm up as this many pages take to build. */
const WORK_PER_THREAD = 500;

interface Batch {
  /** What a worker is sent. `local` does the same here. */
  task: unknown;
  local(): Promise<unknown>;
  resolve(result: unknown): void;
}

interface Thread {
  readonly worker?: Worker;
  /** It takes from the end of the longest other queue once its own is empty. */
  readonly queue: Batch[];
  /** Replies come in this order. */
  readonly running: Batch[];
}

/** Each thread reserves address space, and Node aborts when `ulimit -v` refuses it, with no error to catch. */
function usualThreads(): number {
  try {
    if (/^Max address space +\d/m.test(fs.readFileSync("/proc/self/limits", "utf8"))) return 1;
  } catch {
    // Only Linux has the file.
  }
  return availableParallelism();
}

export class WorkerPool {
  readonly warnings = new Set<string>();
  readonly #spawn: () => Worker;
  readonly #main: Thread = { queue: [], running: [] };
  #threads = [this.#main];
  #limit: number;
  #init: unknown;
  #ownWork = 0;

  constructor(spawn: () => Worker, limit = usualThreads()) {
    this.#limit = limit;
    this.#spawn = spawn;
  }

  get threads(): number {
    return this.#threads.length;
  }

  /** Starts as many threads as so much work needs. */
  grow(work: number): void {
    try {
      while (this.threads < Math.min(this.#limit, work / WORK_PER_THREAD)) this.#add(this.#spawn());
    } catch (error) {
      this.#giveUp(error);
    }
  }

  /** Sends each worker, and each later one, a task that has no reply. */
  init(task: unknown): void {
    this.#init = task;
    for (const { worker } of this.#threads) worker?.postMessage(task);
  }

  /** `share`, from 0 up to 1, picks the thread, so that related batches find their inputs in its memory. */
  run<Result>(share: number, task: unknown, local: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve) => {
      this.#threads[Math.floor(share * this.threads)]?.queue.push({ task, local, resolve });
      queueMicrotask(() => this.#dispatch());
    });
  }

  /** Leaves the batches to the workers, if there are any, during work that only this thread can do. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#ownWork++;
    try {
      return await work();
    } finally {
      this.#ownWork--;
      this.#dispatch();
    }
  }

  async terminate(): Promise<void> {
    await Promise.all(this.#threads.splice(1).map(({ worker }) => worker?.terminate()));
  }

  #add(worker: Worker): void {
    const thread: Thread = { worker, queue: [], running: [] };
    this.#threads.push(thread);
    if (this.#init) worker.postMessage(this.#init);
    worker.on("message", (result) => this.#finish(thread, result));
    const fail = (error: unknown): void => {
      if (!this.#threads.includes(thread)) return;
      this.#giveUp(error);
      this.#threads = this.#threads.filter((other) => other !== thread);
      this.#main.queue.push(...thread.running.splice(0), ...thread.queue);
      this.#dispatch();
    };
    once(worker, "exit").then(([code]) => fail(`exit code ${code}`), fail);
  }

  #giveUp(error: unknown): void {
    this.#limit = 1;
    this.warnings.add(
      `A thread failed (${messageOf(error)}), so the others did its work. Pass --threads 1 to do without threads.`,
    );
  }

  #finish(thread: Thread, result: unknown): void {
    thread.running.shift()?.resolve(result);
    this.#dispatch();
  }

  #dispatch(): void {
    for (const thread of this.#threads) {
      const { worker, queue, running } = thread;
      // A worker has a batch in hand, so that it never waits for this thread to finish one of its own.
      while (running.length < (worker ? 2 : Number(this.#ownWork === 0))) {
        const longest = this.#threads.reduce((a, b) => (b.queue.length > a.queue.length ? b : a));
        const batch = queue.shift() ?? longest.queue.pop();
        if (!batch) break;
        running.push(batch);
        if (worker) worker.postMessage(batch.task);
        else {
          const result = yieldToEventLoop().then(batch.local);
          const finish = (): void => this.#finish(thread, result);
          result.then(finish, finish);
        }
      }
    }
  }
}
