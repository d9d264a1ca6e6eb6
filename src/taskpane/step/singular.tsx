import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Notice, Row, Section } from "../components";
import { EntryForm } from "../components/entry-form";
import { formatNumber } from "../format";
import type { Outline } from "../walk/outline";
import { useWalkerState } from "../walk/use-walker";
import type { Walker } from "../walk/walker";
import { parseRidge } from "./entries";

/** The way on from a singular Q: a walk on the nearby problem with Q + εI. */
export function NearbyWalk({ walker, outline }: { walker: Walker; outline: Outline }): ReactElement {
  const { settings } = useWalkerState(walker);
  return (
    <Section title="Walk on a nearby problem">
      <EntryForm
        label="ε in Q + εI"
        action="Walk"
        initial={String(settings.ridge ?? outline.suggestedRidge)}
        hint="A smaller ε is nearer to your problem, but its walk is slower."
        onSubmit={(text) => walker.restart({ ...settings, ridge: parseRidge(text) })}
      />
    </Section>
  );
}

/** Says that there is no walk, or that the one shown is not on the user's own problem. */
export function SingularNotice({ ridge }: { ridge: number | undefined }): ReactElement {
  return ridge ? (
    <Notice intent="warning">
      Q is singular, so this walk is on Q + εI with ε = {formatNumber(ridge)}. Finish exactly solves with Q itself.
    </Notice>
  ) : (
    <Notice intent="info">
      Q is singular, and the card&apos;s steps need Q⁻¹. The formula does not: it solves the problem by an exact method.
    </Notice>
  );
}

export function ShowOptimum({ walker }: { walker: Walker }): ReactElement {
  const { finish } = useWalkerState(walker);
  const isWaiting = finish === "waiting";
  return (
    <Row>
      <Button
        disabledFocusable={finish === "shown"}
        onClick={() => (isWaiting ? walker.stop() : walker.finishExactly())}
      >
        {isWaiting ? "Stop" : "Finish exactly"}
      </Button>
    </Row>
  );
}
