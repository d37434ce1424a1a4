// What a build's other threads do.
import type { MessagePort } from "node:worker_threads";
import { Inputs, type InputsState } from "../cache/inputs.ts";
import { mapStore } from "../cache/memory-store.ts";
import type { Cached } from "../cache/query.ts";
import type { Summary } from "../content/files/reader.ts";
import type { Unread } from "../content/files/summaries.ts";
import type { ScanResult } from "../content/snapshot.ts";
import type { Site } from "../request/site.ts";
import { type Inspect, type Job, PageBuilder } from "./page-builder.ts";
import { Writer, type WriterOptions } from "./writer.ts";

export type Task =
  | { read: Unread[] }
  | { build: Job[] }
  | {
      scanned: ScanResult;
      inputs: InputsState;
      summaries: Map<string, Cached<Summary>>;
      output: WriterOptions;
    };

/** Answers the main thread's tasks, one at a time. */
export function runWorker(site: Site, port: MessagePort, inspect: Inspect): void {
  const { store } = site;
  let builder: PageBuilder | undefined;
  let turn = Promise.resolve();
  port.on("message", (task: Task) => {
    turn = turn.then(async () => {
      if ("read" in task) return port.postMessage(await store.summaries.readAll(task.read, new Inputs()));
      if ("build" in task) return port.postMessage(await builder?.buildAll(task.build));
      store.summaries.adopt(task.summaries);
      const snapshot = await store.snapshotOf(task.scanned, new Inputs(task.inputs));
      builder = new PageBuilder(site, snapshot, new Writer(task.output), mapStore(1), inspect);
    });
  });
}
