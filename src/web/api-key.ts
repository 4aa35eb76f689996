// The API key that the user types. It lasts as long as the browser's tab, and both pages share it.
import { byId } from './dom.ts';

const STORED_AS = 'dipolar-key';
const field = byId<HTMLInputElement>('key');

export function keyHeaders(): Record<string, string> {
  const key = field.value.trim();
  return key ? { Authorization: `Bearer ${key}` } : {};
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(sessionStorage);
  } catch {
    // A browser that blocks storage still has the field.
  }
}

export function watchKey(changed: () => void): void {
  withStorage((storage) => {
    field.value = storage.getItem(STORED_AS) ?? '';
  });
  field.onchange = (): void => {
    withStorage((storage) => storage.setItem(STORED_AS, field.value));
    changed();
  };
}
