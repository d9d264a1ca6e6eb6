import { Button, Spinner } from "@fluentui/react-components";
import { Fragment, useEffect, type ReactElement, type ReactNode } from "react";
import { qualifiedA1 } from "../../workbook/address";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { Notice, View } from "../components";
import { usePane } from "../pane-context";
import type { Outline } from "../walk/outline";
import { useWalkerState } from "../walk/use-walker";
import type { Walker } from "../walk/walker";

export function describeSource({ name, cell, model }: LoadedProblem): string {
  if (model) return `The model on ${model.sheet}`;
  return cell ? `HDQP.${name} in ${qualifiedA1(cell)}` : "The ranges picked in the pane";
}

/** What the Step and Pictures tabs show until a problem is loaded. */
export function NoProblem(): ReactElement {
  const { problemError, showTab } = usePane();
  const action = <Button onClick={() => showTab("Start", "examples")}>See an example</Button>;
  return (
    <View>
      <Notice intent={problemError ? "error" : "info"} actions={action}>
        {problemError ?? "Select a cell of an HDQP formula, or solve a model, and its problem appears here."}
      </Notice>
    </View>
  );
}

/** Shows its content once the walker has read the problem; until then, a spinner or what went wrong. */
export function WalkGate({ walker, children }: { walker: Walker; children(outline: Outline): ReactNode }): ReactNode {
  const { outline, failure } = useWalkerState(walker);
  useEffect(() => walker.open(), [walker]);
  if (failure) return <Notice intent="error">{failure}</Notice>;
  return outline ? (
    <Fragment key={walker.id}>{children(outline)}</Fragment>
  ) : (
    <Spinner size="small" label="Reading the problem…" />
  );
}
