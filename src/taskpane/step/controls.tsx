import { Button, makeStyles, ProgressBar, Text, tokens } from "@fluentui/react-components";
import {
  ArrowResetRegular,
  ChevronDoubleLeftRegular,
  ChevronDoubleRightRegular,
  ChevronLeftRegular,
  ChevronRightRegular,
  NextFrameRegular,
  PauseFilled,
  PlayFilled,
  StopFilled,
} from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { withCommas } from "../../solver/report/wording";
import { multiplierSymbol } from "../format";
import { useWalkerState } from "../walk/use-walker";
import type { Walker, WalkerState } from "../walk/walker";
import { COMMANDS, keyName, useWalkKeys, type Command } from "./commands";

const useStyles = makeStyles({
  // The bar stays in view while the tab scrolls, and spans the panel's padding.
  bar: {
    position: "sticky",
    top: `calc(-1 * ${tokens.spacingHorizontalM})`,
    zIndex: 1,
    margin: `calc(-1 * ${tokens.spacingHorizontalM})`,
    marginBottom: `calc(-1 * ${tokens.spacingVerticalXS})`,
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    backgroundColor: tokens.colorNeutralBackground2,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    ":not(:first-child)": { marginTop: `calc(-1 * ${tokens.spacingVerticalS})` },
  },
  buttons: { display: "flex", justifyContent: "space-between", maxWidth: "340px", marginBottom: "6px" },
  place: { display: "flex", justifyContent: "space-between", alignItems: "center", columnGap: "8px" },
  progress: { position: "absolute", left: 0, bottom: "-1px" },
});

function describePlace({ frame, finish }: WalkerState): string {
  if (finish !== "no") return finish === "shown" ? "Finished exactly" : "Finishing exactly…";
  if (!frame || frame.step === 0) return "Step 0";
  const turn = frame.index === null ? "" : `, ${multiplierSymbol(frame.index)}`;
  return `Cycle ${withCommas(frame.cycle)}, step ${frame.step}${turn}`;
}

/** The buttons and keys that move the walk, and where it stands. */
export function Controls({ walker }: { walker: Walker }): ReactElement {
  const styles = useStyles();
  const state = useWalkerState(walker);
  const { frame, isPlaying, runningTo, finish } = state;
  const isRunning = runningTo !== null || finish === "waiting";
  const atStart = !frame?.tick && finish === "no";
  const atEnd = frame?.isLast || finish !== "no";

  const button = (command: Command, icon: ReactElement, disabled: boolean, primary = false): ReactElement => (
    <Button
      appearance={primary ? "primary" : "subtle"}
      icon={icon}
      aria-label={command.label}
      title={`${command.label} (${keyName(command.key)})`}
      aria-keyshortcuts={command.key}
      disabledFocusable={disabled}
      onClick={() => command.run(walker)}
    />
  );
  const play = { ...COMMANDS.play, label: isPlaying ? "Pause" : "Play" };
  const mainCommand = isRunning ? COMMANDS.stop : play;
  const mainIcon = isRunning ? <StopFilled /> : isPlaying ? <PauseFilled /> : <PlayFilled />;

  return (
    <div ref={useWalkKeys(walker)} className={styles.bar}>
      <div role="group" aria-label="Move the walk" className={styles.buttons}>
        {button(COMMANDS.reset, <ArrowResetRegular />, atStart)}
        {button(COMMANDS.backCycle, <ChevronDoubleLeftRegular />, atStart)}
        {button(COMMANDS.back, <ChevronLeftRegular />, atStart)}
        {button(mainCommand, mainIcon, false, true)}
        {button(COMMANDS.forward, <ChevronRightRegular />, atEnd)}
        {button(COMMANDS.nextMultiplier, <NextFrameRegular />, atEnd)}
        {button(COMMANDS.forwardCycle, <ChevronDoubleRightRegular />, atEnd)}
      </div>
      <div className={styles.place}>
        <Text
          role="status"
          aria-label="Position"
          aria-live={isPlaying || isRunning ? "off" : "polite"}
          weight="semibold"
        >
          {describePlace(state)}
        </Text>
        <Button
          size="small"
          style={{ flexShrink: 0 }}
          aria-keyshortcuts={COMMANDS.finish.key}
          disabledFocusable={finish !== "no"}
          onClick={() => walker.finishExactly()}
        >
          {COMMANDS.finish.label}
        </Button>
      </div>
      {isRunning && (
        <ProgressBar
          className={styles.progress}
          aria-label="Progress"
          thickness="large"
          shape="square"
          value={runningTo && frame ? frame.tick / runningTo : undefined}
        />
      )}
    </div>
  );
}
