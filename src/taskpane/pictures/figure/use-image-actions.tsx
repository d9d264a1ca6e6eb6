import { useState, type ReactElement } from "react";
import { Notice } from "../../components";
import { messageOf } from "../../format";
import { handOver } from "../../hand-over";
import { usePane, type Intent } from "../../pane-context";

interface ImageActions {
  save(): void;
  copy(): void;
  /** How the last one went. It is told beside the picture, since the large view covers the pane's own messages. */
  outcome: ReactElement;
}

export function useImageActions(title: string, makePng: () => Promise<Blob>): ImageActions {
  const { workbook } = usePane();
  const [told, setTold] = useState<{ intent: Intent; text: string } | null>(null);
  const tell = (job: () => Promise<string>) => (): void =>
    void job().then(
      (text) => setTold({ intent: "success", text }),
      (error) => setTold({ intent: "error", text: messageOf(error) }),
    );

  const save = tell(async () => {
    const bytes = new Uint8Array(await (await makePng()).arrayBuffer());
    return handOver(workbook, { kind: "png", name: `${title}.png`, bytes });
  });
  const copy = tell(async () => {
    try {
      // Safari allows the write only during the click, so the image is handed over as a promise.
      await navigator.clipboard.write([new ClipboardItem({ "image/png": makePng() })]);
    } catch (cause) {
      throw new Error("The clipboard cannot be used here. Save the picture as an image instead.", { cause });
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
  return { save, copy, outcome };
}
