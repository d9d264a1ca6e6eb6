import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ChevronLeftRegular, ChevronRightRegular } from "@fluentui/react-icons";
import { useState, type ReactElement, type ReactNode } from "react";
import { withCommas } from "../../solver/report/wording";
import { formatNumber } from "../format";

const PAGE_ROWS = 12;

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "3px 4px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& thead th": { color: tokens.colorNeutralForeground2, fontWeight: tokens.fontWeightSemibold },
  },
  name: { textAlign: "left", fontWeight: tokens.fontWeightRegular, overflowWrap: "anywhere" },
  value: { textAlign: "right", whiteSpace: "nowrap" },
  current: { backgroundColor: tokens.colorBrandBackground2 },
  pager: { display: "flex", alignItems: "center", justifyContent: "end", fontSize: tokens.fontSizeBase200 },
});

interface NumberTableProps {
  label: string;
  columns: readonly string[];
  /** A name, then values. Numbers are formatted. */
  rows: readonly (readonly ReactNode[])[];
  digits?: number;
  /** The row to mark; a long table turns to its page. */
  current?: number;
}

/** Named rows of numbers, a page at a time. */
export function NumberTable({ label, columns, rows, digits, current }: NumberTableProps): ReactElement {
  const styles = useStyles();
  const [turned, setTurned] = useState({ page: 0, current: undefined as number | undefined });
  const lastPage = Math.max(0, Math.ceil(rows.length / PAGE_ROWS) - 1);
  const followsCurrent = current !== undefined && current !== turned.current;
  const page = Math.min(lastPage, followsCurrent ? Math.floor(current / PAGE_ROWS) : turned.page);
  const first = page * PAGE_ROWS;
  const shown = rows.slice(first, first + PAGE_ROWS);

  const turnButton = (name: string, icon: ReactElement, to: number): ReactElement => (
    <Button
      appearance="subtle"
      size="small"
      aria-label={`${name} page of ${label}`}
      icon={icon}
      disabledFocusable={to < 0 || to > lastPage}
      onClick={() => setTurned({ page: to, current })}
    />
  );

  return (
    <div>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, j) => (
              <th key={j} scope="col" className={j === 0 ? styles.name : styles.value}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(([name, ...values], i) => (
            <tr
              key={first + i}
              aria-current={first + i === current || undefined}
              className={mergeClasses(first + i === current && styles.current)}
            >
              <th scope="row" className={styles.name}>
                {name}
              </th>
              {values.map((value, j) => (
                <td key={j} className={styles.value}>
                  {typeof value === "number" ? formatNumber(value, digits) : value}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {lastPage > 0 && (
        <div className={styles.pager}>
          {turnButton("Previous", <ChevronLeftRegular />, page - 1)}
          {withCommas(first + 1)}–{withCommas(first + shown.length)} of {withCommas(rows.length)}
          {turnButton("Next", <ChevronRightRegular />, page + 1)}
        </div>
      )}
    </div>
  );
}
