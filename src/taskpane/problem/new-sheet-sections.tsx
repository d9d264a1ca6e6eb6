import { Button, Caption1, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { EXAMPLES, TEMPLATE_LIMITS, templatePlan } from "../../examples";
import { type ProblemFollower, findProblemCall } from "../../formula";
import type { SheetPlan } from "../../workbook/sheet-plan";
import { Row, Section } from "../components";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";

const useStyles = makeStyles({
  list: { display: "grid", rowGap: tokens.spacingVerticalS, margin: 0, padding: 0, listStyle: "none" },
  example: {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    columnGap: tokens.spacingHorizontalS,
  },
  summary: { color: tokens.colorNeutralForeground2 },
  insert: { flexShrink: 0 },
  count: { width: "76px", gridTemplateColumns: "minmax(0, 1fr)" },
});

/** Adds a sheet and loads the topmost problem on it, or shows its model. */
export function useAddSheet(follower: ProblemFollower): { busy: boolean; add(makePlan: () => SheetPlan): void } {
  const { workbook, showTab } = usePane();
  const { busy, run } = useAction();
  const add = (makePlan: () => SheetPlan): void =>
    run(async (signal) => {
      const plan = makePlan();
      const sheet = await workbook.addSheet(plan, { signal });
      const [first] = plan.formulas
        .filter(({ formula }) => findProblemCall(formula))
        .sort(({ box: one }, { box: other }) => one.row - other.row || one.column - other.column);
      if (first) void follower.follow({ sheet, ...first.box });
      else if (plan.names) showTab("Model");
      return `Added the sheet "${sheet}".`;
    });
  return { busy, add };
}

export function ExamplesSection({ follower }: { follower: ProblemFollower }): ReactElement {
  const styles = useStyles();
  const { busy, add } = useAddSheet(follower);
  return (
    <Section title="Examples">
      <ul className={styles.list}>
        {EXAMPLES.map(({ id, title, summary, plan }) => (
          <li key={id} className={styles.example}>
            <div>
              {title}
              <Caption1 block className={styles.summary}>
                {summary}
              </Caption1>
            </div>
            <Button
              size="small"
              className={styles.insert}
              aria-label={`Insert ${title}`}
              disabledFocusable={busy}
              onClick={() => add(plan)}
            >
              Insert
            </Button>
          </li>
        ))}
      </ul>
    </Section>
  );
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
