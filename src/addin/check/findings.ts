// A report is made of this folder's own sentences, of numbers and of codes. No text of the workbook's gets into it.

export type Verdict = "passed" | "limited" | "failed" | "not tried";

export interface Finding {
  title: string;
  verdict: Verdict;
  /** What was seen, and what it means for the user. */
  detail?: string;
}

export interface Report {
  /** Which Excel this is. */
  host: string;
  findings: Finding[];
}

/** In the order of the report. */
export const HEADINGS: Record<Verdict, string> = {
  failed: "Did not pass",
  limited: "Works, with a limit",
  "not tried": "Not tried",
  passed: "Passed",
};

export function groupsOf({ findings }: Report): [Verdict, Finding[]][] {
  return (Object.keys(HEADINGS) as Verdict[]).flatMap((verdict): [Verdict, Finding[]][] => {
    const group = findings.filter((each) => each.verdict === verdict);
    return group.length === 0 ? [] : [[verdict, verdict === "not tried" ? byReason(group) : group]];
  });
}

/** One reason holds for many trials, so it becomes the title and they the detail. */
function byReason(findings: Finding[]): Finding[] {
  return [...new Set(findings.map(({ detail }) => detail))].map((reason = "") => ({
    title: reason,
    verdict: "not tried",
    detail: findings.flatMap(({ title, detail }) => (detail === reason ? title : [])).join("; "),
  }));
}

export function summaryOf(report: Report): string {
  const count = (verdict: Verdict): number => report.findings.filter((each) => each.verdict === verdict).length;
  const total = report.findings.length;
  if (count("passed") === total) return `All ${total} checks passed.`;
  return [
    `${count("passed")} of ${total} checks passed.`,
    count("failed") && `${count("failed")} did not.`,
    count("limited") && `${count("limited")} found a limit.`,
    count("not tried") && `${count("not tried")} could not be tried.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function reportText(report: Report): string {
  const line = ({ title, detail }: Finding): string => `- ${title}${detail ? `: ${detail}` : ""}`;
  const groups = groupsOf(report).map(([verdict, group]) => [HEADINGS[verdict], ...group.map(line)].join("\n"));
  return [`HDQP: Check this Excel\n${report.host}\n${summaryOf(report)}`, ...groups].join("\n\n");
}

/** Excel's code for a failure, such as "AccessDenied". Its message may quote the workbook, and is never shown. */
export function codeOf(error: unknown): string | undefined {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  return cause instanceof OfficeExtension.Error && /^[A-Za-z]+$/.test(cause.code) ? cause.code : undefined;
}
