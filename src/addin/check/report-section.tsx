import { Body1, Button, Field, Textarea, makeStyles, tokens } from "@fluentui/react-components";
import {
  CheckmarkCircleFilled,
  CopyRegular,
  DismissCircleFilled,
  SubtractCircleRegular,
  WarningFilled,
} from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { Hint, Notice, Row, Section } from "../../taskpane/components";
import { usePane } from "../../taskpane/pane-context";
import { type Finding, HEADINGS, type Report, type Verdict, groupsOf, reportText, summaryOf } from "./findings";

const useStyles = makeStyles({
  list: { display: "grid", rowGap: tokens.spacingVerticalS, margin: 0, padding: 0, listStyleType: "none" },
  item: { display: "grid", gridTemplateColumns: "16px minmax(0, 1fr)", columnGap: tokens.spacingHorizontalS },
  icon: { fontSize: "16px", marginTop: "2px" },
});

const ICONS = {
  failed: [DismissCircleFilled, tokens.colorStatusDangerForeground1],
  limited: [WarningFilled, tokens.colorStatusWarningForeground1],
  "not tried": [SubtractCircleRegular, tokens.colorNeutralForeground3],
  passed: [CheckmarkCircleFilled, tokens.colorStatusSuccessForeground1],
} as const;
const INTENTS = { failed: "error", limited: "warning", "not tried": "info", passed: "success" } as const;

export function ReportSection({ report }: { report: Report | null }): ReactElement {
  const groups = report ? groupsOf(report) : [];
  return (
    <>
      <div role="status" aria-label="Outcome of the check" style={report ? undefined : { position: "absolute" }}>
        {report && <Notice intent={INTENTS[groups[0][0]]}>{summaryOf(report)}</Notice>}
      </div>
      {report && <CopySection report={report} />}
      {groups.map(([verdict, findings]) => (
        <Group key={verdict} {...{ verdict, findings }} />
      ))}
    </>
  );
}

function Group({ verdict, findings }: { verdict: Verdict; findings: Finding[] }): ReactElement {
  const styles = useStyles();
  const [Icon, color] = ICONS[verdict];
  return (
    <Section title={HEADINGS[verdict]}>
      <ul className={styles.list}>
        {findings.map(({ title, detail }) => (
          <li key={title} className={styles.item}>
            <Icon className={styles.icon} style={{ color }} />
            <div>
              <Body1>{title}</Body1>
              {detail && <Hint>{detail}</Hint>}
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}

function CopySection({ report }: { report: Report }): ReactElement {
  const { notify } = usePane();
  const [isRefused, setRefused] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(reportText(report));
      notify("success", "Copied the report.");
    } catch {
      setRefused(true);
    }
  };
  return (
    <Section title="Report">
      <Hint>{report.host}. The report holds nothing from your workbook.</Hint>
      <Row>
        <Button icon={<CopyRegular />} onClick={copy}>
          Copy the report
        </Button>
      </Row>
      {isRefused && (
        <Field label="Excel keeps the clipboard from the pane. Press Ctrl+C, or ⌘C on a Mac, to copy this.">
          <Textarea readOnly autoFocus rows={6} value={reportText(report)} onFocus={({ target }) => target.select()} />
        </Field>
      )}
    </Section>
  );
}
