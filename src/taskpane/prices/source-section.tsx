import { Button } from "@fluentui/react-components";
import { useRef, type ReactElement } from "react";
import { checkCsvSize } from "../../files/csv/limits";
import { Hint, Row, Section } from "../components";
import { messageOf } from "../format";
import { usePane } from "../pane-context";
import { useJob } from "../problem/use-job";
import { readSelectedTable } from "./selected-table";
import type { Source } from "./types";

async function openFile(file: File): Promise<{ name: string; bytes: Uint8Array }> {
  try {
    checkCsvSize(file.size);
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(`${file.name}: ${messageOf(cause)}`, { cause });
  }
}

export function SourceSection({
  isFirst,
  onSource,
}: {
  isFirst: boolean;
  onSource(source: Source): void;
}): ReactElement {
  const { workbook } = usePane();
  const { busy, start, progress } = useJob();
  const picker = useRef<HTMLInputElement>(null);
  const takeSelection = (): void =>
    start(async ({ signal, onStage }) => {
      const onProgress = (share: number): void => onStage({ label: "Reading the cells", share });
      onSource(await readSelectedTable(workbook, { signal, onProgress }));
    });
  return (
    <Section title="Prices">
      <Row>
        <Button
          appearance={isFirst ? "primary" : "secondary"}
          disabledFocusable={busy}
          onClick={() => picker.current?.click()}
        >
          Choose files…
        </Button>
        <Button disabledFocusable={busy} onClick={takeSelection}>
          Use the selection
        </Button>
      </Row>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        accept=".csv,.tsv,.txt"
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // So that a file that has been mended can be chosen again.
          currentTarget.value = "";
          if (files.length > 0) start(async () => onSource({ files: await Promise.all(files.map(openFile)) }));
        }}
      />
      {isFirst && (
        <Hint>
          Choose a CSV file with a column for each asset, or several downloads of one asset each. Or select a table in
          the sheet: one cell in it is enough. Returns will do too. Nothing leaves your computer.
        </Hint>
      )}
      {progress}
    </Section>
  );
}
