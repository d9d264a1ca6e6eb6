import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { Hint, Row, Section } from "../../taskpane/components";
import { useJob } from "../../taskpane/problem/use-job";
import type { ExcelWorkbook } from "../../workbook/excel";
import { requireNoEditing } from "../../workbook/patient";
import { CellEditError } from "../../workbook/workbook";
import type { Report } from "./findings";
import { ReportSection } from "./report-section";
import { checkExcel } from "./run-check";
import { within } from "./time-limit";

export function CheckView({ workbook }: { workbook: ExcelWorkbook }): ReactElement {
  const { busy, start, progress } = useJob();
  const [report, setReport] = useState<Report | null>(null);
  const check = (): void =>
    start(async (job) => {
      // Any other trouble is for the report.
      await within(1, job.signal, () => requireNoEditing(workbook)).catch((error: unknown) => {
        if (error instanceof CellEditError) throw error;
      });
      setReport(null);
      setReport(await checkExcel(workbook, job));
    });

  return (
    <>
      <Section title="Check this Excel">
        <Hint>
          Versions of Excel differ. This tries what HDQP relies on, on temporary sheets that it then deletes. Your cells
          stay as they are, but Excel may forget what you could undo.
        </Hint>
        <Row>
          <Button appearance="primary" disabledFocusable={busy} onClick={check}>
            {report ? "Check again" : "Start the check"}
          </Button>
        </Row>
        {progress}
      </Section>
      <ReportSection report={report} />
    </>
  );
}
