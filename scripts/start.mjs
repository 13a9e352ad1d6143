// `npm start`: installs what is missing and serves the page. Arguments go to Vite: `npm start -- --port 8080`.
import { installPackages, runOrExit } from './prepare.mjs';

installPackages();
runOrExit('npm run --silent kernels', 'See the compiler’s message above.');
// Vite runs in this process, so that whatever ends this one ends the server too.
await import('../node_modules/vite/bin/vite.js');
