import { Spinner } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Notice } from "../components";
import type { Call } from "../walk/subject";
import { useScene, type SceneJob, type SceneOf } from "./use-scene";

interface Props<Job extends SceneJob> {
  job: Job;
  call: Call;
  /** What the spinner says. Without it, nothing is shown of a wait or a failure. */
  waiting?: string;
  children(scene: SceneOf<Job>): ReactNode;
}

/** Draws a scene once a worker has made it. */
export function WithScene<Job extends SceneJob>({ job, call, waiting, children }: Props<Job>): ReactNode {
  const { scene, isStale } = useScene(job, call);
  if (scene === undefined) return waiting && <Spinner size="small" label={waiting} />;
  const content = typeof scene === "string" ? waiting && <Notice intent="error">{scene}</Notice> : children(scene);
  return (
    content && (
      <div inert={isStale} style={{ opacity: isStale ? 0.4 : 1 }}>
        {content}
      </div>
    )
  );
}
