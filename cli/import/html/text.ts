import { htmlToText } from "../../../index.ts";

export const plain = (html: string): string => htmlToText(html).replace(/\s+/g, " ").trim();
