// Starts the page: the link is read, then controls and plots follow the state.

import { startChoices } from "./controls/choices.js";
import { startConditions } from "./controls/conditions.js";
import { startElementTable } from "./controls/element-table.js";
import "./controls/export.js";
import { startFigures } from "./controls/figures.js";
import { startLessons } from "./controls/lessons.js";
import { startNarration } from "./controls/narration.js";
import { startNumberControls } from "./controls/number-controls.js";
import "./controls/offers.js";
import { startPins } from "./controls/pins.js";
import "./controls/probe.js";
import { applyTheme, startRoom } from "./controls/room.js";
import "./controls/share.js";
import { startSweep } from "./controls/sweep.js";
import { startActions } from "./lib/actions.js";
import { report, startMessages } from "./lib/messages.js";
import { startStage } from "./plots/stage.js";
import { openLink } from "./server/links.js";
import { startLoadingPins } from "./server/pins.js";
import { pageDrawn } from "./state/config.js";
import { startLink } from "./state/link.js";
import { startMotion } from "./state/motion.js";
import { defaults, parameterNames, update } from "./state/store.js";

applyTheme();
await pageDrawn();
update(defaults(parameterNames()));
startMessages();
startActions(report);
await openLink();
startRoom();
startConditions();
startNumberControls();
startChoices();
startSweep();
startFigures();
startPins();
startLoadingPins();
startElementTable();
startLink();
addEventListener("popstate", openLink);
startMotion();
startNarration();
// A step may hide the plots, so it comes before the first picture.
await startLessons();
startStage();
document.body.dataset.ready = "true";
