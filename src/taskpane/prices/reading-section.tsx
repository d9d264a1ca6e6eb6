import { Button, Checkbox, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Notice, Section } from "../components";
import { ChoiceField, More, Pairs, TextField } from "./fields";
import type { Form } from "./form";
import type { Corrections, Reading } from "./types";

const useStyles = makeStyles({
  facts: {
    margin: 0,
    paddingLeft: tokens.spacingHorizontalL,
    overflowWrap: "anywhere",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
});

const CONTENTS = { "": "Detect", prices: "Prices", returns: "Returns", percent: "Returns in percent" };
const FREQUENCIES = { "": "Every row", weekly: "Weekly", monthly: "Monthly", quarterly: "Quarterly", yearly: "Yearly" };
const DATES = { "": "Detect", dmy: "Day first", mdy: "Month first", none: "None: oldest first" };
const COVARIANCES = { sample: "Sample", ledoitwolf: "Ledoit–Wolf", population: "Population" };

interface ReadingSectionProps {
  reading?: Reading;
  failure?: string;
  corrections: Corrections;
  onCorrect(change: Corrections): void;
  form: Form;
  onChange(change: Partial<Form>): void;
}

/** What was read, or why nothing was, and the controls that correct it. */
export function ReadingSection(props: ReadingSectionProps): ReactElement {
  const { reading, failure, corrections, onCorrect, form, onChange } = props;
  const styles = useStyles();
  const periods = form.periods.trim() || reading?.periods;
  const takeField = (text: string): void => {
    if (text.trim() !== (corrections.field ?? "")) onCorrect({ field: text.trim() || undefined });
  };
  return (
    <Section title="What was read">
      <div role="status">
        {failure && <Notice intent="error">{failure}</Notice>}
        {reading && (
          <ul className={styles.facts}>
            {[...reading.facts, periods ? `${periods} periods a year.` : "Enter the periods a year, below."].map(
              (fact) => (
                <li key={fact}>{fact}</li>
              ),
            )}
          </ul>
        )}
      </div>
      {reading?.doubts.map(({ file, message, choices }) => (
        <Notice
          key={message}
          intent="warning"
          actions={choices.map(({ label, options }) => (
            <Button
              key={label}
              size="small"
              onClick={() =>
                onCorrect({ csv: { ...corrections.csv, [file]: { ...corrections.csv?.[file], ...options } } })
              }
            >
              {label}
            </Button>
          ))}
        >
          {message}
        </Notice>
      ))}
      {reading && reading.cautions.length > 0 && <Notice intent="warning">{reading.cautions.join(" ")}</Notice>}
      <More
        title="Change how it is read"
        open={Boolean(failure) || !reading?.periods || Object.keys(corrections).length > 0}
      >
        <Pairs>
          <ChoiceField
            label="Contents"
            choices={CONTENTS}
            value={corrections.contents ?? ""}
            onChange={(contents) => onCorrect({ contents: contents || undefined })}
          />
          <ChoiceField
            label="Dates"
            choices={DATES}
            value={corrections.dates ?? ""}
            onChange={(dates) => onCorrect({ dates: dates || undefined })}
          />
          {reading?.history.kind !== "returns" && (
            <ChoiceField
              label="Returns"
              choices={FREQUENCIES}
              value={corrections.frequency ?? ""}
              onChange={(frequency) => onCorrect({ frequency: frequency || undefined })}
            />
          )}
          <TextField
            label="Periods a year"
            value={form.periods}
            placeholder={String(reading?.periods ?? "")}
            onChange={(text) => onChange({ periods: text })}
          />
          <Field label="Column" style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
            <Input
              defaultValue={corrections.field}
              placeholder="Adjusted close"
              onBlur={({ currentTarget }) => takeField(currentTarget.value)}
              onKeyDown={({ key, currentTarget }) => key === "Enter" && takeField(currentTarget.value)}
            />
          </Field>
          <ChoiceField
            label="Covariance"
            choices={COVARIANCES}
            value={form.covariance}
            onChange={(covariance) => onChange({ covariance })}
          />
        </Pairs>
        <Checkbox
          label="Only the time that all assets share"
          checked={corrections.sharedDatesOnly ?? false}
          onChange={(_, { checked }) => onCorrect({ sharedDatesOnly: checked === true })}
        />
      </More>
    </Section>
  );
}
