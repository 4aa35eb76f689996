// Compares what an operator relies on: the command's help, the settings, the metrics and the migrations.
import { changeBreaks, itemBreaks, memberBreaks } from './members.ts';

function rangeBreaks(old, now, path) {
  if (old.min === undefined || (now.min <= old.min && now.max >= old.max)) return [];
  return [`${path} took ${old.min} to ${old.max} and takes ${now.min} to ${now.max}`];
}

function flagBreaks(old, now, path) {
  return [
    ...['short', 'value', 'default'].flatMap((key) => changeBreaks(old[key], now[key], `${path} ${key}`)),
    ...itemBreaks(old.choices, now.choices, `${path} choice`),
    ...(now.choices && !old.choices ? [`${path} took any value and takes only some`] : []),
  ];
}

export function helpBreaks(old, now) {
  return [
    ...memberBreaks(old.flags, now.flags, 'dipolar', flagBreaks),
    ...memberBreaks(old.commands, now.commands, 'dipolar', (before, after, path) => [
      ...rangeBreaks(before.arguments, after.arguments, `${path} arguments`),
      ...memberBreaks(before.flags, after.flags, path, flagBreaks),
    ]),
    ...memberBreaks(old.settings, now.settings, 'setting', (before, after, path) => [
      ...changeBreaks(before.default, after.default, `${path} default`),
      ...rangeBreaks(before, after, path),
    ]),
  ];
}

export function metricBreaks(old, now) {
  return memberBreaks(old, now, 'metric', (before, after, path) => [
    ...changeBreaks(before.type, after.type, `${path} type`),
    ...itemBreaks(before.labels, after.labels, `${path} label`),
  ]);
}

/** A database knows only how many migrations it has had, so a new one must come last. */
export function migrationBreaks(old, now) {
  return old.flatMap((migration, at) => changeBreaks(migration, now[at], `migration ${at + 1}`));
}
