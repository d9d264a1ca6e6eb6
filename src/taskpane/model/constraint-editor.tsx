import { Button, Field, Select, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useState, type FormEvent, type ReactElement } from "react";
import { writtenOn } from "../../formula/syntax";
import type { ModelConstraint, ModelRelation } from "../../sheet-model/types";
import { Row } from "../components";
import { messageOf } from "../format";
import { useAction } from "../use-action";
import type { Draft, ModelForm } from "./model-form";
import { ReferenceField } from "./reference-field";
import type { Wanted } from "./references";

/** What Solver shows on the right of the relations that have no right side. */
export const KINDS: Partial<Record<ModelRelation, string>> = { int: "integer", bin: "binary", dif: "all different" };
const RELATIONS: readonly ModelRelation[] = ["<=", "=", ">=", "int", "bin", "dif"];

const useStyles = makeStyles({
  editor: {
    display: "flex",
    flexDirection: "column",
    rowGap: tokens.spacingVerticalS,
    padding: tokens.spacingHorizontalS,
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  button: { minWidth: "64px" },
});

interface ConstraintEditorProps {
  form: ModelForm;
  sheet: string;
  /** The constraint to change, and its place; neither for a new one. */
  constraint?: ModelConstraint;
  index?: number;
  onClose(): void;
}

/** Solver's Add Constraint and Change Constraint dialogs, in place. */
export function ConstraintEditor({ form, sheet, constraint, index, onClose }: ConstraintEditorProps): ReactElement {
  const styles = useStyles();
  const { busy, run } = useAction();
  const [left, setLeft] = useState<Draft>({ text: writtenOn(sheet, constraint?.left ?? "") });
  const [relation, setRelation] = useState(constraint?.relation ?? "<=");
  const [right, setRight] = useState<Draft>({ text: writtenOn(sheet, constraint?.right ?? "") });
  const [added, setAdded] = useState(0);
  useEffect(() => form.hold(), [form]);

  async function read({ text }: Draft, wanted: Wanted, show: (draft: Draft) => void): Promise<string> {
    const refuse = (fault: string): string => (show({ text, fault }), "");
    if (!text.replace("=", "").trim()) return refuse("Fill this in.");
    return form.stored(text, wanted).catch((error: unknown) => refuse(messageOf(error)));
  }

  const save = (then: () => void): void =>
    run(async () => {
      const cells = await read(left, "ranges", setLeft);
      const side = KINDS[relation] ? "" : await read(right, "value", setRight);
      if (!cells || (!side && !KINDS[relation])) return;
      await form.setConstraint({ left: cells, relation, right: side }, index);
      if (!form.state.failure) then();
    });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    save(onClose);
  };
  const startAnother = (): void => {
    setLeft({ text: "" });
    setRight({ text: "" });
    setAdded(added + 1);
  };

  return (
    <form
      className={styles.editor}
      aria-label={constraint ? "Change constraint" : "Add constraint"}
      onSubmit={submit}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <ReferenceField
        key={added}
        {...left}
        label="Cell reference"
        sheet={sheet}
        wanted="ranges"
        autoFocus
        onType={(text) => setLeft({ text })}
      />
      <Field label="Relation">
        <Select value={relation} onChange={(_, { value }) => setRelation(value as ModelRelation)}>
          {RELATIONS.map((each) => (
            <option key={each} value={each}>
              {KINDS[each] ? `${each} (${KINDS[each]})` : each}
            </option>
          ))}
        </Select>
      </Field>
      {!KINDS[relation] && (
        <ReferenceField
          {...right}
          label="Constraint"
          placeholder="a number, cells or a formula"
          sheet={sheet}
          wanted="value"
          onType={(text) => setRight({ text })}
        />
      )}
      <Row>
        <Button type="submit" appearance="primary" className={styles.button} disabledFocusable={busy}>
          OK
        </Button>
        {!constraint && (
          <Button disabledFocusable={busy} onClick={() => save(startAnother)}>
            Add another
          </Button>
        )}
        <Button className={styles.button} onClick={onClose}>
          Cancel
        </Button>
      </Row>
    </form>
  );
}
