/** What does the work of the common plugins of Blosxom and Pyblosxom here, with their names as patterns. */
const EQUIVALENTS: readonly (readonly [RegExp, string])[] = [
  [/^entries_?(index|[ck]ache|timestamp)|^(hardcodedates|pyfilenamemtime)$/, "stableDates(), turned on"],
  [/^(interpolate_(fancy|conditional)|theme)$/, "classicTemplates(), turned on"],
  [/^calendar$/, "calendar(), turned on"],
  [/^pycalendar$/, "calendar(), for a flavour of your own"],
  [/^recent_?entries$/, "recentEntries(), turned on"],
  [/^blogroll$/, "blogroll(), turned on; copy its files into state/.blogroll/"],
  [/^file$/, "fileVariables(), turned on"],
  [/^date_fullname$/, "dateFullname(), turned on"],
  [/^(py)?meta(_?(date|data|time))?$|^(metamail|published_date)$/, "headerLines"],
  [/^(multi)?markdown([-_](parser|plugin))?$/, "markdown"],
  [/^smartypants$/, "markdown({ typographer: true }), for Markdown only"],
  [/^(blox|auto_?(p|para(graph)?s?)|line_?breaks?)$/, "the option paragraphs of classicEntries"],
  [/^exclude$/, "the option ignore of classicEntries"],
  [/^rst(_parser)?$/, "restructuredText, with the option rstExtensions of classicEntries"],
  [/^(syntax_?)?highlight/, "markdown, for fenced code"],
  [
    /^(magicword|nospam|akismet(comments)?|check_\w+|wbcaptcha)$/,
    "comments(), which holds each for approval",
  ],
  [/^guid$/, "feeds, which reads the header line guid"],
  [/textile|^[kt]w?iki$/, "no equivalent; convert its entries to Markdown"],
  [/^(atom(feed)?|rss(10|20|2)?|xmlfeed|feed|atomsummary|rss2renderer)$/, "feeds"],
  [/^(more_?entries|paginate.*|(wbg)?pager|paging|prev_?next)$/, "pagination"],
  [/^(seemore|readmore|more|foreshortened)$/, "excerpts"],
  [/^(flat|py|year)?archives?$|^(category_?tree|(py)?categories|categorylist)$/, "archives"],
  [/^menu$/, "archives, which lists all categories and not only those below the page"],
  [/^(pages|pystaticfile)$/, "pages"],
  [/^(breadcrumbs?|prevnextstory|storynavi|back_and_forth)$/, "navigation"],
  [/^(tagging|tags|tagcloud|categorytags|storytags)$/, "tags"],
  [/^(find|search|lucene|wikieditish_search)$/, "search"],
  [/^(writeback(plus)?|comments|feedback)$/, "comments(), turned on"],
  [/^(comment|pollxn)$/, "comments(), which is opt-in; its old comments are not carried over"],
  [/^(last_?modified2?|conditional_?(get|http)|etag)$/, "conditionalGet"],
  [/^gzip$/, "compress"],
  [/^(binary|static_?file|filekicker)$/, "assets"],
  [/^(absolute|relative|abslink|rel2abs)$/, "links"],
  [
    /^(cooluri2?|permalink|extensionless)$/,
    "its addresses redirect; permalinks, given a pattern, keeps them",
  ],
  [/^(google_?)?sitemap$/, "sitemap"],
  [/^(config|prefs|redirect)$/, "rules"],
  [/^(sort_?)?reverse$/, 'rules, with order: "oldest", which is set'],
  [/^sort_?by_?path$/, 'rules, with order: "path", which is set'],
  [/^(sort\w*|headlines_?order)$/, "rules, with an order for each folder; a visitor cannot choose it"],
  [/^(story_?title|entry_?title|date_?title|page_?title|title)$/, "the variable $page::title"],
  [/^flavour_?dir$/, "the config's flavours folder"],
  [/^(emptymessage|404|notfound)$/, "errorPages"],
  [/^login$/, "login(), which is opt-in; add its users again with blosxom users add"],
  [/^wikieditish$/, "editor(), which is opt-in, with login()"],
  [/^(cookies?|header)$/, "the header API"],
];

export function equivalentOf(plugin: string): string | undefined {
  return EQUIVALENTS.find(([names]) => names.test(plugin.toLowerCase()))?.[1];
}

/** The opt-in plugins that take the place of these. */
export function optInsFor(plugins: readonly string[]): string[] {
  return plugins.flatMap((name) => /^(\w+)\(\), turned on/.exec(equivalentOf(name) ?? "")?.[1] ?? []);
}
