import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { GOAL_CHOICES, GOAL_NAMES, type GoalName } from "../../examples/portfolio-sheet";
import { Section } from "../components";
import { ChoiceField, Pairs, TextField } from "./fields";
import type { Form } from "./form";

const LABELS = Object.fromEntries(GOAL_NAMES.map((name) => [name, GOAL_CHOICES[name].label])) as Record<
  GoalName,
  string
>;

export function GoalSection({ form, onChange }: { form: Form; onChange(change: Partial<Form>): void }): ReactElement {
  const { target } = GOAL_CHOICES[form.goal];
  const percentField = (name: "riskFree" | "least" | "most", label: string, placeholder?: string): ReactElement => (
    <TextField
      isPercent
      label={label}
      placeholder={placeholder}
      value={form[name]}
      onChange={(text) => onChange({ [name]: text })}
    />
  );
  return (
    <Section title="Portfolio">
      <ChoiceField
        label="Goal"
        choices={LABELS}
        value={form.goal}
        // One goal's return would be another's volatility.
        onChange={(goal) =>
          onChange({ goal, target: GOAL_CHOICES[goal].target?.label === target?.label ? form.target : "" })
        }
      />
      <Pairs>
        {percentField("least", "Least in each asset")}
        {percentField("most", "Most in each asset", "No cap")}
        {percentField("riskFree", "Risk-free rate a year")}
        {target && (
          <TextField
            label={target.label}
            isPercent={target.isPercent}
            placeholder={target.isOptional ? "Any" : undefined}
            value={form.target}
            onChange={(text) => onChange({ target: text })}
          />
        )}
      </Pairs>
      <Checkbox
        label="Add a backtest of this goal"
        checked={form.hasBacktest}
        onChange={(_, { checked }) => onChange({ hasBacktest: checked === true })}
      />
    </Section>
  );
}
