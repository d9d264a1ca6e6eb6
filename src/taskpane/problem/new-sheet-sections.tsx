import { Button, Field, Input, makeStyles } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { TEMPLATE_LIMITS, templatePlan } from "../../examples";
import { leadingProblem } from "../../examples/open";
import type { ProblemFollower } from "../../formula";
import type { SheetPlan } from "../../workbook/sheet-plan";
import { Row, Section } from "../components";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";

const useStyles = makeStyles({
  count: { width: "76px", gridTemplateColumns: "minmax(0, 1fr)" },
});

/** Adds a sheet and loads the topmost problem on it. */
export function useAddSheet(follower: ProblemFollower): { busy: boolean; add(makePlan: () => SheetPlan): void } {
  const { workbook } = usePane();
  const { busy, run } = useAction();
  const add = (makePlan: () => SheetPlan): void =>
    run(async (signal) => {
      const plan = makePlan();
      const sheet = await workbook.addSheet(plan, { signal });
      const problem = leadingProblem(plan);
      if (problem) void follower.follow({ sheet, ...problem });
      return `Added the sheet "${sheet}".`;
    });
  return { busy, add };
}

export function TemplateSection({ follower }: { follower: ProblemFollower }): ReactElement {
  const styles = useStyles();
  const { busy, add } = useAddSheet(follower);
  const [counts, setCounts] = useState({ variables: "3", rows: "2" });
  const countField = (name: keyof typeof counts, label: string, min: number): ReactElement => (
    <Field label={label} className={styles.count}>
      <Input
        type="number"
        min={min}
        max={TEMPLATE_LIMITS[name]}
        value={counts[name]}
        onChange={(_, { value }) => setCounts({ ...counts, [name]: value })}
      />
    </Field>
  );
  return (
    <Section title="Blank template">
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          add(() => templatePlan(parseFloat(counts.variables), parseFloat(counts.rows)));
        }}
      >
        <Row>
          {countField("variables", "Variables", 1)}
          {countField("rows", "Constraints", 0)}
          <Button type="submit" aria-label="Insert template" disabledFocusable={busy}>
            Insert
          </Button>
        </Row>
      </form>
    </Section>
  );
}
