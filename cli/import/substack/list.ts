/** The file that lists the posts, and by which an export is known. */
export const LIST = "posts.csv";
