import { Button, Checkbox, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { AddRegular, DeleteRegular, EditRegular } from "@fluentui/react-icons";
import { useRef, type ReactElement } from "react";
import { writtenOn } from "../../formula/syntax";
import type { ModelConstraint, ModelDefinition } from "../../sheet-model/types";
import { Hint, Row, Section } from "../components";
import { useAction } from "../use-action";
import { ConstraintEditor, KINDS } from "./constraint-editor";
import type { ModelForm } from "./model-form";

const useStyles = makeStyles({
  list: {
    margin: 0,
    padding: 0,
    listStyleType: "none",
    maxHeight: "216px",
    overflowY: "auto",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  item: {
    display: "flex",
    alignItems: "center",
    padding: `2px 2px 2px ${tokens.spacingHorizontalS}`,
    ":not(:first-child)": { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  },
  edited: { backgroundColor: tokens.colorBrandBackground2 },
  text: { flexGrow: 1, minWidth: 0, overflowWrap: "anywhere", fontSize: tokens.fontSizeBase200 },
  checkbox: { marginInlineStart: "-8px" },
});

/** The constraint that is being changed, by its place; or a new one; or none. */
export type Editing = number | "new" | null;

interface ConstraintsSectionProps {
  form: ModelForm;
  definition: ModelDefinition;
  editing: Editing;
  onEdit(editing: Editing): void;
}

function describe(sheet: string, { left, relation, right }: ModelConstraint): string {
  const rest = KINDS[relation] ? `= ${KINDS[relation]}` : `${relation} ${writtenOn(sheet, right)}`;
  return `${writtenOn(sheet, left)} ${rest}`;
}

export function ConstraintsSection({ form, definition, editing, onEdit }: ConstraintsSectionProps): ReactElement {
  const styles = useStyles();
  const { sheet, constraints, nonNegative } = definition;
  const { run } = useAction();
  // The editor and a deleted row go, and must not take the keyboard's place with them.
  const add = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    onEdit(null);
    add.current?.focus();
  };
  const remove = (index: number): void =>
    run(async () => {
      close();
      await form.setConstraint(null, index);
    });

  return (
    <Section title="Subject to the constraints">
      {constraints.length === 0 ? (
        <Hint>There are none yet.</Hint>
      ) : (
        <ul className={styles.list} aria-label="Constraints">
          {constraints.map((constraint, index) => {
            const text = describe(sheet, constraint);
            const button = (verb: string, icon: ReactElement, onClick: () => void): ReactElement => (
              <Button
                appearance="subtle"
                size="small"
                title={verb}
                aria-label={`${verb} ${text}`}
                {...{ icon, onClick }}
              />
            );
            return (
              <li key={index} className={mergeClasses(styles.item, index === editing && styles.edited)}>
                <span className={styles.text}>{text}</span>
                {button("Change", <EditRegular />, () => onEdit(index))}
                {button("Delete", <DeleteRegular />, () => remove(index))}
              </li>
            );
          })}
        </ul>
      )}
      {editing !== null && (
        <ConstraintEditor
          key={editing}
          {...{ form, sheet }}
          {...(editing === "new" ? {} : { constraint: constraints[editing], index: editing })}
          onClose={close}
        />
      )}
      <Row>
        <Button ref={add} icon={<AddRegular />} disabledFocusable={editing === "new"} onClick={() => onEdit("new")}>
          Add a constraint
        </Button>
      </Row>
      <Checkbox
        className={styles.checkbox}
        label="Make unconstrained variables non-negative"
        checked={nonNegative}
        onChange={(_, { checked }) => void form.change({ nonNegative: checked === true })}
      />
    </Section>
  );
}
