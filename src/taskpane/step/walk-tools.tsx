import { Button, Field, Select } from "@fluentui/react-components";
import { TableAddRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { countOf } from "../../solver/report/wording";
import { NumberTable, Row, Section } from "../components";
import { EntryForm } from "../components/entry-form";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";
import type { Frame } from "../walk/frame";
import type { Outline } from "../walk/outline";
import { useWalkerState } from "../walk/use-walker";
import { PACES, type Walker } from "../walk/walker";
import { COMMANDS, FIELD_KEYS, keyName } from "./commands";
import { parseCycle, parseStart } from "./entries";
import { describeSource } from "./walk-gate";

export function GoToCycle({ walker }: { walker: Walker }): ReactElement {
  const { label, key } = FIELD_KEYS.cycle;
  return <EntryForm label={label} shortcut={key} action="Go" onSubmit={(text) => walker.goToCycle(parseCycle(text))} />;
}

/** The less frequent things to do with a walk, and the list of keys. */
export function WalkTools({
  walker,
  frame,
  outline,
}: {
  walker: Walker;
  frame: Frame;
  outline: Outline;
}): ReactElement {
  const { workbook, problem } = usePane();
  const { settings, pace, optimum, finish } = useWalkerState(walker);
  const trace = useAction();

  const writeTrace = (): void =>
    trace.run(async (signal) => {
      walker.pause();
      const source = problem ? describeSource(problem) : "";
      const title = settings.ridge ? `${source}, with Q + εI for ε = ${settings.ridge}` : source;
      const request = { tick: frame.tick, title, optimum: finish === "shown" ? optimum : null };
      const name = await workbook.addSheet(await walker.ask((session) => session.trace(request)), { signal });
      return `The trace is on the new sheet "${name}".`;
    });

  return (
    <>
      <Section title="Steer the walk">
        <GoToCycle walker={walker} />
        <EntryForm
          label={FIELD_KEYS.start.label}
          shortcut={FIELD_KEYS.start.key}
          action="Restart"
          hint={`${countOf(outline.constraints.length, "value")} with spaces between, or one for all.`}
          onSubmit={(text) => walker.restart({ ...settings, start: parseStart(text, outline.constraints) })}
        />
        <Field label="Playing pace">
          <Select value={PACES.indexOf(pace)} onChange={(_, { value }) => walker.setPace(PACES[Number(value)])}>
            {PACES.map(({ label }, index) => (
              <option key={label} value={index}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        <Row>
          <Button icon={<TableAddRegular />} disabledFocusable={trace.busy} onClick={writeTrace}>
            Write the trace to a new sheet
          </Button>
        </Row>
      </Section>
      <NumberTable
        label="Keys"
        columns={["Action", "Key"]}
        rows={Object.values({ ...COMMANDS, ...FIELD_KEYS }).map(({ label, key }) => [label, keyName(key)])}
      />
    </>
  );
}
