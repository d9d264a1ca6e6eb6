import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { ArrowLeft16Regular } from "@fluentui/react-icons";
import { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from "react";
import { View } from "../components";
import { type StartPage, usePane } from "../pane-context";
import { Home } from "./home";

const useStyles = makeStyles({
  page: { outlineStyle: "none" },
  back: { alignSelf: "start", minWidth: 0, marginBottom: `calc(-1 * ${tokens.spacingVerticalS})`, paddingLeft: 0 },
});

interface StartViewProps {
  page: StartPage | null;
  /** What each page shows. A host that lacks one leaves it out. */
  pages: Partial<Record<StartPage, ReactNode>>;
  /** Of the loaded problem. */
  picture: ReactNode;
  onType(): void;
}

/** What people come to do, and the pages for those jobs that have no tab. */
export function StartView({ page, pages, picture, onType }: StartViewProps): ReactElement {
  const styles = useStyles();
  const { showTab } = usePane();
  // A page stays once it has been shown, so that its form is kept and its job goes on.
  const [visited, setVisited] = useState<StartPage[]>([]);
  if (page && !visited.includes(page)) setVisited([...visited, page]);

  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The button that turned the page has been hidden with its own.
    if (!root.current?.contains(document.activeElement) || !document.activeElement?.closest("[hidden]")) return;
    root.current.querySelector<HTMLElement>(":scope > :not([hidden])")?.focus({ preventScroll: true });
    root.current.parentElement?.scrollTo(0, 0);
  }, [page]);

  return (
    <div ref={root}>
      <div hidden={page !== null} tabIndex={-1} className={styles.page}>
        <Home picture={picture} canCheck={"check" in pages} onType={onType} />
      </div>
      {visited.map((name) => (
        <div key={name} hidden={name !== page} tabIndex={-1} className={styles.page}>
          <View>
            <Button
              appearance="transparent"
              size="small"
              icon={<ArrowLeft16Regular />}
              className={styles.back}
              onClick={() => showTab("Start", null)}
            >
              Back to Start
            </Button>
            {pages[name]}
          </View>
        </div>
      ))}
    </div>
  );
}
