// Lets one build at a time write to a folder. Each leaves a file of its own and looks for the others', so a dead
// build's file can be removed with no risk of taking a live one's.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../../core/util/errors.ts";
import { hashOf, statOf } from "../../core/util/stamp.ts";

const LOCKS = ".blosxom-lock";

const TOUCH_MS = 5_000;
/** For a build on another machine, or a process id that was given out again. */
const STALE_MS = 120_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function isLive(file: string, host: string): boolean {
  const [from, pid] = path.basename(file).split(".");
  const isFresh = Date.now() - (statOf(file)?.mtimeMs ?? 0) < STALE_MS;
  if (isFresh && (from !== host || isRunning(Number(pid)))) return true;
  fs.rmSync(file, { force: true });
  return false;
}

function tryLock(own: string, host: string): boolean {
  const folder = path.dirname(own);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(own, "");
  } catch (error) {
    // The last holder has just removed the folder.
    if (codeOf(error) === "ENOENT" && fs.existsSync(path.dirname(folder))) return false;
    throw error;
  }
  const others = fs.readdirSync(folder).filter((name) => name !== path.basename(own));
  if (!others.some((name) => isLive(path.join(folder, name), host))) return true;
  fs.rmSync(own);
  return false;
}

/** Waits for its turn, and gives the function that ends it. */
export async function lockFolder(out: string, onWait: () => void): Promise<() => void> {
  const host = hashOf(os.hostname());
  const own = path.join(out, LOCKS, `${host}.${process.pid}`);
  for (let tries = 0; !tryLock(own, host); tries++) {
    if (tries === 1) onWait();
    await sleep(50 + 100 * Math.random());
  }
  const timer = setInterval(() => fs.utimes(own, new Date(), new Date(), () => undefined), TOUCH_MS).unref();
  return () => {
    clearInterval(timer);
    fs.rmSync(own, { force: true });
    try {
      fs.rmdirSync(path.dirname(own));
    } catch {
      // Another build is trying its turn.
    }
  };
}
