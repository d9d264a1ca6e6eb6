import { Button, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { useState, type FormEvent, type ReactElement } from "react";
import { messageOf } from "../format";

const useStyles = makeStyles({
  line: { display: "flex", columnGap: tokens.spacingHorizontalS },
  input: { flexGrow: 1, minWidth: 0, width: 0 },
  button: { minWidth: "72px", flexShrink: 0 },
});

interface EntryFormProps {
  label: string;
  /** The button's text. */
  action: string;
  initial?: string;
  hint?: string;
  /** The key that puts the cursor here. */
  shortcut?: string;
  /** Whatever it throws is shown under the field. */
  onSubmit(text: string): void | Promise<void>;
}

/** One field and its button. Enter submits. */
export function EntryForm({ label, action, initial = "", hint, shortcut, onSubmit }: EntryFormProps): ReactElement {
  const styles = useStyles();
  const [text, setText] = useState(initial);
  const [refusal, setRefusal] = useState<string>();

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const panel = event.currentTarget.closest<HTMLElement>("[role=tabpanel], [data-panel]");
    try {
      await onSubmit(text);
      setRefusal(undefined);
      // Out of the field, the panel's keys work again, and the result is at its top.
      panel?.focus();
      panel?.scrollTo({ top: 0 });
    } catch (error) {
      setRefusal(messageOf(error));
    }
  }

  return (
    <form onSubmit={submit}>
      <Field label={label} hint={hint} validationMessage={refusal}>
        <div className={styles.line}>
          <Input
            className={styles.input}
            value={text}
            autoComplete="off"
            aria-keyshortcuts={shortcut}
            onChange={(_, { value }) => setText(value)}
          />
          <Button type="submit" className={styles.button}>
            {action}
          </Button>
        </div>
      </Field>
    </form>
  );
}
