import { Field, Input, makeStyles, Select, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

/** Keeps a control that takes the focus from under the Build button. */
export const CLEAR_OF_BUILD = { scrollMarginBottom: "72px" };

const useStyles = makeStyles({
  pair: {
    display: "grid",
    gridTemplateColumns: "1fr 1fr",
    alignItems: "end",
    gap: tokens.spacingHorizontalS,
    "> *": { minWidth: 0 },
  },
  field: {
    gridTemplateColumns: "minmax(0, 1fr)",
    "& input, & select": { minWidth: 0, width: "100%", ...CLEAR_OF_BUILD },
  },
  summary: { cursor: "pointer", color: tokens.colorBrandForegroundLink, paddingBlock: tokens.spacingVerticalXXS },
  more: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalS,
    paddingTop: tokens.spacingVerticalS,
  },
});

/** Fields in two columns. */
export function Pairs({ children }: { children: ReactNode }): ReactElement {
  return <div className={useStyles().pair}>{children}</div>;
}

/** What few people need, behind a line that opens it. */
export function More({ title, open, children }: { title: string; open?: boolean; children: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <details open={open}>
      <summary className={styles.summary}>{title}</summary>
      <div className={styles.more}>{children}</div>
    </details>
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  isPercent?: boolean;
}

export function TextField({ label, value, onChange, placeholder, isPercent }: TextFieldProps): ReactElement {
  return (
    <Field label={label} className={useStyles().field}>
      <Input
        value={value}
        placeholder={placeholder}
        autoComplete="off"
        contentAfter={isPercent ? "%" : undefined}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

interface ChoiceFieldProps<Value extends string> {
  label: string;
  value: Value;
  /** What each value is called. */
  choices: Record<Value, string>;
  onChange(value: Value): void;
}

export function ChoiceField<Value extends string>(props: ChoiceFieldProps<Value>): ReactElement {
  const { label, value, choices, onChange } = props;
  return (
    <Field label={label} className={useStyles().field}>
      <Select value={value} onChange={(_, data) => onChange(data.value as Value)}>
        {Object.entries<string>(choices).map(([choice, name]) => (
          <option key={choice} value={choice}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
