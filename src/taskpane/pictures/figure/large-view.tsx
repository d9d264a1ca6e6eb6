import { Button, makeStyles, mergeClasses, ToggleButton, tokens } from "@fluentui/react-components";
import { DismissRegular, FullScreenMaximizeRegular } from "@fluentui/react-icons";
import { useLayoutEffect, useRef, useSyncExternalStore, type ReactElement } from "react";
import { Hint } from "../../components";
import { takeMoreRoom, toggleFullScreen } from "./more-room";
import type { LargeViewSlots } from "./stage";

/** The view is laid out at about this size and then magnified, type and lines alike, to fill the window. */
const LAYOUT = { width: 840, height: 470 };
/** Any narrower, and what stands beside the picture goes under it. */
const SIDE_BY_SIDE = 700;

const useStyles = makeStyles({
  dialog: {
    width: "100%",
    height: "100%",
    maxWidth: "none",
    maxHeight: "none",
    padding: 0,
    border: "none",
    outlineStyle: "none",
    color: tokens.colorNeutralForeground1,
  },
  screen: { height: "100%", overflow: "hidden", backgroundColor: tokens.colorNeutralBackground1 },
  layout: { display: "flex", flexDirection: "column", transformOrigin: "0 0" },
  header: {
    display: "flex",
    alignItems: "start",
    gap: tokens.spacingHorizontalS,
    padding: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalM}`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    "& > button": { flexShrink: 0 },
  },
  titles: { display: "flex", flexWrap: "wrap", flexGrow: 1, gap: tokens.spacingHorizontalXS },
  body: { display: "flex", flexGrow: 1, minHeight: 0 },
  stacked: { flexDirection: "column" },
  picture: { flex: "3 1 0", minWidth: 0, minHeight: 0, padding: `4px ${tokens.spacingHorizontalM}` },
  side: {
    boxSizing: "border-box",
    display: "flex",
    flexDirection: "column",
    flex: "0 0 300px",
    minHeight: 0,
    rowGap: tokens.spacingVerticalM,
    padding: tokens.spacingHorizontalM,
    overflowY: "auto",
    outlineOffset: "-2px",
    ":focus-visible": { outline: `1px solid ${tokens.colorBrandStroke1}` },
    borderLeft: `1px solid ${tokens.colorNeutralStroke2}`,
    "& > div > *": { flexShrink: 0 },
  },
  underneath: { flex: "2 1 0", borderLeftStyle: "none", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  slot: { display: "contents" },
});

function onResize(listener: () => void): () => void {
  addEventListener("resize", listener);
  return () => removeEventListener("resize", listener);
}

interface Props {
  titles: string[];
  shown: string;
  /** Null closes the view. */
  onShow(title: string | null): void;
  onSlots(slots: LargeViewSlots | null): void;
}

/** One picture over the whole window, for a projector. It lies inside the tab, whose keys therefore still work. */
export function LargeView({ titles, shown, onShow, onSlots }: Props): ReactElement {
  const styles = useStyles();
  const width = useSyncExternalStore(onResize, () => innerWidth);
  const height = useSyncExternalStore(onResize, () => innerHeight);
  const dialog = useRef<HTMLDialogElement>(null);
  const screen = useRef<HTMLDivElement>(null);
  const picture = useRef<HTMLDivElement>(null);
  const above = useRef<HTMLDivElement>(null);
  const below = useRef<HTMLDivElement>(null);
  const beside = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = dialog.current!;
    const opener = document.activeElement;
    element.showModal();
    element.focus();
    onSlots({ picture: picture.current!, above: above.current!, beside: beside.current!, below: below.current! });
    const giveBack = innerWidth < SIDE_BY_SIDE ? takeMoreRoom(screen.current!) : undefined;
    return () => {
      giveBack?.();
      onSlots(null);
      element.close();
      // The close-up, and its button, may have gone as the walk moved.
      if (!opener?.isConnected) element.closest<HTMLElement>("[role=tabpanel]")?.focus();
    };
  }, [onSlots]);

  const isStacked = width < SIDE_BY_SIDE;
  const zoom = Math.max(1, isStacked ? width / 420 : Math.min(width / LAYOUT.width, height / LAYOUT.height));
  const share = `${100 / zoom}%`;
  return (
    <dialog ref={dialog} aria-label="Large view" tabIndex={-1} className={styles.dialog} onCancel={() => onShow(null)}>
      <div ref={screen} className={styles.screen}>
        <div className={styles.layout} style={{ width: share, height: share, transform: `scale(${zoom})` }}>
          <div className={styles.header}>
            <div role="group" aria-label="Picture" className={styles.titles}>
              {titles.map((title) => (
                <ToggleButton
                  key={title}
                  size="small"
                  appearance={title === shown ? "primary" : "subtle"}
                  checked={title === shown}
                  onClick={() => onShow(title)}
                >
                  {title}
                </ToggleButton>
              ))}
            </div>
            {document.fullscreenEnabled && (
              <Button
                size="small"
                appearance="subtle"
                icon={<FullScreenMaximizeRegular />}
                aria-label="Full screen"
                title="Full screen"
                onClick={() => toggleFullScreen(screen.current!)}
              />
            )}
            <Button size="small" icon={<DismissRegular />} title="Close (Esc)" onClick={() => onShow(null)}>
              Close
            </Button>
          </div>
          <div className={mergeClasses(styles.body, isStacked && styles.stacked)}>
            <div ref={picture} className={styles.picture} />
            <div
              role="group"
              aria-label="Beside the picture"
              tabIndex={0}
              data-panel
              className={mergeClasses(styles.side, isStacked && styles.underneath)}
            >
              <div ref={above} className={styles.slot} />
              <div ref={beside} className={styles.slot} />
              <div ref={below} className={styles.slot} />
              {isStacked && <Hint>The picture grows with this window: drag the pane&apos;s edge to widen it.</Hint>}
            </div>
          </div>
        </div>
      </div>
    </dialog>
  );
}
