import { useState, type ReactElement } from "react";
import { Notice } from "../../components";
import { messageOf } from "../../format";
import type { Intent } from "../../pane-context";

interface ImageActions {
  copy(): void;
  /** How the last one went. It is told beside the picture, since the large view covers the pane's own messages. */
  outcome: ReactElement;
}

export function useImageActions(makePng: () => Promise<Blob>): ImageActions {
  const [told, setTold] = useState<{ intent: Intent; text: string } | null>(null);
  const tell = (job: () => Promise<string>) => (): void =>
    void job().then(
      (text) => setTold({ intent: "success", text }),
      (error) => setTold({ intent: "error", text: messageOf(error) }),
    );

  const copy = tell(async () => {
    try {
      // Safari allows the write only during the click, so the image is handed over as a promise.
      await navigator.clipboard.write([new ClipboardItem({ "image/png": makePng() })]);
    } catch (cause) {
      throw new Error("The clipboard cannot be used here.", { cause });
    }
    return "The picture is on the clipboard.";
  });
  const outcome = (
    <div aria-live="polite">
      {told && (
        <Notice intent={told.intent} onDismiss={() => setTold(null)}>
          {told.text}
        </Notice>
      )}
    </div>
  );
  return { copy, outcome };
}
