// All that outlasts a change of view. It is made once, at start-up, and handed to every view.
import { untracked } from '@preact/signals';
import { createDrone, type Drone } from './playback/drone.ts';
import { createLoudspeaker, type Loudspeaker } from './playback/output.ts';
import { createOpenPlots, type OpenPlots } from './plot/open-plots.ts';
import { type AnalysisChoice, createAnalysisChoice } from './session/analysis.ts';
import { createRecorder, type Recorder } from './session/recorder.ts';
import { Session } from './session/session.ts';
import { createSungNotes, type SungNotes } from './session/sung-notes.ts';
import { createTuning, type Tuning } from './session/tuning.ts';
import { createLabHandoff, type LabHandoff } from './shell/lab-handoff.ts';
import { createProjection, type Projection } from './shell/projector.ts';
import { createRouter, type Router } from './shell/router.ts';
import { createUpdates, type Updates } from './shell/updates.ts';
import { type Backups, createBackups } from './storage/backup-task.ts';
import { createTakeChanges, type TakeChanges } from './storage/change-take.ts';
import { createStore, type Store } from './storage/store.ts';
import { type Appearance, createAppearance } from './ui/appearance.ts';

export interface Page extends Store {
  takeChanges: TakeChanges;
  backups: Backups;
  tuning: Tuning;
  analysis: AnalysisChoice;
  loudspeaker: Loudspeaker;
  drone: Drone;
  session: Session;
  recorder: Recorder;
  sung: SungNotes;
  router: Router;
  appearance: Appearance;
  projection: Projection;
  handoff: LabHandoff;
  plots: OpenPlots;
  updates: Updates;
  /** What `create` makes of this page. It is made when it is first asked for, and kept until the page closes. */
  stateOf<State>(create: (page: Page) => State): State;
}

export function createPage(): Page {
  const store = createStore();
  const { settings, library } = store;
  const tuning = createTuning(settings);
  const analysis = createAnalysisChoice(settings);
  const loudspeaker = createLoudspeaker();
  const session = new Session(settings, analysis, loudspeaker);
  const router = createRouter();
  const appearance = createAppearance(settings);
  const states = new Map<unknown, unknown>();
  const page: Page = {
    ...store,
    takeChanges: createTakeChanges(store),
    backups: createBackups(store),
    tuning,
    analysis,
    loudspeaker,
    drone: createDrone(settings, tuning, loudspeaker),
    session,
    recorder: createRecorder(analysis, session, library),
    sung: createSungNotes(tuning, session),
    router,
    appearance,
    projection: createProjection(appearance, router),
    handoff: createLabHandoff(router),
    plots: createOpenPlots(),
    updates: createUpdates(session, router),
    stateOf<State>(create: (page: Page) => State) {
      // The component that happens to ask first must not subscribe to all that `create` reads.
      if (!states.has(create))
        states.set(
          create,
          untracked(() => create(page)),
        );
      return states.get(create) as State;
    },
  };
  return page;
}
