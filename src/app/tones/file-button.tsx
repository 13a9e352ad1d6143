import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';

interface FileButtonProps {
  accept?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
  children: ComponentChildren;
}

export function FileButton({ accept, multiple, onFiles, children }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  const take = (element: HTMLInputElement) => {
    const files = [...(element.files ?? [])];
    // So that the same file can be chosen again.
    element.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        <Icon name="open" />
        {children}
      </button>
      <input ref={input} type="file" hidden {...{ accept, multiple }} onChange={(event) => take(event.currentTarget)} />
    </>
  );
}
