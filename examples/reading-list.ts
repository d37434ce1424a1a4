// A page at /reading/, from flavours/data/books.csv or books.yaml. Each book has the key `title`, and may have
// `author` and `finished`, which is a day such as 2024-03-01.
import { definePlugin, html } from "blosxom-ts";
import { dataOf, groupBy, menuLink } from "blosxom-ts/kit";

interface Book {
  title: string;
  author?: string;
  finished?: string;
}

const item = ({ title, author }: Book) => html`<li><cite>${title}</cite>${author && ` by ${author}`}</li>`;

export default definePlugin({
  name: "reading-list",
  cacheable: true,
  setup({ route }) {
    route({
      match: "/reading/",
      title: "Reading",
      cacheable: true,
      answer(ctx) {
        const { books = [] } = dataOf<{ books: Book[] }>(ctx);
        const years = groupBy(books, ({ finished }) => [String(finished || "Now").slice(0, 4)]);
        const sections = [...years]
          .sort(([a], [b]) => b.localeCompare(a))
          .map(([year, own]) => html`<h2>${year}</h2><ul>${own.map(item)}</ul>`);
        ctx.page.content = html`${sections}`;
      },
    });
  },
  head(ctx) {
    ctx.page.menu.push(menuLink(ctx, "/reading/", "Reading", ctx.request.path === "/reading/"));
  },
});
