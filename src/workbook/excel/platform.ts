/** Such as "PC", "Mac" or "OfficeOnline". */
export function platform(): string {
  return String(Office.context.platform);
}

/** Apple's web view takes a download link, and does nothing. */
export function canDownload(): boolean {
  return !["Mac", "iOS"].includes(platform());
}
