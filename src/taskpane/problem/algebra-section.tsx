import { Button, Field, Textarea, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { cardPlan, linesPlan } from "../../examples";
import { type ProblemFollower, quoteText } from "../../formula";
import { runFunction } from "../../functions/runner";
import { firstCell, qualifiedA1 } from "../../workbook/address";
import { WorkbookError } from "../../workbook/workbook";
import { Hint, Row, Section } from "../components";
import { resolveDraft } from "./draft";
import { useAddSheet } from "./new-sheet-sections";
import { insertCall } from "./results";
import { Summary } from "./summary";
import { type TypedCheck, checkTyped, readTyped } from "./typed";
import { useJob } from "./use-job";

const SAMPLE = "min 2x^2 + y^2 - 2xy - 4x - 6y\nx + y <= 8\n-x + 2y <= 10\nx, y >= 0";
/** Long enough not to complain about half a typed line. */
const PAUSE_MS = 400;
/** Excel's 8,192 characters, less room for the function's name as it is stored. */
const LONGEST_ARGUMENT = 8_100;
const LINES_NOTE = "Edit a line, or add one. A number in the cell beside a line is joined to it.";

const useStyles = makeStyles({
  text: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200, maxHeight: "none" },
});

/** A box to type a problem in, which shows how it is read and puts it in the workbook. */
export function AlgebraSection({ follower }: { follower: ProblemFollower }): ReactElement {
  const styles = useStyles();
  const [text, setText] = useState("");
  const [check, setCheck] = useState<TypedCheck>({});
  const job = useJob();
  const sheets = useAddSheet(follower);

  useEffect(() => {
    const timer = setTimeout(() => setCheck(checkTyped(text)), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  // Each action reads the text afresh, since the check may be a keystroke behind.
  const insertFormula = (): void =>
    job.start(async (each) => {
      const argument = quoteText(readTyped(text).lines.join("; "));
      if (argument.length > LONGEST_ARGUMENT)
        throw new WorkbookError("This is too long for a formula. Insert it as lines.");
      const { sheet } = await each.workbook.selection();
      const draft = { name: "SOLVE" as const, entries: { Q: { text: argument, sheet } } };
      const call = await resolveDraft(each.workbook, draft, { run: runFunction, signal: each.signal });
      const cell = await insertCall(each, call, "selection");
      if (!cell) return undefined;
      void follower.follow(cell);
      return `Inserted the formula in ${qualifiedA1(firstCell(cell))}.`;
    });
  const insertLines = (): void =>
    sheets.add(() => {
      const rows = readTyped(text).lines.map((line) => [line]);
      return linesPlan(rows, "A problem as algebra", LINES_NOTE);
    });
  const insertCard = (): void => sheets.add(() => cardPlan(readTyped(text)));
  const isBlocked = job.busy || sheets.busy || text.trim() === "" || (check.text === text && check.fault !== undefined);

  return (
    <Section title="Type a problem">
      <Field label="Objective, then a constraint on each line" validationMessage={check.fault}>
        <Textarea
          value={text}
          placeholder={SAMPLE}
          resize="vertical"
          textarea={{ className: styles.text, rows: 5, spellCheck: false, autoCapitalize: "off", autoCorrect: "off" }}
          onChange={(_, { value }) => setText(value)}
        />
      </Field>
      {check.description && <Summary description={check.description} />}
      <Row>
        <Button appearance="primary" disabledFocusable={isBlocked} onClick={insertFormula}>
          Insert as a formula
        </Button>
        <Button disabledFocusable={isBlocked} onClick={insertLines}>
          Insert as lines
        </Button>
        <Button disabledFocusable={isBlocked} onClick={insertCard}>
          Insert as Q, c and A
        </Button>
      </Row>
      <Hint>The formula goes in the selected cell. Lines and matrices go on a new sheet.</Hint>
      {job.progress}
    </Section>
  );
}
