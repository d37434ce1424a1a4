/** Each site's code names its own key for the date. These are the usual ones that the blog does not read by itself. */
export const DATE_KEYS: readonly string[] = [
  ...["pubdatetime", "publishedat", "published_at", "publishedon", "publisheddate", "datepublished"],
  ...["publish_date", "publicationdate", "createdat", "created_at", "created"],
];

/** The frameworks pass over a name that starts with an underscore. */
export const isPostFile = (file: string): boolean =>
  /\.(mdx?|markdown)$/i.test(file) && !/(^|\/)(_[^/]*|404\.\w+)$/.test(file);

/** Such a file is a post only if it has front matter. */
export const isRepositoryFile = (file: string): boolean =>
  /(^|\/)(readme|license|changelog|contributing|claude|agents)\.\w+$/i.test(file);

/** Next.js has `page.mdx` where others have `index.mdx`. */
export const nameOf = (file: string): string => file.replace(/(?<=^|\/)page(?=\.mdx?$)/, "index");
