/** Text without the characters that XML and the formats built on it cannot hold. */
export const cleanText = (text: string): string => text.toWellFormed().replace(/[^\P{Cc}\n]|[\uFFFE\uFFFF]/gu, ' ');

/** Text that stays text in XML and HTML, between tags or in an attribute. */
export const escapeXml = (text: string): string =>
  cleanText(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
