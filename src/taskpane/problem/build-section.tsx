import { Button, Checkbox, Field, makeStyles, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { type FunctionName, functionNames } from "../../cells";
import { runFunction } from "../../functions/runner";
import { firstCell, qualifiedA1 } from "../../workbook/address";
import { type ProblemFollower, type ResolvedCall, posesProblem, writtenOn } from "../../formula";
import { FormulaText, Hint, Notice, Row, Section } from "../components";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";
import { ArgumentField } from "./argument-field";
import { metadataOf } from "./describe";
import { type Draft, type Entry, argumentTexts, missingArgument, resolveDraft } from "./draft";
import { type Job, TOO_LARGE, insertCall, writeCallAsValues } from "./results";
import { Summary } from "./summary";
import { useDraftCheck } from "./use-draft-check";
import { useJob } from "./use-job";
import { useSelection } from "./use-selection";

const CHOICES = functionNames.filter((name) => posesProblem(name) || name === "BLACKLITTERMAN" || name === "SHARES");
const HOW_TO =
  "Select cells in the sheet, then press the button beside their argument. Or type a range, a name or a value.";

// Every description lies in one place, unseen but for one, so that the buttons do not move from under the pointer.
const useStyles = makeStyles({
  help: { display: "grid", "& > *": { gridArea: "1 / 1" } },
  unseen: { visibility: "hidden" },
});

/** Builds a call from ranges that are picked or typed, and puts it or its result in the workbook. */
export function BuildSection({ follower }: { follower: ProblemFollower }): ReactElement {
  const styles = useStyles();
  const { workbook, showTab } = usePane();
  const selection = useSelection();
  const [draft, setDraft] = useState<Draft>({ name: "SOLVE", entries: {} });
  const [onNewSheet, setOnNewSheet] = useState(false);
  const [focused, setFocused] = useState<string>();
  const check = useDraftCheck(draft);
  const picking = useAction();
  const job = useJob();

  const { parameters } = metadataOf(draft.name);
  const explained = parameters.find(({ name }) => name === focused);
  const sheet = selection?.sheet ?? "";
  const destination = onNewSheet ? "new sheet" : "selection";
  const enter = (name: string, entry: Entry): void =>
    setDraft((old) => ({ ...old, entries: { ...old.entries, [name]: entry } }));
  const pick = (name: string): void =>
    picking.run(async () => {
      const area = await workbook.selection();
      enter(name, { text: qualifiedA1(area), sheet: area.sheet });
    });

  const withCall = (work: (job: Job, call: ResolvedCall) => Promise<string | void>): void =>
    job.start(async (each) =>
      work(each, await resolveDraft(workbook, draft, { run: runFunction, signal: each.signal })),
    );
  const insert = (): void =>
    withCall(async (each, call) => {
      const cell = await insertCall(each, call, destination);
      if (!cell) return undefined;
      if (posesProblem(call.name)) void follower.follow(cell);
      return `Inserted the formula in ${qualifiedA1(firstCell(cell))}.`;
    });
  const stepThrough = (): void =>
    withCall(async (_, call) => {
      await follower.followCall(call.name, argumentTexts(call), sheet);
      showTab("Step");
    });
  const isBlocked = job.busy || missingArgument(draft) !== undefined;

  return (
    <Section title="Build a formula">
      <Field label="Function">
        <Select value={draft.name} onChange={(_, { value }) => setDraft({ ...draft, name: value as FunctionName })}>
          {CHOICES.map((name) => (
            <option key={name} value={name}>
              HDQP.{name}
            </option>
          ))}
        </Select>
      </Field>
      <div className={styles.help}>
        {[undefined, ...parameters].map((each) => (
          <div key={each?.name ?? ""} className={each === explained ? undefined : styles.unseen}>
            <Hint>{each ? `${each.name}: ${each.description}` : HOW_TO}</Hint>
          </div>
        ))}
      </div>
      {parameters.map((parameter) => (
        <ArgumentField
          key={parameter.name}
          parameter={parameter}
          text={draft.entries[parameter.name]?.text ?? ""}
          shape={check.shapes[parameter.name]}
          fault={check.faults[parameter.name]}
          onType={(text) => enter(parameter.name, { text, sheet })}
          onPick={() => pick(parameter.name)}
          onFocus={() => setFocused(parameter.name)}
        />
      ))}
      {check.fault && <Notice intent="error">{check.fault}</Notice>}
      {check.description && <Summary description={check.description} />}
      {check.isTooLarge && <Notice intent="info">{TOO_LARGE}</Notice>}
      {check.formula && !check.isTooLarge && (
        <FormulaText>{onNewSheet ? check.formula : writtenOn(sheet, check.formula)}</FormulaText>
      )}
      <Checkbox
        label="Put the result on a new sheet"
        checked={onNewSheet}
        onChange={(_, { checked }) => setOnNewSheet(checked === true)}
      />
      {!onNewSheet && selection && (
        <Hint>The result starts at the selected cell, now {qualifiedA1(firstCell(selection))}.</Hint>
      )}
      <Row>
        <Button
          appearance={check.isTooLarge ? "secondary" : "primary"}
          disabledFocusable={isBlocked || check.isTooLarge}
          onClick={insert}
        >
          Insert formula
        </Button>
        <Button
          appearance={check.isTooLarge ? "primary" : "secondary"}
          disabledFocusable={isBlocked}
          onClick={() => withCall((each, call) => writeCallAsValues(each, call, destination))}
        >
          Write as values
        </Button>
        {posesProblem(draft.name) && (
          <Button disabledFocusable={isBlocked} onClick={stepThrough}>
            Step without inserting
          </Button>
        )}
      </Row>
      {job.progress}
    </Section>
  );
}
