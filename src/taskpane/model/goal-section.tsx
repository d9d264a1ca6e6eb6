import { Field, Input, Radio, RadioGroup, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { writtenOn } from "../../formula/syntax";
import type { ModelDefinition } from "../../sheet-model/types";
import { Section } from "../components";
import type { FieldName, FormState, ModelForm } from "./model-form";
import { ReferenceField } from "./reference-field";

const useStyles = makeStyles({
  goals: { flexWrap: "wrap", marginInlineStart: "-8px" },
  target: { minWidth: 0 },
});

interface GoalSectionProps extends Pick<FormState, "drafts"> {
  form: ModelForm;
  definition: ModelDefinition;
}

/** The top of Solver's dialog: the objective, its goal, and the changing cells. */
export function GoalSection({ form, definition, drafts }: GoalSectionProps): ReactElement {
  const styles = useStyles();
  const { sheet, goal, target } = definition;
  const field = (name: Exclude<FieldName, "target">, label: string, placeholder: string): ReactElement => (
    <ReferenceField
      {...{ label, sheet, placeholder }}
      {...(drafts[name] ?? { text: writtenOn(sheet, definition[name]) })}
      wanted={name === "objective" ? "cell" : "ranges"}
      takesMore={name === "changing"}
      onType={(text) => form.type(name, text)}
      onDone={() => void form.commit(name)}
    />
  );

  return (
    <Section title={`Model on ${sheet}`}>
      {field("objective", "Set objective", "a cell with a formula")}
      <RadioGroup
        aria-label="To"
        layout="horizontal"
        className={styles.goals}
        value={goal}
        onChange={(_, { value }) => void form.change({ goal: value as ModelDefinition["goal"] })}
      >
        <Radio value="max" label="Max" />
        <Radio value="min" label="Min" />
        <Radio value="value" label="Value of" />
      </RadioGroup>
      {goal === "value" && (
        <Field label="Value" orientation="horizontal" validationMessage={drafts.target?.fault}>
          <Input
            className={styles.target}
            value={drafts.target?.text ?? String(target)}
            autoComplete="off"
            onChange={(_, { value }) => form.type("target", value)}
            onBlur={() => void form.commit("target")}
            onKeyDown={({ key }) => key === "Enter" && void form.commit("target")}
          />
        </Field>
      )}
      {field("changing", "By changing cells", "ranges, parted by commas")}
    </Section>
  );
}
