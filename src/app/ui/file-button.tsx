import './file-button.css';
import { Icon } from './icon.tsx';

interface FileButtonProps {
  label: string;
  /** Leave it out for audio, which is known by its content and not by its name. */
  accept?: string;
  multiple?: boolean;
  /** Chooses a folder, and gives all the files in it. */
  isFolder?: boolean;
  primary?: boolean;
  onFiles: (files: File[]) => void;
}

export function FileButton({ label, accept, multiple, isFolder, primary, onFiles }: FileButtonProps) {
  return (
    <label class={`button file-button ${primary ? 'primary' : ''}`}>
      <Icon name="open" />
      {label}
      <input
        type="file"
        {...{ accept, multiple }}
        {...(isFolder && { webkitdirectory: true })}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // Otherwise choosing the same file again would do nothing.
          currentTarget.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </label>
  );
}
