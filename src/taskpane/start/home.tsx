import { Button, CompoundButton, Link, makeStyles, tokens } from "@fluentui/react-components";
import {
  BookOpen24Regular,
  DataTrending24Regular,
  MathFormula24Regular,
  TableCalculator20Regular,
} from "@fluentui/react-icons";
import { useId, type ReactElement, type ReactNode } from "react";
import { Hint, Notice, Row, Section, View } from "../components";
import { usePane } from "../pane-context";
import { describeSource } from "../step/walk-gate";

const useStyles = makeStyles({
  choices: { display: "grid", rowGap: tokens.spacingVerticalSNudge },
  choice: {
    justifyContent: "start",
    textAlign: "start",
    padding: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalM}`,
    fontSize: tokens.fontSizeBase300,
  },
  icon: {
    width: "24px",
    height: "24px",
    color: tokens.colorBrandForeground1,
    "& svg": { width: "24px", height: "24px" },
  },
  links: { display: "flex", flexWrap: "wrap", columnGap: tokens.spacingHorizontalL },
});

interface HomeProps {
  picture: ReactNode;
  canCheck: boolean;
  onType(): void;
}

/** The pane's first screen. */
export function Home({ picture, canCheck, onType }: HomeProps): ReactElement {
  const styles = useStyles();
  const { showTab, problem, problemError } = usePane();
  return (
    <View>
      <Section title="What would you like to do?">
        <div className={styles.choices}>
          <Choice title="Type a problem" icon={<MathFormula24Regular />} onClick={onType}>
            As in a textbook: min x² + y², x + y ≥ 1
          </Choice>
          <Choice title="Solve this sheet's model" icon={<TableCalculator20Regular />} onClick={() => showTab("Model")}>
            A model in cells, as Solver has it
          </Choice>
          <Choice
            title="Build a portfolio from prices"
            icon={<DataTrending24Regular />}
            onClick={() => showTab("Start", "prices")}
          >
            From a selected table, or CSV files
          </Choice>
          <Choice title="See an example" icon={<BookOpen24Regular />} onClick={() => showTab("Start", "examples")}>
            Ready sheets to edit and step through
          </Choice>
        </div>
      </Section>
      {problemError && <Notice intent="warning">{problemError}</Notice>}
      {problem && (
        <>
          {picture}
          <Hint>{describeSource(problem)}</Hint>
          <Row>
            <Button onClick={() => showTab("Step")}>Step through</Button>
            <Button onClick={() => showTab("Pictures")}>More pictures</Button>
          </Row>
        </>
      )}
      <div className={styles.links}>
        <Link href="help/index.html" target="_blank" rel="noopener">
          Help
        </Link>
        {canCheck && <Link onClick={() => showTab("Start", "check")}>Check this Excel</Link>}
      </div>
    </View>
  );
}

interface ChoiceProps {
  title: string;
  icon: ReactElement;
  onClick(): void;
  children: string;
}

function Choice({ title, icon, onClick, children }: ChoiceProps): ReactElement {
  const styles = useStyles();
  const id = useId();
  return (
    <CompoundButton
      size="small"
      className={styles.choice}
      icon={{ children: icon, className: styles.icon }}
      aria-label={title}
      aria-describedby={id}
      secondaryContent={{ id, children }}
      onClick={onClick}
    >
      {title}
    </CompoundButton>
  );
}
