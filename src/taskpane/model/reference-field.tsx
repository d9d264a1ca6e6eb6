import { Button, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { AddRegular, TableCursorRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { firstCell, qualifiedA1 } from "../../workbook/address";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";
import type { Draft } from "./model-form";
import type { Wanted } from "./references";

const useStyles = makeStyles({
  line: { display: "flex", columnGap: tokens.spacingHorizontalXS },
  input: { flexGrow: 1, minWidth: 0, width: 0, "& input": { minWidth: 0, textOverflow: "ellipsis" } },
});

interface ReferenceFieldProps extends Draft {
  label: string;
  /** The model's sheet, whose name is left out. */
  sheet: string;
  wanted: Wanted;
  placeholder?: string;
  /** Offers to add the selection to the ranges that are there. */
  takesMore?: boolean;
  autoFocus?: boolean;
  onType(text: string): void;
  /** The text is complete: it was picked, or Enter was pressed, or the focus left. */
  onDone?(): void;
}

/** A box for cells, which are typed or taken from the sheet's selection. */
export function ReferenceField(props: ReferenceFieldProps): ReactElement {
  const { label, sheet, wanted, text, fault, placeholder, takesMore, autoFocus, onType, onDone } = props;
  const styles = useStyles();
  const { workbook } = usePane();
  const { run } = useAction();
  const pick = (before: string): void =>
    run(async () => {
      const area = await workbook.selection();
      const picked = qualifiedA1(wanted === "cell" ? firstCell(area) : area, { from: sheet, absolute: true });
      onType(before.trim() ? `${before},${picked}` : picked);
      onDone?.();
    });

  return (
    <Field label={label} validationMessage={fault}>
      <div className={styles.line}>
        <Input
          className={styles.input}
          value={text}
          placeholder={placeholder}
          autoComplete="off"
          autoFocus={autoFocus}
          spellCheck={false}
          onChange={(_, { value }) => onType(value)}
          onBlur={onDone}
          onKeyDown={({ key }) => key === "Enter" && onDone?.()}
        />
        <Button
          icon={<TableCursorRegular />}
          title="Use the selection"
          aria-label={`Use the selection for ${label}`}
          onClick={() => pick("")}
        />
        {takesMore && (
          <Button
            icon={<AddRegular />}
            title="Add the selection"
            aria-label={`Add the selection to ${label}`}
            onClick={() => pick(text)}
          />
        )}
      </div>
    </Field>
  );
}
