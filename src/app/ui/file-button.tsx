import './file-button.css';
import { Icon } from './icon.tsx';

interface FileButtonProps {
  label: string;
  /** Leave it out for audio, which is known by its content and not by its name. */
  accept?: string;
  multiple?: boolean;
  primary?: boolean;
  onFiles: (files: File[]) => void;
}

export function FileButton({ label, accept, multiple, primary, onFiles }: FileButtonProps) {
  return (
    <label class={`button file-button ${primary ? 'primary' : ''}`}>
      <Icon name="open" />
      {label}
      <input
        type="file"
        {...{ accept, multiple }}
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
