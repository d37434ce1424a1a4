import { setTimeout as sleep } from "node:timers/promises";
import { Slots } from "blosxom-ts/kit";
import { Refusal } from "./words.ts";

/** One at a time across processes, for work that takes up to `seconds`. */
export async function withLock(folder: string, seconds: number, work: () => Promise<void>): Promise<void> {
  const slots = new Slots(folder, 1, seconds);
  let free = slots.take();
  // Long enough to outlast the lock of a process that was killed.
  for (let tries = 0; !free && tries < (seconds + 8) * 20; tries++)
    free = await sleep(50).then(() => slots.take());
  if (!free) throw new Refusal(503, "Busy");
  try {
    await work();
  } finally {
    free();
  }
}
