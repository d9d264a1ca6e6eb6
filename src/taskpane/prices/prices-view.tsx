import { Button, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from "react";
import type { ProblemFollower } from "../../formula";
import { type Area, sameSheet } from "../../workbook/address";
import { usePane } from "../pane-context";
import { useJob } from "../problem/use-job";
import { buildSheet } from "./build";
import { type Form, NEW_FORM, planOf } from "./form";
import { GoalSection } from "./goal-section";
import { groupsOf } from "./groups";
import { GroupsSection } from "./groups-section";
import { ReadingSection } from "./reading-section";
import { SourceSection } from "./source-section";
import type { Corrections, Reading, Source } from "./types";
import { useReading } from "./use-reading";

const useStyles = makeStyles({
  // In view however long the form is. The offsets undo the panel's padding.
  build: {
    position: "sticky",
    bottom: `calc(-1 * ${tokens.spacingHorizontalM})`,
    marginBottom: `calc(-1 * ${tokens.spacingHorizontalM})`,
    display: "grid",
    rowGap: tokens.spacingVerticalS,
    paddingBlock: tokens.spacingVerticalS,
    backgroundColor: tokens.colorNeutralBackground1,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

interface PricesViewProps {
  follower: ProblemFollower;
  /** Of the loaded problem. It stands in for a chart that the sheet lacks. */
  picture: ReactNode;
}

/** From a table or some files of prices to a sheet with a portfolio. */
export function PricesView({ follower, picture }: PricesViewProps): ReactElement {
  const styles = useStyles();
  const { notify, showTab, problem } = usePane();
  const { busy, start, progress } = useJob();
  const [source, setSource] = useState<Source | null>(null);
  const [corrections, setCorrections] = useState<Corrections>({});
  const [form, setForm] = useState(NEW_FORM);
  const { reading, failure, isStale } = useReading(source, corrections);
  const change = (part: Partial<Form>): void => setForm((last) => ({ ...last, ...part }));

  // Sectors that come with a source are taken once, so that a correction does not undo the user's edits.
  const [sectorsFrom, setSectorsFrom] = useState<Source | null>(null);
  if (reading?.sectors.size && sectorsFrom !== source) {
    setSectorsFrom(source);
    change({ groups: groupsOf(reading.sectors, form.groups) });
  }

  const [uncharted, setUncharted] = useState<Area | null>(null);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void top.current?.closest("[role=tabpanel]")?.scrollTo(0, 0), [uncharted]);

  const build = (read: Reading): void =>
    start(async (job) => {
      const { card, hasChart, chartFailure } = await buildSheet(job, planOf(form, read));
      await follower.follow(card);
      setUncharted(hasChart ? null : card);
      const added = `Added the sheet "${card.sheet}".`;
      if (!chartFailure) return added;
      return notify("warning", `${added} Its chart could not be drawn, so the frontier is shown here. ${chartFailure}`);
    });

  return (
    <>
      {uncharted && problem?.cell && sameSheet(problem.cell.sheet, uncharted.sheet) && <div ref={top}>{picture}</div>}
      <SourceSection
        isFirst={!source}
        onSource={(next) => {
          setSource(next);
          setUncharted(null);
          // This clears the message about the last sheet.
          showTab("Start", "prices");
          setCorrections({});
          change({ periods: "" });
        }}
      />
      {isStale && !reading && !failure && <Spinner size="small" label="Reading…" />}
      {(reading || failure) && (
        <ReadingSection
          {...{ reading, failure, corrections, form }}
          onChange={change}
          onCorrect={(part) => {
            setCorrections({ ...corrections, ...part });
            // Periods that were typed for one frequency are wrong for another.
            if ("frequency" in part) change({ periods: "" });
          }}
        />
      )}
      {reading && (
        <>
          <GoalSection form={form} onChange={change} />
          <GroupsSection assets={reading.assets} groups={form.groups} onChange={(groups) => change({ groups })} />
          <div className={styles.build}>
            {progress}
            <Button appearance="primary" disabledFocusable={busy || isStale} onClick={() => build(reading)}>
              Build the sheet
            </Button>
          </div>
        </>
      )}
    </>
  );
}
