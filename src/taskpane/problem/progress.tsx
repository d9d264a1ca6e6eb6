import { Button, Caption1, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import type { Stage } from "./results";
import { SearchStanding } from "./search-standing";

/** Quick work shows nothing, so that the view does not jump at every edit. */
const PATIENCE_MS = 300;

const useStyles = makeStyles({
  work: { display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalS },
  progress: { display: "flex", alignItems: "center", columnGap: tokens.spacingHorizontalM },
  bar: { flexGrow: 1, minWidth: 0, display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalXS },
});

interface ProgressProps {
  stage: Stage;
  onCancel(): void;
  /** Brings it into view, for work that the user has just asked for. */
  reveal?: boolean;
}

/** Work that is under way, and a way to stop it. Mount it for as long as the work lasts. */
export function Progress(props: ProgressProps): ReactElement | null {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  return isSlow ? <ProgressLine {...props} /> : null;
}

function ProgressLine({ stage: { label, share, standing, keep }, onCancel, reveal }: ProgressProps): ReactElement {
  const styles = useStyles();
  const line = useRef<HTMLDivElement>(null);
  const [opener] = useState(() => (document.activeElement instanceof HTMLElement ? document.activeElement : null));
  const isSearching = standing !== undefined;
  useLayoutEffect(() => {
    if (reveal) line.current?.scrollIntoView({ block: "nearest" });
  }, [reveal, isSearching]);
  useLayoutEffect(() => {
    const element = line.current;
    // The Cancel button goes with the work, and must not take the keyboard's place with it.
    return () => {
      if (element?.contains(document.activeElement)) requestAnimationFrame(() => opener?.focus());
    };
  }, [opener]);
  const onKeep = (): void => {
    opener?.focus();
    keep?.();
  };

  return (
    <div ref={line} className={styles.work}>
      <div className={styles.progress}>
        <div className={styles.bar}>
          <Caption1>{label}</Caption1>
          <ProgressBar aria-label={label} thickness="large" value={share} />
        </div>
        <Button onClick={onCancel}>Cancel</Button>
      </div>
      {standing && <SearchStanding standing={standing} onKeep={keep && onKeep} />}
    </div>
  );
}
