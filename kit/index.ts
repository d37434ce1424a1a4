// `blosxom-ts/kit`: what the bundled plugins share with each other, and with any plugin.

export { absoluteLink } from "../core/content/body/links.ts";
export { parseHtml } from "../core/content/body/parse-html.ts";
export { hasFrontMatter } from "../core/content/files/front-matter/fence.ts";
export { entryFields } from "../core/content/files/front-matter/fields.ts";
export { parseFrontMatter } from "../core/content/files/front-matter/index.ts";
export { isMap, isNo, isYes, listOf, textOf, textsIn } from "../core/content/files/front-matter/values.ts";
export { addCspSource, tightenCacheControl } from "../core/header/policies.ts";
export { pathBelow } from "../core/util/disk-paths.ts";
export { decodePath } from "../core/util/escape.ts";
export { groupBy } from "../core/util/group-by.ts";
export { withoutTokens } from "../core/util/log.ts";
export { nearest } from "../core/util/nearest.ts";
export { onDemand } from "../core/util/on-demand.ts";
export { networkOf } from "./address.ts";
export { appendToPage, showAfterPosts } from "./after-posts.ts";
export { authorsOf } from "./authors.ts";
export { SourceScanner } from "./code-ranges.ts";
export { type Comment, CommentStore } from "./comment-store.ts";
export { dataOf } from "./data/files.ts";
export { isDataFile, parseData } from "./data/index.ts";
export { formatDay, updatedOf } from "./dates.ts";
export { decodeText } from "./decode.ts";
export { type Enclosure, enclosureOf } from "./enclosure.ts";
export { isDestination, isNoPost, responseIn } from "./entry-status.ts";
export { filesIn } from "./folder.ts";
export { checkFields, cleanAnswer, type FormAnswers, type FormField } from "./forms/fields.ts";
export { outboxOf } from "./forms/outbox.ts";
export { type FormRefusal, isCrossSite, receiveForm } from "./forms/receive.ts";
export { renderForm } from "./forms/render.ts";
export { parseSubmission, type Submission, saveSubmission } from "./forms/submission.ts";
export { readKeyValues } from "./key-values.ts";
export { byName, labelList, menuLink } from "./labels.ts";
export {
  directionOf,
  languageAttributes,
  languageOf,
  type Translation,
  translationsOf,
} from "./languages.ts";
export { hideListFiles, type ListFile, listFileOf } from "./list-files.ts";
export { createMailer, type Mail, type Mailer, type MailOptions } from "./mailer.ts";
export { addMathStyles } from "./math.ts";
export { mediaTypeOf } from "./media-type.ts";
export { packageFile } from "./package-file.ts";
export { fitPictures, onPictures, type Picture, readPicture } from "./pictures/index.ts";
export {
  blogNameOf,
  categoryOf,
  folderPath,
  inSlashes,
  listPathOf,
  pageFileOf,
  subjectOf,
  withoutHost,
} from "./place.ts";
export { Placeholders } from "./placeholders.ts";
export { coverOf, readingTimeOf } from "./post-facts.ts";
export { addPostFields, type PostField, postFieldsOf } from "./post-fields.ts";
export { publicFile } from "./public-file.ts";
export { isAtLimit, isWithinLimit, refundLimit } from "./rate-limit.ts";
export { type RelatedPost, relatedTo } from "./related.ts";
export { replaceInProse, replaceTags } from "./replace.ts";
export { digestOf, fieldOf, isHtml, REDIRECTS, statusOf } from "./response.ts";
export {
  addShortcodes,
  findShortcode,
  galleryFolder,
  isPictureName,
  type Shortcode,
  type ShortcodeCall,
} from "./shortcodes.ts";
export { Slots } from "./slots.ts";
export { fileNameOf, headingSlug, slugify } from "./slugs.ts";
export { appendTo, createFile, replaceFile, syncFolder } from "./state-file.ts";
export { type Store, storeOf } from "./store.ts";
export { formerTagSlugs, tagSlug } from "./tag-slugs.ts";
export { addTaxonomy, type Taxonomy, taxonomiesOf, termPath } from "./taxonomies.ts";
export type { TemplateTag } from "./template-tags.ts";
export { hasFormToken, setUser, type User, userOf } from "./user.ts";
export {
  ENGLISH_WORDS,
  formatPhrase,
  onlyWords,
  type Words,
  type WordsOf,
  type WordsOptions,
  wordsFor,
} from "./words.ts";
