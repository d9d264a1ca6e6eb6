import { SIDELOADED, STORE_META, referenceIn } from "../../files/xlsx/add-in-parts";
import type { Book } from "../../workbook/book";

/** Names the add-in as this site's users have it, unless the book came with a store of its own. */
export function withSiteAddIn(book: Book): Book {
  if (book.addIn && book.addIn.storeType !== SIDELOADED.storeType) return book;
  const store = document.querySelector<HTMLMetaElement>(`meta[name="${STORE_META}"]`)?.content;
  return { ...book, addIn: referenceIn(store ?? "") ?? book.addIn };
}
