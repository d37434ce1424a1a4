/** Each site's code names its own key for the date. These are the usual ones that the blog does not read by itself. */
export const DATE_KEYS: readonly string[] = [
  ...["pubdatetime", "publishedat", "published_at", "publishedon", "publisheddate", "datepublished"],
  ...["publish_date", "publicationdate", "createdat", "created_at", "created"],
];

/** The frameworks pass over a name that starts with an underscore. */
export const isPostFile = (file: string): boolean =>
  /\.(mdx?|markdown)$/i.test(file) &&
  !/(^|\/)(_[^/]*|(readme|license|changelog|contributing|claude|agents|404)\.\w+)$/i.test(file);

/** Next.js has `page.mdx` where others have `index.mdx`. */
export const nameOf = (file: string): string => file.replace(/(?<=^|\/)page(?=\.mdx?$)/, "index");
