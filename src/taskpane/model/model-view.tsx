import { Button, Switch, makeStyles } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import type { ProblemFollower } from "../../formula";
import { patient, requireNoEditing } from "../../workbook/patient";
import { Hint, Notice, Row, View } from "../components";
import { usePane } from "../pane-context";
import { Progress } from "../problem/progress";
import { useAction } from "../use-action";
import { ConstraintsSection, type Editing } from "./constraints-section";
import { GoalSection } from "./goal-section";
import { startEngine } from "./in-worker";
import { ModelForm } from "./model-form";
import { ModelSolver } from "./model-solver";
import { OutcomeSection } from "./outcome-section";
import { useStore } from "./store";
import { useSharedProblem } from "./use-shared-problem";

const useStyles = makeStyles({ live: { marginInlineStart: "-8px", marginBlock: "-8px" } });

/** A model in cells, as Solver's dialog holds it: the form, Solve, and the result. */
export function ModelView({ follower, isShown }: { follower: ProblemFollower; isShown: boolean }): ReactElement {
  const styles = useStyles();
  const { workbook, confirm } = usePane();
  const solver = useMemo(() => new ModelSolver(patient(workbook), startEngine, confirm), [workbook, confirm]);
  const form = useMemo(() => new ModelForm(patient(workbook), () => solver.notice(null)), [workbook, solver]);
  useEffect(() => solver.start(), [solver]);
  useEffect(() => {
    if (!isShown) return undefined;
    const stop = form.start();
    // Solver's own dialog may have been used in the meantime.
    addEventListener("focus", form.refresh);
    return () => {
      stop();
      removeEventListener("focus", form.refresh);
    };
  }, [form, isShown]);

  const { definition: saved, choices, drafts, damage, failure } = useStore(form);
  const state = useStore(solver);
  useSharedProblem(state, follower);
  const [edited, setEdited] = useState<{ sheet?: string; editing: Editing }>({ editing: null });
  const { run } = useAction();
  const solveButton = useRef<HTMLButtonElement>(null);
  if (!saved) return <Hint>{failure ?? "Select a cell of the sheet that has your model."}</Hint>;

  const definition = { ...saved, ...choices };
  const { sheet } = definition;
  const { stage, outcome, isLive } = state;
  const editing = edited.sheet === sheet ? edited.editing : null;
  const solve = (options?: { isLive: boolean }): void =>
    run(async () => {
      if (editing !== null) throw new Error("Press OK or Cancel under the constraint first.");
      await requireNoEditing(workbook);
      if (!(await form.commitAll())) throw new Error("A field above is not saved yet. Put it right first.");
      void solver.solve(sheet, options);
    });
  const liveSheet = isLive && !stage ? outcome?.run.sheet : undefined;
  const isLiveElsewhere = liveSheet !== undefined && liveSheet !== sheet;

  return (
    <View>
      {damage && (
        <Notice intent="warning" actions={<Button onClick={() => void form.change({})}>Save it as shown</Button>}>
          {damage}
        </Notice>
      )}
      <GoalSection {...{ form, definition, drafts }} />
      <ConstraintsSection {...{ form, definition, editing }} onEdit={(editing) => setEdited({ sheet, editing })} />
      {failure && (
        <div role="alert">
          <Notice intent="error">{failure}</Notice>
        </div>
      )}
      <Row>
        <Button ref={solveButton} appearance="primary" disabledFocusable={stage !== null} onClick={() => solve()}>
          Solve
        </Button>
      </Row>
      <Switch
        className={styles.live}
        label="Solve again when an input changes"
        checked={isLive && !isLiveElsewhere}
        onChange={(_, { checked }) => (checked ? solve({ isLive: true }) : solver.stopFollowing())}
      />
      {isLiveElsewhere && <Hint>The model on {liveSheet} is solved again when one of its inputs changes.</Hint>}
      {stage && <Progress stage={stage} onCancel={() => solver.cancel()} reveal />}
      {outcome && <OutcomeSection {...state} {...{ solver, outcome }} onSettled={() => solveButton.current?.focus()} />}
    </View>
  );
}
