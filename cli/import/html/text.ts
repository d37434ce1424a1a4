import { htmlToText } from "../../../index.ts";

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text).normalize();
  } catch {
    return text;
  }
}

export const plain = (html: string): string => htmlToText(html).replace(/\s+/g, " ").trim();
