// The API key that the user types into the top bar. It is kept in session storage, so it lasts as long as the
// browser's tab, and the playground and GraphiQL share it.
import { byId } from './dom.ts';

const STORAGE_KEY = 'dipolar-key';
const field = byId<HTMLInputElement>('key');

export function authorizationHeaders(): Record<string, string> {
  const key = field.value.trim();
  return key ? { Authorization: `Bearer ${key}` } : {};
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(sessionStorage);
  } catch {
    // If the browser blocks storage, the key still works until the page is left.
  }
}

/** Fills the field with the stored key, and stores each new one. */
export function setUpApiKeyField(onChange: () => void): void {
  withStorage((storage) => {
    field.value = storage.getItem(STORAGE_KEY) ?? '';
  });
  field.onchange = (): void => {
    withStorage((storage) => storage.setItem(STORAGE_KEY, field.value));
    onChange();
  };
}
