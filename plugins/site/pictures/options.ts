import { checkOptions, must } from "blosxom-ts";

export interface PicturesOptions {
  /** The widths of the copies, in pixels. Default 480, 800, 1200 and 1600. With none, no copies are made. */
  widths?: readonly number[];
  /** How wide a post's pictures are shown, as HTML's `sizes`. Default: `sizes` in the theme's `pictures.json`, or 46rem. */
  sizes?: string;
  /** Makes AVIF copies too, which are smaller and take about 20 times as long. Default `false`. */
  avif?: boolean;
  /** From 1 to 100. Default 75. */
  quality?: number;
  /** A picture with more pixels gets no copies. Default 120 million. */
  maxPixels?: number;
  /** How many copies are made at once. Default 2. */
  maxConcurrent?: number;
}

export type Options = Required<Omit<PicturesOptions, "sizes">> & Pick<PicturesOptions, "sizes">;

const isWithin = (value: unknown, most: number): boolean =>
  Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most;

export function optionsFrom(options: PicturesOptions): Options {
  const { widths = [480, 800, 1200, 1600], ...given } = checkOptions("pictures()", options, {
    widths: [
      (value) => Array.isArray(value) && value.every((width) => isWithin(width, 8000)),
      "a list of widths up to 8000",
    ],
    sizes: must.string,
    avif: must.boolean,
    quality: [(value) => isWithin(value, 100), "a number from 1 to 100"],
    maxPixels: must.count,
    maxConcurrent: [(value) => isWithin(value, 64), "a number from 1 to 64"],
  });
  return {
    ...{ avif: false, quality: 75, maxPixels: 120e6, maxConcurrent: 2 },
    ...given,
    widths: widths.toSorted((a, b) => a - b),
  };
}
