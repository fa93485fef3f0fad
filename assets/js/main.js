// Starts the page: the link is read, then controls and plots follow the state.

import { startChoices } from "./controls/choices.js";
import { startConditions } from "./controls/conditions.js";
import { startEffects } from "./controls/effects.js";
import { startElementTable } from "./controls/element-table.js";
import "./controls/export.js";
import { startFigures } from "./controls/figures.js";
import { startGestures } from "./controls/gestures.js";
import { startHelp } from "./controls/help.js";
import { startHistory } from "./controls/history.js";
import { startLessons } from "./controls/lessons.js";
import { startNarration } from "./controls/narration.js";
import { startNumberControls } from "./controls/number-controls.js";
import "./controls/offers.js";
import { startPanels } from "./controls/panels.js";
import { startPins } from "./controls/pins.js";
import "./controls/probe.js";
import { applyTheme, startRoom } from "./controls/room.js";
import "./controls/share.js";
import { startSweep } from "./controls/sweep.js";
import { startActions } from "./lib/actions.js";
import { byId } from "./lib/dom.js";
import { report, startMessages } from "./lib/messages.js";
import { sendForPlotly } from "./plots/arrival.js";
import { startStage } from "./plots/stage.js";
import { untilAnswered } from "./server/connection.js";
import { openLink } from "./server/links.js";
import { openingState } from "./server/opening.js";
import { startLoadingPins } from "./server/pins.js";
import { readConfig } from "./state/config.js";
import { startLink } from "./state/link.js";
import { startMotion } from "./state/motion.js";
import { defaults, parameterNames, update } from "./state/store.js";

const PINS_WAIT_MS = 500;

readConfig();
update(openingState() ?? defaults(parameterNames()));
applyTheme();
byId("page").hidden = false;
startMessages();
startActions(report);
await openLink();
startRoom();
startConditions();
startNumberControls();
startChoices();
startEffects();
startSweep();
startFigures();
startPins();
startLoadingPins();
startElementTable();
startPanels();
startGestures();
startHelp();
startLink();
addEventListener("popstate", openLink);
startMotion();
startNarration();
// A step may hide the plots, so it comes before the first picture.
await startLessons();
// So do the link's pins, whose rows would push the plots down, unless they are slow.
await untilAnswered(PINS_WAIT_MS);
startHistory();
startStage();
sendForPlotly();
document.body.dataset.ready = "true";
