import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowDownloadRegular, ArrowMaximizeRegular, CopyRegular } from "@fluentui/react-icons";
import { useContext, useLayoutEffect, useRef, type ReactElement, type ReactNode, type RefObject } from "react";
import { createPortal } from "react-dom";
import { Hint } from "../../components";
import { pictureAsPng } from "./image";
import { legendOf, type Picture } from "./picture";
import { PlotArea, type PlotProps } from "./plot-area";
import { StageContext } from "./stage";
import { useImageActions } from "./use-image-actions";

const useStyles = makeStyles({
  figure: { position: "relative", margin: 0, display: "flex", flexDirection: "column", rowGap: "4px" },
  large: { height: "100%" },
  // The plots keep their top right corner free.
  tools: { position: "absolute", top: 0, right: 0, display: "flex" },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    columnGap: tokens.spacingHorizontalM,
    margin: `0 0 ${tokens.spacingVerticalXS}`,
    padding: 0,
    listStyleType: "none",
    fontSize: tokens.fontSizeBase200,
  },
});

interface FigureProps extends PlotProps {
  /** What stands beside the picture in the large view, such as its own controls. */
  beside?: ReactNode;
  /** The caption. */
  children?: ReactNode;
}

/** A plot with a legend and a caption. In a gallery it can be enlarged and saved; elsewhere it is compact. */
export function Figure({ beside, children, ...picture }: FigureProps): ReactElement {
  const styles = useStyles();
  const stage = useContext(StageContext);
  const figure = useRef<HTMLElement>(null);
  const caption = useRef<HTMLSpanElement>(null);
  const { title } = picture;
  const enter = stage?.enter;
  useLayoutEffect(() => enter?.(title, figure.current!), [enter, title]);
  const large = stage?.large?.title === title ? stage.large : null;

  return (
    <>
      <figure ref={figure} className={styles.figure}>
        <PlotArea {...picture} look={stage ? "pane" : "compact"} />
        {stage && <Tools picture={picture} caption={caption} onEnlarge={() => stage.enlarge(title)} />}
        <figcaption>
          <Legend picture={picture} />
          <Hint>
            <span ref={caption}>{children}</span>
          </Hint>
        </figcaption>
      </figure>
      {large &&
        createPortal(
          <figure className={mergeClasses(styles.figure, styles.large)}>
            <PlotArea {...picture} look="large" />
            <Tools picture={picture} caption={caption} />
            <figcaption>
              <Legend picture={picture} />
            </figcaption>
          </figure>,
          large.picture,
        )}
      {large &&
        createPortal(
          <StageContext value={null}>
            {children && <Hint>{children}</Hint>}
            {beside}
          </StageContext>,
          large.beside,
        )}
    </>
  );
}

function Legend({ picture }: { picture: Picture }): ReactNode {
  const styles = useStyles();
  const entries = legendOf(picture);
  if (entries.length === 0) return null;
  return (
    <ul className={styles.legend}>
      {entries.map(({ sample, colour, text }, k) => (
        <li key={k}>
          <span aria-hidden style={{ color: colour }}>
            {sample}
          </span>{" "}
          {text}
        </li>
      ))}
    </ul>
  );
}

interface ToolsProps {
  picture: Picture;
  caption: RefObject<HTMLElement | null>;
  onEnlarge?: () => void;
}

function Tools({ picture, caption, onEnlarge }: ToolsProps): ReactElement {
  const { save, copy, outcome } = useImageActions(picture.title, () =>
    pictureAsPng(picture, caption.current!.textContent, caption.current!),
  );
  const quiet = { size: "small", appearance: "subtle" } as const;
  return (
    <>
      <div className={useStyles().tools}>
        {onEnlarge && (
          <Button {...quiet} icon={<ArrowMaximizeRegular />} onClick={onEnlarge}>
            Large view
          </Button>
        )}
        <Button
          {...quiet}
          icon={<ArrowDownloadRegular />}
          aria-label="Save as image"
          title="Save as image"
          onClick={save}
        />
        <Button {...quiet} icon={<CopyRegular />} aria-label="Copy as image" title="Copy as image" onClick={copy} />
      </div>
      {outcome}
    </>
  );
}
