import { FluentProvider, makeStyles, tokens, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import {
  Activity,
  useCallback,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from "react";
import { flushSync } from "react-dom";
import type { LoadedProblem } from "../formula/loaded-problem";
import type { Workbook } from "../workbook/workbook";
import { Notice } from "./components";
import { useConfirmDialog } from "./components/confirm-dialog";
import { ErrorBoundary } from "./components/error-boundary";
import { TabBar } from "./components/tab-bar";
import { ModelView, useOpenOnModel } from "./model";
import { PaneContext, usePane, type Intent, type PaneState, type StartPage, type TabName } from "./pane-context";
import { LeadPicture } from "./pictures";
import { PicturesView } from "./pictures/pictures-view";
import { PricesView } from "./prices";
import { LeftOutNotice, ProblemView, useProblemFollower } from "./problem";
import { ShareView } from "./share/share-view";
import { StartView } from "./start";
import { ExamplesPage } from "./start/examples-page";
import { StepView } from "./step/step-view";
import { useThemeName, type ThemeSource } from "./theme";
import { useWalker } from "./walk/use-walker";

const TABS: readonly TabName[] = ["Start", "Problem", "Model", "Step", "Pictures", "Share"];

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%", minWidth: 0 },
  panel: {
    flexGrow: 1,
    minHeight: 0,
    overflowY: "auto",
    padding: tokens.spacingHorizontalM,
    outlineOffset: "-2px",
    ":focus-visible": { outline: `1px solid ${tokens.colorBrandStroke1}` },
  },
  message: { flexShrink: 0, maxHeight: "40%", overflowY: "auto" },
});

interface Loaded {
  problem: LoadedProblem | null;
  problemError: string | null;
}

interface PaneProps {
  workbook: Workbook;
  theme: ThemeSource;
  /** The page "Check this Excel", in Excel only. */
  check?: ReactNode;
}

/** The shell: the theme, the tabs, and the state that the views share. */
export function Pane({ workbook, theme, check }: PaneProps): ReactElement {
  const styles = useStyles();
  const themeName = useThemeName(theme);
  const [tab, setTab] = useState<TabName>("Start");
  const [page, setPage] = useState<StartPage | null>(null);
  const [loaded, setLoaded] = useState<Loaded>({ problem: null, problemError: null });
  const [message, setMessage] = useState<{ intent: Intent; text: string } | null>(null);
  const [confirm, dialog] = useConfirmDialog();

  const showTab = useCallback((next: TabName, nextPage?: StartPage | null) => {
    setTab(next);
    if (nextPage !== undefined) setPage(nextPage);
    setMessage(null);
  }, []);
  const actions = useMemo<Omit<PaneState, keyof Loaded>>(
    () => ({
      workbook,
      confirm,
      showTab,
      notify: (intent, text) => setMessage({ intent, text }),
      setProblem: (problem) => setLoaded({ problem, problemError: null }),
      setProblemError: (problemError) =>
        setLoaded(({ problem }) => ({ problem: problemError === null ? problem : null, problemError })),
    }),
    [workbook, confirm, showTab],
  );
  const state = useMemo(() => ({ ...actions, ...loaded }), [actions, loaded]);
  const root = useRef<HTMLDivElement>(null);
  const dismiss = (): void => {
    setMessage(null);
    root.current?.querySelector<HTMLElement>("[role=tabpanel]:not([hidden])")?.focus();
  };

  return (
    <FluentProvider
      theme={themeName === "dark" ? webDarkTheme : webLightTheme}
      style={{ height: "100%" }}
      applyStylesToPortals={false}
    >
      <PaneContext value={state}>
        <div
          ref={root}
          role="region"
          aria-label="HDQP"
          className={styles.pane}
          style={{ colorScheme: themeName }}
          data-theme={themeName}
        >
          <Views tab={tab} page={page} check={check} />
          <div role="status" aria-label="Messages" className={styles.message}>
            <LeftOutNotice />
            {message && (
              <Notice intent={message.intent} onDismiss={dismiss}>
                {message.text}
              </Notice>
            )}
          </div>
        </div>
        {dialog}
      </PaneContext>
    </FluentProvider>
  );
}

function Views({ tab, page, check }: { tab: TabName; page: StartPage | null; check: ReactNode }): ReactElement {
  const styles = useStyles();
  const { showTab, problem } = usePane();
  const id = useId();
  const focusPanel = useCallback((name: TabName) => document.getElementById(`${id}${name}-panel`)?.focus(), [id]);
  // A button that shows another tab is hidden with its own, and would take the keyboard's place with it.
  useLayoutEffect(() => {
    if (document.activeElement?.closest("[role=tabpanel][hidden]")) focusPanel(tab);
  }, [focusPanel, tab]);
  const follower = useProblemFollower();
  const isAtHome = tab === "Start" && page === null;
  useOpenOnModel(isAtHome);
  const walker = useWalker(problem, tab === "Step" || tab === "Pictures");
  // The walk's views sleep while hidden. The others stay awake, so that a job of theirs goes on.
  const whileShown = (isShown: boolean, view: ReactNode): ReactElement => (
    <Activity mode={isShown ? "visible" : "hidden"}>{view}</Activity>
  );
  const typeProblem = (): void => {
    flushSync(() => showTab("Problem"));
    const box = document.getElementById(`${id}Problem-panel`)?.querySelector("textarea");
    box?.closest("section")?.scrollIntoView();
    box?.focus();
  };
  const pages = {
    prices: (
      <PricesView
        follower={follower}
        picture={whileShown(tab === "Start" && page === "prices", <LeadPicture walker={walker} />)}
      />
    ),
    examples: <ExamplesPage />,
    ...(check ? { check } : {}),
  };
  const picture = whileShown(isAtHome, <LeadPicture walker={walker} />);
  const views: Record<TabName, ReactNode> = {
    Start: <StartView page={page} pages={pages} picture={picture} onType={typeProblem} />,
    Problem: <ProblemView follower={follower} />,
    Model: <ModelView follower={follower} isShown={tab === "Model"} />,
    Step: whileShown(tab === "Step", <StepView walker={walker} />),
    Pictures: whileShown(tab === "Pictures", <PicturesView walker={walker} />),
    Share: <ShareView />,
  };

  return (
    <>
      <TabBar
        names={TABS}
        selected={tab}
        idPrefix={id}
        onSelect={(name, byPointer) => {
          // Start, pressed again, goes back to its first screen.
          flushSync(() => showTab(name, name === "Start" && tab === "Start" ? null : undefined));
          // After a click, the arrow keys should move the walk and not the tabs.
          if (byPointer) focusPanel(name);
        }}
      />
      {TABS.map((name) => (
        <div
          key={name}
          role="tabpanel"
          id={`${id}${name}-panel`}
          aria-labelledby={`${id}${name}`}
          tabIndex={0}
          hidden={name !== tab}
          className={styles.panel}
        >
          <ErrorBoundary retryOn={problem}>{views[name]}</ErrorBoundary>
        </div>
      ))}
    </>
  );
}
