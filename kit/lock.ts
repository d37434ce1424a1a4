import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

function claim(file: string): boolean {
  try {
    fs.writeFileSync(file, "", { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

/** Only one of those who find it stale may remove it, or a second would remove the first one's new lock. */
function removeIfStale(lock: string, staleMs: number): void {
  const since = (): number | undefined => fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
  const found = since();
  const periods = Math.floor(Math.abs(Date.now() - (found ?? Date.now())) / staleMs);
  const mark = `${lock}-${found}-${periods}`;
  if (periods === 0 || !claim(mark)) return;
  if (since() === found) fs.rmSync(lock, { force: true });
  fs.rmSync(mark, { force: true });
}

/** Runs work in one process at a time. A lock that is older than `seconds` is that of a process that was killed. */
export async function withLock<Result>(
  lock: string,
  seconds: number,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  fs.mkdirSync(path.dirname(lock), { recursive: true });
  while (!claim(lock)) {
    removeIfStale(lock, seconds * 1000);
    await sleep(5 + Math.random() * 20);
  }
  try {
    const result = work();
    // Work that waits for nothing frees the lock before any other request of this process runs.
    return result instanceof Promise ? await result : result;
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
