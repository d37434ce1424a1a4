// Makes copies with sharp, which works on threads of its own.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Log, Setup } from "blosxom-ts";
import { Slots } from "blosxom-ts/kit";
import type { Copy } from "./copies.ts";
import { type Facts, hashOf } from "./facts.ts";
import type { Options } from "./options.ts";

type Sharp = typeof import("sharp").default;

const PROGRESS_MS = 3000;

export class Converter {
  readonly #setup: Setup;
  readonly #options: Options;
  readonly #waiting: (() => void)[] = [];
  /** Under CGI, each request is a process of its own. */
  readonly #slots: Slots | undefined;
  #running = 0;
  #made = 0;
  #toldAt = Number.NEGATIVE_INFINITY;

  constructor(setup: Setup, options: Options) {
    const { mode, stateDir, timeout } = setup.settings;
    this.#setup = setup;
    this.#options = options;
    this.#slots =
      mode === "request"
        ? new Slots(path.join(stateDir, "run", "pictures"), options.maxConcurrent, timeout)
        : undefined;
  }

  /** Empty, if the picture turns out to be damaged. That is cached too, so that it is not tried again. */
  copyOf(facts: Facts, copy: Copy, log: Log): Promise<Buffer> {
    const key = `pictures copy 1 ${facts.hash} ${copy.width} ${copy.format} ${this.#options.quality}`;
    return this.#setup.keep(key, async () => {
      const sharp = createRequire(import.meta.url)("sharp") as Sharp;
      const free = await this.#acquire();
      try {
        const bytes = await fs.promises.readFile(facts.path);
        if (hashOf(bytes) !== facts.hash) throw new Error("It changed while it was read.");
        const made = await this.#convert(sharp, bytes, facts, copy).catch((error: Error) => {
          // These may pass.
          if (/timeout|memory/i.test(error.message)) throw error;
          return Buffer.alloc(0);
        });
        log.debug(`Made a copy of ${facts.path}, ${copy.width} pixels wide, as ${copy.format}.`);
        this.#count();
        return made;
      } finally {
        free();
      }
    });
  }

  /** The copy is upright, in sRGB, and has no metadata. */
  #convert(sharp: Sharp, bytes: Buffer, facts: Facts, { width, format }: Copy): Promise<Buffer> {
    const { quality, maxPixels } = this.#options;
    // Cameras' files often have small faults, which browsers pass over too.
    const image = sharp(bytes, { autoOrient: true, failOn: "error", limitInputPixels: maxPixels })
      .resize({ width, withoutEnlargement: true })
      .timeout({ seconds: 300 });
    if (format === "png") return image.png().toBuffer();
    if (format === "jpg")
      return image
        .flatten({ background: "#fff" })
        .jpeg({ quality: Math.min(100, quality + 5), progressive: true })
        .toBuffer();
    // AVIF's scale runs lower.
    if (format === "avif") return image.avif({ quality: Math.ceil((quality * 2) / 3), effort: 3 }).toBuffer();
    // A PNG is most often a screenshot, whose text would blur.
    const isDrawn = facts.format === "png";
    return image
      .webp({ quality: isDrawn ? Math.max(90, quality) : quality, smartSubsample: isDrawn })
      .toBuffer();
  }

  /** Waits until there is room, and gives the function that makes room again. */
  async #acquire(): Promise<() => void> {
    if (this.#running >= this.#options.maxConcurrent)
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else this.#running++;
    let slot = this.#slots?.take();
    while (this.#slots && !slot) {
      await sleep(50);
      slot = this.#slots.take();
    }
    return () => {
      slot?.();
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    };
  }

  #count(): void {
    this.#made++;
    if (this.#setup.settings.mode !== "build" || performance.now() - this.#toldAt < PROGRESS_MS) return;
    this.#toldAt = performance.now();
    this.#setup.log.info(`Making copies: ${this.#made} so far. They are cached for the next build.`);
  }
}
