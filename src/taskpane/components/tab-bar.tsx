import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";

const useStyles = makeStyles({
  bar: {
    display: "flex",
    flexShrink: 0,
    paddingInline: "2px",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tab: {
    position: "relative",
    flex: "1 1 auto",
    minWidth: 0,
    maxWidth: "76px",
    padding: `${tokens.spacingVerticalMNudge} 0`,
    fontWeight: tokens.fontWeightRegular,
  },
  selected: {
    color: tokens.colorNeutralForeground1,
    fontWeight: tokens.fontWeightSemibold,
    "::after": {
      content: '""',
      position: "absolute",
      inset: "auto 6px 0",
      borderBottom: `3px solid ${tokens.colorCompoundBrandStroke}`,
      borderRadius: tokens.borderRadiusCircular,
    },
  },
});

interface TabBarProps<Name extends string> {
  names: readonly Name[];
  selected: Name;
  /** A tab's id is this and its name; its panel's has "-panel" after that. */
  idPrefix: string;
  onSelect(name: Name, byPointer: boolean): void;
}

/** Tabs in Fluent's look. Its own TabList adds hidden tab stops, which accessibility checkers count as a fault. */
export function TabBar<Name extends string>({ names, selected, idPrefix, onSelect }: TabBarProps<Name>): ReactElement {
  const styles = useStyles();

  function onKeyDown(event: KeyboardEvent): void {
    const at = names.indexOf(selected);
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const name = names[(to + names.length) % names.length];
    onSelect(name, false);
    document.getElementById(idPrefix + name)?.focus();
  }

  return (
    <div role="tablist" aria-label="HDQP" className={styles.bar} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <Button
          key={name}
          role="tab"
          appearance="transparent"
          id={idPrefix + name}
          aria-selected={name === selected}
          aria-controls={`${idPrefix}${name}-panel`}
          tabIndex={name === selected ? 0 : -1}
          className={mergeClasses(styles.tab, name === selected && styles.selected)}
          onClick={(event) => onSelect(name, event.detail > 0)}
        >
          {name}
        </Button>
      ))}
    </div>
  );
}
