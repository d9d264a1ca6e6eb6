import { Button, Caption1, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { EXAMPLES, type Example } from "../../examples";
import { openExample } from "../../examples/open";
import { Hint, Section } from "../components";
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
  open: { flexShrink: 0 },
});

export function ExamplesPage(): ReactElement {
  const styles = useStyles();
  const { workbook, showTab } = usePane();
  const { busy, run } = useAction();
  const open = (example: Example): void =>
    run(async () => {
      const plan = example.plan();
      const sheet = await openExample(workbook, plan);
      showTab(plan.names ? "Model" : "Start", null);
      return `The example is on the sheet "${sheet}".`;
    });
  return (
    <Section title="Examples">
      <Hint>Each opens on a sheet of its own in this workbook. For a fresh copy, rename or delete that sheet.</Hint>
      <ul className={styles.list}>
        {EXAMPLES.map((example) => (
          <li key={example.id} className={styles.example}>
            <div>
              {example.title}
              <Caption1 block className={styles.summary}>
                {example.summary}
              </Caption1>
            </div>
            <Button
              size="small"
              className={styles.open}
              aria-label={`Open ${example.title}`}
              disabledFocusable={busy}
              onClick={() => open(example)}
            >
              Open
            </Button>
          </li>
        ))}
      </ul>
    </Section>
  );
}
