import { Button, Checkbox, Field, makeStyles, Textarea, tokens } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useRef, useState, type ReactElement } from "react";
import { listOf } from "../../solver/report/wording";
import { Row, Section } from "../components";
import { messageOf } from "../format";
import { CLEAR_OF_BUILD, More, TextField } from "./fields";
import { type GroupForm, NO_GROUP, groupsOf, readMembers, readSectorLines } from "./groups";

const useStyles = makeStyles({
  group: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalXS,
    padding: tokens.spacingHorizontalS,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    "& textarea, & button": CLEAR_OF_BUILD,
  },
  limits: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 76px 76px", gap: tokens.spacingHorizontalXS },
  members: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto auto",
    alignItems: "start",
    gap: tokens.spacingHorizontalXS,
  },
  button: { minWidth: 0, marginTop: "30px" },
  picks: { display: "flex", flexWrap: "wrap", maxHeight: "200px", overflowY: "auto", overflowWrap: "anywhere" },
});

interface GroupsSectionProps {
  assets: string[];
  groups: GroupForm[];
  onChange(groups: GroupForm[]): void;
}

export function GroupsSection({ assets, groups, onChange }: GroupsSectionProps): ReactElement {
  const adder = useRef<HTMLButtonElement>(null);
  const [pasted, setPasted] = useState<{ text: string; fault?: string }>({ text: "" });
  const takeSectors = (text: string): void => {
    try {
      if (text.trim() !== "") onChange(groupsOf(readSectorLines(text, assets), groups));
      setPasted({ text });
    } catch (error) {
      setPasted({ text, fault: messageOf(error) });
    }
  };
  return (
    <Section title="Groups, such as sectors">
      {groups.map((group, k) => (
        <GroupFields
          key={k}
          title={`Group ${k + 1}`}
          assets={assets}
          group={group}
          onChange={(change) => onChange(groups.map((each, other) => (other === k ? { ...group, ...change } : each)))}
          onRemove={() => {
            onChange(groups.filter((_, other) => other !== k));
            adder.current?.focus();
          }}
        />
      ))}
      <Row>
        <Button ref={adder} size="small" onClick={() => onChange([...groups, NO_GROUP])}>
          Add a group
        </Button>
      </Row>
      <More title="Paste a list of sectors">
        <Field
          label="A line for each asset"
          hint="Its name and its sector, or the sectors alone in the assets' order. They replace the groups above."
          validationMessage={pasted.fault}
        >
          <Textarea resize="vertical" rows={4} value={pasted.text} onChange={(_, { value }) => takeSectors(value)} />
        </Field>
      </More>
    </Section>
  );
}

interface GroupFieldsProps {
  title: string;
  assets: string[];
  group: GroupForm;
  onChange(change: Partial<GroupForm>): void;
  onRemove(): void;
}

function GroupFields({ title, assets, group, onChange, onRemove }: GroupFieldsProps): ReactElement {
  const styles = useStyles();
  const [isPicking, setPicking] = useState(false);
  const [isTyping, setTyping] = useState(false);
  const { members, unknown } = readMembers(group.members, assets);
  const pick = (asset: string, isIn: boolean): void =>
    onChange({
      members: [...assets.filter((each) => (each === asset ? isIn : members.includes(each))), ...unknown].join(", "),
    });
  return (
    <div role="group" aria-label={title} className={styles.group}>
      <div className={styles.limits}>
        <TextField label="Name" placeholder={title} value={group.name} onChange={(name) => onChange({ name })} />
        <TextField label="Least" isPercent value={group.least} onChange={(least) => onChange({ least })} />
        <TextField label="Most" isPercent value={group.most} onChange={(most) => onChange({ most })} />
      </div>
      <div className={styles.members}>
        <Field
          label="Assets"
          validationMessage={unknown.length > 0 && !isTyping ? `Not in the data: ${listOf(unknown)}` : undefined}
        >
          <Textarea
            rows={1}
            placeholder={`Such as ${assets.slice(0, 2).join(", ")}`}
            value={group.members}
            textarea={{ style: { minHeight: 0, fieldSizing: "content" } }}
            onFocus={() => setTyping(true)}
            onBlur={() => setTyping(false)}
            onChange={(_, { value }) => onChange({ members: value })}
          />
        </Field>
        <Button size="small" className={styles.button} aria-expanded={isPicking} onClick={() => setPicking(!isPicking)}>
          Pick
        </Button>
        <Button
          size="small"
          appearance="subtle"
          className={styles.button}
          aria-label={`Remove ${group.name || title}`}
          icon={<Dismiss16Regular />}
          onClick={onRemove}
        />
      </div>
      {isPicking && (
        <div className={styles.picks}>
          {assets.map((asset) => (
            <Checkbox
              key={asset}
              label={asset}
              checked={members.includes(asset)}
              onChange={(_, { checked }) => pick(asset, checked === true)}
            />
          ))}
        </div>
      )}
    </div>
  );
}
