function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether the Redis client can use this URL. Its path, if it has one, is the number of a database. */
export function isRedisUrl(text: string): boolean {
  if (!/^rediss?:\/\/\S+$/.test(text) || !URL.canParse(text)) return false;
  const { username, password, pathname } = new URL(text);
  return isDecodable(username) && isDecodable(password) && /^(\/(\d+\/?)?)?$/.test(pathname);
}
