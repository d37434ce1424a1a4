// Shares a build's work between this thread and one more for each other core.

import { once } from "node:events";
import fs from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { MessagePort, Worker } from "node:worker_threads";
import { Inputs, type InputsState } from "../cache/inputs.ts";
import { mapStore } from "../cache/memory-store.ts";
import type { Cached } from "../cache/query.ts";
import type { Summary } from "../content/files/reader.ts";
import type { Unread } from "../content/files/summaries.ts";
import type { ScanResult } from "../content/snapshot.ts";
import type { Site } from "../request/site.ts";
import { messageOf } from "../util/errors.ts";
import { type Inspect, type Job, PageBuilder } from "./page-builder.ts";
import { Writer, type WriterOptions } from "./writer.ts";

export type WorkerInit = {
  scanned: ScanResult;
  inputs: InputsState;
  summaries: Map<string, Cached<Summary>>;
  output: WriterOptions;
};

type Task = { read: Unread[] } | { init: WorkerInit } | { build: Job[] };

/** A thread takes as long to start and warm up as this many pages take to build. */
const WORK_PER_THREAD = 500;
const BATCH = 50;

/**
 * Hands out numbered batches. Each thread has a queue of its own, so it builds the entries that it
 * read and writes in folders of its own. One that is done takes from the end of the longest.
 */
function batchQueue(batches: number, threads: number): (thread: number) => number | undefined {
  const queues = Array.from({ length: threads }, (): number[] => []);
  for (let at = 0; at < batches; at++) queues[Math.floor((at * threads) / batches)]?.push(at);
  return (thread) => queues[thread]?.shift() ?? queues.reduce((a, b) => (b.length > a.length ? b : a)).pop();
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
  #limit: number;
  readonly #spawn: () => Worker;
  readonly #workers: { worker: Worker; initialised: boolean; failed: Promise<never> }[] = [];

  constructor(spawn: () => Worker, limit = usualThreads()) {
    this.#limit = limit;
    this.#spawn = spawn;
  }

  get threads(): number {
    return this.#workers.length + 1;
  }

  async read(
    sources: Unread[],
    local: (batch: Unread[]) => Promise<Cached<Summary>[]>,
  ): Promise<Cached<Summary>[]> {
    const batches: Cached<Summary>[][] = [];
    this.#grow(sources.length);
    await this.#share(
      sources,
      4 * BATCH,
      local,
      (batch) => ({ read: batch }),
      (done, at) => {
        batches[at] = done;
      },
    );
    return batches.flat();
  }

  /** Starts as many threads as so much work needs, and has each make its snapshot. */
  prepare(work: number, init: WorkerInit): void {
    this.#grow(work);
    for (const thread of this.#workers.filter(({ initialised }) => !initialised)) {
      thread.worker.postMessage({ init } satisfies Task);
      thread.initialised = true;
    }
  }

  build<Result>(
    jobs: Job[],
    local: (batch: Job[]) => Promise<Result[]>,
    onDone: (results: Result[]) => void,
  ): Promise<void> {
    // A few long lists must not all go to a thread that is still starting.
    const size = Math.min(BATCH, Math.ceil(jobs.length / (16 * this.threads)));
    return this.#share(jobs, size || 1, local, (batch) => ({ build: batch }), onDone);
  }

  async terminate(): Promise<void> {
    await Promise.all(this.#workers.map(({ worker }) => worker.terminate()));
  }

  #grow(work: number): void {
    try {
      while (this.threads < Math.min(this.#limit, work / WORK_PER_THREAD)) {
        const worker = this.#spawn();
        const failed = once(worker, "exit").then(([code]) => Promise.reject(new Error(`exit code ${code}`)));
        failed.catch(() => undefined);
        this.#workers.push({ worker, initialised: false, failed });
      }
    } catch (error) {
      this.#giveUp(error);
    }
  }

  #giveUp(error: unknown): void {
    this.#limit = 1;
    this.warnings.add(
      `A thread failed (${messageOf(error)}), so the others did its work. Pass --threads 1 to do without threads.`,
    );
  }

  async #share<Item, Result>(
    items: Item[],
    size: number,
    local: (batch: Item[]) => Promise<Result[]>,
    task: (batch: Item[]) => Task,
    onDone: (results: Result[], at: number) => void,
  ): Promise<void> {
    const finished = new Set<number>();
    const take = batchQueue(Math.ceil(items.length / size), this.threads);
    const doBatch = async (at: number, work: (batch: Item[]) => Promise<Result[]>): Promise<void> => {
      onDone(await work(items.slice(at * size, (at + 1) * size)), at);
      finished.add(at);
    };
    const keepBusy = async (thread: number, work: (batch: Item[]) => Promise<Result[]>): Promise<void> => {
      for (let at = take(thread); at !== undefined; at = take(thread)) await doBatch(at, work);
    };
    const remote = this.#workers.flatMap((thread, i) => {
      const waiting: ((results: Result[] | Promise<never>) => void)[] = [];
      let hasFailed = false;
      thread.worker
        .removeAllListeners("message")
        .on("message", (reply: Result[]) => waiting.shift()?.(reply));
      // Not a race with `failed`, which would hold every reply for as long as the thread lives.
      thread.failed.catch(() => {
        hasFailed = true;
        for (const resolve of waiting.splice(0)) resolve(thread.failed);
      });
      const send = (batch: Item[]): Promise<Result[]> => {
        thread.worker.postMessage(task(batch));
        return hasFailed ? thread.failed : new Promise((resolve) => waiting.push(resolve));
      };
      // Two batches ahead, so that a worker never waits for this thread to finish one of its own.
      return [1, 2].map(() => keepBusy(i + 1, send).catch((error: unknown) => this.#giveUp(error)));
    });
    await Promise.all([keepBusy(0, (batch) => local(batch).finally(() => yieldToEventLoop())), ...remote]);
    // What a failed thread had taken.
    for (let at = 0; at * size < items.length; at++) if (!finished.has(at)) await doBatch(at, local);
  }
}

/** Answers the main thread's tasks, one at a time. */
export function runWorker(site: Site, port: MessagePort, inspect: Inspect): void {
  let builder: PageBuilder | undefined;
  let turn = Promise.resolve();
  port.on("message", (task: Task) => {
    turn = turn.then(async () => {
      if ("read" in task)
        return port.postMessage(await site.store.summaries.readAll(task.read, new Inputs()));
      if ("build" in task) return port.postMessage(await builder?.buildAll(task.build));
      const { scanned, inputs, summaries, output } = task.init;
      site.store.summaries.adopt(summaries);
      const snapshot = await site.store.snapshotOf(scanned, new Inputs(inputs));
      builder = new PageBuilder(site, snapshot, new Writer(output), mapStore(1), inspect);
    });
  });
}
