// What is known of the blog's pictures.
import fs from "node:fs";
import { createRequire } from "node:module";
import { BlogError, type BlogFile, type Content, derive } from "blosxom-ts";
import { digestOf, isPictureName, type Picture, publicFile, readPicture } from "blosxom-ts/kit";

export type Facts = Omit<Picture, "cleaned"> & {
  path: string;
  /** From its bytes, in a form that suits any disk. */
  hash: string;
  isHeldBack: boolean;
};

/** It has to be read whole. */
const MAX_BYTES = 2 ** 28;

export const fileOf = derive(
  "picture's file",
  (blog, name: string): Pick<BlogFile, "path" | "size" | "stamp"> | undefined => {
    if (!isPictureName(name)) return undefined;
    const file =
      publicFile(blog.index, blog.settings, name, isPictureName) ?? blog.template(`static/${name}`);
    return file && { path: file.path, size: file.size, stamp: file.stamp };
  },
);

export const hashOf = (bytes: Buffer): string =>
  Buffer.from(digestOf(bytes), "base64url").toString("hex", 0, 6);

async function read({ keep }: Content, { path, stamp }: Pick<BlogFile, "path" | "stamp">): Promise<Facts> {
  const cached = await keep(`pictures facts 1 ${path} ${stamp}`, async () => {
    const bytes = await fs.promises.readFile(path);
    const { cleaned, ...picture } = await readPicture(bytes);
    return Buffer.from(JSON.stringify({ ...picture, path, hash: hashOf(bytes), isHeldBack: !cleaned }));
  });
  return JSON.parse(cached.toString());
}

/** By its path from the blog's top. Nothing, if this visitor cannot have it. */
export const factsOf = derive("picture", (blog, name: string) => {
  const file = fileOf(blog, name);
  return file && file.size <= MAX_BYTES ? read(blog, file).catch(() => undefined) : undefined;
});

/** Whether sharp is installed, without loading it. */
export const hasSharp = derive("sharp", ({ readText }) => {
  // So that pages are made again when it is installed or removed.
  readText("node_modules/sharp/package.json");
  try {
    return Boolean(createRequire(import.meta.url).resolve("sharp"));
  } catch {
    return false;
  }
});

/** The names of the pictures in one folder. */
export const picturesIn = derive("pictures in a folder", (blog, folder: string) =>
  [...blog.index.others.keys(), ...blog.templates("static").map((name) => name.slice("static/".length))]
    .filter((name) => name.startsWith(folder) && !name.includes("/", folder.length) && isPictureName(name))
    .map((name) => name.slice(folder.length)),
);

/** How wide the theme shows a post's pictures. */
export const sizesOfTheme = derive("pictures' sizes", ({ template }): string => {
  const file = template("pictures.json");
  try {
    return file ? JSON.parse(file.text()).sizes.trim() : "(max-width: 46rem) 100vw, 46rem";
  } catch {
    throw new BlogError('This must be JSON such as { "sizes": "60rem" }. Correct it.', { file: file?.path });
  }
});
