export { parseHttpDate } from "./expires.ts";
export { isTextualType } from "./format.ts";
export {
  deleteHeader,
  existsHeader,
  getHeader,
  getHeaderValues,
  pushHeader,
  setHeader,
} from "./functions.ts";
export type {
  Cookie,
  HeaderField,
  HeaderHandler,
  HeaderInput,
  HeaderObject,
  HeaderSource,
  HeaderValue,
} from "./types.ts";
export { Header } from "./wrapper.ts";
