import { takeMoreRoom } from "../../src/taskpane/pictures/figure/more-room";

/** Excel as its documentation has it: a width past the limit is ignored. */
function paneIn(limit: number, hasSetWidth = true) {
  const pane = { width: 320 };
  const setWidth = (width) => width <= limit && (pane.width = width);
  Object.assign(globalThis, {
    innerWidth: pane.width,
    screen: { availWidth: 1920 },
    document: { fullscreenEnabled: true },
    Office: {
      context: { requirements: { isSetSupported: (set) => hasSetWidth && set === "TaskPaneApi" } },
      extensionLifeCycle: { taskpane: { setWidth } },
    },
  });
  return pane;
}

const refusesFullScreen = { requestFullscreen: () => Promise.reject(new TypeError("Not allowed.")) };

test.each([500, 700, 960])("the large view takes nearly all of a pane's limit of %d px, and gives it back", (limit) => {
  const pane = paneIn(limit);
  const giveBack = takeMoreRoom(refusesFullScreen);
  expect(pane.width).toBeGreaterThan(0.9 * limit);
  giveBack();
  expect(pane.width).toBe(320);
});

test("an Excel that cannot widen its pane is not asked to", () => {
  const pane = paneIn(960, false);
  takeMoreRoom(refusesFullScreen);
  expect(pane.width).toBe(320);
});
