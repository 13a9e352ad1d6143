import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Page } from '../page.ts';

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error('This component needs a PageContext around it.');
  return page;
}

/** A view's state. It is made when the view first opens, and is still there when the user comes back. */
export const useStateOf = <State>(create: (page: Page) => State): State => usePage().stateOf(create);
